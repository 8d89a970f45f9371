//! A quote for the customer, or for the shop's other programs.

use super::{Format, report, unusable};
use crate::costing::Item;
use crate::costing::quote::{PriceBreak, Quote, QuoteLine, amount};
use crate::files::atomic::write_atomically;
use crate::files::outputs::check_is_no_input;
use crate::files::spreadsheet::{self, inert};
use crate::files::{Cause, FileError};
use crate::job::{Job, today};
use serde_json::{Value, json};
use std::path::Path;

/// A PDF, CSV or JSON file, by the path's extension. Only the last two hold costs.
pub(crate) fn save(job: &Job, quote: &Quote, path: &Path) -> Result<(), FileError> {
    let refuse = |cause: Cause| FileError::new(path, cause);
    check_is_no_input(job, path)?;
    if !quote.is_whole() {
        return Err(refuse(unusable(format!("no quote is written, as {}", quote.gaps.join(", and ")))));
    }
    match Format::of(path) {
        Some(Format::Pdf) => write_atomically(path, report::quote::pdf(job, quote).map_err(refuse)?),
        Some(Format::Csv) => spreadsheet::save(path, rows(job, quote)),
        Some(Format::Json) => write_atomically(path, format!("{:#}\n", as_json(job, quote))),
        _ => Err(refuse(unusable("a quote's name must end in .pdf, .csv or .json"))),
    }
}

impl Job {
    pub(crate) fn quote_date(&self) -> String {
        if self.quote.date.is_empty() { today() } else { self.quote.date.clone() }
    }
}

fn rows(job: &Job, quote: &Quote) -> Vec<Vec<String>> {
    let headings =
        ["quote", "date", "customer", "sets", "part", "material", "quantity", "price each", "total", "currency"]
            .map(str::to_owned);
    let mut rows = vec![headings.into_iter().chain(Item::ALL.map(|item| format!("{} cost", item.name()))).collect()];
    let money = |cents: Option<i64>| format!("{:.2}", amount(cents.unwrap_or_default()));
    for own in &quote.breaks {
        for line in &own.lines {
            let drawing = &job.drawings[line.drawing];
            let mut row = vec![
                inert(&job.quote.number),
                inert(&job.quote_date()),
                inert(&job.quote.customer),
                own.sets.to_string(),
                inert(&drawing.name),
                inert(&job.as_cut(&drawing.material).describe(job.units)),
                line.quantity.to_string(),
                money(line.each()),
                money(line.total()),
                inert(&job.prices.currency),
            ];
            row.extend(
                Item::ALL.map(|item| {
                    line.costs.of(item).whole().map(|cost| format!("{:.2}", cost + 0.0)).unwrap_or_default()
                }),
            );
            rows.push(row);
        }
    }
    rows
}

fn as_json(job: &Job, quote: &Quote) -> Value {
    let to_cents = |cost: f64| (cost * 100.0).round() / 100.0;
    let part = |line: &QuoteLine| {
        let costs = serde_json::Map::from_iter(
            Item::ALL
                .map(|item| (item.name().replace([' ', '-'], "_"), line.costs.of(item).whole().map(to_cents).into())),
        );
        json!({"name": job.drawings[line.drawing].name, "quantity": line.quantity, "price_each": line.each().map(amount), "total": line.total().map(amount), "costs": costs})
    };
    let price_break = |own: &PriceBreak| json!({"sets": own.sets, "total": own.total().map(amount), "cost": own.costs().total().whole().map(to_cents), "plates": own.plates, "machine_secs": own.secs.round(), "parts": Vec::from_iter(own.lines.iter().map(part))});
    json!({"number": job.quote.number, "date": job.quote_date(), "customer": job.quote.customer, "currency": job.prices.currency, "metal": job.quote.metal.key(), "breaks": Vec::from_iter(quote.breaks.iter().map(price_break)), "notes": quote.notes})
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::export::figures::Figures;
    use crate::job::{Drawing, MetalCharge, Prices, Stock};
    use crate::{nesting, quoting};

    #[test]
    fn lines_add_up_no_larger_break_is_dearer_and_the_report_has_the_same_costs() {
        for seed in 0..6 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let mut job = Job { stock: vec![Stock::rectangle(1200.0, 700.0)], ..Job::default() };
            for index in 0..3 {
                job.drawings.push(Drawing {
                    quantity: rng.u32(1..4),
                    ..Drawing::new(format!("={index}"), crate::geometry::testing::region(&mut rng, 90.0))
                });
            }
            job.give_ids();
            let mut price = |most: f64| Some(rng.f64() * most);
            job.prices = Prices {
                per_kilogram: price(3.0),
                per_machine_hour: price(150.0),
                per_plate: price(9.0),
                per_job: price(20.0),
                scrap_per_kilogram: price(0.1),
                markup_percent: price(40.0),
                least_charge: price(90.0),
                ..Prices::default()
            };
            job.quote.set_breaks([1, 4, 5, 9]);
            job.quote.metal = MetalCharge::ALL[seed as usize % 2];
            let options =
                nesting::NestOptions { time: None, work: Some(80_000), threads: Some(1), ..Default::default() };
            let layouts = quoting::lay_out(&quoting::basis(&job), &options, |_| ()).unwrap();
            let quote = Quote::new(&job, &layouts);

            let (printed, cents) = (rows(&job, &quote), |text: &str| text.replace('.', "").parse::<i64>().unwrap());
            for own in &quote.breaks {
                let lines = printed.iter().filter(|row| row[3] == own.sets.to_string());
                assert_eq!(Some(lines.map(|row| cents(&row[7]) * row[6].parse::<i64>().unwrap()).sum()), own.total());
            }
            assert_eq!(printed[1][4], "'=0");
            assert!(
                quote.breaks.is_sorted_by(
                    |a, b| a.total().unwrap() * i64::from(b.sets) >= b.total().unwrap() * i64::from(a.sets)
                )
            );

            job.quote.metal = MetalCharge::Used;
            let cost = Quote::new(&job, &layouts).breaks[3].costs().total().whole().unwrap();
            job.accept_break(9);
            job.plates =
                layouts[3].plates.iter().flat_map(|own| vec![own.plate.clone(); own.copies as usize]).collect();
            let reported = Figures::new(&job, &crate::post::plan_plates(&job).unwrap()).total.cost().unwrap();
            assert!((reported - cost).abs() < 0.005, "{reported} is not {cost}");
        }
    }
}
