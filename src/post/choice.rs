//! Which plates go into which program.

use crate::job::{Job, Material, Plate};
use std::collections::BTreeSet;

/// For each program of the `chosen` plates, the plates that it cuts, in plate order.
///
/// `identical` is from [`Job::identical_plates`]. With `once`, those share a program.
pub(crate) fn program_plates(job: &Job, identical: &[Vec<usize>], chosen: &[usize], once: bool) -> Vec<Vec<usize>> {
    let mut is_wanted = vec![false; job.plates.len()];
    for &plate in chosen.iter().filter(|&&plate| job.plates.get(plate).is_some_and(Plate::has_work)) {
        is_wanted[plate] = true;
    }
    let mut programs: Vec<Vec<usize>> = Vec::new();
    for plates in identical {
        let wanted: Vec<usize> = plates.iter().copied().filter(|&plate| is_wanted[plate]).collect();
        programs.extend(wanted.chunks(if once { usize::MAX } else { 1 }).map(<[usize]>::to_vec));
    }
    programs.sort();
    programs
}

/// Which of the plates that have something to cut are posted. A plate must meet every part of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct PlateFilter {
    /// Their indices. `None` allows all.
    pub among: Option<BTreeSet<usize>>,
    /// A plate must answer to one of these, if there are any. Each may leave its name or its thickness open.
    pub materials: Vec<Material>,
    pub cut: CutPlates,
}

/// Whether plates that are marked as cut are posted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum CutPlates {
    #[default]
    Posted,
    Skipped,
    /// Only where nothing else was asked for.
    IfAlone,
}

/// Why a [`PlateFilter`] chooses no plate.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ChoiceError {
    #[error("no plate is of \"{asked}\": the job has {known}")]
    NoSuchMaterial { asked: String, known: String },
    #[error("nothing was written, as every plate that was chosen is marked as cut already")]
    AllCut,
    #[error("nothing was written, as the choices leave no plate with something to cut")]
    NoPlateLeft,
}

impl PlateFilter {
    /// Their indices, rising. There are none only if the job has nothing to cut.
    pub(crate) fn plates(&self, job: &Job) -> Result<Vec<usize>, ChoiceError> {
        let mut chosen = Vec::from_iter((0..job.plates.len()).filter(|&plate| job.plates[plate].has_work()));
        if chosen.is_empty() {
            return Ok(chosen);
        }
        if let Some(among) = &self.among {
            chosen.retain(|plate| among.contains(plate));
        }
        if !self.materials.is_empty() {
            let meant =
                self.materials.iter().map(|asked| plates_of(job, asked)).collect::<Result<Vec<_>, _>>()?.concat();
            chosen.retain(|plate| meant.contains(plate));
        }
        if chosen.is_empty() {
            return Err(ChoiceError::NoPlateLeft);
        }
        let has_uncut = chosen.iter().any(|&plate| !job.plates[plate].is_cut());
        if self.cut == CutPlates::Skipped || (self.cut == CutPlates::IfAlone && has_uncut) {
            chosen.retain(|&plate| !job.plates[plate].is_cut());
        }
        if chosen.is_empty() { Err(ChoiceError::AllCut) } else { Ok(chosen) }
    }
}

fn plates_of(job: &Job, asked: &Material) -> Result<Vec<usize>, ChoiceError> {
    let all = job.plates_by_material();
    let meant = all.iter().filter(|(material, _)| material.answers_to(asked));
    let plates = Vec::from_iter(meant.flat_map(|(_, plates)| plates).copied());
    if !plates.is_empty() {
        return Ok(plates);
    }
    let known = all.iter().filter(|(material, _)| !material.is_unnamed());
    let known = Vec::from_iter(known.map(|(material, _)| format!("\"{}\"", material.describe(job.units))));
    let known = if known.is_empty() { "no named material".to_owned() } else { known.join(", ") };
    Err(ChoiceError::NoSuchMaterial { asked: asked.describe(job.units), known })
}
