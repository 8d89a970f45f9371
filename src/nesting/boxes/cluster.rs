//! Parts joined along slanted edges, where boxes would keep them a staircase apart.

use super::cover::{Coarseness, Cover};
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, Point, SortByNumber};
use crate::nesting::constants::cover::*;
use crate::nesting::plan::Placement;
use crate::nesting::shapes::{Catalogue, outline};
use rayon::prelude::*;

/// One part, or several that move as one.
#[derive(Clone)]
pub(super) struct Cluster {
    pub members: Vec<Placement>,
    rings: Vec<Ring>,
    pub cover: Cover,
}

impl Cluster {
    pub(super) fn single(catalogue: &Catalogue, orientation: u32, coarseness: Coarseness) -> Self {
        Self::new(vec![Placement::new(orientation, Point::ZERO)], catalogue.polygon(orientation), coarseness)
    }

    fn new(members: Vec<Placement>, rings: Vec<Ring>, coarseness: Coarseness) -> Self {
        let area: f64 = rings.iter().map(|ring| polygon::signed_area(ring)).sum();
        let toll = coarseness.toll * (TOLL * area / coarseness.toll).powf(OWN_AREA_POWER);
        Self { members, cover: Cover::of(&rings, Coarseness { toll, ..coarseness }), rings }
    }

    /// `None` when a member's rule forbids it.
    pub(super) fn turned(&self, catalogue: &Catalogue, quarters: u32) -> Option<Self> {
        let turn = |point: Point| (0..quarters).fold(point, |point, _| point.left());
        let member =
            |each: &Placement| Some(Placement::new(catalogue.turned(each.orientation, quarters)?, turn(each.at)));
        let boxes = self.cover.boxes.iter().map(|each| Bounds::of([turn(each.min), turn(each.max)])).collect();
        Some(Self {
            members: self.members.iter().map(member).collect::<Option<_>>()?,
            rings: self.rings.iter().map(|ring| ring.iter().copied().map(turn).collect()).collect(),
            cover: Cover { boxes, area: self.cover.area },
        })
    }

    /// The area that it takes from others: its boxes, and some of the nooks between them.
    pub(super) fn bulk(&self) -> f64 {
        self.cover.area + NOOKS_BULK * (self.cover.bounds().area() - self.cover.area)
    }

    fn corners(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }

    /// The longest first.
    fn slanted_edges(&self, noise: f64) -> Vec<(Point, Point)> {
        let is_slanted = |(from, to): &(Point, Point)| (to.x - from.x).abs().min((to.y - from.y).abs()) > 8.0 * noise;
        let outlines = self.rings.iter().filter(|ring| polygon::signed_area(ring) > 0.0);
        let mut edges: Vec<_> = outlines.flat_map(|ring| polygon::edges(ring)).filter(is_slanted).collect();
        edges.sort_by_number(|edge| -edge.0.distance(edge.1));
        edges
    }

    fn moved(&self, by: Point) -> (Vec<Placement>, Vec<Ring>) {
        let members = self.members.iter().map(|each| Placement { at: each.at + by, ..*each });
        (members.collect(), self.rings.iter().map(|ring| ring.iter().map(|&point| point + by).collect()).collect())
    }

    /// With `other`, moved `by`. `None` when the two overlap.
    fn joined(&self, other: &Self, by: Point, coarseness: Coarseness) -> Option<Self> {
        let (members, moved) = other.moved(by);
        let eased = |rings: &[Ring], by: f64| rings.iter().map(|ring| outline::eased(ring, by)).collect::<Vec<Ring>>();
        let inner = eased(&moved, coarseness.noise);
        let apart = polygon::difference(&inner, &self.rings);
        if !polygon::difference(&inner, &eased(&apart.concat(), -coarseness.noise / 4.0)).is_empty() {
            return None;
        }
        // Corners that coincide exactly leave no seam.
        let snap = |point: &Point| {
            *self.rings.iter().flatten().find(|own| own.distance(*point) < coarseness.noise).unwrap_or(point)
        };
        let snapped: Vec<Ring> = moved.iter().map(|ring| ring.iter().map(snap).collect()).collect();
        let seamless = polygon::union(&[&self.rings[..], &snapped].concat()).concat();
        let rings: Vec<Ring> = seamless.iter().map(|ring| outline::straightened(ring, coarseness.noise)).collect();
        let members = [&self.members[..], &members].concat();
        Some(Self::new(members, rings, coarseness))
    }

