use crate::geometry::{Contour, Point, Region};
use crate::job::{Drawing, Job};

/// The job that is built into the program, not yet nested.
pub fn sample_job() -> Job {
    let hole = |x, y, radius| vec![Contour::circle(Point::new(x, y), radius)];
    let gusset = Contour::polygon([[0.0, 0.0], [200.0, 0.0], [0.0, 150.0]].map(Point::from));
    let drawings = [
        ("gusset", 20, Region::new(gusset, hole(40.0, 40.0, 10.0))),
        ("flange", 10, Region::new(Contour::circle(Point::ZERO, 100.0), hole(0.0, 0.0, 50.0))),
    ];
    let drawings = drawings.map(|(name, quantity, region)| Drawing { quantity, ..Drawing::new(name, region) });
    Job { name: "Sample".to_owned(), drawings: drawings.into(), ..Job::default() }
}
