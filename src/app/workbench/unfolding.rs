//! Unfolds models anew, when the user asks or when a material has a row in the bend table.

use super::Workbench;
use crate::app::wording;
use crate::files::unfolding;
use crate::job::{Job, Unfolding};

impl Workbench {
    /// Each of the drawings, by its index, in its own way.
    pub(crate) fn unfold_anew(&mut self, changes: Vec<(usize, Unfolding)>) {
        let (job, opened_at) = (self.snapshot(), self.document.opened_at());
        self.spawn(
            "Unfolding",
            move |_| unfolding::unfold_anew(&job, &changes),
            move |bench, unfolded| match unfolded {
                Ok(unfolded) if bench.document.opened_at() == opened_at => {
                    let mut revisions = Vec::new();
                    bench.edit("Unfold anew", |job| revisions = job.take_unfolded(&unfolded));
                    for revised in revisions {
                        let text = format!("{}.", wording::sentence(revised.text()));
                        if revised.taken_off > 0 { bench.warn(text) } else { bench.inform(text) }
                    }
                }
                Ok(_) => {}
                Err(error) => bench.fail(format!("Could not unfold {error}")),
            },
        );
    }

    pub(crate) fn follow_bend_table(&mut self) {
        match self.library().bend_table().map(|table| unfolding::behind_the_table(self.job(), &table)) {
            Ok(behind) if behind.is_empty() => {}
            Ok(behind) => self.unfold_anew(behind),
            Err(error) => self.fail(format!("Could not read {error}")),
        }
    }

    /// Whether an edit has given a part from a model another material or allowance.
    pub(super) fn has_other_bends_than(&self, before: &Job) -> bool {
        let bent = |job: &Job| {
            Vec::from_iter(
                job.drawings
                    .iter()
                    .filter_map(|drawing| Some((drawing.folding.as_ref()?.allowance, job.as_cut(&drawing.material)))),
            )
        };
        bent(self.job()) != bent(before)
    }
}
