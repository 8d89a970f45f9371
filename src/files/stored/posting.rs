//! The record of a posted program as it is stored.

use super::form::{Keys, choice, record};
use super::manual_edits::ManualEdits;
use super::{CuttingParameters, Machine};
use crate::job::{self, Units};
use std::collections::BTreeMap;
use std::path::PathBuf;

record! {
    Posting for job::Posting, writes Keys::All,
    needs { file: PathBuf, number: u32, revision: u32, date: String, tool_path: u64, end_line: u32, order: Vec<PostedPart> }
}

record! {
    PostedPart for job::PostedPart, writes Keys::Unusual,
    needs { part: usize, finished_with: usize, line: u32 }
    may_have { cut_lines: Vec<u32> = Vec::new() }
}

record! {
    ToolPath for job::ToolPath, writes Keys::All,
    needs { machine: Machine, cutting: CuttingParameters, units: Units, has_errors: bool, checksum: u32, cuts: String }
    may_have { hand_work: BTreeMap<u32, ManualEdits> = BTreeMap::new() }
}

choice! { Loss for job::Loss { Scrapped, Uncut } }
