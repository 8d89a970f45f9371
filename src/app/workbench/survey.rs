//! Measures the layout after each edit: its utilisation, and the parts that lie where they may not.

use super::Workbench;
use crate::job::{Job, Material, Utilisation};
use std::collections::BTreeSet;
use std::sync::Arc;

pub(super) struct Survey {
    job: Arc<Job>,
    utilisation: Utilisation,
    by_material: Vec<(Material, Utilisation)>,
    /// For each plate.
    misplaced: Vec<BTreeSet<usize>>,
}

impl Survey {
    fn of(job: Arc<Job>, earlier: Option<&Self>) -> Self {
        let earlier =
            earlier.filter(|earlier| earlier.job.drawings == job.drawings && earlier.job.margins == job.margins);
        let mut misplaced: Vec<BTreeSet<usize>> = Vec::new();
        for (index, plate) in job.plates.iter().enumerate() {
            misplaced.push(match earlier.filter(|earlier| earlier.holds_for(&job, index)) {
                Some(earlier) => earlier.misplaced[index].clone(),
                // A large order repeats a few plates many times.
                None if index > 0 && job.plates[index - 1] == *plate => misplaced[index - 1].clone(),
                None => job.misplaced_parts(plate),
            });
        }
        let mut materials = job.plates_by_material();
        if materials.len() == 1 {
            materials.clear();
        }
        let by_material =
            materials.into_iter().map(|(material, plates)| (material, job.utilisation_of(&plates))).collect();
        Self { misplaced, utilisation: job.utilisation(&job.plates), by_material, job }
    }

    /// Whether the plate with this index, and the distances on it, are as they were.
    fn holds_for(&self, job: &Job, index: usize) -> bool {
        let plate = &job.plates[index];
        let distances = |job: &Job| (job.spacing_of(plate), job.clamp_clearance(plate));
        self.job.plates.get(index) == Some(plate) && distances(&self.job) == distances(job)
    }
}

impl Workbench {
    pub(crate) fn utilisation(&self) -> Option<Utilisation> {
        self.survey.latest().map(|survey| survey.utilisation)
    }

    /// Empty for a layout of one material.
    pub(crate) fn utilisation_by_material(&self) -> &[(Material, Utilisation)] {
        self.survey.latest().map_or(&[], |survey| &survey.by_material)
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
            let (job, earlier) = (self.snapshot(), self.survey.latest().cloned());
            let work = move |_: &_| Survey::of(job, earlier.as_deref());
            self.survey.start(&self.context, self.document.revision(), work);
        }
    }
}
