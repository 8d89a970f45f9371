//! Every edge of every part has the beam half a kerf beside it, but for tabs.

use super::ON_PATH;
use super::kerfs::Kerfs;
use super::scene::Scene;
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::PlannedTab;
use crate::geometry::{Bounds, BoxIndex, Contour, Point, Segment};
use crate::job::HoleTreatment;

/// Where no move is known to run, an edge is looked at this often.
const STEP: f64 = 0.05;
/// Scrap must be this much wider than half the kerf for the beam to be owed there.
const ELBOW_ROOM: f64 = 0.01;
/// A hole that is so many kerfs long is a slot.
const LEAST_SLOT: f64 = 3.0;

pub(super) fn findings(scene: &Scene, kerfs: &Kerfs) -> Vec<Finding> {
    let mut findings = Vec::new();
    let tabs = BoxIndex::new(scene.tabs.iter().map(|tab| Bounds::of([tab.at]).grown(tab.span / 2.0 + STEP)));
    for (index, part) in scene.plate.parts.iter().enumerate() {
        for (number, contour) in scene.region(index).contours().enumerate() {
            if number > 0 && scene.parameters.treatment_of(contour) != HoleTreatment::Cut {
                continue;
            }
            let mut walk = EdgeWalk::new(scene, kerfs, index, &tabs);
            let gap = walk.first_gap(contour);
            let (at, kind) = match gap {
                _ if walk.has_met_beam && gap.is_none() => continue,
                Some(at) if walk.has_met_beam => (at, FindingKind::StretchUncut),
                Some(at) => (at, FindingKind::ContourUncut),
                None if contour.bounds().longer_side() > LEAST_SLOT * scene.parameters.kerf => {
                    let (at, kind) = (contour.bounds().centre(), FindingKind::SlotTooNarrow);
                    findings.push(scene.finding(Severity::Warning, Some(index), part.pose.apply(at), kind));
                    continue;
                }
                None => (part.pose.apply(contour.bounds().centre()), FindingKind::HoleTooSmall),
            };
            findings.push(scene.error(Some(index), at, kind));
        }
    }
    findings
}

/// Goes round one contour, beside it where the beam belongs.
struct EdgeWalk<'a> {
    scene: &'a Scene<'a>,
    kerfs: &'a Kerfs,
    part: usize,
    /// Of the scene's tabs.
    tabs: &'a BoxIndex,
    has_met_beam: bool,
    /// The length of the gap that the walk is in, and its last place in it.
    gap: Option<(f64, Point)>,
}

impl<'a> EdgeWalk<'a> {
    fn new(scene: &'a Scene, kerfs: &'a Kerfs, part: usize, tabs: &'a BoxIndex) -> Self {
        Self { scene, kerfs, part, tabs, has_met_beam: false, gap: None }
    }

    /// A place in the first gap that is no tab, and more than a step long. On a contour that the beam never meets, any
    /// gap counts.
    fn first_gap(&mut self, contour: &Contour) -> Option<Point> {
        let (mut too_long, mut any) = (None, None);
        for edge in &contour.segments {
            let (mut fraction, step) = (0.0, STEP / edge.length());
            while fraction <= 1.0 {
                fraction = self.look_at(edge, fraction) + step;
                if let Some((length, at)) = self.gap {
                    any = Some(at);
                    too_long = too_long.or((length > 0.0).then_some(at));
                }
                if too_long.is_some() && self.has_met_beam {
                    return too_long;
                }
            }
        }
        if self.has_met_beam { too_long } else { any }
    }

    /// Notes whether the beam passes this fraction of an edge, and gives the fraction up to which that is settled.
    fn look_at(&mut self, edge: &Segment, fraction: f64) -> f64 {
        let (pose, half_kerf) = (self.scene.plate.parts[self.part].pose, self.scene.parameters.kerf / 2.0);
        let beside = |fraction: f64, by: f64| edge.point_at(fraction) - edge.tangent_at(fraction).left() * by;
        let due = |fraction: f64| pose.apply(beside(fraction, half_kerf));
        let here = due(fraction);
        let passing = self.kerfs.within(here, ON_PATH).map(|stroke| &self.kerfs.strokes[stroke].segment);
        let settled = passing.map(|stroke| {
            let ends = [stroke.start(), stroke.end()].map(|end| edge.nearest_fraction(pose.inverse().apply(end)));
            let end = ends.into_iter().filter(|&end| end > fraction).fold(1.0, f64::min);
            let follows = [end, f64::midpoint(fraction, end)].iter().all(|&at| stroke.distance_to(due(at)) <= ON_PATH);
            if follows { end } else { fraction }
        });
        if let Some(settled) = settled.reduce(f64::max) {
            (self.has_met_beam, self.gap) = (true, None);
            return settled;
        }
        let room = half_kerf + ELBOW_ROOM;
        let (metal, clear) = (self.scene.metal(self.part), beside(fraction, room));
        // Where a slot has no width, the far side of its edge is metal again.
        let is_owed = metal.edge_distance(clear, room) >= room - ELBOW_ROOM / 100.0 && !metal.contains(clear);
        let is_tab = |tab: &PlannedTab| tab.at.distance(here) <= tab.span / 2.0 + STEP;
        let is_owed = is_owed && !self.tabs.meeting(Bounds::of([here])).any(|tab| is_tab(&self.scene.tabs[tab]));
        let so_far = self.gap.map_or(0.0, |(length, last)| length + last.distance(here));
        self.gap = is_owed.then_some((so_far, here));
        fraction
    }
}
