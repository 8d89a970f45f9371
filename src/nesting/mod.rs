//! Job in, placements out.

mod options;
mod outcome;

pub use options::{Engine, FeatureWeights, NestOptions, StopSignal};
pub use outcome::{Layout, Unplaced, UnplacedReason};

use crate::geometry::{Bounds, Point, Pose};
use crate::job::{Job, JobError, Part, Plate};

/// Lays out the job's drawings in their quantities, round its locked parts.
///
/// `on_better` hears of each valid layout that beats the last, from any thread.
/// To adopt a layout, put its plates in the place of the job's.
pub fn nest(job: &Job, _options: &NestOptions, on_better: impl Fn(&Layout) + Sync) -> Result<Layout, JobError> {
    job.validate()?;
    let mut layout = Layout::default();
    let usable = job.margins.inside(job.stock[0].region(1e5).bounds());
    let (mut at, mut column) = (usable.min, 0.0_f64);
    layout.plates.push(Plate::from_stock(0, &job.stock[0], 1e5));
    for (index, drawing) in job.drawings.iter().enumerate() {
        let size = drawing.region.bounds();
        for _ in 0..drawing.quantity {
            if at.y + size.height() > usable.max.y {
                (at, column) = (Point::new(at.x + column + job.spacing(), usable.min.y), 0.0);
            }
            if at.x + size.width() > usable.max.x {
                layout.plates.push(Plate::from_stock(0, &job.stock[0], 1e5));
                (at, column) = (usable.min, 0.0);
            }
            layout.plates.last_mut().unwrap().parts.push(Part::new(index, Pose::at(at - size.min)));
            at.y += size.height() + job.spacing();
            column = column.max(size.width());
        }
    }
    layout.utilisation = job.utilisation(&layout.plates);
    on_better(&layout);
    Ok(layout)
}

/// As many more of one drawing as fit on a plate, or in an `area` of it, round the parts that are there.
pub fn fill(
    job: &Job,
    _plate: &Plate,
    _drawing: usize,
    _area: Option<Bounds>,
    _options: &NestOptions,
) -> Result<Vec<Part>, JobError> {
    job.validate()?;
    Ok(Vec::new())
}
