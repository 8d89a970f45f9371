//! Records a plate's real time, and finds what the timed plates say of a machine.

use super::timed_plate::{Allowances, TimedPlate};
use crate::job::{Job, Prices};

impl Prices {
    /// In the place of an earlier time of the same plate.
    pub(crate) fn add_timed_plate(&mut self, new: TimedPlate) {
        self.timed_plates.retain(|own| TimedPlate { real_secs: new.real_secs, ..own.clone() } != new);
        self.timed_plates.push(new);
    }
}

impl Job {
    fn timed_plates(&self) -> Vec<&TimedPlate> {
        self.prices.timed_plates.iter().filter(|plate| plate.machine == self.machine.name).collect()
    }

    /// What a plate is called among the timed ones.
    pub(crate) fn name_for_timing(&self, plate: usize) -> String {
        format!("{}, plate {}", self.name, plate + 1)
    }

    pub(crate) fn allowances(&self) -> Allowances {
        Allowances::fitted(&self.timed_plates())
    }

    /// What the estimated times rest on.
    pub(crate) fn describe_timing(&self) -> String {
        let plates = self.timed_plates();
        if plates.is_empty() {
            return "the times rest on starting values, as no plate has been timed on this machine".to_owned();
        }
        let [before, after] =
            [Allowances::NONE, self.allowances()].map(|own| super::wording::percent(own.error_on(&plates)));
        format!(
            "the times are fitted to {}: they were {before} off, and are now {after} off",
            super::wording::counted(plates.len(), "timed plate")
        )
    }
}
