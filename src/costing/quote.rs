//! Prices for each break, from the layouts that were made for them. Money is counted in whole cents.

use super::{Costs, Item, Work, listed_price, of_orders, of_parts};
use crate::job::{HandPrice, Job, Metal, Plate, Question, SetDoubt, counted};
use std::collections::{BTreeMap, BTreeSet};

/// The plates that one break takes. It holds no price, so a change of prices needs no new nest.
#[derive(Clone, Debug, Default)]
pub(crate) struct BreakLayout {
    pub sets: u32,
    pub plates: Vec<PlateUse>,
}

/// One plate of a break, which is cut some number of times.
#[derive(Clone, Debug)]
pub(crate) struct PlateUse {
    pub plate: Plate,
    pub copies: u32,
    /// For each part.
    pub work: Vec<Work>,
    pub remnant_area: f64,
    pub has_errors: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Quote {
    pub breaks: Vec<PriceBreak>,
    /// What has no price, or no place on the stock. While any line lacks a price, no quote is written.
    pub gaps: Vec<String>,
    /// What the shop should know before it sends the quote.
    pub notes: Vec<String>,
    /// Prices that are probably a mistake.
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct PriceBreak {
    pub sets: u32,
    pub plates: u32,
    pub secs: f64,
    pub lines: Vec<QuoteLine>,
}

/// One drawing at one break.
#[derive(Clone, Debug)]
pub(crate) struct QuoteLine {
    /// An index into the job's drawings.
    pub drawing: usize,
    pub quantity: u32,
    /// Of the whole quantity.
    pub costs: Costs,
    /// For one part. `None` if something that it needs has no price.
    pub worked_out: Option<i64>,
    pub by_hand: Option<i64>,
}

fn cents(amount: f64) -> i64 {
    (amount * 100.0).round() as i64
}

/// Cents as an amount of money.
pub(crate) fn amount(cents: i64) -> f64 {
    cents as f64 / 100.0
}

impl QuoteLine {
    pub(crate) fn each(&self) -> Option<i64> {
        self.by_hand.or(self.worked_out)
    }

    pub(crate) fn total(&self) -> Option<i64> {
        self.each()?.checked_mul(self.quantity.into())
    }

    /// The share of its price that is left after its costs.
    pub(crate) fn margin(&self) -> Option<f64> {
        Some(1.0 - self.costs.total().whole()? / amount(self.total().filter(|total| *total > 0)?))
    }
}

impl PriceBreak {
    pub(crate) fn total(&self) -> Option<i64> {
        self.lines.iter().try_fold(0_i64, |sum, line| sum.checked_add(line.total()?))
    }

    pub(crate) fn costs(&self) -> Costs {
        self.lines.iter().fold(Costs::NOTHING, |sum, line| sum + line.costs)
    }

    fn worked_out_total(&self) -> Option<f64> {
        self.lines.iter().map(|line| Some(line.worked_out? as f64 * f64::from(line.quantity))).sum()
    }

    fn new(job: &Job, layout: &BreakLayout, gaps: &mut BTreeSet<String>) -> Self {
        let quantities = Vec::from_iter((0..job.drawings.len()).map(|drawing| job.quantity_in(drawing, layout.sets)));
        let (mut costs, mut nested, mut secs) = (of_orders(job, &quantities), vec![0; quantities.len()], 0.0);
        let mut is_in_doubt = vec![false; quantities.len()];
        for PlateUse { plate, copies, work, remnant_area, .. } in &layout.plates {
            let own = of_parts(job, plate, work, *remnant_area, job.quote.metal);
            let doubts = doubts_of(job, plate);
            for (part, own) in plate.parts.iter().zip(&own) {
                costs[part.drawing] = costs[part.drawing] + *own * f64::from(*copies);
                nested[part.drawing] += copies;
                is_in_doubt[part.drawing] |= !doubts.is_empty();
            }
            secs += work.iter().map(|own| own.secs).sum::<f64>() * f64::from(*copies);
            gaps.extend(
                doubts.into_iter().chain(own.first().into_iter().flat_map(|costs| unpriced_on(job, plate, costs))),
            );
        }
        let (markup, mut lines) = (1.0 + job.prices.markup_percent.unwrap_or(0.0) / 100.0, Vec::new());
        for (index, drawing) in job.drawings.iter().enumerate().filter(|(index, _)| quantities[*index] > 0) {
            let (quantity, costs) = (quantities[index], costs[index]);
            if nested[index] < quantity {
                gaps.insert(format!("\"{}\" fits no stock of its material", drawing.name));
            }
            let unknown = drawing.operations.keys().filter(|name| !job.prices.operations.contains_key(*name));
            gaps.extend(unknown.map(|name| format!("the operation \"{name}\" has no price")));
            let cost = if nested[index] >= quantity && !is_in_doubt[index] { costs.total().whole() } else { None };
            let worked_out = cost.map(|cost| cents(cost * markup / f64::from(quantity)).max(1));
            lines.push(QuoteLine {
                drawing: index,
                quantity,
                costs,
                worked_out,
                by_hand: job.quote.hand_price(drawing.id, layout.sets).map(cents),
            });
        }
        Self { sets: layout.sets, plates: layout.plates.iter().map(|own| own.copies).sum(), secs, lines }
    }
}

/// What leaves open how a plate would be cut, and so how long that takes.
fn doubts_of(job: &Job, plate: &Plate) -> Vec<String> {
    let (mut doubts, material) =
        (Vec::from_iter(job.questions_of(plate).iter().map(Question::text)), job.material_of(plate));
    if doubts.is_empty() && job.parameters_for(&material).is_none() {
        doubts.push(SetDoubt::NoSet { material }.text(job.units));
    }
    doubts
}

/// By the costs of any one of its parts.
fn unpriced_on(job: &Job, plate: &Plate, costs: &Costs) -> Vec<String> {
    let names = [
        (Item::Metal, format!("the metal {}", job.as_cut(&job.material_of(plate)).describe(job.units))),
        (Item::Machine, "the machine's hour".to_owned()),
        (Item::Gas, format!("the gas of the set \"{}\"", job.parameters_of(plate).id)),
    ];
    names
        .into_iter()
        .filter(|(item, _)| costs.of(*item).whole().is_none())
        .map(|(_, name)| format!("{name} has no price"))
        .collect()
}

impl Quote {
    /// The `layouts` must be of this job's drawings, by rising breaks.
    pub(crate) fn new(job: &Job, layouts: &[BreakLayout]) -> Self {
        let (mut gaps, mut quote) = (BTreeSet::new(), Self::default());
        for layout in layouts {
            let mut own = PriceBreak::new(job, layout, &mut gaps);
            let least = job.prices.least_charge.map_or(0.0, |least| cents(least) as f64);
            if let Some(total) = own.worked_out_total().filter(|total| *total < least) {
                for line in &mut own.lines {
                    line.worked_out = line.worked_out.map(|each| (each as f64 * least / total).ceil() as i64);
                }
                quote.notes.push(format!("the minimum charge sets the price of {}", counted(own.sets as usize, "set")));
            }
            if let Some(smaller) = quote.breaks.last()
                && let Some((total, before)) = own.worked_out_total().zip(smaller.worked_out_total())
                && total * f64::from(smaller.sets) > before * f64::from(own.sets)
            {
                for (line, theirs) in own.lines.iter_mut().zip(&smaller.lines) {
                    line.worked_out = theirs.worked_out;
                }
                quote.notes.push(format!(
                    "{} sets cost more each than {}, and are held to that price",
                    own.sets, smaller.sets
                ));
            }
            quote.breaks.push(own);
        }
        quote.keep_sent_prices(job);
        quote.warnings = quote.doubtful_prices(job);
        quote.gaps = gaps.into_iter().collect();
        quote.notes.extend(notes_on(job, layouts));
        quote
    }

    fn keep_sent_prices(&mut self, job: &Job) {
        let sent = BTreeMap::from_iter(job.sent_prices().iter().map(|own| ((own.drawing, own.sets), cents(own.price))));
        for own in &mut self.breaks {
            for line in &mut own.lines {
                line.worked_out = sent.get(&(job.drawings[line.drawing].id, own.sets)).copied().or(line.worked_out);
            }
        }
    }

    fn doubtful_prices(&self, job: &Job) -> Vec<String> {
        let mut warnings = Vec::new();
        for pair in self.breaks.windows(2) {
            let each = |own: &PriceBreak| own.total().map(|total| total as f64 / f64::from(own.sets));
            if each(&pair[0]).zip(each(&pair[1])).is_some_and(|(smaller, larger)| larger > smaller + 0.5) {
                warnings.push(format!(
                    "with the prices set by hand, {} sets cost more each than {}",
                    pair[1].sets, pair[0].sets
                ));
            }
        }
        for own in &self.breaks {
            for line in own
                .lines
                .iter()
                .filter(|line| line.by_hand.is_some() && line.margin().is_some_and(|margin| margin < 0.0))
            {
                warnings.push(format!(
                    "\"{}\" is priced below its cost at {}",
                    job.drawings[line.drawing].name,
                    counted(own.sets as usize, "set")
                ));
            }
        }
        warnings
    }

    /// Notes in the job that these prices have gone to the customer, and when.
    pub(crate) fn mark_as_sent(&self, job: &mut Job) {
        let mut sent = Vec::new();
        for own in &self.breaks {
            for line in &own.lines {
                if let (Some(drawing), Some(price)) = (job.drawings.get(line.drawing), line.worked_out) {
                    sent.push(HandPrice { drawing: drawing.id, sets: own.sets, price: amount(price) });
                }
            }
        }
        (job.quote.sent_prices, job.quote.sent_for) = (sent, job.quoted_for());
    }

    /// Whether every line has a price.
    pub(crate) fn is_whole(&self) -> bool {
        !self.breaks.is_empty() && self.breaks.iter().all(|own| own.total().is_some())
    }
}

fn notes_on(job: &Job, layouts: &[BreakLayout]) -> Vec<String> {
    let plates = || layouts.iter().flat_map(|layout| &layout.plates);
    let at_one_price = plates()
        .map(|own| &own.plate)
        .filter(|plate| job.stock_cost(plate).is_none() && listed_price(job, plate).is_none());
    let metals = BTreeSet::from_iter(
        at_one_price.filter_map(|plate| job.as_cut(&job.material_of(plate)).metal()).map(Metal::name),
    );
    let mut notes = Vec::new();
    if metals.len() > 1 && job.prices.per_kilogram.is_some() {
        notes.push(format!("one price by weight serves {}", Vec::from_iter(metals).join(" and ").to_lowercase()));
    }
    if plates().any(|own| own.has_errors) {
        notes.push("some plates could not be cut as they are nested; nest the job and look at Review".to_owned());
    }
    if job.prices.markup_percent.is_none() {
        notes.push("there is no markup, so these prices are the costs".to_owned());
    }
    let ordered = (0..job.drawings.len()).filter(|&index| job.drawings[index].quantity > 0);
    notes.extend(job.doubts_of(ordered).into_keys().map(str::to_owned));
    notes.push(job.describe_timing());
    notes
}
