//! `stock cut` and `stock uncut`.

use crate::cli::{Failure, output, values};
use crate::files::{StockFile, load_job, save_job};
use crate::job::{Job, Restock, StockLibrary};
use std::collections::BTreeSet;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("which").required(true))]
pub(super) struct Plates {
    /// The nest file, which is saved with the marks
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// The plates, such as 1,3; may be repeated
    #[arg(long, value_name = "N", value_delimiter = ',', group = "which")]
    plate: Vec<usize>,
    /// Every plate that has parts
    #[arg(long, group = "which")]
    all: bool,
}

impl Plates {
    pub(super) fn mark(&self, file: &StockFile, is_again: bool) -> Result<(), Failure> {
        let before = load_job(&self.job)?;
        let mut job = before.clone();
        for index in self.indices(&job)? {
            if job.plates[index].is_cut() && !is_again {
                output::note(format!("plate {} is marked as cut already", index + 1));
            } else if job.plates[index].parts.is_empty() {
                return Err(Failure::new(format!("plate {} has no parts to cut", index + 1)));
            } else {
                job.mark_cut(index, if is_again { Job::new_cut_id() } else { job.cut_id(index, Some(&self.job)) });
            }
        }
        let mut is_any_known = false;
        self.save(&before, &job, file, |library, name| {
            is_any_known = job.cuts_beyond(&before).iter().any(|&(_, id)| library.has_cut(id));
            Ok(library.follow_new_marks(&before, &job, name))
        })?;
        if is_any_known {
            output::note("if that layout was cut once more, mark the plate with --again");
        }
        job.cuts_beyond(&before).iter().for_each(|(index, _)| output::say(format!("Plate {} is cut", index + 1)));
        Ok(())
    }

    /// Without a `file`, the library does not follow.
    pub(super) fn unmark(&self, file: Option<&StockFile>) -> Result<(), Failure> {
        let before = load_job(&self.job)?;
        let mut job = before.clone();
        for index in self.indices(&job)? {
            match (job.plates[index].is_cut(), file) {
                (false, _) => output::note(format!("plate {} is not marked as cut", index + 1)),
                (true, Some(_)) => _ = job.plates[index].unmark(),
                (true, None) => job.plates[index].only_unlock(),
            }
        }
        match file {
            Some(file) => self.save(&before, &job, file, |library, name| {
                library
                    .follow(&before, &job, name)
                    .map_err(|used| Failure::new(format!("{used}, or give --only-unlock")))
            })?,
            None if job != before => save_job(&job, &self.job)?,
            None => {}
        }
        before.cuts_beyond(&job).iter().for_each(|(index, _)| output::say(format!("Plate {} is unmarked", index + 1)));
        Ok(())
    }

    fn indices(&self, job: &Job) -> Result<BTreeSet<usize>, Failure> {
        if self.all {
            let last = values::plate_index(job, None)?;
            return Ok((0..=last).filter(|&index| !job.plates[index].parts.is_empty()).collect());
        }
        self.plate.iter().map(|&number| values::plate_index(job, Some(number))).collect()
    }

    /// Changes both the job and the library, or neither. `follow` gets the library and the job's name.
    fn save(
        &self,
        before: &Job,
        job: &Job,
        file: &StockFile,
        follow: impl FnOnce(&mut StockLibrary, &str) -> Result<Restock, Failure>,
    ) -> Result<(), Failure> {
        if job == before {
            return Ok(());
        }
        let (name, mut is_saved) = (self.job.file_stem().unwrap_or_default().to_string_lossy(), false);
        let changed = file.change(|library| -> Result<Restock, Failure> {
            if load_job(&self.job)? != *before {
                return Err(Failure::new(format!("{} was saved by another program just now", self.job.display())));
            }
            let restock = follow(library, &name)?;
            save_job(job, &self.job)?;
            is_saved = true;
            Ok(restock)
        });
        if is_saved && changed.is_err() {
            save_job(before, &self.job)?;
        }
        let Restock { done, warnings } = changed??;
        done.iter().for_each(|done| output::say(format!("Library: {done}")));
        warnings.iter().for_each(output::warn);
        Ok(())
    }
}
