//! Gives each move its feed and power. The time estimate and the posts only read them.

use super::corners;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::task::CutTask;
use crate::cutting::{Cut, Move, MoveKind};
use crate::job::{ContourType, Corners, Pace};

/// A move is not split where that would leave less than this, which a control may refuse to compensate.
const SHORTEST_PIECE: f64 = 0.5;

pub(super) fn set(cut: &mut Cut, task: &CutTask, strategy: &ContourCuttingStrategy) {
    let rules = &strategy.parameters.feed_rules;
    if let Corners::Slow { distance, pace } = rules.corners {
        slow_corners(cut, strategy, distance, pace);
    }
    let lead_in = rules.lead_in.unwrap_or(Pace::new(strategy.machine.usual_lead_in_percent(), 100.0));
    let of_hole = match (task, rules.small_holes) {
        (CutTask::Contour(task), Some(small)) if task.beam.kind != ContourType::External => {
            let across = task.beam.area.bounds().longer_side() + strategy.parameters.kerf;
            if across <= small.diameter + crate::cutting::TOLERANCE { small.pace } else { Pace::FULL }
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

fn slow_corners(cut: &mut Cut, strategy: &ContourCuttingStrategy, distance: f64, pace: Pace) {
    let corners = corners::of(cut, strategy);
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
