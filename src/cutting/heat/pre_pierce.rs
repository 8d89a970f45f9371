//! Makes the pierces of a part, or of the plate, before its cuts, which then start with no dwell.

use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::{Cut, CutKind, Finding, FindingKind, MoveKind, Severity};
use crate::geometry::Segment;
use crate::job::PrePierce;

/// `visits` are the cuts of each task of the plate, and `counts` says how many of them each part has, in order.
pub(in crate::cutting) fn add(
    mut visits: &mut [Vec<Cut>],
    counts: impl Iterator<Item = usize>,
    strategy: &ContourCuttingStrategy,
) -> Option<Finding> {
    match strategy.parameters.heat.pre_pierce {
        PrePierce::Off => {}
        _ if !strategy.machine.lights_without_piercing() => {
            let kind = FindingKind::PrePierceUnsupported;
            return Some(Finding::new(Severity::Warning, None, visits.iter().flatten().next()?.pierce(), kind));
        }
        PrePierce::Plate => pierce_first(visits),
        PrePierce::Part => {
            for count in counts {
                pierce_first(visits.split_off_mut(..count)?);
            }
        }
    }
    None
}

/// In the order of their cuts, so that each hole has about the same time to cool.
fn pierce_first(visits: &mut [Vec<Cut>]) {
    let is_pierced = |cut: &Cut| matches!(cut.kind, CutKind::Contour(_) | CutKind::Group) && !cut.starts_in_kerf;
    let is_through = |cut: &Cut| !cut.kind.is_etched();
    let Some(first) = visits.iter().position(|cuts| cuts.iter().any(is_through)) else { return };
    let mut pierces = Vec::new();
    for cut in visits.iter_mut().flatten().filter(|cut| is_pierced(cut)) {
        let mut pierce = Cut::new(CutKind::Pierce);
        pierce.extend(MoveKind::Path, [Segment::line(cut.pierce(), cut.pierce())]);
        pierces.push(pierce);
        cut.is_pre_pierced = true;
    }
    visits[first].splice(..0, pierces);
}
