//! Where the lines of the skeleton's grid lie: at most a pitch apart, and each shifted to cut least.

use super::metal::{SkeletonMetal, SkeletonRim, Stretch};
use crate::geometry::{Bounds, Point, Segment};

/// About this many places are tried along each axis, within the counts for each pitch below.
const PLACES: f64 = 240.0;
const FEWEST_TO_A_PITCH: f64 = 4.0;
const MOST_TO_A_PITCH: f64 = 64.0;
/// What a pierce and its lift cost, as a length of cut.
const PIERCE_COST: f64 = 60.0;
/// What a stretch that may have to stay uncut costs, as a length of cut.
const FAILURE_COST: f64 = 3000.0;
/// The cost of a line that would run along a remnant's side, and so is left out.
const LEFT_OUT_COST: f64 = 100.0 * FAILURE_COST;
/// Lines whose angle has a greater cosine run the same way.
const PARALLEL_COSINE: f64 = 0.9;
/// A line keeps this much more than the room of a pierce from a remnant's side that runs the same way.
const BORDER_KEEP_OFF: f64 = 3.0;
/// A line runs this much more than a kerf past the skeleton at both ends.
const OVERRUN: f64 = 1.0;

/// The lines across `area`. They meet the `borders` of the remnants, and never run along one.
pub(super) fn lines(metal: &SkeletonMetal, area: Bounds, pitch: f64, borders: &[Segment]) -> Vec<Segment> {
    // What runs on past a border must lie mostly in the remnant, beyond the border's kerf, or it counts as skeleton.
    let Bounds { min, max } = area.grown(OVERRUN + metal.site.parameters.kerf);
    let upright = |x: f64| Segment::line(Point::new(x, min.y), Point::new(x, max.y));
    let level = |y: f64| Segment::line(Point::new(min.x, y), Point::new(max.x, y));
    let mut lines = cheapest(metal, [area.min.x, area.max.x], pitch, upright, borders);
    lines.extend(cheapest(metal, [area.min.y, area.max.y], pitch, level, &[borders, &lines].concat()));
    lines
}

/// A shortest path over evenly spaced places from one end to the other, in steps of a pitch at most.
fn cheapest(
    metal: &SkeletonMetal,
    [low, high]: [f64; 2],
    pitch: f64,
    line_at: impl Fn(f64) -> Segment,
    others: &[Segment],
) -> Vec<Segment> {
    const ROUNDING: f64 = 1e-3;
    let longest = (PLACES * pitch / (high - low)).clamp(FEWEST_TO_A_PITCH, MOST_TO_A_PITCH) as usize;
    let (step, shortest) = (pitch / longest as f64, longest.div_ceil(4));
    let last = ((high - low) / step - ROUNDING).ceil() as usize;
    if last <= longest {
        return Vec::new();
    }
    let line = |place: usize| Some(line_at(low + step * place as f64)).filter(|line| !runs_along(metal, line, others));
    let cost_of = |line: Segment| metal.stretches(&line, others).iter().map(|each| cost(metal, each)).sum::<f64>();
    // For each place: the least cost of the lines up to one there, and the place of the line before.
    let mut best = vec![(0.0, 0)];
    for place in 1..=last {
        let own = if place == last { 0.0 } else { line(place).map_or(LEFT_OUT_COST, cost_of) };
        let before = (place.saturating_sub(longest)..place).filter(|&before| before + shortest <= place);
        let totals = before.map(|before| (best[before].0 + own + PIERCE_COST, before));
        best.push(totals.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((f64::INFINITY, 0)));
    }
    let places = std::iter::successors(Some(best[last].1), |&place| Some(best[place].1));
    places.take_while(|&place| place > 0).filter_map(line).collect()
}

fn runs_along(metal: &SkeletonMetal, line: &Segment, others: &[Segment]) -> bool {
    let is_near = |point| line.distance_to(point) < metal.room + BORDER_KEEP_OFF;
    let is_parallel = |other: &Segment| line.tangent_at(0.0).dot(other.tangent_at(0.0)).abs() > PARALLEL_COSINE;
    others.iter().any(|other| is_parallel(other) && is_near(other.point_at(0.5)))
}

fn cost(metal: &SkeletonMetal, stretch: &Stretch) -> f64 {
    let is_cramped = !stretch.stops_at(SkeletonRim::Plate)
        && (stretch.line.length() < 2.0 * (metal.room - metal.widths.margin) || !metal.has_room(stretch.middle()));
    let may_fail = is_cramped || stretch.stops_at(SkeletonRim::Outline) || stretch.stops_at(SkeletonRim::Clamp);
    stretch.line.length() + if may_fail { FAILURE_COST } else { PIERCE_COST }
}
