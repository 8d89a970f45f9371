//! The line that frees the unused end of a plate: where it is offered, and where it may run.

use crate::geometry::{Bounds, Contour, IndexedRegion, Point, SAME_POINT, Segment};
use crate::job::{Job, LayoutChecker, Plate, Units};

/// A cut-off along the plate's own edge cuts nothing.
const ON_THE_EDGE: f64 = 0.01;

/// Why a cut-off may not run where it was asked to.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub(crate) enum CutOffFault {
    #[error("the cut-off does not cross the plate")]
    MissesPlate,
    #[error("the cut-off is closer to a part than the spacing")]
    NearPart(Point),
    #[error("the cut-off runs under a clamp, or within the head's clearance of one")]
    UnderClamp(Point),
    #[error("the cut-off crosses itself")]
    CrossesItself(Point),
    #[error("the cut-off frees nothing, as there are parts on both sides of it")]
    FreesNothing,
}

impl CutOffFault {
    pub(crate) fn place(self) -> Option<Point> {
        match self {
            Self::NearPart(at) | Self::UnderClamp(at) | Self::CrossesItself(at) => Some(at),
            Self::MissesPlate | Self::FreesNothing => None,
        }
    }
}

impl Units {
    /// The finest mark on a tape measure, in millimetres.
    fn tape_step(self) -> f64 {
        if self == Self::Inches { 25.4 / 16.0 } else { 1.0 }
    }

    /// The nearest point that a tape measure can find.
    pub(crate) fn round_point(self, point: Point) -> Point {
        let steps = point / self.tape_step();
        Point::new(steps.x.round(), steps.y.round()) * self.tape_step()
    }

    /// The least box round `bounds` whose sides a tape measure can find.
    pub(super) fn round_outwards(self, bounds: Bounds) -> Bounds {
        let (min, max) = (bounds.min / self.tape_step(), bounds.max / self.tape_step());
        Bounds {
            min: Point::new(min.x.floor(), min.y.floor()) * self.tape_step(),
            max: Point::new(max.x.ceil(), max.y.ceil()) * self.tape_step(),
        }
    }
}

impl Plate {
    /// The cuts along a line through `points`: its ends run on to the edge, and what is off the metal is left out.
    pub(crate) fn cuts_through(&self, points: &[Point]) -> Vec<Contour> {
        let sheet = IndexedRegion::new(&self.shape);
        let mut legs = Contour::polyline(points.iter().copied()).segments;
        if let Some(first) = legs.first_mut() {
            *first = run_on(&first.reversed(), &sheet).reversed();
        }
        if let Some(last) = legs.last_mut() {
            *last = run_on(last, &sheet);
        }
        let mut cuts: Vec<Contour> = Vec::new();
        for piece in legs.iter().flat_map(|leg| pieces_on_metal(leg, &sheet)) {
            let joins = |cut: &&mut Contour| cut.segments.last().is_some_and(|last| last.end() == piece.start());
            match cuts.last_mut().filter(joins) {
                Some(cut) => cut.segments.push(piece),
                None => cuts.push(Contour::new(vec![piece])),
            }
        }
        cuts
    }

    /// The cuts right across the plate through `point`, along one of the axes.
    pub(crate) fn cuts_across(&self, point: Point, direction: Point) -> Vec<Contour> {
        let bounds = self.shape.bounds();
        let reach = direction * (point.distance(bounds.centre()) + bounds.width() + bounds.height());
        self.cuts_through(&[point - reach, point + reach])
    }
}

impl Job {
    /// The least distance from the middle of a cut-off to a part.
    pub(super) fn cut_off_gap(&self, plate: &Plate) -> f64 {
        let kerf = self.parameters_of(plate).kerf;
        self.spacing_of(plate).max(kerf) + kerf / 2.0
    }

    /// Holds cuts against the parts and clamps of a plate.
    pub(crate) fn check_cut_off(&self, plate: &Plate, cuts: &[Contour]) -> Result<(), CutOffFault> {
        let legs: Vec<&Segment> = cuts.iter().flat_map(|cut| &cut.segments).collect();
        if legs.is_empty() {
            return Err(CutOffFault::MissesPlate);
        }
        let fault = (self.place_near_part(plate, &legs).map(CutOffFault::NearPart))
            .or_else(|| place_under_clamp(plate, &legs, self.machine.head_clearance).map(CutOffFault::UnderClamp))
            .or_else(|| self_crossing(&legs).map(CutOffFault::CrossesItself))
            .or_else(|| self.freed_by(plate, cuts).is_empty().then_some(CutOffFault::FreesNothing));
        fault.map_or(Ok(()), Err)
    }

