use super::{Bounds, Point, Pose, Region, Segment};
use std::ops::{ControlFlow, Range};

const LEAF_SEGMENTS: usize = 4;

/// A region's true lines and arcs in a tree of boxes, for quick exact questions.
///
/// Build one per drawing, and carry the question into the drawing's frame.
#[derive(Clone, Debug)]
pub(crate) struct IndexedRegion {
    segments: Vec<(Segment, Bounds)>,
    /// In preorder: a node's first child follows it.
    nodes: Vec<Node>,
    /// The outline's longest segment.
    longest: Option<Segment>,
}

#[derive(Clone, Debug)]
struct Node {
    bounds: Bounds,
    /// Empty for a branch.
    leaf: Range<usize>,
    /// The first node that is not below this one.
    skip_to: usize,
}

impl IndexedRegion {
    pub(crate) fn new(region: &Region) -> Self {
        let segments = region.contours().flat_map(|contour| &contour.segments);
        let mut segments: Vec<_> = segments.map(|segment| (*segment, segment.bounds())).collect();
        let mut nodes = Vec::new();
        if !segments.is_empty() {
            split(&mut segments, 0, &mut nodes);
        }
        let longest = region.outline.segments.iter().copied().max_by(|a, b| a.length().total_cmp(&b.length()));
        Self { segments, nodes, longest }
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.nodes.first().map_or(Bounds::EMPTY, |root| root.bounds)
    }

    /// Visits the segments whose boxes pass `wanted`, until a visit breaks.
    pub(crate) fn search<T>(
        &self,
        wanted: impl Fn(&Bounds) -> bool,
        mut visit: impl FnMut(&Segment) -> ControlFlow<T>,
    ) -> Option<T> {
        let mut index = 0;
        while let Some(node) = self.nodes.get(index) {
            if !wanted(&node.bounds) {
                index = node.skip_to;
                continue;
            }
            for (segment, bounds) in &self.segments[node.leaf.clone()] {
                if wanted(bounds)
                    && let ControlFlow::Break(found) = visit(segment)
                {
                    return Some(found);
                }
            }
            index += 1;
        }
        None
    }

    pub(crate) fn for_each_in(&self, area: Bounds, mut visit: impl FnMut(&Segment)) {
        self.search::<()>(
            |bounds| bounds.meets(&area),
            |segment| {
                visit(segment);
                ControlFlow::Continue(())
            },
        );
    }

    pub(crate) fn contains(&self, point: Point) -> bool {
        let mut inside = false;
        let ray = Bounds { min: point, max: Point::new(f64::INFINITY, point.y) };
        self.for_each_in(ray, |segment| inside ^= segment.flips_ray(point));
        inside
    }

    /// The distance from `point` to the nearest edge, or `limit` when that is less.
    pub(crate) fn edge_distance(&self, point: Point, limit: f64) -> f64 {
        let least = std::cell::Cell::new(limit);
        self.search::<()>(
            |bounds| bounds.distance_to(point) < least.get(),
            |segment| {
                least.set(least.get().min(segment.distance_to(point)));
                ControlFlow::Continue(())
            },
        );
        least.get()
    }

    /// A point of `segment` that is closer than `gap` to an edge.
    pub(crate) fn edge_within(&self, segment: &Segment, gap: f64) -> Option<Point> {
        let area = segment.bounds().grown(gap);
        self.search(
            |bounds| bounds.meets(&area),
            |edge| match segment.gap_to(edge) {
                (distance, at) if distance < gap => ControlFlow::Break(at),
                _ => ControlFlow::Continue(()),
            },
        )
    }

    /// A place, in this region's frame, where `other` overlaps it or is closer than `gap`, by more than `slack`.
    pub(crate) fn clash(&self, other: &Self, own_from_other: &Pose, gap: f64, slack: f64) -> Option<Point> {
        let other_from_own = own_from_other.inverse();
        let own_inside = || other.holds_edge_of(self, &other_from_own, slack).map(|at| own_from_other.apply(at));
        if gap > slack {
            let near = self.near_edges(other, own_from_other, gap, |edge| self.edge_within(edge, gap - slack));
            near.or_else(|| self.holds_edge_of(other, own_from_other, slack)).or_else(own_inside)
        } else {
            self.near_edges(other, own_from_other, 0.0, |edge| self.deep_point(edge, true, slack))
                .or_else(|| {
                    let at = other.near_edges(self, &other_from_own, 0.0, |edge| other.deep_point(edge, true, slack));
                    at.map(|at| own_from_other.apply(at))
                })
                .or_else(|| self.holds_edge_of(other, own_from_other, slack))
                .or_else(own_inside)
        }
    }

    /// A point of `segment` that lies more than `slack` inside the region, or outside it when `inside` is false.
    pub(crate) fn deep_point(&self, segment: &Segment, inside: bool, slack: f64) -> Option<Point> {
        // Between two of these marks the segment stays on one side of every edge.
        let mut marks = vec![0.0, 1.0];
        self.for_each_in(segment.bounds().grown(slack), |edge| {
            let touches = [edge.start(), edge.end()].into_iter().filter(|&end| segment.distance_to(end) <= slack);
            marks.extend(segment.crossings(edge).chain(touches).map(|point| segment.nearest_fraction(point)));
        });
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
        other.search(
            |bounds| bounds.meets(&area),
            |edge| {
                test(&edge.mapped(map, own_from_other.mirrored)).map_or(ControlFlow::Continue(()), ControlFlow::Break)
            },
        )
    }

    /// Probes just inside the other's metal, which also finds one part lying exactly on its twin.
    fn holds_edge_of(&self, other: &Self, own_from_other: &Pose, slack: f64) -> Option<Point> {
        let edge = other.longest?;
        let probe = own_from_other.apply(edge.point_at(0.5) + edge.tangent_at(0.5).left() * (4.0 * slack));
        (self.contains(probe) && self.edge_distance(probe, 2.0 * slack) > slack).then_some(probe)
    }
}

fn split(segments: &mut [(Segment, Bounds)], first: usize, nodes: &mut Vec<Node>) {
    let bounds = segments.iter().fold(Bounds::EMPTY, |all, (_, bounds)| all.union(*bounds));
    let index = nodes.len();
    nodes.push(Node { bounds, leaf: 0..0, skip_to: 0 });
    if segments.len() <= LEAF_SEGMENTS {
        nodes[index].leaf = first..first + segments.len();
    } else {
        let key = |each: &Bounds| if bounds.width() > bounds.height() { each.centre().x } else { each.centre().y };
        let half = segments.len() / 2;
        segments.select_nth_unstable_by(half, |a, b| key(&a.1).total_cmp(&key(&b.1)));
        let (low, high) = segments.split_at_mut(half);
        split(low, first, nodes);
        split(high, first + half, nodes);
    }
    nodes[index].skip_to = nodes.len();
}
