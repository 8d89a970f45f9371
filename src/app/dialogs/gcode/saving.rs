//! Writes the programs, after asking about those that they would replace.

use crate::app::dialogs::Question;
use crate::app::workbench::{Plan, Workbench, Written};
use crate::files;
use crate::job::{Job, counted};
use crate::post::Program;
use std::path::PathBuf;
use std::sync::Arc;

/// The programs to write, and what they were made from.
pub(super) struct Delivery {
    pub job: Arc<Job>,
    pub revision: u64,
    /// Of all plates.
    pub plans: Vec<Arc<Plan>>,
    pub programs: Vec<Program>,
    pub is_restart: bool,
}

impl Delivery {
    /// A network folder can take long to answer.
    pub(super) fn deliver(self, bench: &mut Workbench, folder: PathBuf) {
        let paths: Vec<_> = self.programs.iter().map(|program| folder.join(&program.file_name)).collect();
        let count = move |_: &_| paths.iter().filter(|path| path.exists()).count();
        bench.spawn("Looking at the folder", count, |bench, existing| self.confirm(bench, folder, existing));
    }

    fn confirm(self, bench: &mut Workbench, folder: PathBuf, existing: usize) {
        if existing == 0 {
            return self.write(bench, folder);
        }
        let text = format!("{} holds {} of the same name.", folder.display(), counted(existing, "program"));
        bench.open_dialog(
            Question::new("Replace the programs?", text).answer("Replace", |bench| self.write(bench, folder)),
        );
    }

    fn write(self, bench: &mut Workbench, folder: PathBuf) {
        let Self { job, revision, plans, programs, is_restart } = self;
        let covered: usize = programs.iter().map(|program| program.plates.len()).sum();
        let plates = match job.plates.iter().filter(|plate| plate.has_work()).count() {
            all if covered < all && !is_restart => format!(" for {covered} of {all} plates"),
            _ if covered > programs.len() => format!(" for {covered} plates"),
            _ => String::new(),
        };
        let done = format!("Wrote {}{plates} to {}", counted(programs.len(), "program"), folder.display());
        let written = Written { folder: folder.clone(), report: None };
        // A restart is only the rest of a plate.
        let whole: Vec<_> = programs.iter().filter(|_| !is_restart).flat_map(|each| each.plates.clone()).collect();
        let work = move |_: &_| {
            let results: Vec<_> = plans.iter().map(|plan| plan.result.clone()).collect();
            let saved = files::save_programs(&programs, &folder);
            saved.map(|()| files::stale_programs(&job, &results, &programs, is_restart, &folder))
        };
        bench.spawn("Writing the programs", work, move |bench, saved| match saved {
            Ok(stale) => {
                bench.note_exported(revision, whole);
                bench.inform_of_files(done, written, stale);
            }
            Err(error) => bench.fail(error),
        });
    }
}
