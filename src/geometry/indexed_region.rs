use super::{Bounds, BoxIndex, Contour, Point, Pose, Region, Segment};

/// A region's true lines and arcs in a tree of boxes, for quick exact questions.
///
/// Build one per drawing, and carry the question into the drawing's frame.
#[derive(Clone, Debug)]
pub(crate) struct IndexedRegion {
    edges: BoxIndex<Segment>,
    /// The outline's longest segment.
    longest: Option<Segment>,
}

impl IndexedRegion {
    pub(crate) fn new(region: &Region) -> Self {
        let segments = region.contours().flat_map(|contour| &contour.segments);
        let edges = BoxIndex::of(segments.map(|segment| (*segment, segment.bounds())).collect());
        let longest = region.outline.segments.iter().copied().max_by(|a, b| a.length().total_cmp(&b.length()));
        Self { edges, longest }
    }

    pub(crate) fn of_box(bounds: Bounds) -> Self {
        Self::new(&Region::solid(Contour::rectangle(bounds)))
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.edges.bounds()
    }

    pub(crate) fn edges(&self) -> &BoxIndex<Segment> {
        &self.edges
    }

    pub(crate) fn contains(&self, point: Point) -> bool {
        let ray = Bounds { min: point, max: Point::new(f64::INFINITY, point.y) };
        self.edges.meeting(ray).fold(false, |inside, edge| inside != edge.flips_ray(point))
    }

    /// The distance from `point` to the nearest edge, or `limit` when that is less.
    pub(crate) fn edge_distance(&self, point: Point, limit: f64) -> f64 {
        let least = std::cell::Cell::new(limit);
        for edge in self.edges.passing(|bounds| bounds.distance_to(point) < least.get()) {
            least.set(least.get().min(edge.distance_to(point)));
        }
        least.get()
    }

    /// A point of `segment` that is closer than `gap` to an edge.
    pub(crate) fn edge_within(&self, segment: &Segment, gap: f64) -> Option<Point> {
        let mut gaps = self.edges.meeting(segment.bounds().grown(gap)).map(|edge| segment.gap_to(&edge));
        gaps.find(|(distance, _)| *distance < gap).map(|(_, at)| at)
    }

    /// A place, in this region's frame, where `other` overlaps it or is closer than `gap`, by more than `slack`.
    pub(crate) fn clash(&self, other: &Self, own_from_other: &Pose, gap: f64, slack: f64) -> Option<Point> {
        let other_from_own = own_from_other.inverse();
        let own_inside = || other.holds_edge_of(self, &other_from_own, slack).map(|at| own_from_other.apply(at));
        if gap > slack {
            let near = self.near_edges(other, own_from_other, gap, |edge| self.edge_within(edge, gap - slack));
            near.or_else(|| self.holds_edge_of(other, own_from_other, slack)).or_else(own_inside)
        } else {
            self.near_edges(other, own_from_other, 0.0, |edge| self.deep_inside(edge, slack))
                .or_else(|| {
                    let at = other.near_edges(self, &other_from_own, 0.0, |edge| other.deep_inside(edge, slack));
                    at.map(|at| own_from_other.apply(at))
                })
                .or_else(|| self.holds_edge_of(other, own_from_other, slack))
                .or_else(own_inside)
        }
    }

    /// A point of `segment` that lies more than `slack` inside the region.
    pub(crate) fn deep_inside(&self, segment: &Segment, slack: f64) -> Option<Point> {
        self.deep_point(segment, true, slack)
    }

    /// A point of `segment` that lies more than `slack` outside the region.
    pub(crate) fn deep_outside(&self, segment: &Segment, slack: f64) -> Option<Point> {
        self.deep_point(segment, false, slack)
    }

    fn deep_point(&self, segment: &Segment, inside: bool, slack: f64) -> Option<Point> {
        // Between two of these marks the segment stays on one side of every edge.
        let mut marks = vec![0.0, 1.0];
        for edge in self.edges.meeting(segment.bounds().grown(slack)) {
            let touches = [edge.start(), edge.end()].into_iter().filter(|&end| segment.distance_to(end) <= slack);
            marks.extend(segment.crossings(&edge).chain(touches).map(|point| segment.nearest_fraction(point)));
        }
        marks.sort_by(f64::total_cmp);
        marks.dedup();
        let middles = marks.windows(2).map(|pair| f64::midpoint(pair[0], pair[1]));
        middles
            .chain([0.0])
            .map(|fraction| segment.point_at(fraction))
            .find(|&point| self.contains(point) == inside && self.edge_distance(point, 2.0 * slack) > slack)
    }

    /// The first answer of `test` on those edges of `other` that come within `reach` of this region's box.
    pub(crate) fn near_edges(
        &self,
        other: &Self,
        own_from_other: &Pose,
        reach: f64,
        test: impl Fn(&Segment) -> Option<Point>,
    ) -> Option<Point> {
        let area = Bounds::of(self.bounds().grown(reach).corners().map(own_from_other.inverse().mapper()));
        let map = own_from_other.mapper();
        other.edges.meeting(area).find_map(|edge| test(&edge.mapped(map, own_from_other.mirrored)))
    }

    /// Probes just inside the other's metal, which also finds one part lying exactly on its copy.
    fn holds_edge_of(&self, other: &Self, own_from_other: &Pose, slack: f64) -> Option<Point> {
        let edge = other.longest?;
        let probe = own_from_other.apply(edge.point_at(0.5) + edge.tangent_at(0.5).left() * (4.0 * slack));
        (self.contains(probe) && self.edge_distance(probe, 2.0 * slack) > slack).then_some(probe)
    }
}
