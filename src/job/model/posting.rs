//! What went out to the machine for a plate, so that a restart never depends on a new plan.

use crate::job::{CuttingParameters, Machine, ManualEdits, Units};
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

/// How far a plate has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum PlateState {
    Planned,
    /// Its program has gone out, so nesting leaves it alone.
    Posted,
    Cut,
}

/// Why a part of a posted or cut plate does not count towards its order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Loss {
    Scrapped,
    /// The plate was abandoned before this part was finished.
    Uncut,
}

/// The last program that was written for a plate.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Posting {
    pub file: PathBuf,
    /// The plate's number in the names of its programs.
    pub number: u32,
    /// Counts the programs that have had this number.
    pub revision: u32,
    /// As `2026-12-31`.
    pub date: String,
    /// The key of its tool path among the job's.
    pub tool_path: u64,
    /// In the order of cutting. A part's number in the program is its position here, from 1.
    pub order: Vec<PostedPart>,
    /// The line at which the cuts after the last part begin, from 1.
    pub end_line: u32,
}

/// A part in a posted program.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PostedPart {
    /// An index into the plate's parts.
    pub part: usize,
    /// The position of the part whose cuts finish it. In a group that may be a later one.
    pub finished_with: usize,
    /// The line of its `PART` comment, from 1.
    pub line: u32,
    /// The line of each of its `CUT` comments, which only a group's parts have.
    pub cut_lines: Vec<u32>,
}

/// The cuts of a posted program, with the settings that they were written by. Identical plates share one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ToolPath {
    pub machine: Machine,
    pub cutting: CuttingParameters,
    pub units: Units,
    /// As [`Job::hand_work_on`] gave it.
    pub hand_work: BTreeMap<u32, ManualEdits>,
    /// It was posted in spite of errors.
    pub has_errors: bool,
    /// As `PlateResult::to_record` gives them.
    pub cuts: String,
    /// Of the `cuts`, so that a changed digit never reaches the machine.
    pub checksum: u32,
}

impl PlateState {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Planned => "planned",
            Self::Posted => "posted",
            Self::Cut => "cut",
        }
    }
}

impl Posting {
    pub(crate) fn file_name(&self) -> String {
        // The job may have been posted from another kind of computer.
        self.file.to_string_lossy().rsplit(['/', '\\']).next().unwrap_or_default().to_owned()
    }

    /// `order-01.cnc, revision 2 of 2026-12-31`.
    pub(crate) fn describe(&self) -> String {
        format!("{}, revision {} of {}", self.file_name(), self.revision, self.date)
    }

    /// The position of the part that a line of the program belongs to, and how many of its group cuts come before.
    pub(crate) fn place_of_line(&self, line: u32) -> Option<(usize, usize)> {
        if line >= self.end_line || self.order.is_empty() {
            return None;
        }
        let position = self.order.partition_point(|part| part.line <= line).saturating_sub(1);
        Some((position, self.order[position].cut_lines.partition_point(|&cut| cut <= line).saturating_sub(1)))
    }

    /// The indices of the parts that are finished once the machine has come to the part at this position.
    pub(crate) fn finished_before(&self, position: usize) -> BTreeSet<usize> {
        self.order.iter().filter(|each| each.finished_with < position).map(|each| each.part).collect()
    }

    /// Whether it lists each of so many parts at most once.
    pub(in crate::job) fn is_of(&self, parts: usize) -> bool {
        let mut seen = BTreeSet::new();
        self.order.iter().all(|each| each.part < parts && seen.insert(each.part))
    }
}

/// By the computer's clock, as `2026-12-31`.
pub(crate) fn today() -> String {
    chrono::Local::now().date_naive().to_string()
}
