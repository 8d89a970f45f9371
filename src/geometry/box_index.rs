use super::Bounds;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

/// Finds things by their boxes. A thing is known by its place in the order in which they were given.
pub(crate) struct BoxIndex(RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>);

impl BoxIndex {
    pub(crate) fn new(boxes: impl IntoIterator<Item = Bounds>) -> Self {
        let entry = |(index, bounds): (usize, Bounds)| GeomWithData::new(bounds.envelope().into(), index);
        Self(RTree::bulk_load(boxes.into_iter().enumerate().map(entry).collect()))
    }

    /// The things whose boxes meet `area`, in their own order.
    pub(crate) fn meeting(&self, area: Bounds) -> Vec<usize> {
        let mut found: Vec<_> =
            self.0.locate_in_envelope_intersecting(area.envelope()).map(|entry| entry.data).collect();
        found.sort_unstable();
        found
    }
}
