//! One pass of the matcher over one plate.

use super::Tuning;
use super::free_stock::{FreeStock, Target};
use super::oriented_part::{Lay, OrientedPart};
use super::slide::{SlideTrack, shadows};
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, Point};
use crate::nesting::clock::Clock;
use crate::nesting::constants::features::*;
use crate::nesting::plan::{Pattern, Placement};
use crate::nesting::problem::Problem;

/// The parts of one drawing that are still to place. They are evaluated once, however many there are.
struct Waiting {
    count: u32,
    area: f64,
    orientations: Vec<OrientedPart>,
}

struct Match<'a> {
    score: f64,
    waiting: usize,
    lay: Lay<'a>,
    pivot: Point,
}

struct Pass<'a> {
    tuning: Tuning,
    clock: &'a Clock,
    free: FreeStock,
    placements: Vec<Placement>,
}

/// One plate, filled from each tier of drawings in turn. `None` when the run is interrupted.
pub(in crate::nesting) fn fill(
    problem: &Problem,
    stock_plate: usize,
    demand: &[u32],
    tiers: &[&[usize]],
    tuning: Tuning,
    clock: &Clock,
) -> Option<Pattern> {
    let catalogue = &problem.catalogue;
    let wanted = |tier: &[usize]| tier.iter().copied().filter(|&drawing| demand[drawing] > 0).collect::<Vec<_>>();
    let least_area =
        wanted(&tiers.concat()).iter().map(|&drawing| catalogue.part_types[drawing].area).fold(f64::INFINITY, f64::min);
    let free = FreeStock::new(problem, &problem.stock_plates[stock_plate], 0.999 * least_area);
    let mut pass = Pass { tuning, clock, free, placements: Vec::new() };
    for tier in tiers {
        let waiting = |drawing: usize| Waiting {
            count: demand[drawing],
            area: catalogue.part_types[drawing].area,
            orientations: OrientedPart::all(
                catalogue,
                drawing,
                f64::from(catalogue.touch).min(problem.stock_plates[stock_plate].slack / 4.0),
            ),
        };
        let mut waiting: Vec<Waiting> = wanted(tier).into_iter().map(waiting).collect();
        pass.place_all(&mut waiting, tuning.least_score)?;
        if tuning.least_score.is_finite() {
            pass.place_all(&mut waiting, f64::NEG_INFINITY)?;
        }
    }
    Some(Pattern { stock_plate, placements: pass.placements, copies: 1 })
}

impl Pass<'_> {
    fn place_all(&mut self, waiting: &mut [Waiting], least_score: f64) -> Option<()> {
        let radius = RULED_OUT_RADIUS * waiting.iter().map(|each| each.area).fold(f64::INFINITY, f64::min).sqrt();
        let mut ruled_out = rstar::RTree::<[f64; 2]>::new();
        while waiting.iter().any(|each| each.count > 0) {
            let (mut best, mut tried): (Option<Match>, Vec<Point>) = (None, Vec::new());
            for target in self.free.targets() {
                let is_ruled_out = ruled_out.locate_within_distance(target.at.into(), radius * radius).next().is_some();
                if is_ruled_out || tried.iter().any(|at| at.distance(target.at) < radius) {
                    continue;
                }
                if self.clock.is_interrupted() {
                    return None;
                }
                let front = tried.first().unwrap_or(&target.at).x;
                match self.best_match(waiting, &target, front, least_score) {
                    None => ruled_out.insert(target.at.into()),
                    Some(found) => {
                        tried.push(target.at);
                        best = best.filter(|best| best.score >= found.score).or(Some(found));
                    }
                }
                if tried.len() == self.tuning.targets {
                    break;
                }
            }
            let Some(Match { waiting: index, lay, pivot, .. }) = best else { break };
            let rings: Vec<Ring> = lay.part.rings.iter().map(|ring| laid(ring, lay.turn, pivot)).collect();
            self.free.take(&rings);
            self.placements.push(Placement {
                orientation: lay.part.orientation,
                at: pivot,
                twist_degrees: lay.turn.angle().to_degrees(),
            });
            // The part makes new corners round it, also where old ones were ruled out.
            ruled_out
                .drain_in_envelope(Bounds::of(rings.into_iter().flatten()).grown(radius).envelope())
                .for_each(drop);
            waiting[index].count -= 1;
        }
        Some(())
    }

    /// `front` is the X from which the reach of a match is measured.
    fn best_match<'a>(
        &self,
        waiting: &'a [Waiting],
        target: &Target,
        front: f64,
        least_score: f64,
    ) -> Option<Match<'a>> {
        let (weights, area) = (self.tuning.weights, &self.free.areas[target.area]);
        let room = polygon::signed_area(&area[0]);
        let (mut best, mut lays, mut tries): (Option<Match>, _, u64) = (None, Vec::new(), 0);
        for (index, each) in waiting.iter().enumerate().filter(|(_, each)| each.count > 0 && 0.999 * each.area <= room)
        {
            let size = each.orientations.first().map_or(Bounds::EMPTY, |part| Bounds::of(part.core.iter().copied()));
            for side in &target.sides {
                let track = SlideTrack::new(area, target, side, 1.01 * size.diagonal());
                lays.clear();
                for part in each.orientations.iter() {
                    part.lays(side, &mut lays);
                }
                for &lay in &lays {
                    let gain = |slide: f64| {
                        let across = if slide < 1e-4 * track.length { lay.across } else { 0.0 };
                        weights.area * each.area
                            + weights.contact * (lay.along.min(side.length - slide).max(0.0) + across).powi(2)
                    };
                    let bar = best
                        .as_ref()
                        .map_or(least_score * weights.area.abs() * each.area - f64::MIN_POSITIVE, |best| best.score);
                    let can_only_lose =
                        weights.left_shadow <= 0.0 && weights.bottom_shadow <= 0.0 && weights.contact >= 0.0;
                    if can_only_lose && gain(0.0) <= bar {
                        continue;
                    }
                    tries += 1;
                    let start = target.at - lay.anchor.turned_by(lay.turn);
                    let Some(slide) = track.slide(&laid(&lay.part.core, lay.turn, start)) else { continue };
                    let pivot = start + side.direction * slide;
                    let outline = laid(&lay.part.core, lay.turn, pivot);
                    let [left, bottom] = shadows(area, &outline);
                    let reach = (Bounds::of(outline).max.x - front).max(0.0) * each.area.sqrt();
                    let score = gain(slide) + weights.left_shadow * left + weights.bottom_shadow * bottom
                        - self.tuning.reach_weight * reach;
                    if score > bar || bar.is_nan() {
                        best = Some(Match { score, waiting: index, lay, pivot });
                    }
                }
            }
        }
        self.clock.add(tries * EVALUATIONS_PER_MATCH);
        best
    }
}

fn laid(ring: &[Point], turn: Point, pivot: Point) -> Ring {
    ring.iter().map(|point| point.turned_by(turn) + pivot).collect()
}
