use crate::geometry::{Bounds, Point};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree, RTreeObject, SelectionFunction};

type Entry = GeomWithData<Rectangle<[f64; 2]>, usize>;

/// Finds boxes by place. Each answers to its position in the list that the tree was built from.
#[derive(Debug)]
pub(super) struct BoxTree(RTree<Entry>);

impl BoxTree {
    pub fn new(boxes: impl IntoIterator<Item = Bounds>) -> Self {
        let entry = |(index, bounds): (usize, Bounds)| Entry::new(Rectangle::from_aabb(bounds.envelope()), index);
        Self(RTree::bulk_load(boxes.into_iter().enumerate().map(entry).collect()))
    }

    pub fn meeting(&self, area: Bounds) -> impl Iterator<Item = usize> + '_ {
        self.0.locate_in_envelope_intersecting(area.envelope()).map(|entry| entry.data)
    }

    pub fn along(&self, lane: Lane) -> impl Iterator<Item = usize> + '_ {
        self.0.locate_with_selection_function(lane).map(|entry| entry.data)
    }
}

/// The band round a straight move. It rules out far more boxes than the move's own box does.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lane {
    bounds: Bounds,
    from: Point,
    across: Point,
    half_width: f64,
}

impl Lane {
    pub fn new(from: Point, to: Point, half_width: f64) -> Self {
        Self { bounds: Bounds::of([from, to]).grown(half_width), from, across: (to - from).unit().left(), half_width }
    }

    pub fn may_meet(&self, area: &Bounds) -> bool {
        let reach = f64::midpoint(area.width() * self.across.x.abs(), area.height() * self.across.y.abs());
        self.bounds.meets(area) && (area.centre() - self.from).dot(self.across).abs() <= reach + self.half_width
    }
}

impl SelectionFunction<Entry> for Lane {
    fn should_unpack_parent(&self, envelope: &AABB<[f64; 2]>) -> bool {
        self.may_meet(&Bounds { min: envelope.lower().into(), max: envelope.upper().into() })
    }

    fn should_unpack_leaf(&self, leaf: &Entry) -> bool {
        self.should_unpack_parent(&leaf.envelope())
    }
}
