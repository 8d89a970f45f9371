//! Rounded corners change the part itself, so the planner and the checks both see it so.

use crate::geometry::{Arc, Contour, Region, Segment};
use crate::job::{Corners, CuttingParameters};

/// The share of a side that one corner may take.
const MOST_OF_A_SIDE: f64 = 0.45;
/// The shares of the radius that are tried, in turn.
const SCALES: [f64; 3] = [1.0, 0.5, 0.25];

impl CuttingParameters {
    /// A drawing's metal as this set cuts it. Its contours keep their numbers.
    pub(crate) fn as_cut(&self, drawn: &std::sync::Arc<Region>) -> std::sync::Arc<Region> {
        let Corners::Round { radius } = self.feed_rules.corners else { return drawn.clone() };
        let sharp = self.feed_rules.sharp_turn_degrees.to_radians() - 1e-6;
        let round = |contour| with_round_corners(contour, radius, sharp);
        Region::new(round(&drawn.outline), drawn.holes.iter().map(round).collect()).into()
    }
}

/// The metal is on the contour's left.
fn with_round_corners(contour: &Contour, radius: f64, sharp: f64) -> Contour {
    let sides = &contour.segments;
    let fillet_after = |(index, before): (usize, &Segment)| {
        let after = &sides[(index + 1) % sides.len()];
        let turn = before.tangent_at(1.0).angle_to(after.tangent_at(0.0));
        // No tip loses more than the radius.
        let radius = radius.min(radius / (1.0 / (turn / 2.0).cos() - 1.0));
        SCALES.iter().take_while(|_| turn >= sharp).find_map(|scale| Fillet::between(before, after, radius * scale))
    };
    let fillets: Vec<Option<Fillet>> = sides.iter().enumerate().map(fillet_after).collect();
    let mut segments = Vec::new();
    for (index, side) in sides.iter().enumerate() {
        let (before, after) = (&fillets[(index + sides.len() - 1) % sides.len()], &fillets[index]);
        let from = before.as_ref().map_or(0.0, |fillet| fillet.joins_at);
        segments.push(side.between(from, after.as_ref().map_or(1.0, |fillet| fillet.leaves_at)));
        segments.extend(after.as_ref().map(|fillet| fillet.arc));
    }
    Contour::new(segments)
}

struct Fillet {
    /// The fraction of the side before.
    leaves_at: f64,
    /// The fraction of the side after.
    joins_at: f64,
    arc: Segment,
}

impl Fillet {
    fn between(before: &Segment, after: &Segment, radius: f64) -> Option<Self> {
        let tip = before.end();
        let centres = before.shifted_left(radius)?.crossings(&after.shifted_left(radius)?);
        let centre = centres.min_by(|a, b| a.distance(tip).total_cmp(&b.distance(tip)))?;
        let (leaves_at, joins_at) = (before.nearest_fraction(centre), after.nearest_fraction(centre));
        let (start, end) = (before.point_at(leaves_at), after.point_at(joins_at));
        let sweep = (start - centre).angle_to(end - centre);
        let fits = 1.0 - leaves_at <= MOST_OF_A_SIDE && joins_at <= MOST_OF_A_SIDE && sweep > 0.0;
        fits.then_some(Self { leaves_at, joins_at, arc: Segment::Arc(Arc { start, end, centre, sweep }) })
    }
}
