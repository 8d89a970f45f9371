//! Drawing, moving and removing one of a plate's cut-offs. Each ends at the plate's edge or on an earlier one.

use super::ON_THE_EDGE;
use crate::geometry::{Bounds, Contour, IndexedRegion, Point, Region, SAME_POINT, Segment};
use crate::job::{Job, Plate};

impl Plate {
    /// The cuts of each cut-off. One has several where it passes over a hole or a bay.
    pub(crate) fn cut_off_lines<'a>(&self, cuts: &'a [Contour]) -> Vec<&'a [Contour]> {
        let metal = UncutMetal::new(self, &[]);
        let goes_on = |before: &Contour, after: &Contour| {
            let gap = Segment::line(before.point_along(f64::INFINITY), after.point_along(0.0));
            let middle = gap.point_at(0.5);
            let is_in_the_open =
                !metal.sheet.contains(middle) && metal.sheet.edge_distance(middle, ON_THE_EDGE) >= ON_THE_EDGE;
            is_in_the_open && metal.pieces_of(&[gap]).is_empty()
        };
        cuts.chunk_by(goes_on).collect()
    }

    fn line_across(&self, point: Point, direction: Point) -> [Point; 2] {
        let bounds = self.shape.bounds();
        let reach = direction * (point.distance(bounds.centre()) + bounds.width() + bounds.height());
        [point - reach, point + reach]
    }
}

/// A cut-off as it would be drawn again.
struct Drawn {
    corners: Vec<Point>,
    /// It lies in metal that the cut-offs before it free, and not beside the parts.
    divides_a_remnant: bool,
}

/// Each of these gives all the cuts that the plate would have, or none if the line in question misses the metal.
impl Job {
    /// With one more cut-off through `points`. Of the pieces that the others leave, it divides the one at its middle.
    pub(crate) fn added_cut_off(&self, plate: &Plate, points: &[Point]) -> Vec<Contour> {
        let (metal, freed) = (UncutMetal::new(plate, &plate.cut_offs), self.remnants(plate));
        let wanted = remnant_at(&freed, middle_of(&Contour::polyline(points.iter().copied())));
        let mut pieces = metal.pieces_of(&metal.run_on(points));
        pieces.retain(|piece| remnant_at(&freed, piece.point_at(0.5)) == wanted);
        if pieces.is_empty() { Vec::new() } else { [plate.cut_offs.clone(), joined(pieces)].concat() }
    }

    /// With one more along an axis. Of the pieces that the others leave, it divides the one beside the parts.
    pub(crate) fn added_cut_off_across(&self, plate: &Plate, point: Point, direction: Point) -> Vec<Contour> {
        let used = plate.parts.iter().map(|part| self.part_bounds(part)).reduce(Bounds::union);
        let centre = used.unwrap_or(plate.shape.bounds()).centre();
        self.added_cut_off(plate, &plate.line_across(point + direction * (centre - point).dot(direction), direction))
    }

    /// With the cut-off of this index moved by exactly `shift`. Those that end on it follow.
    pub(crate) fn shifted_cut_off(&self, plate: &Plate, line: usize, shift: Point) -> Vec<Contour> {
        let mut cuts = Vec::new();
        for (index, mut drawn) in self.drawn_lines(plate).into_iter().enumerate() {
            if index == line {
                for corner in drawn.corners.iter_mut() {
                    *corner += shift;
                }
            }
            let own = self.drawn_again(plate, &cuts, &drawn);
            if index == line && own.is_empty() {
                return Vec::new();
            }
            cuts.extend(own);
        }
        cuts
    }

    /// The cut-offs, with this one moved by a round distance. Sound cut-offs stop short where they would be sound no
    /// longer.
    pub(crate) fn moved_cut_off(&self, plate: &Plate, line: usize, shift: Point) -> Vec<Contour> {
        const HALVINGS: usize = 14;
        // Along itself, a straight one would only slide into another piece of the plate.
        let shift = match self.drawn_lines(plate).get(line).map(|drawn| &drawn.corners[..]) {
            Some(&[start, end]) => {
                let across = Segment::line(start, end).tangent_at(0.0).left();
                across * shift.dot(across)
            }
            _ => shift,
        };
        let moved = |share: f64| self.shifted_cut_off(plate, line, self.units.round_point(shift * share));
        let is_sound = |share: f64| self.check_cut_off(plate, &moved(share)).is_ok();
        if is_sound(1.0) || !is_sound(0.0) {
            return moved(1.0);
        }
        let halve = |(sound, faulty): (f64, f64), _| match f64::midpoint(sound, faulty) {
            middle if is_sound(middle) => (middle, faulty),
            middle => (sound, middle),
        };
        moved((0..HALVINGS).fold((0.0, 1.0), halve).0)
    }

    /// Without the cut-off of this index. Those that ended on it run on.
    pub(crate) fn removed_cut_off(&self, plate: &Plate, line: usize) -> Vec<Contour> {
        let mut cuts = Vec::new();
        for (_, drawn) in self.drawn_lines(plate).iter().enumerate().filter(|&(index, _)| index != line) {
            cuts.extend(self.drawn_again(plate, &cuts, drawn));
        }
        cuts
    }
}

impl Job {
    /// The cuts that free a rectangle which reaches the edge, in the metal that the `earlier` ones leave with the
    /// parts.
    pub(super) fn cuts_round(&self, plate: &Plate, earlier: &[Contour], rectangle: Bounds) -> Vec<Contour> {
        // The ring opens on the right or the top edge, so that no cut is in two halves.
        let [lower_left, lower_right, upper_right, upper_left] = rectangle.corners();
        let sides = Contour::polyline([upper_right, upper_left, lower_left, lower_right, upper_right]).segments;
        let (mut pieces, freed) = (UncutMetal::new(plate, earlier).pieces_of(&sides), self.freed_by(plate, earlier));
        pieces.retain(|piece| remnant_at(&freed, piece.point_at(0.5)).is_none());
        joined(pieces)
    }

