//! The programs that lie in a folder from before, under the job's name: whose they are, and whether they still hold.

use super::Program;
use super::names::{is_named_for, plate_in_name};
use super::origin::{ORIGIN_WORD, Origin, Stamp};
use super::page::{comment_text, is_harmless};
use crate::job::Job;
use std::collections::BTreeSet;

/// The opening comments lie within so many bytes, even behind a block for the start of the file.
pub(crate) const OPENING_BYTES: usize = 8192;

/// What an earlier program is to the ones that are about to be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leftover {
    /// It came from another job of the same name.
    OfAnotherJob,
    /// Its plate has changed or is gone, or a new program cuts it too.
    Outdated,
    /// It does not say where it came from, and the new programs are not for all the plates.
    InDoubt,
}

/// A job's new programs, to hold earlier ones against.
pub(crate) struct NewPrograms<'a> {
    job: &'a Job,
    origin: &'a Origin,
    programs: &'a [Program],
    /// The plates that they cut from the start.
    covered: BTreeSet<usize>,
}

impl<'a> NewPrograms<'a> {
    pub(crate) fn new(job: &'a Job, origin: &'a Origin, programs: &'a [Program]) -> Self {
        let whole = programs.iter().filter(|program| !program.is_restart);
        Self { job, origin, programs, covered: whole.flat_map(|program| &program.plates).copied().collect() }
    }

    /// `None` for a file that is not the job's, that still holds, or that a new program of its plate simply replaces.
    /// `opening` gives the first [`OPENING_BYTES`] of the file.
    pub(crate) fn judge(&self, name: &str, opening: impl FnOnce() -> String) -> Option<Leftover> {
        let plate = plate_in_name(self.job, name)?;
        let namesake = self.programs.iter().find(|program| program.file_name.eq_ignore_ascii_case(name));
        let opening = opening();
        let comments = Vec::from_iter(opening.lines().map(words));
        let job_comment = comment_text(self.job.machine.dialect(), "JOB", &self.job.name);
        let stamp = comments.iter().find_map(|words| Stamp::read(words.strip_prefix(&[ORIGIN_WORD])?));
        // The name may as well be that of a job whose own name is longer, or a user's own.
        let may_be_a_note = name.to_lowercase().ends_with(".txt");
        let names_the_job = comments.contains(&words(&job_comment))
            || (stamp.is_none() && !may_be_a_note && is_named_for(self.job, name));
        if namesake.is_none() && !names_the_job {
            return None;
        }
        let Some(stamp) = stamp else {
            let is_whole_job =
                self.job.plates.iter().enumerate().all(|(index, own)| !own.has_work() || self.covered.contains(&index));
            return match namesake {
                Some(new) if new.text.starts_with(&opening) && opening.len() < OPENING_BYTES => None,
                _ if namesake.is_some() || is_whole_job || self.covered.contains(&plate) => Some(Leftover::Outdated),
                _ => Some(Leftover::InDoubt),
            };
        };
        let plates = listed_plates(&comments).unwrap_or_else(|| vec![plate]);
        let now = self.origin.stamp(&plates);
        if stamp.job != now.job {
            return Some(Leftover::OfAnotherJob);
        }
        let is_doubled = plates.iter().any(|plate| self.covered.contains(plate));
        // A posted plate's program and its restarts hold until the plate is withdrawn, whatever the settings are now.
        let is_posted = |&plate: &usize| {
            let posting = self.job.plates.get(plate).and_then(|plate| plate.posting.as_ref());
            posting.is_some_and(|posting| {
                comments.iter().any(|words| words.starts_with(&["REVISION", &posting.revision.to_string()]))
            })
        };
        let holds = stamp == now || plates.iter().any(is_posted);
        (namesake.is_none() && (!holds || is_doubled)).then_some(Leftover::Outdated)
    }
}

/// Of a comment, without the signs round it.
fn words(line: &str) -> Vec<&str> {
    line.split(|letter: char| !is_harmless(letter)).filter(|word| !word.trim_matches('-').is_empty()).collect()
}

/// The indices in the `FOR PLATES` comments of a program for identical plates.
fn listed_plates(comments: &[Vec<&str>]) -> Option<Vec<usize>> {
    let mut plates = Vec::new();
    for run in comments.iter().filter_map(|words| words.strip_prefix(&["FOR", "PLATES"])).flatten() {
        let (first, last) = run.split_once('-').unwrap_or((run, run));
        plates.extend(usize::from(first.parse::<u16>().ok()?.checked_sub(1)?)..last.parse::<u16>().ok()?.into());
    }
    (!plates.is_empty()).then_some(plates)
}
