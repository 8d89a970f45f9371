//! The flags that choose which plates are posted.

use super::Failure;
use super::values::{self, MaterialText};
use crate::job::Job;
use crate::post::{ChoiceError, CutPlates, PlateFilter};
use std::ops::RangeInclusive;

#[derive(clap::Args)]
pub(super) struct PlateChoices {
    /// Only the plates with these numbers, such as 1-3,7
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = numbers, conflicts_with = "restart_place")]
    plates: Vec<RangeInclusive<usize>>,
    /// Only the plates of this material, such as steel, steel:3 or :1.5. May be repeated
    #[arg(long, value_name = "NAME[:THICKNESS]", value_parser = material, conflicts_with = "restart_place")]
    of_material: Vec<MaterialText>,
    /// Write the plates that are marked as cut too, as --plates does for those that it names
    #[arg(long, conflicts_with_all = ["restart_place", "skip_cut"])]
    with_cut: bool,
    /// Leave out the plates that are marked as cut, also among those that --plates names
    #[arg(long, conflicts_with = "restart_place")]
    skip_cut: bool,
    /// Leave out the plates in which the checks find errors, and write the rest
    #[arg(long, conflicts_with_all = ["restart_place", "override_errors"])]
    pub(super) skip_errors: bool,
}

impl PlateChoices {
    /// The indices of the plates that have something to cut, and that every flag allows.
    pub(super) fn plates(&self, job: &Job) -> Result<Vec<usize>, Failure> {
        for range in &self.plates {
            values::plate_index(job, Some(*range.end()))?;
        }
        let indices = self.plates.iter().cloned().flatten().map(|number| number - 1);
        let filter = PlateFilter {
            among: (!self.plates.is_empty()).then(|| indices.collect()),
            materials: self.of_material.iter().map(|text| text.material(job.units)).collect::<Result<_, _>>()?,
            cut: if self.with_cut || !(self.skip_cut || self.plates.is_empty()) {
                CutPlates::Posted
            } else {
                CutPlates::Skipped
            },
        };
        filter.plates(job).map_err(|error| match error {
            ChoiceError::NoSuchMaterial { .. } => Failure::usage(error),
            ChoiceError::NoPlateLeft => Failure::new(error),
            ChoiceError::AllCut => Failure::new(format!("{error}; --with-cut writes them again")),
        })
    }
}

fn numbers(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match [first, last].map(|number| number.trim().parse::<usize>()) {
        [Ok(first), Ok(last)] if (1..=last).contains(&first) => Ok(first..=last),
        _ => Err("expected the numbers of plates, such as 1-3,7".into()),
    }
}

fn material(text: &str) -> Result<MaterialText, String> {
    if text.trim().is_empty() { Err("expected a material, such as steel or steel:3".into()) } else { text.parse() }
}
