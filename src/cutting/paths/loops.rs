//! Loops at sharp corners. Each keeps clear of all else that is cut on the plate, so it frees only its own slug.

use super::corners;
use super::corners::Corner;
use super::kerf_index::{KerfIndex, KerfMove};
use crate::cutting::TOLERANCE;
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::{Cut, Move, MoveKind, OwnedCut, Release};
use crate::cutting::shape::site::Site;
use crate::geometry::{Arc, Bounds, Contour, Point, Segment};
use crate::job::Corners;
use rstar::RTree;
use std::f64::consts::TAU;

/// The metal that stays between a loop and any other kerf, or the plate's edge.
const WEB: f64 = 0.4;
/// At a sharper tip the loop would lie far out.
const SHARPEST_TURN: f64 = 150f64.to_radians();

/// Adds the loops that fit to all the cuts of a plate, and tells of the corners that have none.
pub(super) fn add(site: &Site, cuts: &mut [OwnedCut], moves: &KerfIndex) -> Option<Finding> {
    let Corners::Loop { radius } = site.parameters.feed_rules.corners else { return None };
    let mut fitter = LoopFitter { site, radius, moves, taken: RTree::new() };
    let mut left_plain = Vec::new();
    for (position, OwnedCut { cut, .. }) in cuts.iter_mut().enumerate() {
        let mut fitting = Vec::new();
        for corner in corners::of(cut, site) {
            match fitter.take(position, cut, &corner) {
                Some(moves) => fitting.push((corner, moves)),
                None => left_plain.push(cut.moves[corner.before].segment.end()),
            }
        }
        let (mut fitting, mut slugs) = (fitting.into_iter().peekable(), Vec::new());
        cut.replace_moves(|index, each, moves| {
            if let Some((_, of_loop)) = fitting.next_if(|(corner, _)| corner.after == index) {
                let round = of_loop.iter().filter(|each| each.kind == MoveKind::CornerLoop).map(|each| each.segment);
                let slug = site.loose_scrap(Contour::new(round.collect()));
                moves.extend(of_loop);
                slugs.push(Release { after_moves: moves.len(), ..slug });
            }
            if fitting.peek().is_none_or(|(corner, _)| index <= corner.before) {
                moves.push(each);
            }
        });
        cut.releases.extend(slugs);
        cut.releases.sort_by_key(|piece| piece.after_moves);
    }
    let kind = if site.machine.can_lift() || site.parameters.rapids.slug_drop_size >= 4.0 * radius {
        FindingKind::NoRoomForLoop
    } else {
        FindingKind::LoopNeedsLift
    };
    Finding::at_places(Severity::Note, &left_plain, kind)
}

struct LoopFitter<'a> {
    site: &'a Site,
    radius: f64,
    moves: &'a KerfIndex,
    /// The centres of the loops so far.
    taken: RTree<[f64; 2]>,
}

impl LoopFitter<'_> {
    /// The moves from the end of the side before to the start of the side after, if they fit.
    fn take(&mut self, position: usize, cut: &Cut, corner: &Corner) -> Option<Vec<Move>> {
        let (turn, geometry) = (corner.turn(), &self.site.geometry);
        let (before, after) = (&cut.moves[corner.before], &cut.moves[corner.after]);
        let is_own_edge = cut.moves[corner.before..=corner.after].iter().all(|each| each.kind == MoveKind::Path);
        if turn.abs() > SHARPEST_TURN || !is_own_edge {
            return None;
        }
        let (from, to) = (before.segment.end(), after.segment.start());
        let ahead = (to - from).cross(corner.leaving) / corner.arriving.cross(corner.leaving);
        let (crossing, run_out) = (from + corner.arriving * ahead, self.radius * (turn.abs() / 2.0).tan());
        let (start, end) = (crossing + corner.arriving * run_out, crossing - corner.leaving * run_out);
        let centre = start - corner.arriving.left() * (self.radius * turn.signum());
        let arc = Segment::Arc(Arc { start, end, centre, sweep: -turn.signum() * (TAU - turn.abs()) });
        let path = [Segment::line(crossing, start), arc, Segment::line(end, crossing)];

        let keep_off = self.site.parameters.kerf + WEB;
        let reach = centre.distance(crossing).max(self.radius) + keep_off;
        let is_in_way = |KerfMove { cut, index, segment: other }| {
            let is_of_corner = cut == position && (corner.before..=corner.after).contains(&index);
            !is_of_corner
                && (other.distance_to(centre) < self.radius || path.iter().any(|each| each.gap_to(&other).0 < keep_off))
        };
        let is_near_loop = |other: &[f64; 2]| Point::from(*other).distance(centre) < 2.0 * reach - keep_off;
        let fits = ahead >= -TOLERANCE
            && !self.moves.near(Bounds::of([centre]).grown(reach)).any(is_in_way)
            && !self.taken.nearest_neighbor([centre.x, centre.y]).is_some_and(is_near_loop)
            && geometry.lead_misfit(&path, 0.0).is_none()
            && geometry.sheet.edge_within(&arc, keep_off).is_none();
        if !fits {
            return None;
        }
        let slug = Contour::new(path.to_vec()).bounds();
        if !self.site.machine.can_lift() && !self.site.scrap_drops(slug) {
            return None;
        }
        self.taken.insert([centre.x, centre.y]);
        let mitre = |from: Point, to: Point| {
            (from.distance(to) > 1e-6).then(|| Move::new(MoveKind::Path, Segment::line(from, to)))
        };
        let round = path.map(|segment| Move::new(MoveKind::CornerLoop, segment));
        Some(mitre(from, crossing).into_iter().chain(round).chain(mitre(crossing, to)).collect())
    }
}
