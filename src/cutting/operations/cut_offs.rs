//! The order and the direction of a plate's cut-offs.

use super::operation::{Operation, Phase};
use crate::cutting::TOLERANCE;
use crate::cutting::result::{Cut, CutKind};
use crate::cutting::shape::site::Site;
use crate::geometry::Contour;
use crate::job::{Job, Plate};

/// The shares of a cut-off at which it is tested. One may lie in the kerf of a cut that ends there.
const PROBES: [f64; 2] = [0.5, 0.31];
/// A cut-off that ends this near to another ends on it.
const ON_CUT_OFF: f64 = 10.0 * TOLERANCE;

/// In the plate's own order, but that none goes before a cut-off whose metal it would set loose.
fn in_order(job: &Job, plate: &Plate) -> Vec<Contour> {
    let (mut done, mut waiting) = (Vec::new(), plate.cut_offs.clone());
    while waiting.len() > 1 {
        let leaves_the_rest_held = |&next: &usize| {
            let loose = job.loose_after(plate, &[&done[..], &waiting[next..=next]].concat());
            let places = |cut: &Contour| PROBES.map(|share| cut.point_along(share * cut.length()));
            let is_loose = |cut: &Contour| places(cut).iter().any(|&at| loose.iter().any(|piece| piece.contains(at)));
            waiting.iter().enumerate().all(|(other, cut)| other == next || !is_loose(cut))
        };
        let next = (0..waiting.len()).find(leaves_the_rest_held).unwrap_or(0);
        done.push(waiting.remove(next));
    }
    [done, waiting].concat()
}

/// None starts in the kerf of an earlier one if it can be helped: the head would land beside metal that is free.
pub(super) fn of(job: &Job, plate: &Plate, site: &Site) -> Vec<Operation> {
    let (lines, mut all) = (in_order(job, plate), Vec::new());
    for (index, line) in lines.iter().enumerate() {
        let is_free = |way: &Contour| {
            lines[..index].iter().all(|earlier| earlier.distance_to(way.point_along(0.0)) >= ON_CUT_OFF)
        };
        let mut ways = vec![line.clone(), line.reversed()];
        if ways.iter().any(is_free) {
            ways.retain(is_free);
        }
        all.push(Operation::one_of(None, Phase::CutOffs, ways.iter().map(|way| cut(site, way)).collect()));
    }
    all
}

/// A head dives on the very edge of the plate. So the beam lights inside, cuts out to the edge, and comes back.
fn cut(site: &Site, way: &Contour) -> Cut {
    let inset = site.machine.edge_inset.min(way.length() / 2.0);
    let is_on_edge = site.geometry.sheet.edge_distance(way.point_along(0.0), ON_CUT_OFF) < ON_CUT_OFF;
    let outwards = Contour::new(way.stretch(0.0, if is_on_edge { inset } else { 0.0 })).reversed();
    Cut::along(CutKind::CutOff, [outwards.segments, way.segments.clone()].concat())
}
