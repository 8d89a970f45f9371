//! The nest file: a whole job, with the drawings themselves.

use super::versioned::{self, Stored};
use super::{Cause, FileError, limits};
use crate::geometry::{Contour, Segment};
use crate::job::Job;
use std::f64::consts::TAU;
use std::path::Path;

impl Stored for Job {
    const KIND: &'static str = "nest";
    const VERSION: u32 = 6;
    // One line for each part.
    const OPEN_DEPTH: usize = 5;

    fn upgrade(&mut self, from_version: u32) {
        if from_version < 2 {
            self.upgrade_from_version_1();
        }
        if from_version < 6 {
            for index in 0..self.plates.len() {
                if self.plates[index].is_cut() {
                    self.keep_label_numbers(index);
                }
            }
        }
    }

    fn check(&self) -> Result<(), Cause> {
        self.validate()?;
        // NaN alone differs from its copy, whichever field holds it.
        if *self != self.clone() {
            return Err(Cause::Damaged("a value is not a number".to_owned()));
        }
        for drawing in &self.drawings {
            let open = [&drawing.marks, &drawing.slits, &drawing.guides].into_iter().flat_map(|lines| lines.iter());
            let lines = drawing.region.contours().chain(open);
            check_lines(&format!("drawing \"{}\"", drawing.name), lines)?;
        }
        for (plate, number) in self.plates.iter().zip(1..) {
            check_lines(&format!("plate {number}"), plate.shape.contours())?;
            plate.parts.iter().try_for_each(|part| limits::check_point(part.pose.offset))?;
        }
        self.stock.iter().try_for_each(|stock| check_lines("a remnant", stock.region(1.0).contours()))
    }
}

/// Each point is stored twice over, so a digit that has changed shows as a break.
pub(super) fn check_lines<'a>(what: &str, mut contours: impl Iterator<Item = &'a Contour>) -> Result<(), Cause> {
    const BREAK: f64 = 0.005;
    let is_true = |segment: &Segment| match segment {
        Segment::Line(_) => true,
        Segment::Arc(arc) => {
            arc.sweep.abs() <= TAU + 1e-9
                && Segment::arc(arc.start, arc.centre, arc.sweep).end().distance(arc.end) <= BREAK
        }
    };
    contours.try_for_each(|contour| {
        contour
            .segments
            .iter()
            .flat_map(|segment| [segment.start(), segment.end()])
            .try_for_each(limits::check_point)?;
        let is_whole = contour.segments.windows(2).all(|pair| pair[0].end().distance(pair[1].start()) <= BREAK);
        if is_whole && contour.segments.iter().all(is_true) {
            Ok(())
        } else {
            Err(Cause::Damaged(format!("{what} has a broken line")))
        }
    })
}

/// Opens a nest file. One that is damaged, or from a newer version, is refused.
pub fn load_job(path: &Path) -> Result<Job, FileError> {
    versioned::load(path)
}

/// Writes a nest file. If that fails, or the job would not open again, the old file stays whole.
pub fn save_job(job: &Job, path: &Path) -> Result<(), FileError> {
    job.check().map_err(|cause| FileError::new(path, cause))?;
    versioned::save(job, path)
}
