use crate::job::{Job, Material};

/// The shop's answers to which metal a name means, so that it is asked once.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct MetalNames {
    /// Each has an answer, and no thickness.
    pub answered: Vec<Material>,
}

impl MetalNames {
    /// In the place of any answer for that name. One that has no answer is forgotten.
    pub(crate) fn remember(&mut self, name: &Material) {
        self.answered.retain(|known| !known.has_name_of(name));
        if name.answer().is_some() {
            self.answered.push(name.with_thickness(None));
        }
    }

    /// Answers for each name of the job that has no answer yet.
    pub(super) fn answer_in(&self, job: &mut Job) {
        let own = job.named_materials();
        for material in job.materials_mut() {
            *material = self.answered_by(&own, material);
        }
    }

    /// The material with the first answer for its name, of a job's `own` materials or else of the shop.
    pub(super) fn answered_by(&self, own: &[Material], material: &Material) -> Material {
        let mut answers = own.iter().chain(&self.answered).filter(|known| known.answer().is_some());
        match answers.find(|known| known.has_name_of(material)) {
            Some(known) if material.has_unknown_name() => material.completed_by(&known.with_thickness(None)),
            _ => material.clone(),
        }
    }
}

impl Job {
    /// Its materials whose names `before` has too, with another answer or with none.
    pub(crate) fn answers_changed_from(&self, before: &Self) -> Vec<Material> {
        let (old, mut changed) = (before.named_materials(), self.named_materials());
        changed.retain(|own| old.iter().any(|old| old.has_name_of(own) && old.answer() != own.answer()));
        changed
    }
}
