//! The third stage: all that is to be cut, as operations that are not in order yet.

pub(super) mod contour;
mod contour_starts;
mod cut_offs;
mod lines;
pub(super) mod operation;
pub(super) mod start;
mod tiny_holes;
pub(super) mod trails;

use super::findings::finding::{Finding, Severity};
use super::findings::kinds::FindingKind;
use super::hold::Held;
use super::shape::reserved::Reserved;
use super::shape::site::Site;
use super::shape::workpieces::Workpiece;
use crate::cutting::hold::HeldCircuit;
use crate::cutting::result::PlannedTab;
use crate::job::{Job, PartLabel, Plate};
use contour::ContourWork;
use operation::Operation;
use std::collections::BTreeSet;

/// The operations of one plate. Those along the edges of groups are missing, as they depend on the order.
#[derive(Debug)]
pub(super) struct Operations {
    /// By the part's index, and then by phase.
    pub of_parts: Vec<Vec<Operation>>,
    /// In the order of cutting.
    pub cut_offs: Vec<Operation>,
    pub workpieces: Vec<Workpiece>,
    /// By the workpiece's index.
    pub group_tabs: Vec<Vec<PlannedTab>>,
    pub reserved: Reserved,
    pub findings: Vec<Finding>,
}

impl Operations {
    /// `labels` go by the part's index, or are none.
    pub fn of(job: &Job, plate: &Plate, site: &Site, held: Held, labels: &[PartLabel]) -> Self {
        let Held { circuits, workpieces, group_tabs, reserved, .. } = held;
        let of_part = |(part, circuits)| of_part(site, part, circuits, labels.get(part));
        let of_parts = Vec::from_iter(circuits.into_iter().enumerate().map(of_part));
        let findings = [on_drawings(site), tiny_holes::findings(site), lines::findings(site, labels)].concat();
        Self { of_parts, cut_offs: cut_offs::of(job, plate, site), workpieces, group_tabs, reserved, findings }
    }
}

pub(super) fn of_part(
    site: &Site,
    part: usize,
    circuits: Vec<HeldCircuit>,
    label: Option<&PartLabel>,
) -> Vec<Operation> {
    let mut all = lines::of_drawing(site, part);
    all.extend(label.into_iter().flat_map(|label| lines::of_label(site, part, label)));
    all.extend(tiny_holes::of_part(site, part));
    for held in circuits {
        all.extend(held.tabs.iter().filter_map(|tab| lines::score(site, &held.circuit, tab)));
        all.push(Operation::round(ContourWork::new(site, held)));
    }
    all.sort_by_key(|operation| operation.phase);
    all
}

/// What the beam cannot cut as it is drawn, once for each drawing.
fn on_drawings(site: &Site) -> Vec<Finding> {
    let (mut seen, mut findings) = (BTreeSet::new(), Vec::new());
    for (index, part) in site.parts.iter().enumerate().filter(|(_, part)| seen.insert(part.drawing)) {
        let shape = &site.geometry.parts[index].shape;
        for number in 0..=shape.region.holes.len() {
            let (at, kind) = match (shape.out_of_reach(number), shape.loops(number)) {
                (Some(at), _) => (at, FindingKind::SlotTooNarrow),
                (None, [_, other, ..]) => (other.ring.path.point_along(0.0), FindingKind::NeckTooNarrow),
                _ => continue,
            };
            findings.push(site.finding(Severity::Warning, Some(index), part.pose.apply(at), kind));
        }
    }
    findings
}