    /// The best two ways to lay it against its own half-turned copy.
    pub(super) fn pairs(&self, catalogue: &Catalogue, coarseness: Coarseness) -> Vec<Self> {
        let Some(half_turned) = self.turned(catalogue, 2) else { return Vec::new() };
        let bounds = self.cover.bounds();
        let mut pairs = Vec::new();
        let is_long = |(from, to): &(Point, Point)| from.distance(*to) > LEAST_EDGE * bounds.diagonal();
        let is_on_hull = |&(from, to): &(Point, Point)| {
            self.rings.iter().flatten().all(|&point| (to - from).unit().cross(point - from) > -coarseness.noise)
        };
        for (from, to) in
            self.slanted_edges(coarseness.noise).into_iter().take(MOST_EDGES).filter(is_long).filter(is_on_hull)
        {
            // The copy is the part reflected in a point of the edge. Level with the box's centre, their sides are flush.
            let (along, centre) = (to - from, bounds.centre() - from);
            let mut fractions = vec![centre.x / along.x, centre.y / along.y];
            fractions.retain(|fraction| (0.3..0.7).contains(fraction));
            fractions.dedup_by(|a, b| (*a - *b).abs() < 1e-6);
            if fractions.is_empty() {
                fractions.push(0.5);
            }
            for by in fractions.into_iter().map(|fraction| from.lerp(to, fraction) * 2.0) {
                let (members, rings) = half_turned.moved(by);
                pairs.push(Self::new(
                    [&self.members[..], &members].concat(),
                    [&self.rings[..], &rings].concat(),
                    coarseness,
                ));
            }
        }
        let bulk = Self::bulk;
        pairs.retain(|pair| bulk(pair) < 2.0 * bulk(self) * (1.0 - LEAST_SAVING));
        pairs.sort_by_number(bulk);
        pairs.dedup_by(|a, b| (bulk(a) - bulk(b)).abs() < 1e-6 * bulk(b));
        pairs.truncate(2);
        pairs
    }
}

/// Joins different drawings whose slanted edges are of one length and direction, and goes on with what that gives.
pub(super) fn chains(catalogue: &Catalogue, singles: &[&Cluster], coarseness: Coarseness) -> Vec<Cluster> {
    let is_plain = |single: &&&Cluster| single.corners() <= MOST_CORNERS_TO_CHAIN;
    let mut open: Vec<Cluster> = singles.iter().filter(is_plain).map(|&single| single.clone()).collect();
    loop {
        let mut edges = Vec::new();
        for (index, cluster) in open.iter().enumerate() {
            let own = cluster.slanted_edges(coarseness.noise);
            edges.extend(own.into_iter().map(|(from, to)| (from.distance(to), index, from, to)));
        }
        edges.sort_by_number(|edge| -edge.0);
        let mut matches = Vec::new();
        for (rank, &(length, first, from, to)) in edges.iter().enumerate() {
            let as_long =
                edges[rank + 1..].iter().take(MOST_EDGES).take_while(|other| length - other.0 < coarseness.noise);
            for &(_, second, mut start, mut end) in as_long.filter(|other| other.1 != first) {
                for quarters in 0..4 {
                    if (end - start + to - from).length() < coarseness.noise {
                        matches.push((first, second, quarters, to - start));
                    }
                    (start, end) = (start.left(), end.left());
                }
            }
        }
        let join = |&(first, second, quarters, by): &(usize, usize, u32, Point)| {
            let joined = open[first].joined(&open[second].turned(catalogue, quarters)?, by, coarseness)?;
            Some((first, second, joined))
        };
        let mut joins: Vec<_> = matches.par_iter().filter_map(join).collect();
        // The more corners a join removes, the less likely it is to be chance.
        joins.sort_by_key(|(first, second, joined)| {
            joined.corners() as isize - (open[*first].corners() + open[*second].corners()) as isize
        });
        if joins.is_empty() || catalogue.deadline().has_passed() {
            open.retain(|cluster| cluster.members.len() > 1);
            return open;
        }
        let (mut is_used, mut next) = (vec![false; open.len()], Vec::new());
        for (first, second, joined) in joins {
            if !is_used[first] && !is_used[second] {
                (is_used[first], is_used[second]) = (true, true);
                next.push(joined);
            }
        }
        next.extend(open.into_iter().zip(is_used).filter(|(_, is_used)| !is_used).map(|(cluster, _)| cluster));
        open = next;
    }
}
