//! The job's materials, its open questions, and the material whose parameter set is in hand.

use super::Workbench;
use crate::files::preset_library::PresetLibrary;
use crate::job::{Job, Material, Question, SetDoubt};

/// What panels ask on every frame, worked out once for each edit.
pub(crate) struct Materials {
    pub in_use: Vec<Material>,
    /// The job's materials that no set cuts, and that no question is about.
    pub without_a_set: Vec<Material>,
    pub questions: Vec<Question>,
    /// What would stop or spoil the programs.
    pub doubts: Vec<SetDoubt>,
    /// That a set asks for more spacing than a plate has.
    pub spacing_doubt: Option<SetDoubt>,
}

impl Materials {
    fn of(job: &Job) -> Self {
        let doubts = job.process_doubts();
        let mut without_a_set = Vec::new();
        for doubt in &doubts {
            if let SetDoubt::NoSet { material } = doubt {
                without_a_set.push(material.clone());
            }
        }
        Self {
            in_use: job.materials(),
            without_a_set,
            questions: job.questions(),
            doubts,
            spacing_doubt: job.spacing_doubt(),
        }
    }
}

impl Workbench {
    pub(crate) fn library(&self) -> PresetLibrary {
        PresetLibrary { folder: self.settings_folder.clone() }
    }

    /// Keeps the answers of these materials for later jobs.
    pub(crate) fn remember_metals(&mut self, names: Vec<Material>) {
        if names.is_empty() {
            return;
        }
        let library = self.library();
        let remember = move |_: &_| names.iter().try_for_each(|name| library.remember_metal(name));
        self.spawn("Remembering the answer", remember, |bench, kept| {
            if let Err(error) = kept {
                bench.warn(format!("The answer holds for this job only. {error}"));
            }
        });
    }

    pub(crate) fn materials(&self) -> &Materials {
        self.materials.get_or_init(|| Materials::of(self.job()))
    }

    /// The material whose set the panels show: that of the plate in view, unless the user has picked another.
    pub(crate) fn material_in_hand(&self) -> Material {
        let in_use = &self.materials().in_use;
        let known = |wanted: &Material| in_use.iter().find(|material| material.is_same(wanted));
        let picked = self.picked_material.as_ref().and_then(known);
        let in_view = || known(&self.job().material_of(self.plate()?));
        picked.or_else(in_view).or(in_use.first()).cloned().unwrap_or_default()
    }

    /// Puts a material in hand, and brings a plate of it into view, if there is one.
    pub(crate) fn pick_material(&mut self, material: Material) {
        let job = self.snapshot();
        if let Some(plate) = job.plates.iter().position(|plate| job.material_of(plate).is_same(&material)) {
            self.show_plate(plate);
        }
        self.picked_material = Some(material);
    }
}
