//! `stock cut` and `stock uncut`.

use crate::cli::{Failure, output, values};
use crate::files::{NotFollowed, StockFile, load_job, save_job};
use crate::job::{Job, Marking, Restock, StockLibrary};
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
    pub(super) fn mark(&self, file: &StockFile, marking: Marking) -> Result<(), Failure> {
        let before = load_job(&self.job)?;
        let plates = Vec::from_iter(self.indices(&before)?);
        for &index in &plates {
            match (marking, before.plates[index].is_cut()) {
                (Marking::Cut, true) => output::note(format!("plate {} is marked as cut already", index + 1)),
                (Marking::Uncut | Marking::OnlyUnlock, false) => {
                    output::note(format!("plate {} is not marked as cut", index + 1))
                }
                (Marking::Cut | Marking::CutAgain, _) if before.plates[index].parts.is_empty() => {
                    return Err(Failure::new(format!("plate {} has no parts to cut", index + 1)));
                }
                _ => {}
            }
        }
        // Unlocking is the way out when the library cannot be read.
        let library = if marking == Marking::OnlyUnlock { StockLibrary::default() } else { file.read()? };
        let job = before.marked(&plates, marking, Some(&self.job), &library);
        if job == before {
            return Ok(());
        }
        if marking == Marking::OnlyUnlock {
            save_job(&job, &self.job)?;
        } else {
            let Restock { done, warnings } =
                file.follow_and_save(&before, &job, &self.job).map_err(|error| match error {
                    NotFollowed::Used(used) => Failure::new(format!("{used}, or give --only-unlock")),
                    NotFollowed::File(error) => error.into(),
                })?;
            for done in done.iter() {
                output::say(format!("Library: {done}"));
            }
            for warning in &warnings {
                output::warn(warning);
            }
        }
        if job.cuts_beyond(&before).iter().any(|&(_, id)| library.has_cut(id)) {
            output::note("if that layout was cut once more, mark the plate with --again");
        }
        for index in plates.into_iter().filter(|&index| job.plates[index].cut != before.plates[index].cut) {
            output::say(format!(
                "Plate {} is {}",
                index + 1,
                if job.plates[index].is_cut() { "cut" } else { "unmarked" }
            ));
        }
        Ok(())
    }

    fn indices(&self, job: &Job) -> Result<BTreeSet<usize>, Failure> {
        if self.all {
            let last = values::plate_index(job, None)?;
            return Ok((0..=last).filter(|&index| !job.plates[index].parts.is_empty()).collect());
        }
        self.plate.iter().map(|&number| values::plate_index(job, Some(number))).collect()
    }
}
