use crate::job::{Job, Material, Metal};

/// The shop's answers to which metal a name means, so that it is asked once.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct MetalNames {
    /// Each has an answer, and no thickness.
    pub answered: Vec<Material>,
}

impl MetalNames {
    /// In the place of any answer for that name.
    pub(crate) fn remember(&mut self, name: &Material, metal: Metal) {
        self.answered.retain(|known| !known.has_name_of(name));
        self.answered.push(name.with_thickness(None).answered(metal));
    }

    /// Answers for each name of the job that has no answer yet.
    pub(super) fn answer_in(&self, job: &mut Job) {
        let own = Vec::from_iter(job.named_materials().into_iter().filter(|material| material.answer().is_some()));
        for material in job.materials_mut().filter(|material| material.has_unknown_name()) {
            if let Some(known) = own.iter().chain(&self.answered).find(|known| known.has_name_of(material)) {
                *material = material.completed_by(&known.with_thickness(None));
            }
        }
    }
}
