//! A job's programs that lie in a folder from before, and might be run in error.

use super::names::{is_program_of, plate_and_count};
use super::{PostOptions, Program, post_chosen_plates};
use crate::cutting::PlateResult;
use crate::job::Job;
use std::collections::BTreeSet;

/// The comment that names the job lies within these, even behind a block for the start of the file.
const OPENING_BYTES: usize = 1024;

#[derive(Debug, Default)]
pub(crate) struct Leftovers {
    /// They are not what the job gives now.
    stale: Vec<String>,
    /// They are, but their plates are also in a program that was just written.
    doubled: Vec<String>,
}

impl Leftovers {
    /// `read` gives the start of the file of a name, up to a number of bytes.
    pub(crate) fn among(
        names: BTreeSet<String>,
        read: impl Fn(&str, usize) -> String,
        job: &Job,
        plans: &[PlateResult],
        written: &[Program],
        is_restart: bool,
    ) -> Self {
        let (identical, mut found) = (job.identical_plates(), Self::default());
        let covered: BTreeSet<usize> = written.iter().flat_map(|program| &program.plates).copied().collect();
        let options = PostOptions { override_errors: true, once: true, ..PostOptions::default() };
        // A name does not say which copies were chosen. If they were not the next ones, it is warned of for nothing.
        let program_now = |(first, count): (usize, usize)| {
            let copies = identical.iter().find(|plates| plates.contains(&first))?;
            let plates: Vec<usize> = copies.iter().copied().filter(|&plate| plate >= first).take(count).collect();
            post_chosen_plates(job, plans, &plates, &options).ok()?.pop()
        };
        for name in names.into_iter().filter(|name| written.iter().all(|program| program.file_name != *name)) {
            let named = plate_and_count(job, &name);
            let is_in_file = |now: &Program| now.file_name == name && read(&name, now.text.len() + 1) == now.text;
            match named.and_then(program_now).filter(is_in_file) {
                Some(now) if !is_restart && now.plates.iter().any(|plate| covered.contains(plate)) => {
                    found.doubled.push(name)
                }
                None if named.is_some() || is_program_of(job, &name, || read(&name, OPENING_BYTES)) => {
                    found.stale.push(name)
                }
                _ => {}
            }
        }
        found
    }

    pub(crate) fn warnings(&self) -> Vec<String> {
        let kinds = [
            (&self.stale, "that may be of an earlier layout"),
            (&self.doubled, "for the same plates, which would then be cut twice"),
        ];
        let found = kinds.into_iter().filter(|(names, _)| !names.is_empty());
        found.map(|(names, why)| format!("the folder still holds programs {why}: {}", names.join(", "))).collect()
    }
}
