//! `status`, `withdraw`, `scrap` and `abandon`: what becomes of a job once it is posted.

use super::outcome::{Failure, Outcome, Status};
use super::{edits, output, restart, stock, values};
use crate::files::{self, load_job, save_job};
use crate::job::{Job, Marking, PlateState, Tally, counted, name_plates};
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct StatusArguments {
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("which").required(true))]
pub(super) struct WithdrawArguments {
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// The plates, such as 1,3; may be repeated
    #[arg(long, value_name = "N", value_delimiter = ',', group = "which")]
    plate: Vec<usize>,
    /// Every plate that is posted and not yet cut
    #[arg(long, group = "which")]
    all: bool,
}

#[derive(clap::Args)]
pub(super) struct ScrapArguments {
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// The drawing's name
    #[arg(long, value_name = "NAME")]
    part: String,
    /// So many must be cut again
    #[arg(long, value_name = "N", default_value = "1", value_parser = values::count_from_one)]
    count: u32,
    /// The plate that they are from [default: the last that has them]
    #[arg(long, value_name = "N")]
    plate: Option<usize>,
    /// The order that they are for, where several have a part of this name
    #[arg(long, value_name = "TEXT")]
    order: Option<String>,
    /// They are good after all
    #[arg(long)]
    undo: bool,
}

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("where").required(true))]
pub(super) struct AbandonArguments {
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// The plate, if the job has several
    #[arg(long, value_name = "N")]
    plate: Option<usize>,
    /// The number of the first part that was not finished, as in the program's PART comments
    #[arg(long, value_name = "PART", group = "where", value_parser = values::count_from_one)]
    at: Option<u32>,
    /// The line of the program at which the machine stopped
    #[arg(long, value_name = "LINE", group = "where")]
    at_line: Option<crate::post::ProgramPlace>,
}

pub(super) fn status(arguments: &StatusArguments) -> Outcome {
    let job = load_job(&arguments.job)?;
    if let Some(warning) = files::change_warning(&job) {
        output::warn(warning);
    }
    if arguments.json {
        output::say(status_json(&job));
        return Ok(Status::Done);
    }
    for (plate, number) in job.plates.iter().zip(1..) {
        let material = job.material_of(plate).describe(job.units);
        let facts = [counted(plate.parts.len(), "part"), material].into_iter().filter(|fact| !fact.is_empty());
        output::say(format!("Plate {number} ({}). {}", Vec::from_iter(facts).join(", "), plate.describe_state()));
    }
    for (drawing, tally) in job.drawings.iter().zip(job.tallies()).filter(|(own, _)| own.replaced_by.is_none()) {
        let order = if drawing.order.is_empty() { String::new() } else { format!(" for {}", drawing.order) };
        output::say(format!("{}{order}: {}", drawing.title(), counts(tally)));
    }
    for (order, tally) in job.tallies_by_order() {
        let name = if order.is_empty() { "Parts of no order".to_owned() } else { format!("Order {order}") };
        output::say(format!("{name}: {}", counts(tally)));
    }
    Ok(Status::Done)
}

fn counts(Tally { ordered, nested, posted, cut, scrapped, outdated }: Tally) -> String {
    let counts = format!("{ordered} ordered, {nested} nested, {posted} posted, {cut} cut, {scrapped} scrapped");
    if outdated == 0 { counts } else { format!("{counts}; {outdated} posted or cut at an earlier revision") }
}

fn status_json(job: &Job) -> Value {
    let with_counts = |mut value: Value, Tally { ordered, nested, posted, cut, scrapped, .. }: Tally| {
        for (key, count) in
            [("ordered", ordered), ("nested", nested), ("posted", posted), ("cut", cut), ("scrapped", scrapped)]
        {
            value[key] = count.into();
        }
        value
    };
    let plates = job.plates.iter().map(|plate| {
        let program =
            plate.posting.as_ref().map(|own| json!({"file": own.file, "revision": own.revision, "date": own.date}));
        json!({"state": plate.state().name(), "abandoned": plate.is_abandoned(), "program": program})
    });
    let drawings = job.drawings.iter().zip(job.tallies()).filter(|(own, _)| own.replaced_by.is_none());
    let drawings = drawings.map(|(own, tally)| {
        with_counts(json!({"name": own.name, "order": own.order, "revision": own.revision}), tally)
    });
    let orders = job.tallies_by_order().into_iter().map(|(order, tally)| with_counts(json!({"order": order}), tally));
    json!({"plates": Vec::from_iter(plates), "drawings": Vec::from_iter(drawings), "orders": Vec::from_iter(orders)})
}

