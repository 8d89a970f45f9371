//! The value of `--process`: a material, and the parameter set that is to cut it.

use super::Failure;
use super::values::MaterialText;
use crate::files::preset_library::PresetLibrary;
use crate::job::{CuttingParameters, Job, Material};
use std::path::PathBuf;
use std::str::FromStr;

/// `brass:2=my-brass`.
#[derive(Clone, Debug)]
pub(super) struct ProcessChoice {
    material: MaterialText,
    set: PathBuf,
}

impl FromStr for ProcessChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (material, set) = text.split_once('=').ok_or("expected a material and a set, such as brass:2=my-brass")?;
        Ok(Self { material: material.parse()?, set: set.into() })
    }
}

impl ProcessChoice {
    pub(super) fn apply(&self, job: &mut Job, library: &PresetLibrary) -> Result<(), Failure> {
        let set: CuttingParameters = library.find(&self.set)?;
        let (named, all) = (self.material.material(job.units)?, job.materials());
        let meant: Vec<&Material> = all.iter().filter(|each| each.answers_to(&named)).collect();
        if meant.is_empty() {
            let known: Vec<String> =
                all.iter().filter(|each| !each.is_unnamed()).map(|each| each.describe(job.units)).collect();
            let known = if known.is_empty() {
                "its parts name none".to_owned()
            } else {
                format!("it has {}", known.join("; "))
            };
            return Err(Failure::usage(format!("the job has no material \"{}\"; {known}", named.describe(job.units))));
        }
        for material in meant {
            job.choose_parameters(material, set.clone());
        }
        Ok(())
    }
}
