//! Places the labels in the background after each edit.

use super::Workbench;
use crate::job::{Job, Labeller, PartLabel};
use std::sync::Arc;

pub(super) struct Labels {
    job: Arc<Job>,
    plates: Vec<Vec<PartLabel>>,
}

impl Workbench {
    /// Of a part of the plate in view. Just after an edit it is still the one from before.
    pub(crate) fn label(&self, part: usize) -> Option<&PartLabel> {
        let known = self.labels.latest()?;
        let label = known.plates.get(self.plate)?.get(part)?;
        (known.job.plates[self.plate].parts[part].drawing == self.parts().get(part)?.drawing).then_some(label)
    }

    pub(super) fn poll_labels(&mut self) {
        if let Err(why) = self.labels.poll() {
            self.report_breakdown("Placing the labels", &why);
        }
        if !self.labels.is_running() && !self.labels.is_settled(self.revision()) {
            let job = self.snapshot();
            self.labels.start(&self.context, self.document.revision(), move |_| {
                let mut labeller = Labeller::new(&job);
                let plates = job.plates.iter().map(|plate| labeller.labels(plate)).collect();
                Labels { job, plates }
            });
        }
    }
}
