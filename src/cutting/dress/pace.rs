//! Gives each move its feed and power. The time estimate and the posts only read them.

use crate::cutting::TOLERANCE;
use crate::cutting::paths::corners;
use crate::cutting::result::{Cut, Move, MoveKind};
use crate::cutting::shape::site::Site;
use crate::job::{Corners, Pace};

/// A move is not split where that would leave less than this, which a control may refuse to compensate.
const SHORTEST_PIECE: f64 = 0.5;

pub(super) fn set(site: &Site, part: Option<usize>, cut: &mut Cut) {
    let rules = &site.parameters.feed_rules;
    if let Corners::Slow { distance, pace } = rules.corners {
        slow_corners(cut, site, distance, pace);
    }
    let lead_in = rules.lead_in.unwrap_or(Pace::new(site.machine.usual_lead_in_percent(), 100.0));
    let hole = part
        .zip(cut.contour)
        .filter(|&(_, number)| number > 0)
        .and_then(|(part, number)| site.drawing(part).region.contour(number));
    let of_hole = match hole.zip(rules.small_holes) {
        Some((hole, small)) => {
            if hole.bounds().longer_side() <= small.diameter + TOLERANCE {
                small.pace
            } else {
                Pace::FULL
            }
        }
        _ => Pace::FULL,
    };
    for each in &mut cut.moves {
        each.pace = each.pace.at_most(of_hole).at_most(match each.kind {
            MoveKind::LeadIn => lead_in,
            MoveKind::LeadOut => rules.lead_out.unwrap_or_default(),
            _ => Pace::FULL,
        });
    }
}

fn slow_corners(cut: &mut Cut, site: &Site, distance: f64, pace: Pace) {
    let corners = corners::of(cut, site);
    if corners.is_empty() {
        return;
    }
    let mut starts = vec![0.0];
    for each in &cut.moves {
        starts.push(starts[starts.len() - 1] + each.segment.length());
    }
    // From and to, along the cut. They are apart from each other, and in order.
    let mut zones: Vec<[f64; 2]> = Vec::new();
    for corner in &corners {
        let zone = [starts[corner.before + 1] - distance, starts[corner.after] + distance];
        match zones.last_mut() {
            Some(last) if zone[0] < last[1] + SHORTEST_PIECE => last[1] = zone[1],
            _ => zones.push(zone),
        }
    }
    cut.replace_moves(|index, each, moves| {
        let (start, end) = (starts[index], starts[index + 1]);
        let near = &zones[zones.partition_point(|zone| zone[1] <= start)..];
        let near = &near[..near.partition_point(|zone| zone[0] < end)];
        // A tab's block has its own feed.
        if near.is_empty() || matches!(each.kind, MoveKind::MachineTab(_)) {
            return moves.push(each);
        }
        let inner = near.iter().flatten().copied().filter(|at| (at - start).min(end - at) >= SHORTEST_PIECE);
        let marks: Vec<f64> = [start].into_iter().chain(inner).chain([end]).collect();
        for pair in marks.windows(2) {
            let [from, to] = [pair[0], pair[1]].map(|at| (at - start) / (end - start));
            let middle = f64::midpoint(pair[0], pair[1]);
            let is_slow = near.iter().any(|zone| (zone[0]..=zone[1]).contains(&middle));
            let segment = if marks.len() == 2 { each.segment } else { each.segment.between(from, to) };
            moves.push(Move { segment, pace: if is_slow { pace } else { Pace::FULL }, ..each });
        }
    });
}
