//! Turns plans into the job's plates.

use super::material_group::MaterialGroup;
use super::plan::{Pattern, Placement, Plan};
use super::problem::Problem;
use crate::geometry::{Point, Region};
use crate::job::Plate;
use std::sync::Arc;

/// One of a group's plates, with the group's own numbers for the drawings.
pub(super) struct PlateDraft {
    pub stock_plate: usize,
    pub plate: Plate,
    /// How many times it is cut.
    pub copies: u32,
    /// How far along X its parts reach.
    end: f64,
}

/// A plate for each pattern, but the lengths of a coil are joined into one.
pub(super) fn drafts(group: &MaterialGroup, plan: &Plan) -> Vec<PlateDraft> {
    let (problem, mut drafts) = (&group.problem, Vec::<PlateDraft>::new());
    for pattern in &plan.patterns {
        let stock_plate = &problem.stock_plates[pattern.stock_plate];
        let coil = drafts.iter().position(|draft| stock_plate.is_coil && draft.stock_plate == pattern.stock_plate);
        let mut lengths = if stock_plate.is_coil { pattern.copies } else { 1 };
        if coil.is_none() {
            let (plate, copies) = (stock_plate.plate.clone(), pattern.copies / lengths);
            let mut new = PlateDraft { stock_plate: pattern.stock_plate, plate, copies, end: 0.0 };
            new.add(problem, pattern, 0.0);
            drafts.push(new);
            lengths -= 1;
        }
        let index = coil.unwrap_or(drafts.len() - 1);
        for _ in 0..lengths {
            let shift = drafts[index].end + problem.spacing - stock_plate.usable.min.x;
            drafts[index].add(problem, pattern, shift);
        }
    }
    for PlateDraft { plate, end, .. } in
        drafts.iter_mut().filter(|draft| problem.stock_plates[draft.stock_plate].is_coil)
    {
        plate.shape = Arc::new(Region::rectangle(*end + group.job.margins.right, plate.shape.bounds().height()));
    }
    drafts
}

impl PlateDraft {
    fn add(&mut self, problem: &Problem, pattern: &Pattern, shift: f64) {
        let shifted = |placement: &Placement| Placement { at: placement.at + Point::new(shift, 0.0), ..*placement };
        self.plate.parts.extend(pattern.placements.iter().map(|placement| problem.catalogue.part(&shifted(placement))));
        self.end = shift + problem.end(pattern);
    }
}
