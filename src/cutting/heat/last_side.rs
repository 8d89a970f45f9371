//! Ends each perimeter where the plate is still whole, as a thin strip of skeleton gives way and lets the part shift.

use crate::cutting::contour::contour_task::ContourTask;
use crate::cutting::contour::track::Spot;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::task::{CutTask, PartTasks};
use crate::geometry::Point;

/// Metal that is this much wider than the spacing is as good as solid.
const SOLID_WIDTH: f64 = 40.0;
/// The last stretch is an eighth of the perimeter, up to this length.
const LONGEST_LAST_STRETCH: f64 = 40.0;
/// Starts with this share of the most metal beside them are as good as the best.
const SOLID_ENOUGH: f64 = 0.8;

/// Narrows the starts of the perimeters, once it is known in which order the `parts` are cut.
pub(in crate::cutting) fn choose(
    strategy: &ContourCuttingStrategy,
    tasks: &[PartTasks],
    parts: impl Iterator<Item = usize>,
) {
    if !strategy.parameters.heat.last_side_on_solid {
        return;
    }
    let mut is_cut = vec![false; tasks.len()];
    for part in parts {
        if let Some(CutTask::Contour(task)) = &tasks[part].perimeter {
            task.solid_spots.get_or_init(|| solid_spots(strategy, task, &is_cut));
        }
        is_cut[part] = true;
    }
}

fn solid_spots(strategy: &ContourCuttingStrategy, task: &ContourTask, is_cut: &[bool]) -> Vec<Spot> {
    let (geometry, track) = (&strategy.geometry, &task.track);
    let reach = strategy.parameters.part_spacing + SOLID_WIDTH;
    let is_beside = |&other: &usize| is_cut[other] && !track.bounds.covers(&geometry.parts[other].bounds);
    let gone: Vec<usize> = geometry.parts_meeting(track.bounds.grown(reach)).filter(is_beside).collect();
    let metal_at = |point: Point| {
        let mut least = geometry.sheet.edge_distance(point, reach);
        for other in gone.iter().map(|&other| &geometry.parts[other]) {
            if other.bounds.distance_to(point) < least {
                least = other.shape.metal.edge_distance(other.drawing_from_plate.apply(point), least);
            }
        }
        least
    };
    let stretch = (track.length / 8.0).min(LONGEST_LAST_STRETCH);
    let fitting = task.starts(strategy, &task.spots(strategy, &[])).into_iter().filter_map(|start| start.leads);
    let measured: Vec<(f64, f64)> = fitting
        .map(|leads| leads.lead_in.along)
        .map(|along| (along, metal_at(track.point(along)).min(metal_at(track.point(along - stretch)))))
        .collect();
    let most = measured.iter().map(|(_, metal)| *metal).fold(0.0, f64::max);
    measured
        .into_iter()
        .filter(|(_, metal)| *metal >= SOLID_ENOUGH * most)
        .map(|(along, _)| track.spot(along))
        .collect()
}
