use crate::cutting::result::{CutKind, Move, OwnedCut};
use crate::geometry::{Bounds, BoxIndex, Segment};

/// The moves of a plate that are no marks, to look up by place.
pub(super) struct KerfIndex(BoxIndex<KerfMove>);

#[derive(Clone, Copy)]
pub(super) struct KerfMove {
    /// The position of its cut, and its index there.
    pub cut: usize,
    pub index: usize,
    pub segment: Segment,
}

impl KerfIndex {
    pub fn new(cuts: &[OwnedCut]) -> Self {
        let mut moves = Vec::new();
        for (cut, own) in cuts.iter().enumerate().filter(|(_, own)| own.cut.kind != CutKind::Mark) {
            for (index, &Move { segment, .. }) in own.cut.moves.iter().enumerate() {
                moves.push((KerfMove { cut, index, segment }, segment.bounds()));
            }
        }
        Self(BoxIndex::of(moves))
    }

    /// The moves whose boxes meet an area.
    pub fn near(&self, area: Bounds) -> impl Iterator<Item = KerfMove> {
        self.0.meeting(area)
    }
}
