//! Points, lines and arcs, contours, regions with holes, offsets and distances.
//!
//! Lengths are millimetres. Angles are radians, counter-clockwise, unless a name says degrees.

pub(crate) mod arc_fit;
mod bounds;
mod box_index;
mod box_room;
mod chaining;
mod contour;
mod disjoint_sets;
pub(crate) mod font;
pub(crate) mod halving;
mod indexed_region;
mod intersect;
mod offset;
mod point;
pub(crate) mod polygon;
mod pose;
mod region;
mod reindex;
mod roomiest;
mod segment;
mod sorting;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;

pub use bounds::Bounds;
// Public only for its benchmark.
#[doc(hidden)]
pub use box_index::BoxIndex;
pub(crate) use box_room::{BoxRoom, TurnedBox};
pub use contour::Contour;
pub(crate) use disjoint_sets::DisjointSets;
pub(crate) use indexed_region::IndexedRegion;
pub use point::Point;
pub use pose::Pose;
pub use region::Region;
pub use reindex::ForeignSegment;
pub use segment::{Arc, Line, Segment};
pub(crate) use sorting::SortByNumber;

/// Points closer than this are the same point.
pub(crate) const SAME_POINT: f64 = 1e-6;
