//! How much detail a run can pay for. Many drawings or little time get plainer outlines and fewer angles.

use super::turns;
use crate::job::Job;
use crate::nesting::constants::budget::*;

pub(super) struct DetailBudget {
    seconds: f64,
    /// Of drawings, with mirrored ones counted apart.
    pairs: f64,
    fine_tables: f64,
}

impl DetailBudget {
    pub(super) fn new(job: &Job, wanted: &[u32], seconds: f64) -> Self {
        let active = || job.drawings.iter().zip(wanted).filter(|&(_, &count)| count > 0).map(|(drawing, _)| drawing);
        let base_shapes: f64 = active().map(|drawing| 1.0 + f64::from(drawing.may_mirror)).sum();
        let pairs = (base_shapes * (base_shapes + 1.0) / 2.0).max(1.0);
        let most_angles = active().map(|drawing| turns::allowed_count(&drawing.rotation)).max();
        let for_neighbours = FINE_TABLES_PER_PART * f64::from(wanted.iter().sum::<u32>().min(MOST_PARTS));
        Self { seconds, pairs, fine_tables: for_neighbours.min(pairs * most_angles.unwrap_or(1) as f64) }
    }

    /// How many tables there is time for, for each pair, of outlines with so many corners.
    pub(super) fn tables_per_pair(&self, corners: usize) -> f64 {
        COARSE_SHARE * self.seconds / self.pairs / table_seconds(corners)
    }

    /// In a full circle. Only the tables that the search meets are built, so it is more than there is time for.
    pub(super) fn most_steps(&self, corners: usize) -> f64 {
        (STEPS_PER_TABLE * self.tables_per_pair(corners)).min(MOST_SLOTS / self.pairs)
    }

    pub(super) fn coarse_corners(&self) -> usize {
        (LEAST_CORNERS..=MOST_COARSE_CORNERS)
            .rfind(|&corners| self.tables_per_pair(corners) >= 2.0)
            .unwrap_or(LEAST_CORNERS)
    }

    pub(super) fn fine_corners(&self) -> usize {
        let is_affordable = |&corners: &usize| self.fine_tables * table_seconds(corners) <= FINE_SHARE * self.seconds;
        (LEAST_CORNERS..=MOST_FINE_CORNERS).rfind(is_affordable).unwrap_or(0).max(self.coarse_corners())
    }

    /// The cells along each side of a table's grid.
    pub(super) fn grid_side(&self, corners: usize, step_count: u32) -> u16 {
        match self.tables_per_pair(corners) / f64::from(step_count).min(self.tables_per_pair(corners).max(4.0)) {
            spare if spare > 3.0 => 24,
            spare if spare > 0.8 => 16,
            _ => 10,
        }
    }
}

/// Roughly, on one core.
fn table_seconds(corners: usize) -> f64 {
    50e-6 + 1.5e-7 * (corners * corners) as f64
}
