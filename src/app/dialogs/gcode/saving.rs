//! Writes the programs, after asking about those of another job that bear the same name.

use crate::app::dialogs::Question;
use crate::app::wording;
use crate::app::workbench::{Plan, Workbench, Written};
use crate::files::{self, ProgramFolder};
use crate::job::{Job, counted};
use crate::post::{self, Origin, PostError, PostOptions, Program};
use std::path::PathBuf;
use std::sync::Arc;

/// What to write programs for. The dialog has seen to their errors.
#[derive(Clone)]
pub(super) struct Delivery {
    pub job: Arc<Job>,
    pub revision: u64,
    /// Of all plates.
    pub plans: Vec<Arc<Plan>>,
    pub plates: Vec<usize>,
    pub options: PostOptions,
}

/// The programs, and the folder that they are for.
struct Prepared {
    programs: Vec<Program>,
    folder: ProgramFolder,
    /// The job once they have gone out.
    posted: Job,
    /// A name for the job, if the folder holds another job's programs under its present one.
    free_name: Option<String>,
}

impl Delivery {
    /// On a thread, as a network folder can take long to answer.
    pub(super) fn deliver(self, bench: &mut Workbench, path: PathBuf) {
        let (identity, file) = (bench.document.identity(), bench.document.path().map(PathBuf::from));
        let (own, target) = (self.clone(), path.clone());
        let prepare = move |_: &_| -> Result<Prepared, PostError> {
            let origin = Origin::new(&own.job, &files::resolved(&identity));
            let results = Vec::from_iter(own.plans.iter().map(|plan| plan.result.clone()));
            let options = PostOptions { origin: Some(origin.clone()), override_errors: true, ..own.options };
            let programs = post::post_chosen_plates(&own.job, &results, &own.plates, &options)?;
            let folder = ProgramFolder::survey(&target, &own.job, &origin, &programs);
            let free_name = folder.other_jobs_program().map(|_| folder.free_name(&own.job, file.as_deref()));
            let posted = post::with_postings(&own.job, &own.job, &results, &programs, &options, &target);
            Ok(Prepared { programs, folder, posted, free_name })
        };
        bench.spawn("Looking at the folder", prepare, |bench, prepared| match prepared {
            Ok(prepared) => self.confirm(bench, prepared, path),
            Err(error) => bench.fail(format!("{}.", wording::sentence(error))),
        });
    }

    fn confirm(self, bench: &mut Workbench, mut prepared: Prepared, path: PathBuf) {
        let Some(name) = prepared.free_name.take() else { return self.write(bench, prepared, path) };
        let text = format!(
            "{} in {} came from another job of this name, or from this one before it was saved or moved.\n\n\
             This job can be named \"{name}\", or those programs can be set aside.",
            prepared.folder.other_jobs_program().unwrap_or_default(),
            path.display()
        );
        let (renamed, same_path) = (self.clone(), path.clone());
        let question = Question::new("Another job has this name", text)
            .answer("Rename this job", move |bench| renamed.deliver_as(bench, name, same_path))
            .answer("Set them aside", |bench| self.write(bench, prepared, path));
        bench.open_dialog(question);
    }

    fn deliver_as(self, bench: &mut Workbench, name: String, path: PathBuf) {
        if bench.revision() != self.revision {
            return bench.warn("The job has changed since the question was asked, so nothing was written.");
        }
        if bench.edit("Rename the job", |job| job.name = name) {
            Self { job: bench.snapshot(), revision: bench.revision(), ..self }.deliver(bench, path);
        }
    }

    /// The job takes the postings first, so that no edit comes between them and the plates that they are of.
    fn write(self, bench: &mut Workbench, Prepared { programs, folder, posted, .. }: Prepared, path: PathBuf) {
        if bench.revision() != self.revision {
            return bench.warn("The job has changed since the programs were shown, so nothing was written.");
        }
        let covered: usize = programs.iter().map(|each| each.plates.len()).sum();
        let plates = match self.job.plates.iter().filter(|plate| plate.has_work()).count() {
            all if covered < all => format!(" for {covered} of {all} plates"),
            _ if covered > programs.len() => format!(" for {covered} plates"),
            _ => String::new(),
        };
        let done = format!("Wrote {}{plates} to {}", counted(programs.len(), "program"), path.display());
        let replaced = post::replaced_programs(&self.job, &posted);
        bench.commit_marks("Post", posted);
        if bench.revision() == self.revision {
            return;
        }
        let (posted, posted_at, file) = (bench.snapshot(), bench.revision(), bench.document.path().map(PathBuf::from));
        let (jobs, target, opened_at) =
            ([Arc::clone(&self.job), Arc::clone(&posted)], file.clone(), bench.document.opened_at());
        let deliver = move |_: &_| folder.deliver(&programs, [&jobs[0], &jobs[1]], target.as_deref());
        bench.spawn("Writing the programs", deliver, move |bench, delivered| match delivered {
            Ok(delivered) => {
                if file.is_none() {
                    bench.warn("The job has no file yet. Save it, as a restart needs its record of these programs.");
                }
                if let Some(file) = file
                    && delivered.is_job_saved
                    && bench.document.opened_at() == opened_at
                {
                    bench.document.mark_saved(posted, file);
                }
                bench.inform_of_files(
                    done,
                    Written { folder: path, report: None },
                    replaced.into_iter().chain(delivered.warnings),
                );
            }
            Err(error) => {
                if bench.revision() == posted_at {
                    bench.commit_marks("Take back a failed post", Job::clone(&self.job));
                }
                bench.fail(error);
            }
        });
    }
}
