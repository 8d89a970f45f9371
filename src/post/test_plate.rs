//! A small plate that tries all that a post does, and from which the kerf can be measured.

use super::{PostError, PostOptions, Program, post_plates};
use crate::cutting::{PlateProcessor, PlateResult};
use crate::geometry::{Contour, Point, Pose, Region, Segment};
use crate::job::{
    CuttingParameters, Drawing, FileFormat, Job, JobError, Machine, Part, Plate, RapidPlanner, Stock, TabRule, Units,
};

/// Two measures of the kerf that differ by more are not to be trusted.
const AGREEMENT: f64 = 0.15;

pub(crate) struct TestPlate {
    /// With its one plate.
    pub job: Job,
    /// The side of the square, and the diameter of the hole in its middle.
    pub square: f64,
    pub hole: f64,
}

impl TestPlate {
    pub fn new(machine: &Machine, set: &CuttingParameters, units: Units) -> Self {
        // Thick plate and a torch need larger holes.
        let is_coarse = set.kerf > 0.5 || set.purpose().thickness().is_some_and(|thickness| thickness > 8.0);
        let square = if units == Units::Inches { 50.8 } else { 50.0 } * if is_coarse { 2.0 } else { 1.0 };
        let at = |x: f64, y: f64| Point::new(x, y) * square;
        let holes = vec![Contour::circle(at(0.5, 0.5), square / 4.0), Contour::circle(at(0.15, 0.15), square / 16.0)];
        let gauge = Drawing {
            tabs: TabRule::Never,
            ..Drawing::new("square", Region::new(Region::rectangle(square, square).outline, holes))
        };
        let outline = Contour::new(vec![
            Segment::line(at(0.0, 0.0), at(1.0, 0.0)),
            Segment::from_bulge(at(1.0, 0.0), at(1.0, 1.0), 0.5),
            Segment::line(at(1.0, 1.0), at(0.0, 1.0)),
            Segment::from_bulge(at(0.0, 1.0), at(0.0, 0.0), -0.5),
        ]);
        let mut arcs = Drawing { tabs: TabRule::Always, ..Drawing::new("arcs", Region::solid(outline)) };
        if machine.can_etch() {
            // An L shows whether an axis is reversed.
            arcs.marks = vec![Contour::polyline([at(0.5, 0.75), at(0.5, 0.25), at(0.8, 0.25)])].into();
        }
        let mut cutting = set.clone();
        (cutting.rapids.planner, cutting.rapids.longest_head_down) = (RapidPlanner::Avoid, square);
        (cutting.label, cutting.scrap_cuts) = Default::default();
        let mut plate = Plate::from_stock(0, &Stock::rectangle(5.0 * square, 2.0 * square), 0.0);
        plate.parts = vec![Part::new(0, Pose::at(at(0.5, 0.5))), Part::new(1, Pose::at(at(3.2, 0.5)))];
        let (name, machine) = ("test plate".to_owned(), machine.clone());
        let job =
            Job { name, units, machine, cutting, drawings: vec![gauge, arcs], plates: vec![plate], ..Job::default() };
        Self { job, square, hole: square / 2.0 }
    }

    pub fn plan(&self) -> Result<PlateResult, JobError> {
        Ok(PlateProcessor::new(&self.job)?.process(&self.job.plates[0]))
    }

    /// The dry run and then the program that cuts. A drawing has no dry run, as its control does that by itself.
    pub fn programs(&self, plan: &PlateResult) -> Result<Vec<Program>, PostError> {
        let (plans, mut programs) = (std::slice::from_ref(plan), Vec::new());
        if self.job.machine.dialect().file.format == FileFormat::GCode {
            let dry = Job { name: "dry run".to_owned(), ..self.job.clone() };
            programs = post_plates(&dry, plans, &PostOptions { dry_run: true, ..PostOptions::default() })?;
        }
        programs.extend(post_plates(&self.job, plans, &PostOptions::default())?);
        Ok(programs)
    }

    /// The kerf by which the square and the hole came out at these sizes.
    pub fn kerf(&self, square: f64, hole: f64) -> Result<f64, JobError> {
        let (planned, units) = (self.job.cutting.kerf, self.job.units);
        let (by_square, by_hole) = (planned + self.square - square, planned + hole - self.hole);
        let kerf = f64::midpoint(by_square, by_hole);
        let [by_square_text, by_hole_text] =
            [by_square, by_hole].map(|kerf| format!("{} {}", units.format_length(kerf), units.symbol()));
        let why = if (by_square - by_hole).abs() > AGREEMENT.max(kerf / 3.0) {
            format!(
                "disagree: the square gives a kerf of {by_square_text} and the hole {by_hole_text}; measure again, and check the machine's scale"
            )
        } else if kerf <= 0.0 || kerf > 10.0 {
            format!(
                "give a kerf of {by_square_text}, which cannot be; check that the kerf is compensated once, and to the right side"
            )
        } else {
            return Ok((kerf * 1e4).round() / 1e4);
        };
        Err(JobError { what: "the measures".to_owned(), why })
    }
}
