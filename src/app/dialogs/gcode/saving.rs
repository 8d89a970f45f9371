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
    /// Of all plates.
    pub plans: Vec<Arc<Plan>>,
    pub programs: Vec<Program>,
    pub is_restart: bool,
}

impl Delivery {
    pub(super) fn confirm(self, bench: &mut Workbench, folder: PathBuf) {
        let existing = self.programs.iter().filter(|program| folder.join(&program.file_name).exists()).count();
        if existing == 0 {
            return self.write(bench, folder);
        }
        let text = format!("{} holds {} of the same name.", folder.display(), counted(existing, "program"));
        bench.open_dialog(
            Question::new("Replace the programs?", text).answer("Replace", |bench| self.write(bench, folder)),
        );
    }

    fn write(self, bench: &mut Workbench, folder: PathBuf) {
        let Self { job, plans, programs, is_restart } = self;
        let covered: usize = programs.iter().map(|program| program.plates.len()).sum();
        let plates = match job.plates.iter().filter(|plate| plate.has_work()).count() {
            all if covered < all && !is_restart => format!(" for {covered} of {all} plates"),
            _ if covered > programs.len() => format!(" for {covered} plates"),
            _ => String::new(),
        };
        let done = format!("Wrote {}{plates} to {}", counted(programs.len(), "program"), folder.display());
        let (revision, written) = (bench.revision(), Written { folder: folder.clone(), report: None });
        let work = move |_: &_| {
            let results: Vec<_> = plans.iter().map(|plan| plan.result.clone()).collect();
            let saved = files::save_programs(&programs, &folder);
            saved.map(|()| files::stale_programs(&job, &results, &programs, is_restart, &folder))
        };
        bench.spawn("Writing the programs", work, move |bench, saved| match saved {
            Ok(stale) => {
                bench.exported_revision = Some(revision);
                bench.inform_of_files(done, written, stale);
            }
            Err(error) => bench.fail(error),
        });
    }
}
