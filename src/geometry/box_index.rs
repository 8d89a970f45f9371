use super::Bounds;
use cavalier_contours::static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

/// Finds things by their boxes. A thing is known by its place in the order in which they were given.
///
/// It cannot change, and so it builds much faster than an R-tree.
pub(crate) struct BoxIndex(Option<StaticAABB2DIndex<f64>>);

impl BoxIndex {
    pub(crate) fn new(boxes: impl ExactSizeIterator<Item = Bounds>) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(boxes.len());
        for Bounds { min, max } in boxes {
            builder.add(min.x, min.y, max.x, max.y);
        }
        // Only a wrong count or a number type that is too narrow makes this fail.
        Self(builder.build().ok())
    }

    /// The things whose boxes meet `area`, in their own order.
    pub(crate) fn meeting(&self, Bounds { min, max }: Bounds) -> Vec<usize> {
        let mut found = self.0.as_ref().map(|index| index.query(min.x, min.y, max.x, max.y)).unwrap_or_default();
        found.sort_unstable();
        found
    }
}
