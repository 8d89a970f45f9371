//! A short program that shows what a post writes.

use super::{PostError, PostOptions, post_plates};
use crate::cutting::PlateProcessor;
use crate::geometry::{Contour, Point, Pose, Region};
use crate::job::{CuttingParameters, Drawing, Job, Machine, Part, Plate, Stock, Units};

/// For one small part with a hole and, if the post can etch, a mark.
pub(crate) fn preview(machine: &Machine, set: &CuttingParameters, units: Units) -> Result<String, PostError> {
    let outline = Region::rectangle(100.0, 60.0).outline;
    let mut drawing =
        Drawing::new("bracket", Region::new(outline, vec![Contour::circle(Point::new(70.0, 30.0), 15.0)]));
    if machine.can_etch() {
        drawing.marks = vec![Contour::polyline([Point::new(10.0, 10.0), Point::new(30.0, 10.0)])].into();
    }
    let mut plate = Plate::from_stock(0, &Stock::rectangle(200.0, 160.0), 0.0);
    plate.parts.push(Part::new(0, Pose::at(Point::new(50.0, 50.0))));
    let mut job =
        Job { name: "preview".into(), units, machine: machine.clone(), cutting: set.clone(), ..Job::default() };
    (job.drawings, job.plates) = (vec![drawing], vec![plate]);
    let plan = PlateProcessor::new(&job)?.process(&job.plates[0]);
    let options = PostOptions { override_errors: true, ..PostOptions::default() };
    Ok(post_plates(&job, &[plan], &options)?.into_iter().map(|program| program.text).collect())
}
