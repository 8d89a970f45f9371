//! What comes loose in a plan, and the tabs that keep the rest in place.

use super::rapid_path::Obstacle;
use crate::geometry::{Bounds, Contour, IndexedRegion, Point, Pose, Region};
use crate::job::Fate;
use std::sync::Arc;

/// A part or a piece of scrap that comes loose in the course of a cut.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Release {
    /// The piece is loose once so many of the cut's moves are done.
    pub after_moves: usize,
    pub what: Obstacle,
    pub fate: Fate,
    /// Of its outline.
    pub bounds: Bounds,
    /// All parts of a drawing share theirs.
    pub(in crate::cutting) ring: Arc<ClosedPath>,
    pub(in crate::cutting) plate_from_ring: Pose,
}

impl Release {
    /// Along the beam's centre, counter-clockwise.
    pub fn outline(&self) -> Contour {
        self.ring.path.placed(&self.plate_from_ring).wound(true)
    }

    /// The index of the part that it is. `None` for a slug or other scrap.
    pub fn part(&self) -> Option<usize> {
        match self.what {
            Obstacle::Piece { part, contour: 0 } => Some(part),
            _ => None,
        }
    }
}

/// A closed path with the area that it goes round.
#[derive(Debug)]
pub(in crate::cutting) struct ClosedPath {
    pub path: Contour,
    pub area: IndexedRegion,
}

impl ClosedPath {
    pub fn new(path: Contour) -> Arc<Self> {
        Arc::new(Self { area: IndexedRegion::new(&Region::solid(path.clone())), path })
    }
}

impl PartialEq for ClosedPath {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path
    }
}

/// A place where a plan leaves a contour uncut on purpose.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlannedTab {
    /// An index into the plate's parts. On a shared span, it is the part that the tab is there for.
    pub part: usize,
    /// The contour's number in the drawing's region.
    pub contour: usize,
    /// Its middle, on the beam's path.
    pub at: Point,
    /// Along the beam's path.
    pub span: f64,
    /// Whether the tab is where the cut stops short of its start.
    pub is_microtab: bool,
}
