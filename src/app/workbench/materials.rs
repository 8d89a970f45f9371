//! The job's materials, the one whose parameter set is in hand, and finding sets for those that come in.

use super::Workbench;
use crate::app::wording;
use crate::files::preset_library::PresetLibrary;
use crate::job::{Job, Material};

const MOST_SETS_TOLD: usize = 6;

/// What panels ask on every frame, worked out once for each edit.
pub(crate) struct Materials {
    pub in_use: Vec<Material>,
    /// Those of them that no set cuts.
    pub without_a_set: Vec<Material>,
    /// What would stop or spoil the programs.
    pub doubts: Vec<String>,
    /// That a set asks for more spacing than a plate has.
    pub spacing_doubt: Option<String>,
}

impl Materials {
    fn of(job: &Job) -> Self {
        let in_use = job.materials();
        let without_a_set = in_use.iter().filter(|material| job.parameters_for(material).is_none()).cloned().collect();
        let (doubts, spacing_doubt) = (job.process_doubts(), job.spacing_doubt());
        Self { in_use, without_a_set, doubts, spacing_doubt }
    }
}

/// What came of looking for sets, in sentences.
pub(super) struct SetSearch {
    found: Vec<String>,
    warnings: Vec<String>,
    /// Plates that were laid out are now cut differently.
    changes_plates: bool,
}

impl Workbench {
    pub(crate) fn library(&self) -> PresetLibrary {
        PresetLibrary { folder: self.settings_folder.clone() }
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

    /// Also brings a plate of it into view, if there is one.
    pub(crate) fn pick_material(&mut self, material: Material) {
        let job = self.snapshot();
        if let Some(plate) = job.plates.iter().position(|plate| job.material_of(plate).is_same(&material)) {
            self.show_plate(plate);
        }
        self.picked_material = Some(material);
    }

    /// Whether an edited job may have use for sets that the present one had none for. Only then is the disk read.
    pub(super) fn needs_sets(&self, edited: &Job) -> bool {
        let is_new = |material: &Material| !self.materials().in_use.iter().any(|known| known.is_same(material));
        edited.machine.name != self.job().machine.name || edited.materials().iter().any(is_new)
    }

    pub(super) fn find_sets(&self, job: &mut Job) -> SetSearch {
        let known = job.processes.len();
        let warnings = self.library().sets().complete(job);
        let (added, laid_out) = (&job.processes[known..], job.plates_by_material());
        let found = added.iter().take(MOST_SETS_TOLD).map(|process| {
            format!("{} takes the parameter set \"{}\".", process.material.describe(job.units), process.cutting.id)
        });
        SetSearch {
            found: found.map(wording::sentence).collect(),
            warnings: warnings.iter().map(|warning| format!("{}.", wording::sentence(warning))).collect(),
            changes_plates: added
                .iter()
                .any(|new| laid_out.iter().any(|(material, _)| material.is_same(&new.material))),
        }
    }

    pub(super) fn tell_of_sets(&mut self, search: SetSearch) {
        if search.changes_plates {
            self.warn(search.found.join("\n"));
        } else if !search.found.is_empty() {
            self.inform(search.found.join("\n"));
        }
        if !search.warnings.is_empty() {
            self.warn(search.warnings.join("\n"));
        }
    }
}
