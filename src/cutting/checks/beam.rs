//! Each cut by itself: it is one unbroken line, in scrap, on the plate and clear of the clamps.

use super::Fault;
use super::scene::Scene;
use crate::cutting::TOLERANCE;
use crate::cutting::findings::finding::Finding;
use crate::cutting::findings::kinds::{FindingKind, Misplacement, Stroke};
use crate::cutting::result::{Cut, CutKind, Move, MoveKind, Side};
use crate::geometry::{Point, Segment};
use crate::job::KERF_TOLERANCE;

/// Moves that are further apart than this do not meet.
const BREAK: f64 = 2.0 * TOLERANCE;
/// How far the control's offset may stray from the planned beam, as the programmed path may be chords.
const COMPENSATION_SLACK: f64 = 0.02;
/// A cut-off may end this far beside the plate's edge before it runs out.
const OVERRUN_SLACK: f64 = 0.05;
/// A little more than the parts of a group may miss their kerf by.
const GROUP_SLACK: f64 = 1.1 * KERF_TOLERANCE;

pub(super) fn findings(scene: &Scene) -> Vec<Finding> {
    let mut findings = Vec::new();
    for &(part, cut) in &scene.cuts {
        let misplaced = || cut.moves.iter().find_map(|each| misplaced(scene, part, cut, each));
        let fault = break_in(cut).or_else(misplaced).or_else(|| on_metal(scene, part, cut));
        if let Some((at, kind)) = fault.or_else(|| wrong_compensation(scene, cut)) {
            findings.push(scene.error(part, at, kind));
        }
    }
    findings
}

fn break_in(cut: &Cut) -> Option<Fault> {
    let mut joints = cut.moves.windows(2).map(|pair| (pair[0].segment.end(), pair[1].segment.start()));
    let (end, _) = joints.find(|(end, start)| !(0.0..=BREAK).contains(&end.distance(*start)))?;
    Some((end, FindingKind::BrokenCut))
}

fn misplaced(scene: &Scene, part: Option<usize>, cut: &Cut, each: &Move) -> Option<Fault> {
    let (segment, half_kerf) = (&each.segment, scene.parameters.kerf / 2.0);
    let strays = |place| FindingKind::Strays(stroke(cut.kind, each.kind), place);
    for other in scene.parts_near(segment.bounds().grown(half_kerf)).filter(|&other| !may_touch(part, cut, other)) {
        if let Some(at) = eats_into(scene, other, segment) {
            return Some((at, strays(into(scene, part, other))));
        }
    }
    let runs_out = matches!(cut.kind, CutKind::CutOff | CutKind::Skeleton);
    let overhang =
        if runs_out { scene.job.machine.edge_overrun.max(half_kerf) + OVERRUN_SLACK } else { half_kerf + TOLERANCE };
    if let Some(at) = scene.off_plate(segment, overhang) {
        return Some((at, strays(Misplacement::OffPlate)));
    }
    scene.near_clamp(segment).map(|at| (at, strays(Misplacement::AtClamp)))
}

/// A cut that meets no edge may still lie wholly on a part.
fn on_metal(scene: &Scene, part: Option<usize>, cut: &Cut) -> Option<Fault> {
    let other = scene.parts_under(cut.pierce()).find(|&other| !may_touch(part, cut, other))?;
    Some((cut.pierce(), FindingKind::Strays(stroke(cut.kind, MoveKind::Path), into(scene, part, other))))
}

fn may_touch(part: Option<usize>, cut: &Cut, other: usize) -> bool {
    // The pass for film stands with the first part that it is for, and takes no metal.
    cut.kind == CutKind::Film || ((cut.kind.is_etched() || cut.kind == CutKind::Slit) && part == Some(other))
}

fn eats_into(scene: &Scene, part: usize, segment: &Segment) -> Option<Point> {
    let (pose, half_kerf) = (scene.plate.parts[part].pose, scene.parameters.kerf / 2.0);
    let (metal, in_drawing) = (scene.metal(part), segment.placed(&pose.inverse()));
    let slack = if scene.plate.parts[part].group.is_some() { GROUP_SLACK } else { TOLERANCE };
    let found = if half_kerf > 2.0 * slack {
        metal.edge_within(&in_drawing, half_kerf - slack)
    } else {
        metal.deep_inside(&in_drawing, slack)
    };
    found.map(|at| pose.apply(at))
}

/// The programmed path must run half a kerf beside the beam's longest move, on the side from which the control shifts
/// it.
fn wrong_compensation(scene: &Scene, cut: &Cut) -> Option<Fault> {
    let compensation = cut.compensation.as_ref()?;
    if !scene.job.machine.compensates_kerf() {
        return Some((cut.start(), FindingKind::CompensationUnsupported));
    }
    let along_edge = cut.moves.iter().filter(|each| each.kind == MoveKind::Path).map(|each| each.segment);
    let longest = along_edge.max_by(|a, b| a.length().total_cmp(&b.length()))?;
    let left = longest.tangent_at(0.5).left() * (scene.parameters.kerf / 2.0);
    let beam = longest.point_at(0.5);
    let due = beam + if compensation.side == Side::Left { -left } else { left };
    let is_on_path = compensation.moves.iter().any(|each| each.segment.distance_to(due) <= COMPENSATION_SLACK);
    (!is_on_path).then_some((beam, FindingKind::CompensationOffPath))
}

fn stroke(cut: CutKind, role: MoveKind) -> Stroke {
    match (cut, role) {
        (CutKind::Mark, _) => Stroke::Mark,
        (CutKind::Slit, _) => Stroke::Slit,
        (CutKind::Score, _) => Stroke::Score,
        (CutKind::Film, _) => Stroke::Film,
        (CutKind::CutOff, _) => Stroke::CutOff,
        (CutKind::Skeleton, _) => Stroke::SkeletonCut,
        (CutKind::SlugCut, _) => Stroke::SlugCut,
        (CutKind::Pierce, _) => Stroke::Pierce,
        (_, MoveKind::CornerLoop) => Stroke::CornerLoop,
        (_, MoveKind::LeadIn) => Stroke::LeadIn,
        (_, MoveKind::LeadOut) => Stroke::LeadOut,
        _ => Stroke::Kerf,
    }
}

fn into(scene: &Scene, own: Option<usize>, part: usize) -> Misplacement {
    Misplacement::IntoPart((own != Some(part)).then(|| scene.drawing(part).name.clone()))
}
