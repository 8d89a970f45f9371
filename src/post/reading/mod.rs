//! Runs a program on paper: its text in, the moves of the head out.

mod control;
mod flow;
mod lxd;
mod outcome;
mod statement;
mod vocabulary;

pub use outcome::ReadError;
pub(crate) use outcome::{Beam, Oddity, ReadMove, ReadProgram};
pub(super) use statement::without_comments;
pub(super) use vocabulary::Vocabulary;

use crate::job::{FileFormat, Machine, Units, counted};

/// By the machine's post and blocks. `units` hold until the program names its own.
pub(crate) fn read(text: &str, machine: &Machine, units: Units) -> Result<ReadProgram, ReadError> {
    let mut program = match machine.dialect().file.format {
        FileFormat::GCode => flow::run(text, machine, units)?,
        FileFormat::Lxd { etch_channel, .. } => lxd::read(text, etch_channel)?,
    };
    program.tell_marks_from_cuts();
    Ok(program)
}

/// The units that a machine takes a program in that names none.
pub(crate) fn usual_units(machine: &Machine) -> Units {
    machine.post().units.or(machine.dialect().numbers.units).unwrap_or(Units::Millimetres)
}

/// The figures of a program, in millimetres.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct ProgramSummary {
    /// How often the beam is lit.
    pub pierces: usize,
    /// With the beam on, marks too, and as it is programmed where the control compensates.
    pub cut_length: f64,
    pub mark_length: f64,
    pub rapid_length: f64,
    /// Rapids with the head up.
    pub lifts: usize,
    pub(crate) unknown_codes: Vec<Oddity>,
    pub(crate) doubts: Vec<Oddity>,
}

/// Reads a program as this machine would run it.
pub fn summarise(text: &str, machine: &Machine) -> Result<ProgramSummary, ReadError> {
    Ok(read(text, machine, usual_units(machine))?.summary())
}

impl ReadProgram {
    pub fn summary(&self) -> ProgramSummary {
        let length = |is_meant: fn(&ReadMove) -> bool| {
            self.moves.iter().filter(|each| is_meant(each)).fold(0.0, |sum, each| sum + each.segment.length())
        };
        ProgramSummary {
            pierces: self.strokes.len(),
            cut_length: length(ReadMove::burns),
            mark_length: length(|each| each.burns() && each.beam == Beam::Marking),
            rapid_length: length(|each| !each.burns()),
            lifts: self.moves.iter().filter(|each| each.is_rapid && each.head_up).count(),
            unknown_codes: self.unknown.listed(),
            doubts: self.doubts.listed(),
        }
    }
}

impl ProgramSummary {
    pub(crate) fn describe(&self, units: Units) -> String {
        let [cut, marks, rapids] =
            [self.cut_length, self.mark_length, self.rapid_length].map(|length| units.format_path_length(length));
        let marks = if self.mark_length > 0.0 { format!(" ({marks} of it marks)") } else { String::new() };
        format!(
            "{}, {cut} with the beam on{marks}, {rapids} of rapids, {}",
            counted(self.pierces, "beam start"),
            counted(self.lifts, "lift")
        )
    }
}
