//! Ends each perimeter where the plate is still whole, as a thin strip of skeleton gives way and lets the part shift.

use crate::cutting::operations::start::Start;
use crate::cutting::shape::site::Site;
use crate::cutting::shape::track::Track;
use crate::geometry::Point;

/// Metal that is this much wider than the spacing is as good as solid.
const SOLID_WIDTH: f64 = 40.0;
/// The last stretch is an eighth of the perimeter, up to this length.
const LONGEST_LAST_STRETCH: f64 = 40.0;
/// Starts with this share of the most metal beside them are as good as the best.
const SOLID_ENOUGH: f64 = 0.8;

/// Keeps those of an outline's `starts` that have the most metal beside them. `is_cut` goes by the part's index.
pub(super) fn keep_solid(site: &Site, track: &Track, starts: &mut Vec<Start>, is_cut: &[bool]) {
    let geometry = &site.geometry;
    let reach = site.parameters.part_spacing + SOLID_WIDTH;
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
    let along = |start: &Start| start.leads.map_or(0.0, |leads| leads.lead_in.along);
    let metal = Vec::from_iter(
        starts.iter().map(along).map(|along| metal_at(track.point(along)).min(metal_at(track.point(along - stretch)))),
    );
    let (most, mut metal) = (metal.iter().copied().fold(0.0, f64::max), metal.into_iter());
    starts.retain(|_| metal.next().is_some_and(|own| own >= SOLID_ENOUGH * most));
}
