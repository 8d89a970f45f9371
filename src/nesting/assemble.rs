//! Turns plans into the job's plates.

use super::group::MaterialGroup;
use super::plan::{Pattern, Placement};
use super::problem::Problem;
use crate::geometry::{Point, Region};
use crate::job::{Job, Material, Plate};
use std::sync::Arc;

/// Each different plate, with how many times it is cut.
pub(super) type Plates = Vec<(Plate, u32)>;

struct Draft {
    stock_plate: usize,
    plate: Plate,
    copies: u32,
    /// How far along X its parts reach.
    end: f64,
}

/// The plates with locked parts in their order, then the new ones. The lengths of a coil are joined into one plate.
pub(super) fn plates(job: &Job, problem: &Problem, groups: &[MaterialGroup]) -> Plates {
    let draft = |stock_plate: usize| Draft {
        stock_plate,
        plate: problem.stock_plates[stock_plate].plate.clone(),
        copies: 1,
        end: problem.end(&Pattern::empty(stock_plate)),
    };
    let mut drafts: Vec<Draft> = (0..problem.stock_plates.len())
        .filter(|&stock_plate| problem.stock_plates[stock_plate].is_given)
        .map(draft)
        .collect();
    for group in groups {
        let first_own = drafts.len();
        for pattern in &group.plan.patterns {
            let stock_plate = &problem.stock_plates[pattern.stock_plate];
            if stock_plate.is_given {
                drafts[pattern.stock_plate].add(problem, pattern, 0.0);
                continue;
            }
            let coil = drafts[first_own..]
                .iter()
                .position(|draft| stock_plate.is_coil && draft.stock_plate == pattern.stock_plate);
            let mut lengths = if stock_plate.is_coil { pattern.copies } else { 1 };
            if coil.is_none() {
                let mut new = Draft { copies: pattern.copies / lengths, ..draft(pattern.stock_plate) };
                if group.material != Material::default() {
                    new.plate.material = group.material.clone();
                }
                new.add(problem, pattern, 0.0);
                drafts.push(new);
                lengths -= 1;
            }
            let index = coil.map_or(drafts.len() - 1, |coil| first_own + coil);
            for _ in 0..lengths {
                let shift = drafts[index].end + job.spacing() - stock_plate.usable.min.x;
                drafts[index].add(problem, pattern, shift);
            }
        }
    }
    for Draft { plate, end, .. } in drafts.iter_mut().filter(|draft| problem.stock_plates[draft.stock_plate].is_coil) {
        plate.shape = Arc::new(Region::rectangle(*end + job.margins.right, plate.shape.bounds().height()));
    }
    drafts.into_iter().map(|draft| (draft.plate, draft.copies)).collect()
}

impl Draft {
    fn add(&mut self, problem: &Problem, pattern: &Pattern, shift: f64) {
        let shifted = |placement: &Placement| Placement { at: placement.at + Point::new(shift, 0.0), ..*placement };
        self.plate.parts.extend(pattern.placements.iter().map(|placement| problem.catalogue.part(&shifted(placement))));
        self.end = shift + problem.end(pattern);
    }
}
