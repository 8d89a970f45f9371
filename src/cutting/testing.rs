//! Jobs for the tests of planning and posting.

use super::{PlateProcessor, PlateResult};
use crate::geometry::{Bounds, Contour, Point, Pose, Region, testing};
use crate::job::{Drawing, Job, Part, Plate, Sharing, Stock, Units};
use fastrand::Rng;

pub(crate) fn rectangle(x: f64, y: f64, width: f64, height: f64) -> Contour {
    Contour::rectangle(Bounds::of([Point::new(x, y), Point::new(x + width, y + height)]))
}

/// One plate of 1000 by 600, with a part of each region where it was drawn.
pub(crate) fn job_of(regions: impl IntoIterator<Item = Region>) -> Job {
    let mut job = Job::default();
    job.plates.push(Plate::from_stock(0, &Stock::rectangle(1000.0, 600.0), 0.0));
    for region in regions {
        add(&mut job, region, Pose::default());
    }
    job
}

pub(crate) fn add(job: &mut Job, region: Region, pose: Pose) {
    job.plates[0].parts.push(Part::new(job.drawings.len(), pose));
    job.drawings.push(Drawing { may_mirror: true, ..Drawing::new(format!("part-{}", job.drawings.len()), region) });
}

pub(crate) fn block(x: f64, y: f64, width: f64, height: f64) -> Region {
    Region::solid(rectangle(x, y, width, height))
}

/// From (100, 100) to (200, 160), with a round hole and a slot.
pub(crate) fn bracket() -> Region {
    let holes = vec![Contour::circle(Point::new(125.0, 130.0), 12.0), rectangle(155.0, 115.0, 30.0, 30.0)];
    Region::new(rectangle(100.0, 100.0, 100.0, 60.0), holes)
}

/// Rows of odd parts, turned and mirrored, and a marked frame with a part in its window.
pub(crate) fn random_job(rng: &mut Rng) -> Job {
    let frame = Region::new(rectangle(400.0, 20.0, 130.0, 130.0), vec![rectangle(420.0, 40.0, 90.0, 90.0)]);
    let mut job = job_of([frame]);
    job.drawings[0].marks = vec![Contour::polyline([Point::new(405.0, 30.0), Point::new(440.0, 30.0)])].into();
    let rows = (0..3).flat_map(|row| (0..5).map(move |column| Point::new(column.into(), row.into()) * 72.0));
    for centre in rows.map(|cell| cell + Point::new(50.0, 50.0)).chain([Point::new(465.0, 85.0)]) {
        add(&mut job, testing::region(rng, 30.0), Pose { offset: centre, ..testing::pose(rng, 0.0) });
    }
    job
}

pub(crate) fn plan(job: &Job) -> PlateResult {
    PlateProcessor::new(job).unwrap().process(&job.plates[0])
}

#[track_caller]
pub(crate) fn sound_plan(job: &Job) -> PlateResult {
    let result = plan(job);
    assert!(
        !result.has_errors(),
        "{:#?}",
        result.findings.iter().map(|each| (each.text(Units::Millimetres), each.at)).collect::<Vec<_>>()
    );
    result
}

/// What the checks alone find in a plan of the first plate.
pub(crate) fn checked(job: &Job, plan: &PlateResult) -> Vec<super::Finding> {
    super::checks::findings(job, &job.plates[0], &job.labels(&job.plates[0]), plan)
}

#[track_caller]
pub(crate) fn assert_finds(findings: &[super::Finding], severity: super::Severity, words: &str) {
    assert!(
        findings.iter().any(|each| each.severity == severity && each.text(Units::Millimetres).contains(words)),
        "{words}: {:#?}",
        findings.iter().map(|each| each.text(Units::Millimetres)).collect::<Vec<_>>()
    );
}

/// One plate, with parts of one drawing that share cuts where they touch.
pub(crate) fn job_of_group(region: Region, kerf: f64, poses: impl IntoIterator<Item = Pose>) -> Job {
    let mut job = job_of([]);
    job.cutting.kerf = kerf;
    job.drawings.push(Drawing { sharing: Sharing::WithCopies, may_mirror: true, ..Drawing::new("tile", region) });
    job.plates[0].parts = poses.into_iter().map(|pose| Part::new(0, pose)).collect();
    job.mend_groups(0);
    job
}

/// A group of rectangles of 60 by 40, from (50, 50).
pub(crate) fn plain_grid(columns: u8, rows: u8) -> Job {
    let place =
        |(column, row): (u8, u8)| Pose::at(Point::new(50.0 + f64::from(column) * 60.2, 50.0 + f64::from(row) * 40.2));
    job_of_group(
        Region::rectangle(60.0, 40.0),
        0.2,
        (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row))).map(place),
    )
}
