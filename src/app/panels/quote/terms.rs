//! Whom a quote is for, its breaks, and the files that it goes out as.

use crate::app::dialogs::FileRequest;
use crate::app::theme::Palette;
use crate::app::widgets::{self, BarRow, Icon, form};
use crate::app::workbench::{Severity, Workbench, Written};
use crate::app::{commands, wording};
use crate::costing::quote::{Quote, amount};
use crate::files::export;
use crate::job::{Job, MetalCharge, QuoteTerms, typed};
use egui::{Ui, vec2};

pub(in crate::app::panels) fn show(ui: &mut Ui, bench: &mut Workbench) {
    let (mut terms, mut markup) = (bench.job().quote.clone(), bench.job().prices.markup_percent);
    form::text(ui, "Customer", &mut terms.customer, "");
    form::text(ui, "Quote number", &mut terms.number, "");
    form::text(ui, "Date", &mut terms.date, "Today");
    let shown = Vec::from_iter(terms.breaks.iter().map(u32::to_string)).join(", ");
    form::row(ui, "Sets", |ui| form::typed_field(ui, "Sets", &mut terms.breaks, shown, "", read_breaks))
        .on_hover_text("One set is the quantities in the Parts tab");
    form::wide_row(ui, "Charge for", |ui| {
        form::choice_field(ui, "Charge for", &mut terms.metal, MetalCharge::ALL.map(|own| (own, own.label())))
    });
    form::row(ui, "Markup", |ui| form::price_field(ui, "Markup", &mut markup, "%", "none"))
        .on_hover_text("For this quote");
    if (&terms, markup) != (&bench.job().quote, bench.job().prices.markup_percent) {
        bench.edit("Change the quote", |job| (job.quote, job.prices.markup_percent) = (terms, markup));
    }
    commands::PRICE_LIST.button(ui, bench);
    crate::app::panels::questions::notice(ui, bench);
    ui.separator();
    let quote = bench.quote();
    ui.add_enabled_ui(quote.is_whole() && !bench.is_quoting(), |ui| {
        ui.horizontal(|ui| {
            if widgets::primary_button(ui, Some(Icon::Export), "Customer's PDF…").clicked() {
                write(bench, &["pdf"]);
            }
            if ui.button("CSV…").on_hover_text("With the costs").clicked() {
                write(bench, &["csv"]);
            }
            if ui.button("JSON…").on_hover_text("With the costs").clicked() {
                write(bench, &["json"]);
            }
        })
    });
    if bench.is_quoting() {
        ui.horizontal(|ui| {
            ui.spinner();
            ui.weak("Nesting the breaks. The figures will settle.");
        });
    }
    if let Some(why) = bench.quoting_trouble() {
        widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(why)));
    }
    for gap in &quote.gaps {
        widgets::notice(ui, Severity::Error, format!("{}.", wording::sentence(gap)));
    }
    for warning in quote.warnings.iter().take(5) {
        widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(warning)));
    }
    if !bench.job().sent_prices().is_empty() {
        widgets::notice(ui, Severity::Info, "These are the prices that were sent.");
        if ui.button("Quote anew").on_hover_text("Works them out again, with today's date").clicked() {
            bench.edit("Quote anew", |job| (job.quote.sent_prices, job.quote.date) = Default::default());
        }
    }
    if quote.is_whole() {
        chart(ui, bench.job(), &quote);
    }
    for note in &quote.notes {
        widgets::hint(ui, format!("{}.", wording::sentence(note)));
    }
}

fn read_breaks(text: &str) -> Result<Vec<u32>, String> {
    let advice = format!("Type up to {} numbers from 1 on, such as 1, 10, 100.", QuoteTerms::MOST_BREAKS);
    let words = text.split([',', ';', ' ']).filter(|word| !word.is_empty());
    let mut terms = QuoteTerms::default();
    terms.set_breaks(words.map(typed::count).collect::<Result<Vec<_>, _>>().map_err(|_| advice.clone())?);
    terms.validate().map(|()| terms.breaks).map_err(|_| advice)
}

fn chart(ui: &mut Ui, job: &Job, quote: &Quote) {
    widgets::heading(ui, "Price for each set");
    let bar = |own: &crate::costing::quote::PriceBreak| {
        let value = amount(own.total().unwrap_or_default()) / f64::from(own.sets);
        BarRow { value, text: format!("{} at {}", job.prices.format(value), own.sets), colour: Palette::of(ui).accent }
    };
    let rows = Vec::from_iter(quote.breaks.iter().map(bar));
    widgets::bar_rows(ui, "Price for each set", vec2(ui.available_width(), 24.0 * rows.len() as f32), 0.0, &rows);
}

/// The quote keeps the date on which it first went out.
fn write(bench: &mut Workbench, extensions: &'static [&'static str]) {
    let name = format!("{} quote.{}", bench.document.title(), extensions[0]);
    let (job, quote) = (bench.snapshot(), Quote::clone(&bench.quote()));
    bench.choose_file(FileRequest::save("Write the quote", "Quotes", extensions, &name), move |bench, path| {
        let (target, sent, revision) = (path.clone(), quote.clone(), bench.revision());
        bench.spawn(
            "Exporting",
            move |_| export::quote::save(&job, &quote, &target),
            move |bench, saved| match saved {
                Ok(()) => {
                    if bench.revision() == revision {
                        bench.edit("Send the quote", |job| {
                            job.quote.date = job.quote_date();
                            sent.mark_as_sent(job);
                        });
                    }
                    let written = Written {
                        folder: path.with_file_name("."),
                        report: (extensions[0] == "pdf").then(|| path.clone()),
                    };
                    bench.inform_of_files(format!("Wrote {}", wording::file_name(&path)), written, []);
                }
                Err(error) => bench.fail(error),
            },
        );
    });
}
