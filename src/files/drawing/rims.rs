//! The rims on a layer that is named for countersinks. Such a layer may hold the holes too, so its name is not enough.

use super::layer_names;
use super::sketch::{Ink, Sketch};
use crate::geometry::{Arc, Bounds, BoxIndex, Segment};
use crate::job::{Role, RoleRule};
use std::collections::BTreeSet;

const OFF_CENTRE: f64 = 0.05;
/// Of the arcs round one centre, so many are looked at.
const MOST_RINGS: usize = 32;

/// Gives an ink of their own to the arcs on such layers that have a smaller cut round the same centre.
pub(super) fn set_apart(sketch: &mut Sketch, roles: &[Role], rules: &[RoleRule]) {
    let is_named: Vec<bool> = sketch
        .styles
        .iter()
        .map(|style| layer_names::is_countersink(&style.layer) && style.is_guessed(rules))
        .collect();
    if !is_named.contains(&true) {
        return;
    }
    let mut arcs = Vec::new();
    for id in sketch.segment_ids().filter(|id| roles[sketch.strokes[id.0].style] == Role::Cut) {
        if let Segment::Arc(arc) = *sketch.segment(id) {
            arcs.push((id, arc));
        }
    }
    let centres = BoxIndex::new(arcs.iter().map(|(_, arc)| Bounds::of([arc.centre])));
    let has_smaller = |rim: &Arc| {
        let mut rings = centres.meeting(Bounds::of([rim.centre]).grown(OFF_CENTRE)).take(MOST_RINGS);
        rings.any(|ring| arcs[ring].1.radius() < rim.radius() - OFF_CENTRE)
    };
    let mut rims = BTreeSet::new();
    for (id, arc) in &arcs {
        if is_named[sketch.strokes[id.0].style] && has_smaller(arc) {
            rims.insert(*id);
        }
    }
    sketch.restyle(&rims, |style| style.inked(Ink::Rim));
}
