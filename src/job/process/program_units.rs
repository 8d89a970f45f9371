//! The units and the precision of a program's numbers.

use crate::job::{Controller, Job, Units};

impl Job {
    /// The units that its programs are written in.
    pub(crate) fn program_units(&self) -> Units {
        let usual = if self.machine.controller == Controller::Grbl { Units::Millimetres } else { self.units };
        self.machine.post().units.unwrap_or(usual)
    }
}

impl Controller {
    pub(crate) fn decimals(self, units: Units) -> usize {
        match (self, units) {
            (Self::Cincinnati | Self::Grbl, Units::Millimetres) => 3,
            (Self::Cincinnati, Units::Inches) | (Self::LinuxCnc, Units::Millimetres) => 4,
            (Self::Grbl | Self::LinuxCnc, Units::Inches) => 5,
        }
    }
}