pub(super) fn withdraw(arguments: &WithdrawArguments) -> Outcome {
    let before = load_job(&arguments.job)?;
    let mut plates = if arguments.all { Vec::from_iter(0..before.plates.len()) } else { Vec::new() };
    for &number in &arguments.plate {
        let index = values::plate_index(&before, Some(number))?;
        if before.plates[index].is_cut() {
            return Err(Failure::new(format!("plate {number} is marked as cut; `stock uncut` unmarks it")));
        }
        plates.push(index);
    }
    plates.retain(|&index| before.plates[index].state() == PlateState::Posted);
    if plates.is_empty() {
        output::say("Nothing was withdrawn, as none of these plates is waiting to be cut");
        return Ok(Status::Done);
    }
    let mut job = before.clone();
    edits::edit_and_tell(&mut job, &files::load_shop()?, |job| {
        for &index in plates.iter() {
            job.plates[index].withdraw();
        }
        Ok(())
    })?;
    edits::save(&job, &arguments.job)?;
    Ok(Status::Done)
}

pub(super) fn scrap(arguments: &ScrapArguments) -> Outcome {
    let mut job = load_job(&arguments.job)?;
    let plate = arguments.plate.map(|number| values::plate_index(&job, Some(number))).transpose()?;
    let current = job.current_revisions();
    let mut named = values::drawings_named(&job, &arguments.part)?;
    named.retain(|&index| {
        arguments.order.as_ref().is_none_or(|order| *order == job.drawings[index].order)
            && plate.is_none_or(|plate| job.plates[plate].parts.iter().any(|part| current[part.drawing] == index))
    });
    let Some(&drawing) = named.first() else {
        return Err(Failure::usage(format!("there is no \"{}\" for that order or on that plate", arguments.part)));
    };
    let [first, last] = [drawing, named[named.len() - 1]].map(|index| &job.drawings[index]);
    if named.len() > 1 {
        let hint = if first.order == last.order { "--plate" } else { "--order" };
        return Err(Failure::usage(format!(
            "{} are named \"{}\": say which with {hint}",
            counted(named.len(), "drawing"),
            arguments.part
        )));
    }
    let mut plates = job.scrap(drawing, arguments.count as usize, plate, !arguments.undo)?;
    save_job(&job, &arguments.job)?;
    plates.sort_unstable();
    plates.dedup();
    let what = if arguments.undo { "Took back the scrapping of" } else { "Scrapped" };
    output::say(format!("{what} {} of {} on {}", arguments.count, arguments.part, name_plates(&plates).to_lowercase()));
    say_what_is_missing(&job);
    Ok(Status::Done)
}

pub(super) fn abandon(arguments: &AbandonArguments) -> Outcome {
    let before = load_job(&arguments.job)?;
    let place = restart::place(&before, arguments.plate, arguments.at, arguments.at_line)?;
    let mut job = before.clone();
    let uncut = job.leave_uncut(place.plate, place.position)?;
    let file = stock::file()?;
    let job = job.marked(&[place.plate], Marking::Cut, Some(&arguments.job), &file.read()?);
    let restock = file.follow_and_save(&before, &job, &arguments.job)?;
    for done in restock.done.iter() {
        output::say(format!("Library: {done}"));
    }
    for warning in &restock.warnings {
        output::warn(warning);
    }
    let finished = counted(job.plates[place.plate].parts.len() - uncut, "part");
    output::say(format!("Plate {} is abandoned: {finished} cut, and {uncut} to be nested again", place.plate + 1));
    say_what_is_missing(&job);
    Ok(Status::Done)
}

fn say_what_is_missing(job: &Job) {
    if job.missing_parts() > 0 {
        output::say(format!(
            "The job lacks {}; `nestwright nest JOB.nest -o JOB.nest` lays them out",
            counted(job.missing_parts(), "part")
        ));
    }
}
