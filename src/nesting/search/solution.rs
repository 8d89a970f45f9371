//! A layout within the search, and the bounds on how good one can be.

use crate::nesting::plan::{Pattern, Placement, Plan};
use crate::nesting::problem::Problem;
use crate::nesting::shapes::Detail;
use crate::nesting::space::{Item, Space};

/// What a layout achieves, or is meant to.
#[derive(Clone, Debug)]
pub(super) struct Goal {
    /// For each drawing.
    pub left_out: Vec<u32>,
    /// The area of what is left out.
    pub debt: f64,
    /// The index of the last sheet that has parts.
    pub last_sheet: u32,
    /// How far along X the parts reach, in the common frame.
    pub end: f64,
}

impl Goal {
    pub(super) fn beats(&self, other: &Self) -> bool {
        (self.debt, self.end) < (other.debt, other.end)
    }
}

/// A layout without overlaps.
#[derive(Clone, Debug)]
pub(super) struct Solution {
    pub items: Vec<Item>,
    pub goal: Goal,
    pub detail: Detail,
}

impl Solution {
    /// The space as it stands.
    pub(super) fn of(problem: &Problem, space: &Space, left_out: Vec<u32>) -> Self {
        let right_edge =
            |item: &Item| Some((problem.catalogue.right_edge(&Placement::new(item.orientation, item.at))?, item.sheet));
        let (end, sheet) =
            space.items().iter().filter_map(right_edge).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        let debt = problem.area_of(&left_out);
        let last_sheet = if debt > 0.0 { space.sheets.len() as u32 - 1 } else { sheet };
        Self { items: space.items().to_vec(), goal: Goal { left_out, debt, last_sheet, end }, detail: space.detail }
    }

    pub(super) fn plan(&self, problem: &Problem, space: &Space) -> Plan {
        let mut patterns = space.patterns(&self.items);
        patterns.retain(|pattern| !pattern.placements.is_empty() || problem.stock_plates[pattern.stock_plate].is_given);
        Plan { patterns, left_out: self.goal.left_out.clone(), detail: self.detail }
    }

    /// The last sheet cannot end before its locked parts do, nor a lone sheet be too short or too small for its parts.
    pub(super) fn least_end(&self, problem: &Problem, space: &Space) -> f64 {
        let (catalogue, sheet) = (&problem.catalogue, space.sheets[self.goal.last_sheet as usize]);
        let locked = problem.end(&Pattern::empty(sheet.stock_plate)) + sheet.shift;
        if self.goal.last_sheet > 0 {
            return locked;
        }
        let (mut area, mut width) = (0.0, 0.0_f64);
        let counts = problem.counts(&space.patterns(&self.items)[0]);
        for (part_type, count) in catalogue.part_types.iter().zip(counts).filter(|&(_, count)| count > 0) {
            let boxes = part_type.orientations.iter().map(|&orientation| catalogue.orientation(orientation).bounds);
            let upright = boxes.filter(|bounds| problem.stock_plates[sheet.stock_plate].positions(*bounds).is_some());
            width = width.max(upright.map(|bounds| bounds.width()).fold(f64::INFINITY, f64::min));
            area += part_type.true_area * f64::from(count);
        }
        locked.max(sheet.walls.min.x + width.max(area / sheet.walls.height()))
    }
}
