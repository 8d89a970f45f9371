//! Every mark and slit is followed, a slit cut follows nothing else, and no slit divides its part.

use super::ON_PATH;
use super::scene::Scene;
use crate::cutting::findings::finding::Finding;
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::CutKind;
use crate::geometry::{Bounds, BoxIndex, Contour, Point, Pose, Segment};
use crate::job::Drawing;
use std::cell::LazyCell;
use std::collections::BTreeMap;

pub(super) fn findings(scene: &Scene) -> Vec<Finding> {
    let marks = if scene.job.machine.post().leaves_out_marks {
        Vec::new()
    } else {
        missed_lines(scene, CutKind::Mark, |drawing, pose| drawing.marks_at(pose), FindingKind::MarkMissed)
    };
    let slits = missed_lines(scene, CutKind::Slit, |drawing, _| &drawing.slits, FindingKind::SlitMissed);
    [marks, slits, wrong_slits(scene)].concat()
}

fn missed_lines(
    scene: &Scene,
    kind: CutKind,
    lines_of: for<'a> fn(&'a Drawing, &Pose) -> &'a [Contour],
    missed: FindingKind,
) -> Vec<Finding> {
    let moves = scene.cuts.iter().filter(|(_, cut)| cut.kind == kind).flat_map(|(_, cut)| &cut.moves);
    // Labels can be most of the marks on a plate whose drawings have none.
    let moves = LazyCell::new(|| Guide::new(moves.map(|each| each.segment)));
    let mut findings = Vec::new();
    for (index, part) in scene.plate.parts.iter().enumerate() {
        let lines = lines_of(scene.drawing(index), &part.pose).iter().flat_map(|line| &line.segments);
        if let Some(at) = lines.filter(|line| line.length() > 0.0).find_map(|line| moves.left_by(line, &part.pose)) {
            findings.push(scene.error(Some(index), part.pose.apply(at), missed.clone()));
        }
    }
    findings
}

fn wrong_slits(scene: &Scene) -> Vec<Finding> {
    let (mut findings, mut by_drawing) = (Vec::new(), BTreeMap::new());
    for &(part, cut) in scene.cuts.iter().filter(|(_, cut)| cut.kind == CutKind::Slit) {
        let Some(index) = part else { continue };
        let (part, drawing) = (&scene.plate.parts[index], scene.drawing(index));
        if !by_drawing.contains_key(&part.drawing)
            && let Some(at) = drawing.piece_cut_off_by_slits(scene.parameters.kerf)
        {
            findings.push(scene.error(Some(index), part.pose.apply(at), FindingKind::SlitsDivide));
        }
        let drawn = || Guide::new(drawing.slits.iter().flat_map(|slit| &slit.segments).copied());
        let (slits, drawing_from_plate) = (by_drawing.entry(part.drawing).or_insert_with(drawn), part.pose.inverse());
        if let Some(at) = cut.moves.iter().find_map(|each| slits.left_by(&each.segment, &drawing_from_plate)) {
            findings.push(scene.error(Some(index), at, FindingKind::SlitStrays));
        }
    }
    findings
}

/// Lines and arcs that others must lie along.
struct Guide(BoxIndex<Segment>);

impl Guide {
    fn new(segments: impl Iterator<Item = Segment>) -> Self {
        Self(BoxIndex::of(segments.map(|each| (each, each.bounds())).collect()))
    }

    /// An end or the middle of a segment, in its own frame, that does not lie on the guide.
    fn left_by(&self, segment: &Segment, guide_from_segment: &Pose) -> Option<Point> {
        let is_off = |&point: &Point| {
            let at = guide_from_segment.apply(point);
            self.0.meeting(Bounds::of([at]).grown(ON_PATH)).all(|each| each.distance_to(at) > ON_PATH)
        };
        [0.0, 0.5, 1.0].into_iter().map(|fraction| segment.point_at(fraction)).find(is_off)
    }
}
