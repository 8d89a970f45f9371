mod architecture;
mod checks;
mod cut_offs;
mod editing;
mod feed_rules;
mod groups;
mod hand_work;
mod heat;
mod labels;
mod leads;
mod manual_picture;
mod mixed;
mod no_lift;
mod planted_faults;
mod rapids;
mod scrap_cuts;
mod scrap_faults;
mod slits;
mod table;
mod tabs;
mod tabs_by_size;

use super::testing::*;
use super::*;
use crate::geometry::{Bounds, Contour, Point, Pose, Region, Segment, testing};
use crate::job::*;
use fastrand::Rng;

fn segments(cut: &Cut, kind: MoveKind) -> Vec<Segment> {
    cut.moves.iter().filter(|each| each.kind == kind).map(|each| each.segment).collect()
}

fn length(cut: &Cut, kind: MoveKind) -> f64 {
    Contour::new(segments(cut, kind)).length()
}

fn samples(segment: Segment) -> impl Iterator<Item = Point> {
    let count = (segment.length() / 0.4).ceil().max(8.0) as u32;
    (0..=count).map(move |step| segment.point_at(f64::from(step) / f64::from(count)))
}

fn placed_regions(job: &Job) -> Vec<Region> {
    job.plates[0].parts.iter().map(|part| job.drawings[part.drawing].region.placed(&part.pose)).collect()
}

fn cut_of(result: &PlateResult, part: usize, contour: usize) -> &Cut {
    result.cuts().find(|(owner, cut)| *owner == Some(part) && cut.contour == Some(contour)).unwrap().1
}

fn set_leads(job: &mut Job, lead_in: LeadIn, lead_out: LeadOut) {
    for leads in [&mut job.cutting.external, &mut job.cutting.arc_circle, &mut job.cutting.internal] {
        (leads.lead_in, leads.lead_out) = (lead_in, lead_out);
    }
}

#[track_caller]
fn assert_near(found: Point, x: f64, y: f64) {
    assert!(found.distance(Point::new(x, y)) < 1e-6, "{found:?}");
}
