//! Measures the layout after each edit: its utilisation, its shared spans, its remnants, and the parts that lie where they may not.

use super::Workbench;
use crate::geometry::Point;
use crate::job::{CutOffOffer, Job, Material, SharedSpan, StockUse, Utilisation};
use std::collections::BTreeSet;
use std::sync::Arc;

pub(super) struct Survey {
    job: Arc<Job>,
    utilisation: Utilisation,
    by_material: Vec<(Material, Utilisation)>,
    /// For each plate.
    uses: Vec<StockUse>,
    plates: Vec<Arc<PlateSurvey>>,
}

struct PlateSurvey {
    misplaced: BTreeSet<usize>,
    spans: Vec<SharedSpan>,
    offer: Option<CutOffOffer>,
}

impl Survey {
    fn of(job: Arc<Job>, earlier: Option<&Self>) -> Self {
        let earlier =
            earlier.filter(|earlier| earlier.job.drawings == job.drawings && earlier.job.margins == job.margins);
        let mut plates: Vec<Arc<PlateSurvey>> = Vec::new();
        for (index, plate) in job.plates.iter().enumerate() {
            plates.push(match earlier.filter(|earlier| earlier.holds_for(&job, index)) {
                Some(earlier) => Arc::clone(&earlier.plates[index]),
                // A large order repeats a few plates many times.
                None if let Some(same) = job.plates[..index].iter().rposition(|each| each.is_copy_of(plate)) => {
                    Arc::clone(&plates[same])
                }
                None => Arc::new(PlateSurvey {
                    misplaced: job.misplaced_parts(plate),
                    spans: job.shared_spans(plate),
                    offer: job.offered_cut_offs(plate),
                }),
            });
        }
        let mut materials = job.plates_by_material();
        if materials.len() == 1 {
            materials.clear();
        }
        let by_material =
            materials.into_iter().map(|(material, plates)| (material, job.utilisation_of(&plates))).collect();
        Self { plates, utilisation: job.utilisation(&job.plates), by_material, uses: job.stock_uses(), job }
    }

    /// Whether the plate with this index, and the distances on it, are as they were.
    fn holds_for(&self, job: &Job, index: usize) -> bool {
        let plate = &job.plates[index];
        let distances = |job: &Job| {
            let set = job.parameters_of(plate);
            (job.spacing_of(plate), job.clamp_clearance(plate), set.kerf, set.common_line)
        };
        let of_remnants = |job: &Job| (job.least_remnant, job.units, job.machine.can_lift());
        self.job.plates.get(index) == Some(plate)
            && distances(&self.job) == distances(job)
            && of_remnants(&self.job) == of_remnants(job)
    }
}

impl Workbench {
    pub(crate) fn utilisation(&self) -> Option<Utilisation> {
        self.survey.latest().map(|survey| survey.utilisation)
    }

    /// Of the plates with these indices. Just after an edit it is still that from before it.
    pub(crate) fn stock_use(&self, plates: &[usize]) -> Option<StockUse> {
        let survey = self.survey.latest().filter(|survey| plates.iter().all(|&plate| plate < survey.uses.len()))?;
        Some(StockUse::of(&survey.uses, plates))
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
        survey.and_then(|survey| survey.plates.get(plate)).map_or(NONE, |plate| &plate.misplaced)
    }

    /// The plates for which cut-offs are offered, by their indices. Just after an edit these are still the old offers.
    pub(crate) fn cut_off_offers(&self) -> impl Iterator<Item = (usize, &CutOffOffer)> {
        let survey = if self.is_nesting() { None } else { self.survey.latest() };
        let plates = survey.into_iter().flat_map(|survey| &survey.plates).take(self.job().plates.len());
        plates.enumerate().filter_map(|(index, plate)| Some((index, plate.offer.as_ref()?)))
    }

    /// The shared spans of the plate in view. Just after an edit, the ones of parts that it has moved are missing.
    pub(crate) fn shared_spans(&self) -> impl Iterator<Item = &SharedSpan> {
        let found = self.survey.latest().and_then(|survey| {
            Some((&survey.plates.get(self.plate)?.spans[..], &survey.job.plates[self.plate].parts[..]))
        });
        let ((spans, surveyed), parts) = (found.unwrap_or_default(), self.parts());
        let is_in_place = move |&index: &usize| parts.get(index).is_some_and(|part| part.pose == surveyed[index].pose);
        spans.iter().filter(move |span| span.parts.iter().all(is_in_place))
    }

    pub(crate) fn is_on_shared_cut(&self, point: Point) -> bool {
        self.plate().is_some_and(|plate| self.job().is_on_shared_cut(plate, self.shared_spans(), point))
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
