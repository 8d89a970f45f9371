//! Edges of a group that are not shared: they keep the spacing, but for where they run into a shared span.

use super::contacts::{Contacts, ends};
use super::edges::{KERF_TOLERANCE, StraightEdge};
use crate::geometry::{Point, Segment};
use crate::job::PlateRules;

/// Edges that run into a shared span have this many spacings, and at least this length, to part by the spacing.
const PARTING_IN_SPACINGS: f64 = 6.0;
const SHORTEST_PARTING: f64 = 20.0;
/// An edge that is nearer than the spacing to another is looked at this often.
const STEP: f64 = 0.5;

/// Two kerfs leave no metal between them unless it would be at least this wide.
const LEAST_WEB: f64 = 0.1;

impl Contacts<'_> {
    /// A place on the outline of the first part that is not shared, and nearer to the second than its way from a
    /// junction allows.
    pub(super) fn sliver(&self, a: usize, b: usize, shared: &[Segment]) -> Option<Point> {
        let (own, other, junctions) = (&self.parts[a], &self.parts[b], self.junctions(a, b));
        let PlateRules { spacing, kerf, slack, .. } = self.rules;
        let (metal, into_other) = (self.checker.shape(other), other.pose.inverse().mapper());
        let near = self.checker.job.part_bounds(other).grown(spacing);
        let outline = self.checker.job.drawings[own.drawing].region.outline.segments.iter();
        for edge in outline.map(|edge| edge.placed(&own.pose)).filter(|edge| edge.bounds().meets(&near)) {
            let (length, mut along) = (edge.length(), 0.0);
            while along < length {
                let at = edge.point_at(along / length);
                if let Some(span) = shared.iter().find(|span| span.distance_to(at) <= kerf / 2.0 + 2.0 * KERF_TOLERANCE)
                {
                    let reach = |end: Point| edge.nearest_fraction(end) * length;
                    let is_straight = matches!(edge, Segment::Line(_));
                    along =
                        STEP + if is_straight { along.max(reach(span.start())).max(reach(span.end())) } else { along };
                    continue;
                }
                let way = junctions.iter().map(|junction| junction.distance(at)).fold(self.parting(), f64::min);
                let least = kerf + (spacing - kerf) * (way / self.parting()).powi(2) - slack.max(KERF_TOLERANCE);
                let gap = metal.edge_distance(into_other(at), length + spacing);
                if gap < least {
                    return Some(at);
                }
                along += (gap - spacing).max(STEP);
            }
        }
        None
    }

    /// A place where the scrap between two parts is burnt through, and yet does not narrow on into a shared span.
    ///
    /// That would part the scrap, or take a piece's hold away, where no edge of the group says so.
    pub(super) fn pinch(&self, a: usize, b: usize) -> Option<Point> {
        const PROBE: f64 = 0.05;
        let (own, other, kerf) = (&self.parts[a], &self.parts[b], self.rules.kerf);
        let burnt = (2.0 * kerf + LEAST_WEB).min(self.rules.spacing - KERF_TOLERANCE);
        let (metal, other_from_own) = (self.checker.shape(other), own.pose.then(&other.pose.inverse()));
        let outline = &self.checker.job.drawings[own.drawing].region.outline.segments;
        let edge_at = |index: usize| outline[index % outline.len()].placed(&other_from_own);
        let is_on_span_of =
            |part: usize, at: Point, reach: f64| self.spans_of(part).any(|span| span.line.distance_to(at) <= reach);
        let is_at_junction =
            |at: Point| is_on_span_of(a, at, kerf / 2.0 + 2.0 * KERF_TOLERANCE) && is_on_span_of(b, at, burnt);
        let near = metal.bounds().grown(burnt);
        for index in (0..outline.len()).filter(|&index| edge_at(index).bounds().meets(&near)) {
            let edge = edge_at(index);
            for theirs in metal.edges().meeting(edge.bounds().grown(burnt)) {
                let (gap, at) = edge.gap_to(&theirs);
                if gap >= burnt {
                    continue;
                }
                if let Some(slit) = slit(&edge, &theirs, kerf + 2.0 * KERF_TOLERANCE..burnt) {
                    return Some(other.pose.apply(slit));
                }
                let probe = |edge: Segment, along: f64| edge.point_at((along / edge.length()).clamp(0.0, 1.0));
                let (along, before) = (edge.nearest_fraction(at) * edge.length(), edge_at(index + outline.len() - 1));
                let behind = if along > KERF_TOLERANCE {
                    probe(edge, along - PROBE)
                } else {
                    probe(before, before.length() - PROBE)
                };
                let ahead = if along < edge.length() - KERF_TOLERANCE {
                    probe(edge, along + PROBE)
                } else {
                    probe(edge_at(index + 1), PROBE)
                };
                let narrows_on = [behind, at, ahead].iter().any(|&point| metal.edge_distance(point, gap) < gap - 1e-6);
                if !narrows_on && !is_at_junction(other.pose.apply(at)) {
                    return Some(other.pose.apply(at));
                }
            }
        }
        None
    }

    /// The ends of spans at which both parts have one.
    fn junctions(&self, a: usize, b: usize) -> Vec<Point> {
        let [own, theirs] = [a, b].map(|part| self.spans_of(part).flat_map(ends).collect::<Vec<_>>());
        let beside = |ends: &[Point], others: &[Point]| -> Vec<Point> {
            ends.iter()
                .copied()
                .filter(|end| others.iter().any(|other| other.distance(*end) <= self.parting()))
                .collect()
        };
        [beside(&own, &theirs), beside(&theirs, &own)].concat()
    }

    fn parting(&self) -> f64 {
        (PARTING_IN_SPACINGS * self.rules.spacing).max(SHORTEST_PARTING)
    }
}

/// The middle of where two lines run side by side, one of the `gaps` apart.
fn slit(own: &Segment, theirs: &Segment, gaps: std::ops::Range<f64>) -> Option<Point> {
    let straight = |edge: &Segment| {
        matches!(edge, Segment::Line(_)).then(|| StraightEdge { start: edge.start(), end: edge.end() })
    };
    let own = straight(own)?;
    // The edge of a mirrored part runs backwards.
    let facing = [*theirs, theirs.reversed()].iter().find_map(|theirs| own.facing(&straight(theirs)?))?;
    let middle = own.start + own.direction() * f64::midpoint(facing.overlap[0], facing.overlap[1]);
    (facing.length() > LEAST_WEB && gaps.contains(&facing.gap().abs())).then_some(middle)
}
