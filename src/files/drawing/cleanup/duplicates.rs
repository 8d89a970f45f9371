//! Merges parts that are the same but for their place and angle. A mirror image is another part.

use super::{edge_index, lies_along};
use crate::geometry::{Contour, IndexedRegion, Point, Segment, SortByNumber};
use crate::job::Drawing;
use std::cell::OnceCell;
use std::cmp::Reverse;

/// Duplicates differ by no more than fitting arcs to each could make them.
const SLACK: f64 = 0.015;
/// How many kinds of nearly the same area a part is held against, and at how many angles.
const MOST_TRIES: usize = 64;

/// The first of a kind, and what tells its duplicates.
struct Original<'a> {
    place: usize,
    part: &'a Drawing,
    area: f64,
    length: f64,
    centre: Point,
    edges: OnceCell<[IndexedRegion; 4]>,
}

/// The first of each kind stands for it, with the quantity. The largest kind comes first.
pub(super) fn merge(parts: Vec<Drawing>) -> Vec<Drawing> {
    let mut by_area: Vec<Original> = parts.iter().enumerate().map(|(place, part)| Original::new(place, part)).collect();
    by_area.sort_by_number(|each| each.area);
    // Each kind with the earliest of its duplicates and their count.
    let mut kinds: Vec<(Original, usize, u32)> = Vec::new();
    for own in by_area {
        let alike = kinds.iter_mut().rev().take_while(|(kind, ..)| own.area - kind.area <= SLACK * own.length);
        match alike.take(MOST_TRIES).find(|(kind, ..)| kind.has_duplicate(&own)) {
            Some((_, first, count)) => (*first, *count) = (own.place.min(*first), *count + 1),
            None => {
                let place = own.place;
                kinds.push((own, place, 1));
            }
        }
    }
    kinds.sort_by_key(|(kind, first, _)| (Reverse(kind.area.round() as u64), *first));
    kinds.into_iter().map(|(_, first, quantity)| Drawing { quantity, ..parts[first].clone() }).collect()
}

fn lines(part: &Drawing) -> [Vec<&Contour>; 4] {
    [
        part.region.contours().collect(),
        part.marks.iter().collect(),
        part.slits.iter().collect(),
        part.guides.iter().collect(),
    ]
}

impl<'a> Original<'a> {
    fn new(place: usize, part: &'a Drawing) -> Self {
        let outline = &part.region.outline;
        let origin = outline.point_along(0.0);
        let moment = outline
            .segments
            .iter()
            .fold(Point::ZERO, |sum, segment| sum + (centroid(segment) - origin) * segment.length());
        let length = lines(part).iter().flatten().map(|contour| contour.length()).sum();
        Self {
            place,
            part,
            area: part.region.area(),
            length,
            centre: origin + moment / outline.length(),
            edges: OnceCell::new(),
        }
    }

    fn has_duplicate(&self, other: &Self) -> bool {
        let (own, theirs) = (lines(self.part), lines(other.part));
        let contours: usize = own.iter().map(Vec::len).sum();
        if own.iter().zip(&theirs).any(|(own, theirs)| own.len() != theirs.len())
            || (self.length - other.length).abs() > 4.0 * SLACK * contours as f64
        {
            return false;
        }
        let edges = self.edges.get_or_init(|| own.map(edge_index));
        let matches = |turn: Point| {
            let map = |point: Point| self.centre + (point - other.centre).turned_by(turn);
            theirs.iter().zip(edges).all(|(contours, edges)| {
                let mut segments = contours.iter().flat_map(|contour| &contour.segments);
                segments.all(|segment| lies_along(&segment.mapped(map, false), edges, SLACK))
            })
        };
        matches(Point::new(1.0, 0.0)) || self.turns_from(other).into_iter().any(matches)
    }

    /// The turns that take the other's farthest landmark onto one of ours.
    fn turns_from(&self, other: &Self) -> Vec<Point> {
        let Some(farthest) = other.landmarks().max_by(|a, b| a.length().total_cmp(&b.length())) else {
            return Vec::new();
        };
        let alike =
            self.landmarks().filter(|own| (own.length() - farthest.length()).abs() <= SLACK && own.length() > SLACK);
        alike.take(MOST_TRIES).map(|own| Point::new(farthest.dot(own), farthest.cross(own)).unit()).collect()
    }

    /// Vertices and the centres of circles, from the part's centre.
    fn landmarks(&self) -> impl Iterator<Item = Point> {
        self.part.region.contours().flat_map(move |contour| {
            let circle = contour.as_circle();
            contour
                .segments
                .iter()
                .map(move |segment| circle.map_or(segment.start(), |circle| circle.centre) - self.centre)
        })
    }
}

/// Of the line itself.
fn centroid(segment: &Segment) -> Point {
    match segment {
        Segment::Line(_) => segment.point_at(0.5),
        Segment::Arc(arc) => arc.centre.lerp(segment.point_at(0.5), (arc.sweep / 2.0).sin() / (arc.sweep / 2.0)),
    }
}
