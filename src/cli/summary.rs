//! What the subcommands say about a layout.

use super::{Status, output};
use crate::job::{CutOffOffer, Job, LayoutChecker, counted, percent};
use crate::nesting::Unplaced;
use crate::nesting::UnplacedReason;
use std::ops::Range;

pub(super) fn print_layout(job: &Job) {
    let count = job.part_count();
    let (parts, plates) = (counted(count.wanted, "part"), counted(job.plates.len(), "plate"));
    let extras = count.describe_extras().map(|extras| format!(" and {extras}")).unwrap_or_default();
    output::say(format!("Placed {} of {parts}{extras} on {plates}", count.nested));
    if !job.has_layout() {
        return;
    }
    for (description, count) in job.stock_used() {
        output::say(format!("  {count} of {description}"));
    }
    let utilisation = job.utilisation(&job.plates);
    output::say(format!(
        "Utilisation: {} of the stock used ({} of the whole plates, {} of the enclosing rectangle, {} of the enclosing polygon)",
        percent(utilisation.of_stock),
        percent(utilisation.of_plates),
        percent(utilisation.of_rectangle),
        percent(utilisation.of_polygon),
    ));
    let spans = job.plates.iter().flat_map(|plate| job.shared_spans(plate));
    if let Some(length) = spans.map(|span| span.line.length()).reduce(|a, b| a + b) {
        let groups = counted(job.plates.iter().map(|plate| job.groups(plate).len()).sum(), "group");
        output::say(format!("Common lines: {} shared in {groups}", job.units.format_path_length(length)));
    }
    for (material, plates) in job.plates_by_material().iter().filter(|(material, _)| !material.is_unnamed()) {
        let set =
            job.parameters_for(material).map_or("no parameter set".to_owned(), |set| format!("cut by {}", set.id));
        let (used, count) = (percent(job.utilisation_of(plates).of_stock), counted(plates.len(), "plate"));
        output::say(format!("  {}: {used} on {count}, {set}", material.describe(job.units)));
    }
}

/// Names each drawing that is short of its quantity, with the search's reason.
pub(super) fn print_unplaced(job: &Job, unplaced: &[Unplaced]) -> Status {
    let mut status = Status::Done;
    for (index, (drawing, placed)) in job.drawings.iter().zip(job.placed_counts()).enumerate() {
        if placed < drawing.quantity {
            let reason = match unplaced.iter().find(|each| each.drawing == index).map(|each| each.reason) {
                Some(reason @ UnplacedReason::TooLarge) => format!("{reason}; --split divides it"),
                Some(reason) => reason.to_string(),
                None => "no more fit".to_owned(),
            };
            output::warn(format!("{} of {} not placed: {reason}", drawing.quantity - placed, drawing.name));
            status = Status::Incomplete;
        }
    }
    status
}

/// Names each plate whose parts lie where they may not.
pub(super) fn print_layout_faults(job: &Job) -> Status {
    let (checker, mut status) = (LayoutChecker::new(job), Status::Done);
    for (_, number) in job.plates.iter().zip(1..).filter(|(plate, _)| !checker.faults(plate).is_empty()) {
        output::warn(format!(
            "parts on plate {number} break the spacing, a margin, a clamp or a drawing's rule; `nestwright check` lists them"
        ));
        status = Status::Incomplete;
    }
    status
}

/// What the cut-offs of the plates with these indices free.
pub(super) fn print_remnants(job: &Job, plates: Range<usize>) {
    for index in plates {
        for remnant in job.remnants(&job.plates[index]) {
            let size = job.units.format_size(remnant.bounds());
            output::say(format!("The cut-off on plate {} frees a remnant of {size}", index + 1));
        }
    }
}

/// What more cut-offs could free.
pub(super) fn print_offered_remnants(job: &Job) {
    const MOST_PLATES: usize = 12;
    let offer_of = |(plate, number)| Some((number, job.offered_cut_offs(plate)?));
    let offers: Vec<(usize, CutOffOffer)> = job.plates.iter().zip(1..).filter_map(offer_of).collect();
    if offers.is_empty() {
        return;
    }
    output::say(format!(
        "Worth keeping: {} on {}, {}, which `nestwright cut-off --all` frees",
        counted(offers.iter().map(|(_, offer)| offer.remnants.len()).sum(), "remnant"),
        counted(offers.len(), "plate"),
        job.units.format_area(offers.iter().map(|(_, offer)| offer.area).sum()),
    ));
    for (number, offer) in offers.iter().take(MOST_PLATES) {
        output::say(format!("  Plate {number}: {}", job.units.format_sizes(&offer.remnants)));
    }
    if offers.len() > MOST_PLATES {
        output::say(format!("  and {}", counted(offers.len() - MOST_PLATES, "more plate")));
    }
}
