//! The lines and arcs of a cut, as the beam runs and as a control that compensates is told them.

use crate::geometry::Segment;
use crate::job::Pace;

/// One line or arc with the beam on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Move {
    pub kind: MoveKind,
    pub segment: Segment,
    /// [`Cut::feed`](super::Cut::feed) gives what it comes to.
    pub pace: Pace,
    /// Whether the cut is so near the plate's edge that the head must not follow the surface.
    pub holds_height: bool,
}

impl Move {
    pub(crate) fn new(kind: MoveKind, segment: Segment) -> Self {
        Self { kind, segment, pace: Pace::FULL, holds_height: false }
    }
}

/// The role of a move within its cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MoveKind {
    LeadIn,
    /// Along the contour, mark, slit or cut-off itself.
    Path,
    /// Over a tab that the controller makes, with this id.
    MachineTab(u32),
    Overcut,
    LeadOut,
    /// Along a span that two parts share.
    Shared,
    /// Out into the scrap at a corner, and back.
    CornerLoop,
    /// A further pass in a kerf that this cut has begun.
    Repeat,
}

/// A cut along the part's own edge, which the control moves half a kerf to one side.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Compensation {
    pub side: Side,
    pub moves: Vec<Move>,
    /// The index of the move that takes up the kerf: the last line of the lead-in.
    pub entry: usize,
}

/// Seen in the direction of travel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    /// 1 for the left, as counter-clockwise is positive.
    pub(in crate::cutting) fn sign(self) -> f64 {
        if self == Self::Left { 1.0 } else { -1.0 }
    }
}
