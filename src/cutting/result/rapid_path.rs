use crate::geometry::{Point, Segment};

/// Travel with the beam off.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RapidPath {
    /// On a machine that cannot lift, this marks a rapid that has no way, which is an error.
    pub head_up: bool,
    /// From where the head is to the pierce, both included.
    pub waypoints: Vec<Point>,
    /// What stood in the straight way, and so forced the lift or the detour.
    pub blocked_by: Option<Obstacle>,
}

impl RapidPath {
    pub(in crate::cutting) fn lifted(from: Point, to: Point, blocked_by: Option<Obstacle>) -> Self {
        Self { head_up: true, waypoints: vec![from, to], blocked_by }
    }

    pub fn legs(&self) -> impl Iterator<Item = Segment> + '_ {
        self.waypoints.windows(2).map(|pair| Segment::line(pair[0], pair[1]))
    }

    pub fn length(&self) -> f64 {
        self.legs().map(|leg| leg.length()).sum()
    }
}

/// What the lowered head must keep clear of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// What this contour of this part has cut loose: the part itself for contour 0, or else a slug.
    Piece {
        part: usize,
        contour: usize,
    },
    /// An index into the plate's clamps.
    Clamp(usize),
    PlateEdge,
    /// Loose scrap that no one contour goes round.
    Scrap,
}
