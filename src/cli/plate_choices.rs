//! The flags that choose which plates are posted.

use super::Failure;
use super::values::{self, MaterialText};
use crate::job::Job;
use std::ops::RangeInclusive;

#[derive(clap::Args)]
pub(super) struct PlateChoices {
    /// Only the plates with these numbers, such as 1-3,7
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = numbers, conflicts_with = "restart")]
    plates: Vec<RangeInclusive<usize>>,
    /// Only the plates of this material, such as steel, steel:3 or :1.5. May be repeated
    #[arg(long, value_name = "NAME[:THICKNESS]", value_parser = material, conflicts_with = "restart")]
    of_material: Vec<MaterialText>,
    /// Leave out the plates that are marked as cut
    #[arg(long, conflicts_with = "restart")]
    skip_cut: bool,
    /// Leave out the plates in which the checks find errors, and write the rest
    #[arg(long, conflicts_with_all = ["restart", "override_errors"])]
    pub(super) skip_errors: bool,
}

impl PlateChoices {
    /// The indices of the plates that have something to cut, and that every flag allows.
    pub(super) fn plates(&self, job: &Job) -> Result<Vec<usize>, Failure> {
        let mut chosen: Vec<usize> = (0..job.plates.len()).filter(|&plate| job.plates[plate].has_work()).collect();
        let has_work = !chosen.is_empty();
        for range in &self.plates {
            values::plate_index(job, Some(*range.end()))?;
        }
        chosen.retain(|plate| self.plates.is_empty() || self.plates.iter().any(|range| range.contains(&(plate + 1))));
        chosen.retain(|&plate| !(self.skip_cut && job.plates[plate].is_cut()));
        if !self.of_material.is_empty() {
            let meant =
                self.of_material.iter().map(|choice| plates_of(job, choice)).collect::<Result<Vec<_>, _>>()?.concat();
            chosen.retain(|plate| meant.contains(plate));
        }
        if has_work && chosen.is_empty() {
            return Err(Failure::new("nothing was written, as the flags leave no plate with something to cut"));
        }
        Ok(chosen)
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

fn plates_of(job: &Job, choice: &MaterialText) -> Result<Vec<usize>, Failure> {
    let (named, all) = (choice.material(job.units)?, job.plates_by_material());
    let meant = all.iter().filter(|(material, _)| material.answers_to(&named));
    let plates: Vec<usize> = meant.flat_map(|(_, plates)| plates).copied().collect();
    if plates.is_empty() {
        let known = all.iter().filter(|(material, _)| !material.is_unnamed());
        let known: Vec<String> = known.map(|(material, _)| format!("\"{}\"", material.describe(job.units))).collect();
        let known = if known.is_empty() { "no named material".to_owned() } else { known.join(", ") };
        return Err(Failure::usage(format!("no plate is of \"{}\": the job has {known}", named.describe(job.units))));
    }
    Ok(plates)
}
