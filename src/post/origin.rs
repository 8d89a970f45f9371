//! What a program says of where it came from, so that it is not taken for another job's, or for a current one.

use super::names::Checksum;
use crate::job::{Drawing, Job, Part, Plate};
use std::fmt;
use std::path::Path;

/// The first word of the comment that holds the stamp.
pub(super) const ORIGIN_WORD: &str = "ORIGIN";

/// A code for a job, and one for the present state of each of its plates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    pub(super) job: u32,
    plates: Vec<u32>,
}

/// The codes in one program: that of its job, and that of its plates as they were.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stamp {
    pub job: u32,
    pub state: u32,
}

impl Origin {
    /// Until it is posted, a job is known by the full path of its file and by its first input. Give the job as it
    /// is stored: choices that hold for one export only do not outdate the programs of another.
    pub fn new(job: &Job, file: &Path) -> Self {
        let of_drawing = |Drawing { name, order, region, marks, slits, tabs, edits, .. }: &Drawing| {
            Checksum::of(&(name, order, region, marks, slits, tabs, edits))
        };
        let drawings = Vec::from_iter(job.drawings.iter().map(of_drawing));
        let of_plate = |plate: &Plate| {
            let parts = plate
                .parts
                .iter()
                .map(|Part { drawing, pose, edits, group, pin, .. }| (drawings[*drawing], pose, edits, group, pin));
            let layout = (&plate.shape, &plate.clamps, &plate.cut_offs, Vec::from_iter(parts));
            let process = (job.material_of(plate), job.parameters_of(plate), &job.machine, job.units);
            Checksum::of(&(layout, process, job.first_label_number(plate)))
        };
        Self {
            job: match job.code {
                Some(code) if !job.tool_paths.is_empty() => code,
                _ => Checksum::of(&(file, job.inputs.first())),
            },
            plates: job.plates.iter().map(of_plate).collect(),
        }
    }

    /// For the program that cuts the plates with these indices.
    pub(super) fn stamp(&self, plates: &[usize]) -> Stamp {
        let states = Vec::from_iter(plates.iter().map(|&plate| self.plates.get(plate)));
        Stamp { job: self.job, state: Checksum::of(&states) }
    }
}

impl Stamp {
    /// From the words that follow [`ORIGIN_WORD`].
    pub(super) fn read(words: &[&str]) -> Option<Self> {
        let [job, state] = words else { return None };
        Some(Self { job: u32::from_str_radix(job, 16).ok()?, state: u32::from_str_radix(state, 16).ok()? })
    }
}

impl fmt::Display for Stamp {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        write!(to, "{:08X} {:08X}", self.job, self.state)
    }
}
