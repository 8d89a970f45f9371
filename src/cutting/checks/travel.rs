//! Each rapid against what the machine can do, and the lowered head against loose pieces, clamps and the plate's edge.

use super::loose::LoosePieces;
use super::scene::Scene;
use super::{Fault, GRAVE_SHARE};
use crate::cutting::TOLERANCE;
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::{Cut, CutKind};
use crate::geometry::{Bounds, Contour, Segment};

/// The head must be clear of a piece that it starts beside within this many clearances.
const LEAVING_IN_CLEARANCES: f64 = 3.0;
/// How far a distance may be missed.
const SLACK: f64 = 2.0 * TOLERANCE;

pub(super) fn findings(scene: &Scene, pieces: &LoosePieces) -> Vec<Finding> {
    let mut findings = Vec::new();
    let clearance = (scene.job.machine.head_clearance - SLACK).max(0.0);
    for (position, &(part, cut)) in scene.cuts.iter().enumerate() {
        let before = position.checked_sub(1).map(|before| scene.cuts[before].1);
        let on_the_way =
            |clearance: f64| if cut.rapid.head_up { None } else { obstacle(scene, pieces, position, clearance) };
        if let Some((at, kind)) = wrong_ends(before, cut).or_else(|| wrong_height(scene, before, cut)) {
            findings.push(scene.error(part, at, kind));
        } else if let Some((at, kind)) = on_the_way(clearance) {
            findings.push(match on_the_way(GRAVE_SHARE * clearance) {
                Some((at, kind)) => scene.error(part, at, kind),
                None => scene.finding(Severity::Warning, part, at, kind),
            });
        }
    }
    findings
}

fn wrong_ends(before: Option<&Cut>, cut: &Cut) -> Option<Fault> {
    let is_joined = match cut.rapid.waypoints[..] {
        [from, .., to] => {
            to.distance(cut.pierce()) <= SLACK && before.is_none_or(|before| from.distance(before.end()) <= SLACK)
        }
        _ => false,
    };
    (!is_joined).then(|| (cut.pierce(), FindingKind::RapidNotJoined))
}

fn wrong_height(scene: &Scene, before: Option<&Cut>, cut: &Cut) -> Option<Fault> {
    let (machine, rapid) = (&scene.job.machine, &cut.rapid);
    let is_too_long =
        || machine.head_down_limit(&scene.parameters.rapids).is_some_and(|most| rapid.length() > most + SLACK);
    let kind = match before.map(|before| before.kind) {
        _ if rapid.head_up && machine.can_lift() => return None,
        Some(CutKind::CutOff) if rapid.head_up => FindingKind::NoSecondCutOff,
        _ if rapid.head_up => FindingKind::NoWayDown,
        None if machine.can_lift() => FindingKind::FirstRapidDown,
        Some(CutKind::CutOff) => FindingKind::DownAfterCutOff,
        Some(CutKind::Skeleton) => FindingKind::DownAfterSkeletonCut,
        _ if is_too_long() => FindingKind::DownTooLong,
        _ => return None,
    };
    Some((cut.pierce(), kind))
}

/// What a head-down rapid meets. `clearance` is kept from loose pieces.
fn obstacle(scene: &Scene, pieces: &LoosePieces, position: usize, clearance: f64) -> Option<Fault> {
    let (rapid, whole) = (&scene.cuts[position].1.rapid, scene.job.machine.head_clearance);
    let once_away = || {
        let leaving = LEAVING_IN_CLEARANCES * whole + SLACK;
        Contour::new(rapid.legs().collect()).stretch(leaving, f64::INFINITY)
    };
    for leg in rapid.legs() {
        for piece in pieces.before(position, |bounds| passes_near(&leg, bounds, clearance)) {
            let fault = if let Some(at) = piece.area.deep_inside(&leg, TOLERANCE) {
                Some((at, FindingKind::DownOver(piece.name(scene))))
            } else {
                let near = |leg: &Segment| piece.area.edge_within(leg, clearance);
                let at = near(&leg).and_then(|at| {
                    let at_start = piece.area.edge_distance(rapid.waypoints[0], whole + 1.0);
                    if at_start > whole + SLACK {
                        return Some(at);
                    }
                    // A head that starts beside a piece may leave it, but comes no nearer on the way.
                    let nearer = at_start - scene.parameters.kerf - SLACK;
                    let approach =
                        if nearer > 0.0 { piece.area.edge_within(&leg, nearer.min(clearance)) } else { None };
                    approach.or_else(|| once_away().iter().find_map(near))
                });
                at.map(|at| (at, FindingKind::DownBeside(piece.name(scene))))
            };
            if fault.is_some() && !piece.drops_clear(scene) {
                return fault;
            }
        }
        if let Some(at) = scene.near_clamp(&leg) {
            return Some((at, FindingKind::DownAtClamp));
        }
        // The machine's zero may lie beside a remnant.
        if let Some(at) = scene.off_plate(&leg, scene.parameters.kerf / 2.0 + SLACK)
            && position > 0
        {
            return Some((at, FindingKind::DownOffPlate));
        }
    }
    None
}

/// Whether a leg could come within `reach` of a box.
fn passes_near(leg: &Segment, area: &Bounds, reach: f64) -> bool {
    leg.bounds().grown(reach).meets(area) && leg.distance_to(area.centre()) <= area.diagonal() / 2.0 + reach
}