    /// The straight cut-off that frees the most, if what it frees is at least `least_remnant` each way.
    pub(crate) fn offered_cut_off(&self, plate: &Plate) -> Option<Vec<Contour>> {
        let used = plate.parts.iter().map(|part| self.part_bounds(part)).reduce(Bounds::union)?;
        let (right, up) = (Point::new(1.0, 0.0), Point::new(0.0, 1.0));
        // The last of equals wins, and the end along +X is the one that nesting keeps free.
        let offers = [-up, -right, up, right].into_iter().filter_map(|outwards| {
            let cuts = plate.cuts_across(outwards * self.first_free(plate, used, outwards), outwards.left());
            let largest = self.freed_by(plate, &cuts).into_iter().next()?;
            let (bounds, least) = (largest.bounds(), self.least_remnant);
            let is_worth_it = bounds.shorter_side() >= least && largest.area() >= least * least;
            (is_worth_it && self.check_cut_off(plate, &cuts).is_ok()).then(|| (largest.area(), cuts))
        });
        offers.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, cuts)| cuts)
    }

    /// The plate's cut-off, moved by `shift`. A sound one stops short where it would be sound no longer.
    pub(crate) fn moved_cut_off(&self, plate: &Plate, shift: Point) -> Vec<Contour> {
        const HALVINGS: usize = 14;
        let corners: Vec<Point> = plate.cut_offs.iter().flat_map(|cut| cut.flattened(ON_THE_EDGE)).collect();
        let moved = |share: f64| {
            let shift = self.units.round_point(shift * share);
            plate.cuts_through(&corners.iter().map(|&corner| corner + shift).collect::<Vec<_>>())
        };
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

    /// How far along `outwards` a cut clears the parts in `used` and the clamps, as a round number.
    fn first_free(&self, plate: &Plate, used: Bounds, outwards: Point) -> f64 {
        let step = self.units.tape_step();
        let span = |bounds: &Bounds| {
            let (a, b) = (bounds.min.dot(outwards), bounds.max.dot(outwards));
            (a.min(b), a.max(b))
        };
        let past = |end: f64| (end / step).ceil() * step;
        let mut clamps: Vec<(f64, f64)> = plate
            .clamps
            .iter()
            .map(|zone| span(&zone.grown(self.cut_off_gap(plate).max(self.clamp_clearance(plate)))))
            .collect();
        clamps.sort_by(|a, b| a.0.total_cmp(&b.0));
        let step_over = |at: f64, (start, end): (f64, f64)| if (start..=end).contains(&at) { past(end) } else { at };
        clamps.into_iter().fold(past(span(&used).1 + self.cut_off_gap(plate)), step_over)
    }

    fn place_near_part(&self, plate: &Plate, legs: &[&Segment]) -> Option<Point> {
        let gap = (self.cut_off_gap(plate) - LayoutChecker::slack(plate.shape.bounds())).max(SAME_POINT);
        let boxes: Vec<Bounds> = self.drawings.iter().map(|drawing| drawing.region.bounds()).collect();
        plate.parts.iter().find_map(|part| {
            let bounds = boxes[part.drawing];
            let (centre, reach) = (part.pose.apply(bounds.centre()), bounds.centre().distance(bounds.max) + gap);
            legs.iter().filter(|leg| leg.distance_to(centre) < reach).find_map(|leg| {
                let leg = leg.placed(&part.pose.inverse());
                let edges = self.drawings[part.drawing].region.outline.segments.iter();
                edges
                    .map(|edge| leg.gap_to(edge))
                    .find(|(distance, _)| *distance < gap)
                    .map(|(_, at)| part.pose.apply(at))
            })
        })
    }
}

/// A leg that ends on the metal, lengthened to the next edge.
fn run_on(leg: &Segment, sheet: &IndexedRegion) -> Segment {
    let end = leg.end();
    if !is_on_metal(end, sheet) {
        return *leg;
    }
    let ray = Segment::line(end, end + leg.tangent_at(1.0) * (sheet.bounds().width() + sheet.bounds().height()));
    let edge = edge_crossings(&ray, sheet).first().map_or(end, |&fraction| ray.point_at(fraction));
    Segment::line(leg.start(), edge)
}

fn pieces_on_metal(leg: &Segment, sheet: &IndexedRegion) -> Vec<Segment> {
    let marks = [vec![0.0], edge_crossings(leg, sheet), vec![1.0]].concat();
    let pieces = marks.windows(2).map(|pair| leg.between(pair[0], pair[1]));
    pieces.filter(|piece| is_on_metal(piece.point_at(0.5), sheet) && piece.length() > SAME_POINT).collect()
}

/// The fractions of `line` at which it meets an edge, in order.
fn edge_crossings(line: &Segment, sheet: &IndexedRegion) -> Vec<f64> {
    let mut fractions = Vec::new();
    for edge in sheet.edges().meeting(line.bounds().grown(ON_THE_EDGE)) {
        let touch = Some(edge.start()).filter(|&corner| line.distance_to(corner) < SAME_POINT);
        fractions.extend(line.crossings(&edge).chain(touch).map(|point| line.nearest_fraction(point)));
    }
    fractions.sort_by(f64::total_cmp);
    fractions
}

fn is_on_metal(point: Point, sheet: &IndexedRegion) -> bool {
    sheet.contains(point) && sheet.edge_distance(point, ON_THE_EDGE) >= ON_THE_EDGE
}

fn place_under_clamp(plate: &Plate, legs: &[&Segment], clearance: f64) -> Option<Point> {
    plate.clamps.iter().find_map(|zone| {
        let clamp = IndexedRegion::of_box(*zone);
        legs.iter().find_map(|leg| {
            let near = clamp.edge_within(leg, (clearance - SAME_POINT).max(SAME_POINT));
            near.or(Some(leg.start()).filter(|&start| zone.contains(start)))
        })
    })
}

fn self_crossing(legs: &[&Segment]) -> Option<Point> {
    let mut pairs = legs.iter().enumerate().flat_map(|(index, a)| legs.iter().skip(index + 2).map(move |b| (a, b)));
    pairs.find_map(|(a, b)| a.crossings(b).next())
}

#[cfg(test)]
mod tests;
