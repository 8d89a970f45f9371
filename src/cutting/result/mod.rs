//! A finished plan.

mod cut;
mod moves;
mod rapid_path;
mod record;
mod release;
mod restart;
mod unwritable;

pub(super) use cut::OwnedCut;
pub use cut::{Cut, CutKind};
pub use moves::{Compensation, Move, MoveKind, Side};
pub use rapid_path::{Obstacle, RapidPath};
pub(super) use release::ClosedPath;
pub use release::{PlannedTab, Release};

use super::findings::finding::{Finding, Severity};
use crate::geometry::Contour;
use crate::job::Material;

/// The plan for one plate, in the plate's frame. The canvas, the time estimate and every post read this.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PlateResult {
    /// In the order of cutting.
    pub parts: Vec<PartResult>,
    /// The cut-offs, which follow the parts. The skeleton cuts are among them.
    pub cut_offs: Vec<Cut>,
    /// What was cut before a restart.
    pub already_cut: Vec<PartResult>,
    /// How many of the first part's group cuts were made before a restart, and are left out.
    pub skipped_cuts: usize,
    pub tabs: Vec<PlannedTab>,
    /// The indices of the parts that tabs hold to the plate, until its skeleton is cut up.
    pub held_parts: Vec<usize>,
    /// The gravest first.
    pub findings: Vec<Finding>,
    /// What the plate is made of, which says by which of the job's sets it is cut.
    pub material: Material,
}

impl PlateResult {
    /// Every cut in order, with the index of its part on the plate. A cut-off has no part.
    pub fn cuts(&self) -> impl Iterator<Item = (Option<usize>, &Cut)> {
        let of_parts = self.parts.iter().flat_map(|part| part.cuts.iter().map(|cut| (Some(part.part), cut)));
        of_parts.chain(self.cut_offs.iter().map(|cut| (None, cut)))
    }

    /// The way of the beam in each skeleton or slug cut, once.
    pub(crate) fn scrap_lines(&self) -> Vec<Contour> {
        let line = |cut: &Cut| {
            cut.moves.iter().filter(|each| each.kind != MoveKind::Repeat).map(|each| each.segment).collect()
        };
        self.cuts().filter(|(_, cut)| cut.kind.breaks_up_scrap()).map(|(_, cut)| Contour::new(line(cut))).collect()
    }

    /// In the order of [`Self::cuts`].
    pub(super) fn cuts_mut(&mut self) -> impl Iterator<Item = &mut Cut> {
        self.parts.iter_mut().flat_map(|part| &mut part.cuts).chain(&mut self.cut_offs)
    }

    pub fn has_errors(&self) -> bool {
        self.findings.iter().any(|finding| finding.severity == Severity::Error)
    }
}

/// The cuts of one part: marks, slits, cutouts, then the perimeter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PartResult {
    /// An index into the plate's parts.
    pub part: usize,
    /// A cut along the edges of a group stands with the last part that it frees, or else with the next to come loose.
    pub cuts: Vec<Cut>,
}
