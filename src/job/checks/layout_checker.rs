//! What the check of a layout knows of a job, and the distances that it holds a plate to.

use crate::geometry::IndexedRegion;
use crate::job::{CommonLine, CuttingParameters, Job, Plate, StraightEdge};
use std::sync::OnceLock;

/// Keep it for as long as all of the job but its plates stays the same.
#[derive(Clone, Debug)]
pub(crate) struct LayoutChecker {
    pub(in crate::job) job: Job,
    /// Each drawing is indexed when it is first met.
    pub(super) shapes: Vec<OnceLock<IndexedRegion>>,
    /// For each drawing: its outline, without its holes.
    pub(super) solids: Vec<OnceLock<IndexedRegion>>,
    pub(super) edges: Vec<OnceLock<Vec<StraightEdge>>>,
}

/// The distances that hold on one plate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PlateRules {
    pub spacing: f64,
    pub clamp_clearance: f64,
    pub slack: f64,
    pub kerf: f64,
    pub common_line: CommonLine,
}

impl PlateRules {
    pub(crate) fn of(job: &Job, plate: &Plate) -> Self {
        let slack = LayoutChecker::slack(plate.shape.bounds());
        let CuttingParameters { kerf, common_line, .. } = *job.parameters_of(plate);
        Self { spacing: job.spacing_of(plate), clamp_clearance: job.clamp_clearance(plate), slack, kerf, common_line }
    }
}
