//! The slats that a plate lies on, and what they make of a piece that is cut loose.

use crate::geometry::{Bounds, Point, Region, Segment, polygon};

/// Half the thickness of a slat.
const HALF_SLAT: f64 = 1.5;
/// A piece lies stable when its centre of gravity is this share of the pitch inside its supports.
const STABLE_SHARE: f64 = 0.1;

/// Parallel slats, evenly spaced.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bed {
    /// From one slat to the next.
    pub pitch: f64,
    /// From the machine's zero to any one slat.
    pub offset: f64,
    /// How far a place of the plate may lie from where it is programmed, across the slats.
    pub askew: f64,
    /// Whether the slats run along X, and not along Y.
    pub slats_along_x: bool,
}

impl Default for Bed {
    fn default() -> Self {
        Self { pitch: 76.2, offset: 0.0, askew: 5.0, slats_along_x: false }
    }
}

/// What a piece does once it is cut loose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// It falls out of the head's way.
    Drops,
    Stable,
    /// With no bed to judge by, any piece that does not drop may tip.
    MayTip,
}

/// What lies under one plate. Places are in the plate's frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slats {
    pub(super) bed: Option<Bed>,
    pub(super) origin: Point,
    pub(super) slug_drop_size: f64,
}

impl Slats {
    /// Whether a part with this box falls between the slats, wherever the plate lies.
    pub fn part_drops(&self, piece: Bounds) -> bool {
        self.bed.is_some_and(|bed| self.under(piece.grown(bed.askew + HALF_SLAT)).next().is_none())
    }

    /// Scrap also drops where the parameter set says that its size does.
    pub fn scrap_drops(&self, piece: Bounds) -> bool {
        piece.diagonal() <= self.slug_drop_size || self.part_drops(piece)
    }

    /// `metal` gives the piece's shape, which is asked for only if the box does not tell.
    pub fn fate(&self, piece: Bounds, is_part: bool, metal: impl FnOnce() -> Region) -> Fate {
        if self.part_drops(piece) || (!is_part && self.scrap_drops(piece)) {
            return Fate::Drops;
        }
        match self.bed {
            Some(bed) if self.is_stable(bed, &metal()) => Fate::Stable,
            _ => Fate::MayTip,
        }
    }

    /// The middle of each slat that passes under an area, from one of its sides to the other.
    pub fn under(&self, area: Bounds) -> impl Iterator<Item = Segment> + use<> {
        let (bed, origin) = (self.bed.unwrap_or_default(), self.origin);
        let turned = move |point: Point| if bed.slats_along_x { Point::new(point.y, point.x) } else { point };
        let (min, max, zero) = (turned(area.min), turned(area.max), turned(origin).x + bed.offset);
        let first = ((min.x - zero) / bed.pitch).ceil() as i64;
        let end = if self.bed.is_some() { ((max.x - zero) / bed.pitch).floor() as i64 + 1 } else { first };
        (first..end).map(move |number| {
            let x = zero + number as f64 * bed.pitch;
            Segment::line(turned(Point::new(x, min.y)), turned(Point::new(x, max.y)))
        })
    }

    fn is_stable(&self, bed: Bed, metal: &Region) -> bool {
        const FLATNESS: f64 = 0.2;
        let centre = centre_of_gravity(&metal.rings(FLATNESS));
        let across = if bed.slats_along_x { Point::new(0.0, 1.0) } else { Point::new(1.0, 0.0) };
        [-1.0, -0.5, 0.0, 0.5, 1.0].into_iter().all(|share| {
            let shifted = Self { origin: self.origin + across * (share * bed.askew), ..*self };
            let mut contacts = Vec::new();
            for slat in shifted.under(metal.bounds().grown(1.0)) {
                contacts.extend(metal.outline.segments.iter().flat_map(|edge| slat.crossings(edge)));
            }
            let hull = polygon::convex_hull(&contacts);
            // A strip that is narrower than the margin is still safe across its width.
            let margin = (STABLE_SHARE * bed.pitch).min(metal.area() / metal.outline.length() / 2.0);
            hull.len() > 2 && polygon::edges(&hull).all(|(from, to)| (to - from).unit().cross(centre - from) >= margin)
        })
    }
}

/// Clockwise rings count against the others.
fn centre_of_gravity(rings: &[polygon::Ring]) -> Point {
    let (mut moment, mut area) = (Point::ZERO, 0.0);
    for (from, to) in rings.iter().flat_map(|ring| polygon::edges(ring)) {
        moment += (from + to) * from.cross(to);
        area += from.cross(to);
    }
    moment / (3.0 * area)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Pose;

    #[test]
    fn a_piece_drops_lies_stable_or_may_tip_by_the_slats_under_it() {
        for slats_along_x in [false, true] {
            let bed = Bed { pitch: 100.0, offset: 20.0, askew: 5.0, slats_along_x };
            let slats = Slats { bed: Some(bed), origin: Point::ZERO, slug_drop_size: 0.0 };
            let fate = |from: f64, to: f64| {
                let piece = match slats_along_x {
                    true => Region::rectangle(80.0, to - from).placed(&Pose::at(Point::new(7.0, from))),
                    false => Region::rectangle(to - from, 80.0).placed(&Pose::at(Point::new(from, 7.0))),
                };
                slats.fate(piece.bounds(), true, || piece.clone())
            };
            assert_eq!([fate(30.0, 110.0), fate(110.0, 230.0)], [Fate::Drops, Fate::Stable]);
            // It may catch a slat, lies on only one, may miss its second, or hangs over its last.
            assert_eq!(
                [fate(24.0, 100.0), fate(80.0, 160.0), fate(110.0, 223.0), fate(114.0, 315.0)],
                [Fate::MayTip; 4]
            );
        }
    }
}