    fn drawn_lines(&self, plate: &Plate) -> Vec<Drawn> {
        let (mut lines, mut before) = (Vec::new(), 0);
        for line in plate.cut_off_lines(&plate.cut_offs) {
            let freed = self.freed_by(plate, &plate.cut_offs[..before]);
            lines.push(Drawn {
                corners: line.iter().flat_map(|cut| cut.flattened(ON_THE_EDGE)).collect(),
                divides_a_remnant: remnant_at(&freed, middle_of(&line[0])).is_some(),
            });
            before += line.len();
        }
        lines
    }

    /// The cuts of a line, lengthened or shortened to meet the `earlier` ones from the side that it was on.
    fn drawn_again(&self, plate: &Plate, earlier: &[Contour], drawn: &Drawn) -> Vec<Contour> {
        let (metal, freed) = (UncutMetal::new(plate, earlier), self.freed_by(plate, earlier));
        let mut pieces = metal.pieces_of(&metal.run_on(&drawn.corners));
        pieces.retain(|piece| remnant_at(&freed, piece.point_at(0.5)).is_some() == drawn.divides_a_remnant);
        joined(pieces)
    }
}

fn remnant_at(freed: &[Region], point: Point) -> Option<usize> {
    freed.iter().position(|remnant| remnant.contains(point))
}

fn middle_of(cut: &Contour) -> Point {
    cut.point_along(cut.length() / 2.0)
}

fn joined(pieces: Vec<Segment>) -> Vec<Contour> {
    let mut cuts: Vec<Contour> = Vec::new();
    for piece in pieces {
        let joins = |cut: &&mut Contour| {
            cut.segments.last().is_some_and(|last| last.end().distance(piece.start()) < SAME_POINT)
        };
        match cuts.last_mut().filter(joins) {
            Some(cut) => cut.segments.push(piece),
            None => cuts.push(Contour::new(vec![piece])),
        }
    }
    cuts
}

/// A plate, less the kerfs of some cuts.
struct UncutMetal<'a> {
    sheet: IndexedRegion,
    cuts: &'a [Contour],
}

impl<'a> UncutMetal<'a> {
    fn new(plate: &Plate, cuts: &'a [Contour]) -> Self {
        Self { sheet: IndexedRegion::new(&plate.shape), cuts }
    }

    /// The legs of a line through `points`, with each end that is on the metal lengthened to the next edge or cut.
    fn run_on(&self, points: &[Point]) -> Vec<Segment> {
        let lengthened = |leg: Segment| {
            let (end, bounds) = (leg.end(), self.sheet.bounds());
            if !self.contains(end) {
                return leg;
            }
            let ray = Segment::line(end, end + leg.tangent_at(1.0) * (bounds.width() + bounds.height()));
            Segment::line(leg.start(), self.crossings(&ray).first().map_or(end, |&fraction| ray.point_at(fraction)))
        };
        let mut legs = Contour::polyline(points.iter().copied()).segments;
        if let Some(first) = legs.first_mut() {
            *first = lengthened(first.reversed()).reversed();
        }
        if let Some(last) = legs.last_mut() {
            *last = lengthened(*last);
        }
        legs
    }

    fn pieces_of(&self, legs: &[Segment]) -> Vec<Segment> {
        let mut pieces = Vec::new();
        for leg in legs {
            let mut marks = [vec![0.0], self.crossings(leg), vec![1.0]].concat();
            // A crossing that is found twice must leave no gap in the cut.
            marks.dedup_by(|next, kept| (*next - *kept) * leg.length() <= SAME_POINT);
            if let [_, .., last] = &mut marks[..] {
                *last = 1.0;
            }
            let between = marks.windows(2).map(|pair| leg.between(pair[0], pair[1]));
            pieces.extend(between.filter(|piece| self.contains(piece.point_at(0.5))));
        }
        pieces
    }

    /// The fractions of `line` at which it meets an edge or a cut, in order.
    fn crossings(&self, line: &Segment) -> Vec<f64> {
        let legs = self.cuts.iter().flat_map(|cut| cut.segments.iter().copied());
        let mut fractions = Vec::new();
        for edge in self.sheet.edges().meeting(line.bounds().grown(ON_THE_EDGE)).chain(legs) {
            let touches = [edge.start(), edge.end()].into_iter().filter(|&end| line.distance_to(end) < SAME_POINT);
            fractions.extend(line.crossings(&edge).chain(touches).map(|point| line.nearest_fraction(point)));
        }
        fractions.sort_by(f64::total_cmp);
        fractions
    }

    fn contains(&self, point: Point) -> bool {
        self.sheet.contains(point)
            && self.sheet.edge_distance(point, ON_THE_EDGE) >= ON_THE_EDGE
            && self.cuts.iter().all(|cut| cut.distance_to(point) >= ON_THE_EDGE)
    }
}

#[cfg(test)]
impl Plate {
    /// The cuts along a line through `points`: its ends run on to the edge, and what is off the metal is left out.
    pub(crate) fn cuts_through(&self, points: &[Point]) -> Vec<Contour> {
        let metal = UncutMetal::new(self, &[]);
        joined(metal.pieces_of(&metal.run_on(points)))
    }

    /// The cuts right across the plate through `point`, along one of the axes.
    pub(crate) fn cuts_across(&self, point: Point, direction: Point) -> Vec<Contour> {
        self.cuts_through(&self.line_across(point, direction))
    }
}
