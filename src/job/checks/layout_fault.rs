//! What can be wrong with a layout.

use crate::geometry::Point;

/// A part that lies where it may not.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LayoutFault {
    /// An index into the plate's parts.
    pub part: usize,
    pub kind: LayoutFaultKind,
    /// In the plate's frame.
    pub at: Point,
}

/// The rule that a part breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LayoutFaultKind {
    /// It overlaps the part with this index, or is closer to it than the spacing.
    TooClose(usize),
    /// It is off the plate or in the edge margin.
    OffPlate,
    /// It is under a clamp, or so near to one that the head could not cut it.
    UnderClamp,
    /// It is in a group with this part, and their edges face each other at another gap than the kerf.
    NotAKerfApart(usize),
    /// It is in a group with this part, and an edge that they do not share leaves a sliver of scrap between them.
    Sliver(usize),
    /// It shares a cut with this part, which the rule of one of their drawings forbids.
    MayNotShare(usize),
    /// Its group is larger than the parameter set allows.
    GroupTooLarge,
    /// It lies in a hole of this part, whose drawing keeps its holes empty.
    InHole(usize),
}

impl LayoutFaultKind {
    /// The index of the second part, for a fault between two.
    pub fn other(self) -> Option<usize> {
        match self {
            Self::TooClose(other)
            | Self::NotAKerfApart(other)
            | Self::Sliver(other)
            | Self::MayNotShare(other)
            | Self::InHole(other) => Some(other),
            Self::OffPlate | Self::UnderClamp | Self::GroupTooLarge => None,
        }
    }
}
