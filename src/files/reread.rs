//! Reads a changed drawing file again.

use super::import::Parts;
use super::{FileError, Place, Warning, WarningKind, drawing};
use crate::geometry::SortByNumber;
use crate::job::{Drawing, Job, ReadingRules, Source, Units};
use std::collections::BTreeSet;
use std::path::Path;

/// Gives each drawing the shape that its file has now, and adds the parts that are new in it. On an error, nothing
/// changes.
///
/// Names, quantities and rules stay. A drawing whose lines have changed gets a new revision.
pub fn read_again(job: &mut Job) -> Result<Vec<Warning>, FileError> {
    read_sources(job, &distinct_sources(job.drawings.iter()), |source| source.rules.clone())
}

fn distinct_sources<'a>(drawings: impl Iterator<Item = &'a Drawing>) -> Vec<Source> {
    let mut sources: Vec<Source> = Vec::new();
    for source in drawings.filter_map(|drawing| drawing.source.as_ref()) {
        if !sources.iter().any(|known| known.is_same_reading(source)) {
            sources.push(source.clone());
        }
    }
    sources
}

fn read_sources(
    job: &mut Job,
    sources: &[Source],
    rules: impl Fn(&Source) -> ReadingRules,
) -> Result<Vec<Warning>, FileError> {
    let read = |source: &Source| Parts::of(&drawing::read(&source.path, &rules(source))?, job.units);
    let files = sources.iter().map(read).collect::<Result<Vec<_>, _>>()?;
    let mut warnings = Vec::new();
    for (source, parts) in sources.iter().zip(files) {
        warnings.extend(parts.warnings.into_iter().chain(renew(job, source, parts.drawings)));
    }
    Ok(warnings)
}

/// Puts `fresh` drawings in the place of those that came from the same reading as `old`.
pub(crate) fn renew(job: &mut Job, old: &Source, fresh: Vec<Drawing>) -> Vec<Warning> {
    let mut warnings = Vec::new();
    let mut warn = |kind| warnings.push(Warning { path: old.path.clone(), place: Place::WholeFile, kind });
    let is_from_file = |source: &&Source| source.is_same_reading(old);
    let part_number = |drawing: &Drawing| drawing.source.as_ref().filter(is_from_file).map(|source| source.part);
    let own: Vec<_> =
        job.drawings.iter().enumerate().filter_map(|(index, each)| Some((index, part_number(each)?))).collect();
    let size_rules = |source: &Source| (source.rules.file_unit, source.rules.scale, source.parts);
    let is_only_resized = fresh
        .first()
        .and_then(|first| first.source.as_ref())
        .is_some_and(|new| new.parts == old.parts && size_rules(new) != size_rules(old));
    // In another unit, sizes say nothing of which part is which.
    let successors =
        if is_only_resized { own.iter().map(|&(_, part)| Some(part)).collect() } else { successors(job, &own, &fresh) };
    for (&(index, _), &successor) in own.iter().zip(&successors) {
        let name = job.drawings[index].name.clone();
        let Some(new) = successor.and_then(|successor| fresh.get(successor)) else {
            job.drawings[index].source = None;
            warn(WarningKind::PartGone(name));
            continue;
        };
        if let Some(revised) = job.revise(index, new) {
            warn(WarningKind::Revised(revised.text()));
        }
    }
    // A part that the user had removed from the job is not brought back.
    let unclaimed = (0..fresh.len()).filter(|&index| !successors.contains(&Some(index)));
    let added: Vec<_> = unclaimed.rev().take(fresh.len().saturating_sub(old.parts)).collect();
    job.drawings.extend(added.into_iter().rev().map(|index| fresh[index].clone()));
    warnings
}

/// For each of the job's drawings from the file, the fresh one that takes its place: the closest in size first.
fn successors(job: &Job, own: &[(usize, usize)], fresh: &[Drawing]) -> Vec<Option<usize>> {
    let measure = |drawing: &Drawing| [drawing.region.area().sqrt(), drawing.region.outline.length()];
    let fresh: Vec<_> = fresh.iter().map(measure).collect();
    let difference = |index: usize, new: usize| -> f64 {
        measure(&job.drawings[index]).iter().zip(fresh[new]).map(|(old, new)| (old / new).ln().abs()).sum()
    };
    let closest = |index: usize, part: usize, taken: &BTreeSet<usize>| {
        let free = (0..fresh.len()).filter(|new| !taken.contains(new));
        // Mirror images measure the same, so the place in the file settles a tie.
        let ranked = free.map(|new| (difference(index, new) + 1e-9 * new.abs_diff(part) as f64, new));
        ranked.min_by(|a, b| a.0.total_cmp(&b.0))
    };
    let mut taken = BTreeSet::new();
    let mut order: Vec<_> =
        own.iter().filter_map(|&(index, part)| Some((closest(index, part, &taken)?.0, index, part))).collect();
    order.sort_by_number(|each| each.0);
    // Rows of a list may share a part.
    let mut by_part = std::collections::BTreeMap::new();
    for (_, index, part) in order {
        let successor = *by_part.entry(part).or_insert_with(|| closest(index, part, &taken).map(|(_, new)| new));
        taken.extend(successor);
    }
    own.iter().map(|(_, part)| by_part.get(part).copied().flatten()).collect()
}

/// Says which unit the files of these drawings are in, which name none. For inches, the files are read again.
pub fn answer_unit(job: &mut Job, drawings: &[usize], units: Units) -> Result<Vec<Warning>, FileError> {
    let sources = distinct_sources(drawings.iter().map(|&drawing| &job.drawings[drawing]));
    // A doubt may be about the size, and only a new reading tells.
    if units == Units::Inches
        || drawings.iter().any(|&drawing| !job.drawings[drawing].doubts.is_empty())
            && sources.iter().all(|source| source.path.is_file())
    {
        return read_sources(job, &sources, |source| source.rules.in_units(units));
    }
    for own in job.drawings.iter_mut().filter_map(|drawing| drawing.source.as_mut()) {
        if sources.iter().any(|source| source.is_same_reading(own)) {
            (own.rules, own.is_unit_assumed) = (own.rules.in_units(units), false);
        }
    }
    Ok(Vec::new())
}

/// The part of a file that is meant to replace a drawing: its only one, or else the closest in size.
pub(crate) fn replacement(job: &Job, drawing: usize, path: &Path) -> Result<(Drawing, Vec<Warning>), FileError> {
    // Mends belong to the lines of one file. The unit and the roles are the customer's.
    let own = job.drawings[drawing].source.as_ref().map(|source| source.rules.clone());
    let rules = ReadingRules { mends: Vec::new(), ..own.unwrap_or_default() };
    let mut parts = Parts::of(&drawing::read(path, &rules)?, job.units)?;
    let closest = successors(job, &[(drawing, 0)], &parts.drawings)[0].unwrap_or(0);
    Ok((parts.drawings.swap_remove(closest), parts.warnings))
}

/// A drawing as its own file has it now.
pub(crate) fn present_lines(job: &Job, drawing: usize) -> Result<Drawing, FileError> {
    let mut renewed = job.without_layout();
    read_sources(&mut renewed, &distinct_sources(job.drawings[drawing..=drawing].iter()), |source| {
        source.rules.clone()
    })?;
    Ok(renewed
        .drawing_index(job.drawings[drawing].id)
        .map_or(&job.drawings[drawing], |index| &renewed.drawings[index])
        .clone())
}
