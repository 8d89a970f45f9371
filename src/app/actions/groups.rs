//! Dissolving groups, by command or because a rule no longer allows them.

use super::plates;
use crate::app::dialogs::Question;
use crate::app::workbench::Workbench;
use crate::job::{Job, NestScope, counted};
use std::collections::BTreeSet;

pub(crate) fn dissolve_selected(bench: &mut Workbench) {
    bench.select_whole_groups();
    dissolve(bench, vec![(bench.plate_index(), bench.selection.clone())]);
}

/// An edit of drawings' rules. If groups then share cuts that they may not, the user is asked what to do.
pub(crate) fn edit_rules(bench: &mut Workbench, name: &str, change: impl FnOnce(&mut Job)) {
    let before = bench.snapshot();
    bench.edit(name, change);
    let job = bench.snapshot();
    if !job.drawings.iter().zip(&before.drawings).any(|(new, old)| new.sharing.is_stricter_than(old.sharing)) {
        return;
    }
    let mut forbidden: Vec<_> = job.plates.iter().map(|plate| job.forbidden_groups(plate)).enumerate().collect();
    forbidden.retain(|(_, parts)| !parts.is_empty());
    if forbidden.is_empty() {
        return;
    }
    let text = format!(
        "{} lie in groups that the rules no longer allow. They cannot be cut until they keep the spacing.",
        counted(forbidden.iter().map(|(_, parts)| parts.len()).sum(), "part")
    );
    let question = Question::new("Dissolve the groups?", text)
        .answer("Nest again", |bench| plates::nest(bench, &NestScope::All))
        .answer("Move them apart", |bench| dissolve(bench, forbidden));
    bench.open_dialog(question.way_out("Leave them"));
}

/// The groups of some parts of each of some plates. Looking for room on a full plate takes a while.
fn dissolve(bench: &mut Workbench, parts: Vec<(usize, BTreeSet<usize>)>) {
    let (mut job, asked_at) = (Job::clone(bench.job()), bench.revision());
    let is_locked = |(plate, parts): &(usize, BTreeSet<usize>)| {
        parts.iter().map(|&index| &job.plates[*plate].parts[index]).any(|part| part.locked && part.group.is_some())
    };
    if parts.iter().any(is_locked) {
        return bench.warn("A locked group stays as it is. Select it and press K to unlock it.");
    }
    bench.abandon_nesting();
    let work = move |_: &_| {
        let cramped = parts.iter().filter(|(plate, parts)| !job.dissolve_groups(*plate, parts));
        let numbers: Vec<String> = cramped.map(|(plate, _)| (plate + 1).to_string()).collect();
        (job, numbers)
    };
    bench.spawn("Dissolving", work, move |bench, (dissolved, cramped): (Job, Vec<String>)| {
        if bench.revision() != asked_at {
            return bench.warn("The job changed meanwhile, so nothing was dissolved.");
        }
        if dissolved.plates.iter().zip(&bench.job().plates).any(|(new, old)| new.cut_offs != old.cut_offs) {
            bench.warn("The cut-off was removed, as the parts are now in its way.");
        }
        bench.edit("Dissolve group", |job| *job = dissolved);
        if !cramped.is_empty() {
            let plates = if cramped.len() == 1 { "plate" } else { "plates" };
            bench.warn(format!(
                "There is no room on {plates} {} to move the parts apart. Take some off, or nest again.",
                cramped.join(", ")
            ));
        }
    });
}
