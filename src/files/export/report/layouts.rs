//! Plates that are cut alike, gathered so that the report shows them once.

use crate::files::export::figures::{Figures, PlateFigures};
use crate::job::{Job, Plate};
use crate::post::program_name;

pub(super) struct Layout<'a> {
    pub(super) plate: &'a Plate,
    /// Of the first of the plates.
    pub(super) figures: &'a PlateFigures,
    /// The indices of all the plates.
    pub(super) copies: Vec<usize>,
    pub(super) has_errors: bool,
    placements: Vec<Placement>,
}

/// The drawing, whether it is mirrored, and X, Y and angle in thousandths.
type Placement = (usize, bool, [i64; 3]);

impl Layout<'_> {
    /// `1–3, 7`.
    pub(super) fn plate_numbers(&self) -> String {
        self.runs(|index| (index + 1).to_string(), "–")
    }

    /// `job-01.ngc to job-03.ngc, job-07.ngc`.
    pub(super) fn programs(&self, job: &Job) -> String {
        self.runs(|index| program_name(job, index), " to ")
    }

    fn runs(&self, name: impl Fn(usize) -> String, dash: &str) -> String {
        let runs = self.copies.chunk_by(|a, b| a + 1 == *b).map(|run| match *run {
            [first, .., last] => format!("{}{dash}{}", name(first), name(last)),
            _ => name(run[0]),
        });
        runs.collect::<Vec<_>>().join(", ")
    }

    /// Each drawing on one plate, with how many there are of it.
    pub(super) fn contents(&self) -> Vec<(usize, usize)> {
        self.placements.chunk_by(|a, b| a.0 == b.0).map(|run| (run[0].0, run.len())).collect()
    }

    fn is_like(&self, other: &Self) -> bool {
        self.placements == other.placements
            && self.plate.shape == other.plate.shape
            && self.plate.clamps == other.plate.clamps
            && self.plate.cut_offs == other.plate.cut_offs
            && self.figures.material.is_same(&other.figures.material)
    }
}

pub(super) fn distinct<'a>(job: &'a Job, figures: &'a Figures) -> Vec<Layout<'a>> {
    let mut layouts: Vec<Layout> = Vec::new();
    for figures in &figures.plates {
        let plate = &job.plates[figures.index];
        let (copies, has_errors) = (vec![figures.index], figures.has_errors);
        let layout = Layout { plate, figures, copies, has_errors, placements: placements(plate) };
        match layouts.iter_mut().find(|known| known.is_like(&layout)) {
            Some(known) => {
                known.copies.push(figures.index);
                known.has_errors |= has_errors;
            }
            None => layouts.push(layout),
        }
    }
    layouts
}

/// Sorted, as the order in which the parts were laid down makes no other layout.
fn placements(plate: &Plate) -> Vec<Placement> {
    let parts = plate.parts.iter().map(|part| {
        let place = [part.pose.offset.x, part.pose.offset.y, part.pose.rotation_degrees.rem_euclid(360.0)];
        (part.drawing, part.pose.mirrored, place.map(|value| (value * 1000.0).round() as i64))
    });
    let mut placements: Vec<Placement> = parts.collect();
    placements.sort_unstable();
    placements
}
