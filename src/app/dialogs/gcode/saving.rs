//! Writes the programs, after asking about those that they would replace.

use crate::app::dialogs::Question;
use crate::app::wording;
use crate::app::workbench::Workbench;
use crate::files;
use crate::job::{Job, counted};
use crate::post::Program;
use std::path::PathBuf;
use std::sync::Arc;

pub(super) fn confirm(bench: &mut Workbench, job: Arc<Job>, programs: Vec<Program>, folder: PathBuf) {
    let existing = programs.iter().filter(|program| folder.join(&program.file_name).exists()).count();
    if existing == 0 {
        return write(bench, job, programs, folder);
    }
    let text = format!("{} holds {} of the same name.", folder.display(), counted(existing, "program"));
    bench.open_dialog(
        Question::new("Replace the programs?", text).answer("Replace", |bench| write(bench, job, programs, folder)),
    );
}

fn write(bench: &mut Workbench, job: Arc<Job>, programs: Vec<Program>, folder: PathBuf) {
    let done = format!("Wrote {} to {}", counted(programs.len(), "program"), folder.display());
    let work =
        move |_: &_| files::save_programs(&programs, &folder).map(|()| files::stale_programs(&job, &programs, &folder));
    let revision = bench.revision();
    bench.spawn("Writing the programs", work, move |bench, saved| match saved {
        Ok(stale) => {
            bench.exported_revision = Some(revision);
            bench.inform(done);
            stale.into_iter().for_each(|warning| bench.warn(wording::sentence(warning)));
        }
        Err(error) => bench.fail(error),
    });
}
