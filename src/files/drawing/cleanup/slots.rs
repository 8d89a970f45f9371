//! Slots that are too narrow for the beam to go round in, such as the rips of a flat pattern. They become slits.

use super::hairlines::mean_width;
use super::{ARC_TOLERANCE, WELD};
use crate::files::WarningKind;
use crate::files::drawing::findings::Findings;
use crate::geometry::arc_fit::fit_arcs;
use crate::geometry::{Contour, Point, Region, Segment};

/// A usual kerf, and a little for rounding.
const WIDEST: f64 = 0.2 + WELD;
/// The end of such a slot is no longer than this, even if it is round.
const LONGEST_TIP: f64 = 0.35;
const STEP: f64 = 0.05;
/// Longer contours are left to the planner, which warns of their slots.
const MOST_SEGMENTS: usize = 600;
const DEEPEST: f64 = 500.0;

/// Takes the slots out of the region, and gives their middle lines.
pub(super) fn take_out(region: &mut Region, findings: &mut Findings) -> Vec<Contour> {
    const MOST_NOTCHES: usize = 100;
    let mut slits = Vec::new();
    for hole in std::mem::take(&mut region.holes) {
        match whole_slot(&hole) {
            Some(slit) => slits.push(slit),
            None => region.holes.push(hole),
        }
    }
    for contour in std::iter::once(&mut region.outline).chain(&mut region.holes) {
        slits.extend(std::iter::from_fn(|| take_notch(contour)).take(MOST_NOTCHES));
    }
    for (slit, width) in &slits {
        findings.at(slit.point_along(0.0), WarningKind::SlotAsSlit { width: *width });
    }
    slits.into_iter().map(|(slit, _)| slit).collect()
}

/// The two sides of a slot, from its tip outwards.
struct Sides<'a> {
    contour: &'a Contour,
    length: f64,
    tip: f64,
}

impl Sides<'_> {
    fn at(&self, depth: f64) -> [Point; 2] {
        [self.tip - depth, self.tip + depth].map(|along| self.contour.point_along(along.rem_euclid(self.length)))
    }

    fn width_at(&self, depth: f64) -> f64 {
        let [one, other] = self.at(depth);
        one.distance(other)
    }

    /// How far from the tip they stay close.
    fn depth(&self) -> f64 {
        let most = DEEPEST.min(self.length / 2.0);
        let steps = (1..)
            .map(|step| f64::from(step) * STEP)
            .take_while(|&depth| depth < most + STEP)
            .map(|depth| depth.min(most));
        steps.take_while(|&depth| self.width_at(depth) <= WIDEST).last().unwrap_or(0.0)
    }

    /// With the width halfway along it.
    fn middle_line(&self, depth: f64) -> (Contour, f64) {
        let steps = (depth / WIDEST).ceil() as u32;
        let pairs = (0..=steps).map(|step| self.at(depth * f64::from(step) / f64::from(steps)));
        let middles: Vec<_> = pairs.map(|[one, other]| one.lerp(other, 0.5)).collect();
        (Contour::new(fit_arcs(&middles, ARC_TOLERANCE)), self.width_at(depth / 2.0))
    }
}

/// Wherever the contour turns right back.
fn hairpins(contour: &Contour) -> impl Iterator<Item = Sides<'_>> {
    let segments = if contour.segments.len() <= MOST_SEGMENTS { &contour.segments[..] } else { &[] };
    let mut reached = 0.0;
    segments.iter().enumerate().filter_map(move |(index, arriving)| {
        reached += arriving.length();
        let mut across = 0.0;
        for leaving in segments.iter().cycle().skip(index + 1).take(segments.len() - 1) {
            if arriving.tangent_at(1.0).dot(leaving.tangent_at(0.0)) < -0.99 {
                return Some(Sides { contour, length: contour.length(), tip: reached + across / 2.0 });
            }
            across = Some(across + leaving.length()).filter(|across| *across <= LONGEST_TIP)?;
        }
        None
    })
}

fn whole_slot(hole: &Contour) -> Option<(Contour, f64)> {
    const SHORTEST: f64 = 1.0;
    let half = hole.length() / 2.0;
    let is_narrow = mean_width(hole) <= WIDEST && half >= SHORTEST;
    let sides = is_narrow.then(|| hairpins(hole).find(|sides| sides.depth() >= half - WELD))??;
    Some(sides.middle_line(half))
}

/// Closes the mouth of one slot that leads into the metal, which is on the contour's left.
fn take_notch(contour: &mut Contour) -> Option<(Contour, f64)> {
    /// A shallower one is just a sharp corner.
    const SHALLOWEST: f64 = 2.0;
    let is_notch = |sides: &Sides| {
        let ([near, _], [before, _]) = (sides.at(SHALLOWEST / 2.0), sides.at(SHALLOWEST));
        let beside = near + (near - before).unit().left() * (2.0 * WIDEST);
        let opposite = near.lerp(beside, -1.5);
        [beside, opposite].iter().all(|&point| contour.contains(point) == (contour.signed_area() > 0.0))
    };
    let mut notches = hairpins(contour).filter(is_notch).map(|sides| (sides.depth(), sides));
    // A wedge that opens slowly is cut as far as the beam gets into it.
    let has_mouth = |depth: f64, sides: &Sides| sides.width_at(depth + SHALLOWEST / 2.0) >= SHALLOWEST / 2.0;
    let (depth, sides) = notches.find(|(depth, sides)| {
        *depth >= SHALLOWEST && 2.0 * depth < sides.length - SHALLOWEST && has_mouth(*depth, sides)
    })?;
    let [to, from] = [sides.tip - depth, sides.tip + depth].map(|along| along.rem_euclid(sides.length));
    let mut kept = if from < to {
        contour.stretch(from, to)
    } else {
        [contour.stretch(from, sides.length), contour.stretch(0.0, to)].concat()
    };
    let (slit, mouth) = (sides.middle_line(depth), Segment::line(kept.last()?.end(), kept.first()?.start()));
    kept.push(mouth);
    kept.retain(|segment| segment.length() > 0.0);
    drop(notches);
    *contour = Contour::new(kept);
    Some(slit)
}
