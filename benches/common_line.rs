//! What common lines save, and how the planning of groups scales.
//!
//! `cargo bench --bench common_line -- [JOB...]` nests those jobs for 10 s each way, or else the sample job.

use nestwright::cutting::{PlateProcessor, TimeEstimate};
use nestwright::geometry::{Contour, Point, Pose, Region, Segment};
use nestwright::job::{Drawing, Job, Part, Plate, Sharing, Stock};
use nestwright::{files, nesting, post};
use std::error::Error;
use std::f64::consts::FRAC_PI_2;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::{Duration, Instant};

type Outcome<T> = Result<T, Box<dyn Error>>;

const TILE: Point = Point::new(90.0, 60.0);
/// The rows, and the columns, of each group.
const GROUP_SIDE: u32 = 5;

fn main() -> Outcome<()> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).filter(|word| word != "--bench").map(PathBuf::from).collect();
    println!("Without common lines, then with them, then the ratio.\n");
    println!("| Job | Cut, m | Beam starts | Pierces | Rapids that lift | Machine time, min | Utilisation, % |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    if paths.is_empty() {
        compare(&files::sample_job())?;
    }
    for path in paths {
        let mut job = Job::default();
        files::import(&mut job, &[path], &Default::default(), |_| ControlFlow::Continue(()))?;
        compare(&job)?;
    }

    println!("\n| Groups of 25 | 1,000 parts | 10,000 parts | Ratio |\n|---|--:|--:|--:|");
    for (name, radius) in [("Sharp corners", 0.0), ("Rounded corners", 6.0)] {
        let (small, large) = (planning_secs(&grouped(1000, radius))?, planning_secs(&grouped(10_000, radius))?);
        println!("| {name} | {small:.3} s | {large:.3} s | {:.1} |", large / small);
    }
    Ok(())
}

fn compare(job: &Job) -> Outcome<()> {
    let [plain, shared] = [figures(job, Sharing::Never)?, figures(job, Sharing::WithAny)?];
    let both = |index: usize, decimals: usize| format!("{:.decimals$} to {:.decimals$}", plain[index], shared[index]);
    let ratio = |index: usize| shared[index] / plain[index];
    println!(
        "| {} | {}: {:.3} | {} | {} | {:.1}% | {}: {:.2} | {} |",
        job.name,
        both(0, 1),
        ratio(0),
        both(1, 0),
        both(2, 0),
        100.0 * shared[3] / shared[1],
        both(4, 1),
        ratio(4),
        both(5, 1),
    );
    Ok(())
}

/// Metres cut, beam starts, pierces, lifts, minutes and utilisation.
fn figures(job: &Job, sharing: Sharing) -> Outcome<[f64; 6]> {
    let (mut job, mut options) = (job.clone(), nesting::NestOptions::default());
    job.drawings.iter_mut().for_each(|drawing| drawing.sharing = sharing);
    options.time = Some(Duration::from_secs(10));
    let layout = nesting::nest(&job, &options, |_| {})?;
    job.plates = layout.plates;
    let plans = post::plan_plates(&job)?;
    assert!(layout.unplaced.is_empty() && plans.iter().all(|plan| !plan.has_errors()));
    let sum = |figure: fn(&TimeEstimate) -> f64| plans.iter().map(|plan| figure(&plan.estimate(&job))).sum::<f64>();
    Ok([
        sum(|each| each.cut_length / 1000.0),
        sum(|each| each.rapids as f64 + 1.0),
        sum(|each| each.pierces as f64),
        sum(|each| each.lifts as f64),
        sum(|each| each.total_secs() / 60.0),
        100.0 * layout.utilisation.of_stock,
    ])
}

/// The least of three runs on one thread, checks included.
fn planning_secs(job: &Job) -> Outcome<f64> {
    let processor = PlateProcessor::new(job)?;
    let run = |_| {
        let started = Instant::now();
        let plan = processor.process(&job.plates[0]);
        let secs = started.elapsed().as_secs_f64();
        assert!(!plan.has_errors() && plan.savings(job).length > 0.0);
        secs
    };
    Ok((0..3).map(run).fold(f64::INFINITY, f64::min))
}

/// One plate of tiles in square groups.
fn grouped(parts: u32, radius: f64) -> Job {
    let mut job = Job::default();
    let mut drawing = Drawing::new("tile", tile(radius));
    drawing.sharing = Sharing::WithCopies;
    job.drawings.push(drawing);
    let in_group = GROUP_SIDE * GROUP_SIDE;
    let (across, kerf, spacing) = (f64::from(parts / in_group).sqrt().ceil() as u32, job.cutting.kerf, job.spacing());
    let cell = |index: u32, across: u32, pitch: Point| {
        Point::new(pitch.x * f64::from(index % across), pitch.y * f64::from(index / across))
    };
    let pitch = TILE + Point::new(kerf, kerf);
    let (group_pitch, corner) = (pitch * f64::from(GROUP_SIDE) + Point::new(spacing, spacing), Point::new(10.0, 10.0));
    let size = group_pitch * f64::from(across) + corner * 2.0;
    let mut plate = Plate::from_stock(0, &Stock::rectangle(size.x, size.y), 0.0);
    let place =
        |index: u32| corner + cell(index / in_group, across, group_pitch) + cell(index % in_group, GROUP_SIDE, pitch);
    plate.parts = (0..parts).map(|index| Part::new(0, Pose::at(place(index)))).collect();
    job.plates.push(plate);
    job.mend_groups(0);
    job
}

fn tile(radius: f64) -> Region {
    if radius == 0.0 {
        return Region::rectangle(TILE.x, TILE.y);
    }
    let (right, top) = (TILE.x - radius, TILE.y - radius);
    let corners = [
        ([right, 0.0], [right, radius]),
        ([TILE.x, top], [right, top]),
        ([radius, TILE.y], [radius, top]),
        ([0.0, radius], [radius, radius]),
    ];
    let arcs = corners.map(|(start, centre)| Segment::arc(start.into(), centre.into(), FRAC_PI_2));
    let sides = (0..4).flat_map(|index| [arcs[index], Segment::line(arcs[index].end(), arcs[(index + 1) % 4].start())]);
    Region::new(Contour::new(sides.collect()), Vec::new())
}
