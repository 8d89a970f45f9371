//! Measures the layout after each edit: its utilisation, and the parts that lie where they may not.

use super::Workbench;
use crate::job::{Job, LayoutChecker, LayoutFaultKind, Utilisation};
use std::collections::BTreeSet;
use std::sync::Arc;

pub(super) struct Survey {
    job: Arc<Job>,
    utilisation: Utilisation,
    /// For each plate. A layout straight from nesting is valid, and is not looked at.
    misplaced: Vec<BTreeSet<usize>>,
}

impl Survey {
    fn of(job: Arc<Job>, earlier: Option<&Self>, is_known_valid: bool) -> Self {
        let checker = LayoutChecker::new(&job);
        let earlier = earlier.filter(|earlier| {
            let old = &earlier.job;
            old.drawings == job.drawings && old.margins == job.margins && old.spacing() == job.spacing()
        });
        let misplaced = job.plates.iter().enumerate().take_while(|_| !is_known_valid).map(|(index, plate)| {
            let unchanged = earlier.filter(|earlier| earlier.job.plates.get(index) == Some(plate));
            unchanged.and_then(|earlier| earlier.misplaced.get(index).cloned()).unwrap_or_else(|| {
                let parts = checker.faults(plate).into_iter().flat_map(|fault| match fault.kind {
                    LayoutFaultKind::TooClose(other) => [fault.part, other],
                    _ => [fault.part; 2],
                });
                parts.collect()
            })
        });
        Self { misplaced: misplaced.collect(), utilisation: job.utilisation(&job.plates), job }
    }
}

impl Workbench {
    pub(crate) fn utilisation(&self) -> Option<Utilisation> {
        self.survey.latest().map(|survey| survey.utilisation)
    }

    /// The parts of a plate that break a rule. Just after an edit these are still the ones from before it.
    pub(crate) fn misplaced(&self, plate: usize) -> &BTreeSet<usize> {
        const NONE: &BTreeSet<usize> = &BTreeSet::new();
        let count = |job: &Job| job.plates.get(plate).map(|plate| plate.parts.len());
        let survey = self.survey.latest().filter(|survey| count(&survey.job) == count(self.job()));
        survey.and_then(|survey| survey.misplaced.get(plate)).unwrap_or(NONE)
    }

    pub(super) fn poll_survey(&mut self) {
        if let Err(why) = self.survey.poll() {
            self.report_breakdown("Checking the layout", &why);
        }
        if !self.survey.is_running() && !self.survey.is_settled(self.revision()) {
            let (job, earlier, is_nesting) = (self.snapshot(), self.survey.latest().cloned(), self.is_nesting());
            let work = move |_: &_| Survey::of(job, earlier.as_deref(), is_nesting);
            self.survey.start(&self.context, self.document.revision(), work);
        }
    }
}
