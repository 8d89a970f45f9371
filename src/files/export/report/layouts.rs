//! Identical plates, gathered so that the report shows them once.

use crate::files::export::figures::{Figures, PlateFigures};
use crate::job::{Job, Plate, StockUse, plate_runs};
use crate::post::program_name;

pub(super) struct ReportedLayout<'a> {
    pub(super) plate: &'a Plate,
    /// Of the first of the plates.
    pub(super) figures: &'a PlateFigures,
    /// The indices of all the plates.
    pub(super) copies: Vec<usize>,
    pub(super) stock_use: StockUse,
}

impl ReportedLayout<'_> {
    /// `1–3, 7`.
    pub(super) fn plate_numbers(&self) -> String {
        plate_runs(&self.copies, |index| (index + 1).to_string(), "–").join(", ")
    }

    /// `job-01.ngc to job-03.ngc, job-07.ngc`.
    pub(super) fn programs(&self, job: &Job) -> String {
        let first = program_name(job, self.copies[0]);
        if self.copies.iter().all(|&index| program_name(job, index) == first) {
            return first;
        }
        plate_runs(&self.copies, |index| program_name(job, index), " to ").join(", ")
    }

    /// Each drawing on one plate, with how many there are of it.
    pub(super) fn contents(&self) -> Vec<(usize, usize)> {
        let mut drawings: Vec<usize> = self.plate.parts.iter().map(|part| part.drawing).collect();
        drawings.sort_unstable();
        drawings.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect()
    }
}

pub(super) fn distinct<'a>(job: &'a Job, figures: &'a Figures) -> Vec<ReportedLayout<'a>> {
    let uses = job.stock_uses();
    let layout = |copies: Vec<usize>| {
        let figures = figures.plates.iter().find(|figures| figures.index == copies[0])?;
        Some(ReportedLayout { plate: &job.plates[copies[0]], figures, stock_use: StockUse::of(&uses, &copies), copies })
    };
    job.plates_alike_in_state().into_iter().filter_map(layout).collect()
}
