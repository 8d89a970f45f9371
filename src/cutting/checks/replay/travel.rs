//! Each rapid against what the machine can do, and the lowered head against loose pieces, clamps and the plate's edge.

use super::loose::LoosePieces;
use super::scene::Scene;
use super::{Fault, GRAVE_SHARE, Verdict};
use crate::cutting::{Cut, CutKind, Severity, TOLERANCE};
use crate::geometry::{Bounds, Contour, Segment};

/// The head must be clear of a piece that it starts beside within this many clearances.
const LEAVING_IN_CLEARANCES: f64 = 3.0;
/// How far a distance may be missed.
const SLACK: f64 = 2.0 * TOLERANCE;

pub(super) fn verdict(scene: &Scene, pieces: &LoosePieces) -> Verdict {
    let (mut findings, mut blocked) = (Vec::new(), Vec::new());
    let clearance = (scene.job.machine.head_clearance - SLACK).max(0.0);
    for (position, &(part, cut)) in scene.cuts.iter().enumerate() {
        let before = position.checked_sub(1).map(|before| scene.cuts[before].1);
        let on_the_way = |clearance: f64| {
            let (at, what) = (!cut.rapid.head_up).then(|| obstacle(scene, pieces, position, clearance))??;
            Some((at, format!("a head-down rapid {what}")))
        };
        if let Some((at, text)) = wrong_ends(before, cut).or_else(|| wrong_height(scene, before, cut)) {
            findings.push(scene.error(part, at, &text));
        } else if let Some((at, text)) = on_the_way(clearance) {
            blocked.push(position);
            findings.push(match on_the_way(GRAVE_SHARE * clearance) {
                Some((at, text)) => scene.error(part, at, &text),
                None => scene.finding(Severity::Warning, part, at, &text),
            });
        }
    }
    Verdict { findings, blocked }
}

fn wrong_ends(before: Option<&Cut>, cut: &Cut) -> Option<Fault> {
    let is_joined = match cut.rapid.waypoints[..] {
        [from, .., to] => {
            to.distance(cut.pierce()) <= SLACK && before.is_none_or(|before| from.distance(before.end()) <= SLACK)
        }
        _ => false,
    };
    (!is_joined).then(|| (cut.pierce(), "a rapid does not lead from the cut before to the pierce".to_owned()))
}

fn wrong_height(scene: &Scene, before: Option<&Cut>, cut: &Cut) -> Option<Fault> {
    let (machine, rapid) = (&scene.job.machine, &cut.rapid);
    let is_too_long =
        || machine.head_down_limit(&scene.parameters.rapids).is_some_and(|most| rapid.length() > most + SLACK);
    let text = match before.map(|before| before.kind) {
        _ if rapid.head_up && machine.can_lift() => return None,
        Some(CutKind::CutOff) if rapid.head_up => {
            "the machine cannot lift its head, so a plate can have only one cut-off"
        }
        _ if rapid.head_up => "the machine cannot lift its head, and no safe way was found to this pierce with it down",
        None if machine.can_lift() => "the first rapid is head down, though nothing is known of where the head stands",
        Some(CutKind::CutOff) => "a head-down rapid follows a cut-off, after which the plate may have moved",
        Some(CutKind::Skeleton) => "a head-down rapid follows a skeleton cut, after which its pieces may have moved",
        _ if is_too_long() => "a head-down rapid is longer than the limit for head-down travel",
        _ => return None,
    };
    Some((cut.pierce(), text.to_owned()))
}

/// Completes "a head-down rapid ...". `clearance` is kept from loose pieces.
fn obstacle(scene: &Scene, pieces: &LoosePieces, position: usize, clearance: f64) -> Option<Fault> {
    let (rapid, whole) = (&scene.cuts[position].1.rapid, scene.job.machine.head_clearance);
    let once_away = || {
        let leaving = LEAVING_IN_CLEARANCES * whole + SLACK;
        Contour::new(rapid.legs().collect()).stretch(leaving, f64::INFINITY)
    };
    for leg in rapid.legs() {
        for piece in pieces.before(position, |bounds| passes_near(&leg, bounds, clearance)) {
            let is_beside_start = || piece.area.edge_distance(rapid.waypoints[0], whole + 1.0) <= whole + SLACK;
            let fault = if let Some(at) = piece.area.deep_inside(&leg, TOLERANCE) {
                Some((at, "crosses"))
            } else {
                let near = |leg: &Segment| piece.area.edge_within(leg, clearance);
                let at = near(&leg)
                    .and_then(|at| if is_beside_start() { once_away().iter().find_map(near) } else { Some(at) });
                at.map(|at| (at, "comes within the head's clearance of"))
            };
            if let Some((at, what)) = fault.filter(|_| !piece.drops_clear(scene)) {
                return Some((at, format!("{what} {}, which is loose", piece.name(scene))));
            }
        }
        if let Some(at) = scene.near_clamp(&leg) {
            return Some((at, "runs under a clamp, or within the head's clearance of one".to_owned()));
        }
        // The machine's zero may lie beside a remnant.
        if let Some(at) = scene.off_plate(&leg, scene.parameters.kerf / 2.0 + SLACK).filter(|_| position > 0) {
            return Some((at, "leaves the plate".to_owned()));
        }
    }
    None
}

/// Whether a leg could come within `reach` of a box.
fn passes_near(leg: &Segment, area: &Bounds, reach: f64) -> bool {
    leg.bounds().grown(reach).meets(area) && leg.distance_to(area.centre()) <= area.diagonal() / 2.0 + reach
}
