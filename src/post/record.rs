//! Notes in a job which programs have gone out.

use super::{PostOptions, Program};
use crate::cutting::{CutKind, PlateResult};
use crate::job::{Job, Plate, PostedPart, Posting, ToolPath};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

/// The `stored` job with its plates posted as these `programs`, which go into `folder`.
///
/// `sent` is the same job with the settings of this export, and the `plans` and `options` are those of the programs.
pub fn with_postings(
    stored: &Job,
    sent: &Job,
    plans: &[PlateResult],
    programs: &[Program],
    options: &PostOptions,
    folder: &Path,
) -> Job {
    let (mut job, numbers) = (stored.clone(), sent.program_numbers());
    job.code = options.origin.as_ref().map(|origin| origin.job).or(job.code);
    for program in programs.iter().filter(|program| !program.is_restart) {
        let plan = &plans[program.plate];
        let cuts = plan.to_record();
        let tool_path = keep(
            &mut job,
            ToolPath {
                machine: sent.machine.clone(),
                cutting: sent.parameters_of(&sent.plates[program.plate]).clone(),
                units: sent.units,
                hand_work: sent.hand_work_on(&sent.plates[program.plate]),
                has_errors: plan.has_errors(),
                checksum: crc32fast::hash(cuts.as_bytes()),
                cuts,
            },
        );
        let revision = sent.next_revision(program.plates.iter().map(|&plate| numbers[plate]));
        for &plate in &program.plates {
            let (parts, lines) = (plans[plate].parts.iter(), program.lines.parts.iter());
            let finishes = finishes(&sent.plates[plate], &plans[plate]);
            let order = parts.zip(lines).zip(finishes).map(|((part, (line, cut_lines)), finished_with)| PostedPart {
                part: part.part,
                finished_with,
                line: *line,
                cut_lines: cut_lines.clone(),
            });
            let posting = Posting {
                // A nest file holds only text.
                file: folder.join(&program.file_name).to_string_lossy().into_owned().into(),
                number: numbers[plate],
                revision,
                date: options.date.clone().unwrap_or_default(),
                tool_path,
                order: order.collect(),
                end_line: program.lines.end,
            };
            job.keep_label_numbers(plate);
            job.plates[plate].posting = Some(Arc::new(posting));
            job.revisions.insert(numbers[plate], revision);
        }
    }
    job.forget_old_tool_paths();
    job
}

/// Returns its key in the job.
fn keep(job: &mut Job, tool_path: ToolPath) -> u64 {
    if let Some((&key, _)) = job.tool_paths.iter().find(|(_, known)| ***known == tool_path) {
        return key;
    }
    let key = job.tool_paths.keys().next_back().map_or(1, |last| last.wrapping_add(1));
    job.tool_paths.insert(key, Arc::new(tool_path));
    key
}

/// For each part of a plan, the position of the part whose cuts finish it.
fn finishes(plate: &Plate, plan: &PlateResult) -> Vec<usize> {
    let (mut freed, mut last_of_group) = (BTreeMap::new(), BTreeMap::new());
    for (position, each) in plan.parts.iter().enumerate() {
        for cut in each.cuts.iter().filter(|cut| cut.kind == CutKind::Group) {
            freed.extend(cut.releases.iter().filter_map(|release| Some((release.part()?, position))));
            last_of_group.extend(plate.parts[each.part].group.map(|group| (group, position)));
        }
    }
    // A part of a group that tabs hold never comes loose, and is finished when its group is.
    let finish = |position: usize, part: usize| {
        let with_group = || plate.parts[part].group.and_then(|group| last_of_group.get(&group));
        freed.get(&part).or_else(with_group).map_or(position, |&later| later.max(position))
    };
    plan.parts.iter().enumerate().map(|(position, each)| finish(position, each.part)).collect()
}

/// Names the programs that were waiting to be cut `before`, and that a new revision has replaced.
pub(crate) fn replaced_programs(before: &Job, posted: &Job) -> Option<String> {
    const MOST_NAMED: usize = 6;
    let pairs =
        before.plates.iter().zip(&posted.plates).filter(|(old, new)| !old.is_cut() && old.posting != new.posting);
    let names = BTreeSet::from_iter(
        pairs
            .filter_map(|(old, _)| old.posting.as_ref())
            .map(|old| format!("{} (revision {})", old.file_name(), old.revision)),
    );
    let shown = Vec::from_iter(names.iter().take(MOST_NAMED).cloned()).join(", ");
    let more = names.len().checked_sub(MOST_NAMED).filter(|&more| more > 0).map(|more| format!(" and {more} more"));
    (!names.is_empty()).then(|| {
        format!("the new revision replaces {shown}{}, which must not be run any more", more.unwrap_or_default())
    })
}
