mod common_line;
mod extras;
mod features;
mod holes;
mod materials;
mod orders;
mod random_jobs;
mod rules;
mod stock;
mod tidy;

use super::{Layout, NestOptions, nest};
use crate::geometry::{Contour, Point, Region};
use crate::job::{Drawing, Job, Margins, Rotation, Stock};

fn options(work: u64) -> NestOptions {
    NestOptions { time: None, work: Some(work), threads: Some(2), ..NestOptions::default() }
}

fn polygon(corners: &[(i32, i32)]) -> Region {
    Region::new(Contour::polygon(corners.iter().map(|&(x, y)| Point::new(x.into(), y.into()))), Vec::new())
}

fn drawing(region: Region, quantity: u32, rotation: Rotation) -> Drawing {
    Drawing { quantity, rotation, ..Drawing::new("part", region) }
}

fn squares(side: f64, quantity: u32) -> Drawing {
    drawing(Region::rectangle(side, side), quantity, Rotation::Fixed)
}

/// Without spacing or margins.
fn tight_job(drawings: Vec<Drawing>, stock: Vec<Stock>) -> Job {
    let mut job = Job { drawings, stock, margins: Margins::uniform(0.0), ..Job::default() };
    job.cutting.part_spacing = 0.0;
    job
}

/// Every promise that holds for any layout.
fn assert_sound(job: &Job, layout: &Layout) {
    assert_eq!(layout.dropped, 0);
    let nested = Job { plates: layout.plates.clone(), ..job.clone() };
    let mut counts = nested.placed_counts();
    for each in layout.unplaced.iter() {
        counts[each.drawing] += each.count;
    }
    assert_eq!(counts, job.drawings.iter().map(|drawing| drawing.quantity).collect::<Vec<_>>());
    for plate in &layout.plates {
        assert_eq!(job.layout_faults(plate), []);
        for part in plate.parts.iter().filter(|part| !part.locked) {
            let drawing = &job.drawings[part.drawing];
            assert!(drawing.rotation.allows(part.pose.rotation_degrees) && (drawing.may_mirror || !part.pose.mirrored));
            assert!(plate.material.serves(&drawing.material));
        }
    }
    for (index, stock) in job.stock.iter().enumerate() {
        let used = layout.plates.iter().filter(|plate| plate.stock == Some(index)).count();
        assert!(stock.count.is_none_or(|count| used <= count as usize));
    }
}

fn nested(job: &Job, options: &NestOptions) -> Layout {
    let layout = nest(job, options, |each| assert_sound(job, each)).unwrap();
    assert_sound(job, &layout);
    layout
}
