use crate::geometry::{Bounds, Point};

/// The band round a straight move. It rules out far more boxes than the move's own box does.
#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct Corridor {
    bounds: Bounds,
    from: Point,
    across: Point,
    half_width: f64,
}

impl Corridor {
    pub fn new(from: Point, to: Point, half_width: f64) -> Self {
        Self { bounds: Bounds::of([from, to]).grown(half_width), from, across: (to - from).unit().left(), half_width }
    }

    pub fn may_meet(&self, area: &Bounds) -> bool {
        let reach = f64::midpoint(area.width() * self.across.x.abs(), area.height() * self.across.y.abs());
        self.bounds.meets(area) && (area.centre() - self.from).dot(self.across).abs() <= reach + self.half_width
    }
}
