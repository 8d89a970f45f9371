//! The units and the precision of a program's numbers.

use crate::job::{FileFormat, Job, Units};

impl Job {
    /// The units that its programs are written in.
    pub(crate) fn program_units(&self) -> Units {
        if self.machine.dialect().file.format != FileFormat::GCode {
            return Units::Millimetres;
        }
        self.machine.post().units.or(self.machine.dialect().numbers.units).unwrap_or(self.units)
    }

    pub(crate) fn program_decimals(&self) -> usize {
        self.machine.dialect().numbers.decimals(self.program_units())
    }
}
