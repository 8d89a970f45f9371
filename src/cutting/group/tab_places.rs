//! Finds the tabs of groups in a finished plan.

use crate::cutting::{CutKind, PlateResult};
use crate::geometry::{Bounds, BoxIndex, Point};

// These are shares of a tab's gap.
const FARTHEST_ENDS: f64 = 1.05;
/// No cut comes this near to the middle of a tab.
const CLEAR_MIDDLE: f64 = 0.3;

impl PlateResult {
    /// Where two cuts of a group stop a tab's `gap` apart, with none between them.
    pub(crate) fn group_tabs(&self, gap: f64) -> Vec<Point> {
        let cuts = || self.cuts().map(|(_, cut)| cut).filter(|cut| cut.kind == CutKind::Group);
        let ends: Vec<Point> = cuts().flat_map(|cut| [cut.start(), cut.end()]).collect();
        let moves: Vec<_> = cuts().flat_map(|cut| &cut.moves).map(|each| each.segment).collect();
        let near_ends = BoxIndex::new(ends.iter().map(|&end| Bounds::of([end])));
        let near_moves = BoxIndex::new(moves.iter().map(|each| each.bounds()));
        let (farthest, clear, mut tabs) = (FARTHEST_ENDS * gap, CLEAR_MIDDLE * gap, Vec::new());
        for (index, &end) in ends.iter().enumerate() {
            for other in near_ends.meeting(Bounds::of([end]).grown(farthest)).filter(|&other| other > index) {
                let middle = end.lerp(ends[other], 0.5);
                let mut near = near_moves.meeting(Bounds::of([middle]).grown(clear));
                if end.distance(ends[other]) <= farthest && near.all(|each| moves[each].distance_to(middle) > clear) {
                    tabs.push(middle);
                }
            }
        }
        tabs
    }
}
