//! `nestwright quote`: nests and prices a job for several numbers of sets.

use super::prices::PriceArguments;
use super::{Failure, Outcome, Status, edits, output, values};
use crate::costing::quote::{Quote, amount};
use crate::files::export::{self, Format};
use crate::job::{Job, MetalCharge, clock, counted};
use crate::nesting::NestOptions;
use crate::{files, quoting};
use std::path::PathBuf;
use std::time::Duration;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// The customer's quote (.pdf), or the figures for other programs (.csv, .json); may be repeated
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// The price breaks. One set is the job's quantities [default: the job's, or 1,10,100]
    #[arg(long, value_name = "N,N", value_delimiter = ',', value_parser = values::count_from_one, allow_negative_numbers = true)]
    sets: Vec<u32>,
    /// The metal that the customer pays for [default: the job's, or used]
    #[arg(long, value_name = "WHAT", value_parser = values::one_of(&MetalCharge::ALL, |own| clap::builder::PossibleValue::new(own.key()).help(own.label())))]
    metal: Option<MetalCharge>,
    /// Whom it is for
    #[arg(long, value_name = "TEXT")]
    customer: Option<String>,
    /// The quote's number
    #[arg(long, value_name = "TEXT")]
    number: Option<String>,
    /// A further operation of the price list on each part of a drawing, such as lid:bend=2; may be repeated
    #[arg(long, value_name = "PART:NAME=N", value_parser = triple)]
    operation: Vec<[String; 3]>,
    /// The price of one part at one break, such as lid:10=4.50; may be repeated
    #[arg(long, value_name = "PART:SETS=PRICE", value_parser = triple)]
    price: Vec<[String; 3]>,
    /// The time to nest all breaks in
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds, default_value = "5")]
    time: Duration,
    /// Keep these terms and prices in the job, with today's date
    #[arg(long)]
    save: bool,
    /// Make the job's quantities those of so many sets, and save it
    #[arg(long, value_name = "SETS", value_parser = values::count_from_one)]
    accept: Option<u32>,
    #[command(flatten)]
    prices: PriceArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    if let Some(path) =
        arguments.output.iter().find(|path| !matches!(Format::of(path), Some(Format::Pdf | Format::Csv | Format::Json)))
    {
        return Err(Failure::usage(format!("{}: the output must end in .pdf, .csv or .json", path.display())));
    }
    let (mut job, shop) = (files::load_job(&arguments.job)?, files::load_shop()?);
    job.give_ids();
    edits::edit_and_tell(&mut job, &shop, |job| arguments.apply(job))?;
    if arguments.accept.is_none() || !arguments.output.is_empty() {
        let options = NestOptions { time: Some(arguments.time), ..NestOptions::default() };
        let quote = Quote::new(&job, &quoting::lay_out(&quoting::basis(&job), &options, |_| ())?);
        if !quote.is_whole() {
            return Err(Failure::new(format!(
                "there is no quote, as {}\n--price-per-kg and --price-per-hour give prices, and `nestwright prices` keeps a list",
                quote.gaps.join(", and ")
            )));
        }
        print(&job, &quote);
        for path in &arguments.output {
            export::quote::save(&job, &quote, path)?;
            output::say(format!("Wrote {}", path.display()));
        }
    }
    if arguments.save || arguments.accept.is_some() {
        job.quote.date = job.quote_date();
        edits::edit_and_tell(&mut job, &shop, |job| {
            if let Some(sets) = arguments.accept {
                job.accept_break(sets);
            }
            Ok(())
        })?;
        edits::save(&job, &arguments.job)?;
        output::say(format!("Saved {}", arguments.job.display()));
    }
    Ok(Status::Done)
}

impl Arguments {
    fn apply(&self, job: &mut Job) -> Result<(), Failure> {
        self.prices.apply(job)?;
        if !self.sets.is_empty() {
            job.quote.set_breaks(self.sets.iter().copied());
        }
        job.quote.metal = self.metal.unwrap_or(job.quote.metal);
        for (given, own) in [(&self.customer, &mut job.quote.customer), (&self.number, &mut job.quote.number)] {
            if let Some(given) = given {
                own.clone_from(given);
            }
        }
        for [part, name, count] in &self.operation {
            let count = values::count(count).map_err(Failure::usage)?;
            for index in values::drawings_named(job, part)? {
                job.drawings[index].set_operation(name, count);
            }
        }
        for [part, sets, price] in &self.price {
            let (sets, price) =
                (values::count_from_one(sets).map_err(Failure::usage)?, values::amount(price).map_err(Failure::usage)?);
            if !job.quote.breaks.contains(&sets) {
                return Err(Failure::usage(format!("--price {part}:{sets}: the quote has no such break")));
            }
            for index in values::drawings_named(job, part)? {
                job.quote.set_hand_price(job.drawings[index].id, sets, Some(price));
            }
        }
        Ok(())
    }
}

fn print(job: &Job, quote: &Quote) {
    let money = |cents: Option<i64>| job.prices.format(amount(cents.unwrap_or_default()));
    for own in &quote.breaks {
        output::say(format!(
            "{}: {} ({}, {})",
            counted(own.sets as usize, "set"),
            money(own.total()),
            counted(own.plates as usize, "plate"),
            clock(own.secs)
        ));
        for line in &own.lines {
            output::say(format!("  {} × {} at {}", line.quantity, job.drawings[line.drawing].name, money(line.each())));
        }
    }
    output::say(format!("The customer pays for: {}", job.quote.metal.label().to_lowercase()));
    for warning in quote.gaps.iter().chain(&quote.warnings) {
        output::warn(warning);
    }
    for note in &quote.notes {
        output::note(note);
    }
}

fn triple(text: &str) -> Result<[String; 3], &'static str> {
    let (left, value) = text.rsplit_once('=').ok_or("it needs a : and a =")?;
    let (part, key) = left.rsplit_once(':').ok_or("it needs a : and a =")?;
    Ok([part, key, value].map(str::to_owned))
}
