//! The lines that free the unused metal of a plate, and where they may run.

mod lines;
pub(in crate::job) mod offer;

use crate::geometry::{Bounds, Contour, IndexedRegion, Point, Region, SAME_POINT, Segment};
use crate::job::{Job, LayoutChecker, Plate, Units};

/// A cut-off along the plate's own edge cuts nothing.
pub(super) const ON_THE_EDGE: f64 = 0.01;

/// Why a cut-off may not run where it was asked to.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CutOffFault {
    #[error("the cut-off does not cross the plate")]
    MissesPlate,
    #[error("the cut-off is closer to a part than the spacing")]
    NearPart(Point),
    #[error("the cut-off runs under a clamp, or within the head's clearance of one")]
    UnderClamp(Point),
    #[error("the cut-off crosses itself")]
    CrossesItself(Point),
    #[error("two cut-offs cross")]
    CrossesAnother(Point),
    #[error("the cut-off frees nothing, as there are parts on both sides of it")]
    FreesNothing,
}

impl CutOffFault {
    pub(crate) fn place(self) -> Option<Point> {
        match self {
            Self::NearPart(at) | Self::UnderClamp(at) | Self::CrossesItself(at) | Self::CrossesAnother(at) => Some(at),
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
            .or_else(|| cuts.iter().find_map(self_crossing).map(CutOffFault::CrossesItself))
            .or_else(|| mutual_crossing(cuts).map(CutOffFault::CrossesAnother))
            .or_else(|| (!self.each_frees_something(plate, cuts)).then_some(CutOffFault::FreesNothing));
        fault.map_or(Ok(()), Err)
    }

    fn each_frees_something(&self, plate: &Plate, cuts: &[Contour]) -> bool {
        let (freed, reach) = (self.freed_by(plate, cuts), self.parameters_of(plate).kerf + ON_THE_EDGE);
        let runs_along = |own: &Contour, other: &Contour| {
            own.segments.iter().any(|leg| other.distance_to(leg.point_at(0.5)) < reach)
        };
        let is_of_a_remnant = |cut: &Contour| {
            freed.iter().flat_map(Region::contours).any(|edge| runs_along(cut, edge) || runs_along(edge, cut))
        };
        plate.cut_off_lines(cuts).iter().all(|line| line.iter().any(is_of_a_remnant))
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

fn place_under_clamp(plate: &Plate, legs: &[&Segment], clearance: f64) -> Option<Point> {
    plate.clamps.iter().find_map(|zone| {
        let clamp = IndexedRegion::of_box(*zone);
        legs.iter().find_map(|leg| {
            let near = clamp.edge_within(leg, (clearance - SAME_POINT).max(SAME_POINT));
            near.or(Some(leg.start()).filter(|&start| zone.contains(start)))
        })
    })
}

fn self_crossing(cut: &Contour) -> Option<Point> {
    let legs = &cut.segments;
    let mut pairs = legs.iter().enumerate().flat_map(|(index, a)| legs.iter().skip(index + 2).map(move |b| (a, b)));
    pairs.find_map(|(a, b)| a.crossings(b).next())
}

/// One cut may end on another.
fn mutual_crossing(cuts: &[Contour]) -> Option<Point> {
    let ends_at = |cut: &Contour, point: Point| {
        [0.0, f64::INFINITY].iter().any(|&along| cut.point_along(along).distance(point) < 2.0 * ON_THE_EDGE)
    };
    let mut pairs = cuts.iter().enumerate().flat_map(|(index, a)| cuts[index + 1..].iter().map(move |b| (a, b)));
    pairs.find_map(|(a, b)| {
        let mut crossings = a.segments.iter().flat_map(|leg| b.segments.iter().flat_map(|other| leg.crossings(other)));
        crossings.find(|&point| !ends_at(a, point) && !ends_at(b, point))
    })
}

#[cfg(test)]
mod tests;
