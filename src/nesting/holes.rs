//! Fills each kind of hole once, as a problem of its own. Greedy layouts then lay a part and its filling as one.

use super::constants::holes::*;
use super::plan::{Placement, Workload};
use super::run::Run;
use super::search::fill_hole;
use super::shapes::PartType;
use crate::geometry::{Bounds, SortByNumber, polygon};
use rayon::prelude::*;

/// A hole of a drawing in its first square orientation, about the part's pivot.
#[derive(Clone, Copy)]
struct Hole {
    drawing: usize,
    bounds: Bounds,
    area: f64,
}

impl Hole {
    fn may_take(&self, part_type: &PartType) -> bool {
        part_type.area < self.area && !part_type.square_orientations.is_empty()
    }

    /// A filling that passes for another hole's by this test is still checked as it is laid.
    fn is_like(&self, other: &Self) -> bool {
        let figures = |hole: &Self| [hole.bounds.width(), hole.bounds.height(), hole.area];
        self.drawing == other.drawing
            && figures(self).into_iter().zip(figures(other)).all(|(own, theirs)| (own - theirs).abs() <= 1e-3 * own)
    }
}

/// The area of the holes that can get a filling, over that of the parts.
pub(super) fn share_of_area(run: &Run, workload: &Workload) -> f64 {
    area_of(&repeated_holes(run, workload), workload) / run.problem.area_of(&workload.demand)
}

/// Gives the problem its fillings, once. The largest holes choose first, and each kind has time by its area.
pub(super) fn fill(run: &Run, workload: &Workload, until: f64) {
    let (problem, catalogue) = (run.problem, &run.problem.catalogue);
    if problem.fillings.get().is_some() {
        return;
    }
    let mut fillings: Vec<Vec<Placement>> = vec![Vec::new(); workload.demand.len()];
    let (mut holes, mut spare) = (repeated_holes(run, workload), workload.demand.clone());
    while let Some(&hole) = holes.last()
        && !run.clock.is_past(until)
    {
        let area_left = area_of(&holes, workload);
        let alike = Vec::from_iter(holes.extract_if(.., |other| other.is_like(&hole)));
        let copies = workload.demand[hole.drawing] * alike.len() as u32;
        let for_each_hole =
            |(part_type, count): (&PartType, &u32)| if hole.may_take(part_type) { count / copies } else { 0 };
        let offered = Vec::from_iter(catalogue.part_types.iter().zip(&spare).map(for_each_hole));
        let end = run.clock.share(area_of(&alike, workload) / area_left, until);
        for part in best_filling(run, &hole, &offered, end) {
            spare[catalogue.drawing(&part)] -= copies;
            for each in &alike {
                fillings[hole.drawing].push(Placement { at: part.at + (each.bounds.min - hole.bounds.min), ..part });
            }
        }
    }
    problem.fillings.get_or_init(|| fillings);
}

/// Tries afresh on each thread until the run's progress is `until`, or all that is `offered` lies in the hole.
fn best_filling(run: &Run, hole: &Hole, offered: &[u32], until: f64) -> Vec<Placement> {
    let catalogue = &run.problem.catalogue;
    let host = catalogue.part_types[hole.drawing].square_orientations[0];
    let area = hole.area + catalogue.part_types[hole.drawing].area;
    let price = |worth: f64| hole.area * (worth / hole.area).powf(LARGE_PART_POWER);
    let prices = Vec::from_iter(catalogue.worths().into_iter().map(price));
    let worth = |filling: &[Placement]| filling.iter().map(|part| prices[catalogue.drawing(part)]).sum::<f64>();
    let mut best = Vec::new();
    while best.len() < offered.iter().sum::<u32>() as usize {
        let seeds = Vec::from_iter((0..rayon::current_num_threads()).map(|_| run.next_seed()));
        let fill = |seed| fill_hole(run, host, hole.bounds, area, offered, &prices, seed);
        for filling in seeds.into_par_iter().map(fill).collect::<Vec<_>>() {
            if worth(&filling) > worth(&best) {
                best = filling;
            }
        }
        run.clock.add(EVALUATIONS_PER_ROUND);
        if run.clock.is_past(until) {
            break;
        }
    }
    best
}

/// In all the wanted parts.
fn area_of(holes: &[Hole], workload: &Workload) -> f64 {
    holes.iter().map(|hole| hole.area * f64::from(workload.demand[hole.drawing])).sum()
}

/// The holes of the drawings that are wanted more than once and may take such a part, from the smallest.
fn repeated_holes(run: &Run, workload: &Workload) -> Vec<Hole> {
    let (catalogue, mut holes) = (&run.problem.catalogue, Vec::new());
    for (drawing, part_type) in catalogue.part_types.iter().enumerate() {
        if workload.demand[drawing] > 1
            && let Some(&orientation) = part_type.square_orientations.first()
        {
            for ring in catalogue.polygon(orientation) {
                holes.push(Hole { drawing, area: -polygon::signed_area(&ring), bounds: Bounds::of(ring) });
            }
        }
    }
    let wanted = || catalogue.part_types.iter().zip(&workload.demand).filter(|(_, count)| **count > 1);
    holes.retain(|hole| wanted().any(|(part_type, _)| hole.may_take(part_type)));
    holes.sort_by_number(|hole| hole.area);
    holes
}
