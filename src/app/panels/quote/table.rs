//! Each part's price at each break, and what it is made of.

use crate::app::canvas::thumbnail;
use crate::app::paint::Ink;
use crate::app::theme::{CONTROL_HEIGHT, Palette};
use crate::app::widgets::{self, form};
use crate::app::workbench::Workbench;
use crate::app::{fonts, wording};
use crate::costing::Item;
use crate::costing::quote::{PriceBreak, Quote, QuoteLine, amount};
use crate::job::counted;
use egui::{Button, Frame, Label, Rect, RichText, ScrollArea, Sense, Ui, vec2};
use std::collections::BTreeSet;

const PART_WIDTH: f32 = 220.0;
const BREAK_WIDTH: f32 = 148.0;
const UNKNOWN: &str = "No price";

pub(crate) fn show(ui: &mut Ui, bench: &mut Workbench) {
    let (quote, job) = (bench.quote(), bench.snapshot());
    let Some(first) = quote.breaks.first() else {
        ui.centered_and_justified(|ui| {
            ui.weak(if bench.is_quoting() { "Nesting the breaks…" } else { "There is nothing to quote." })
        });
        return;
    };
    let money = |cents: Option<i64>| cents.map_or(UNKNOWN.to_owned(), |cents| job.prices.format(amount(cents)));
    ScrollArea::both().auto_shrink(false).show(ui, |ui| {
        Frame::new().inner_margin(14).show(ui, |ui| {
            row(ui, &quote, "", |ui, own| drop(ui.label(fonts::strong(counted(own.sets as usize, "set")).size(15.0))));
            row(ui, &quote, "Total", |ui, own| drop(ui.label(fonts::strong(money(own.total())))));
            row(ui, &quote, "Costs", |ui, own| {
                drop(ui.label(own.costs().total().whole().map_or(UNKNOWN.to_owned(), |cost| job.prices.format(cost))))
            });
            row(ui, &quote, "Plates and machine time", |ui, own| {
                drop(ui.label(format!("{}, {}", counted(own.plates as usize, "plate"), wording::clock(own.secs))))
            });
            row(ui, &quote, "", |ui, own| accept_button(ui, bench, own));
            ui.separator();
            for (index, line) in first.lines.iter().enumerate() {
                if !ui.is_rect_visible(Rect::from_min_size(ui.cursor().min, vec2(1e4, CONTROL_HEIGHT)))
                    && bench.drawing != Some(line.drawing)
                {
                    ui.allocate_space(vec2(PART_WIDTH, CONTROL_HEIGHT));
                    continue;
                }
                ui.push_id(line.drawing, |ui| {
                    ui.horizontal(|ui| {
                        form::cell(ui, PART_WIDTH, |ui| part(ui, bench, line.drawing));
                        for own in &quote.breaks {
                            form::cell(ui, BREAK_WIDTH, |ui| price(ui, bench, own.sets, &own.lines[index]));
                        }
                    });
                    if bench.drawing == Some(line.drawing) {
                        details(ui, bench, &quote, index);
                    }
                });
            }
        })
    });
}

fn row(ui: &mut Ui, quote: &Quote, label: &str, mut cell: impl FnMut(&mut Ui, &PriceBreak)) {
    ui.horizontal(|ui| {
        form::cell(ui, PART_WIDTH, |ui| ui.weak(label));
        for own in &quote.breaks {
            form::cell(ui, BREAK_WIDTH, |ui| cell(ui, own));
        }
    });
}

fn accept_button(ui: &mut Ui, bench: &mut Workbench, own: &PriceBreak) {
    let (sets, is_ordered) = (own.sets, bench.job().quote.sets_ordered == own.sets);
    let button = ui.add_enabled(
        !is_ordered,
        Button::new(if is_ordered { "As in the job".to_owned() } else { format!("Accept {sets}") }),
    );
    if button.on_hover_text("Makes these the job's quantities").clicked()
        && bench.edit("Accept a break", |job| job.accept_break(sets))
    {
        bench.inform(format!("The job now asks for {}. Nest it to lay them out.", counted(sets as usize, "set")));
    }
}

fn part(ui: &mut Ui, bench: &mut Workbench, index: usize) {
    let (job, is_chosen) = (bench.snapshot(), bench.drawing == Some(index));
    let (rect, _) = ui.allocate_exact_size(vec2(30.0, 22.0), Sense::hover());
    thumbnail(ui.painter(), bench, rect, &job.drawings[index], Ink::of_drawing(Palette::of(ui), job.colour_of(index)));
    let label = format!("{} × {}", job.quantity_in(index, 1), job.drawings[index].name);
    if ui.add(Button::selectable(is_chosen, label).truncate()).clicked() {
        bench.drawing = (!is_chosen).then_some(index);
    }
}

fn price(ui: &mut Ui, bench: &mut Workbench, sets: u32, line: &QuoteLine) {
    let (job, palette) = (bench.snapshot(), Palette::of(ui));
    let (drawing, mut each) = (&job.drawings[line.drawing], line.each().map(amount));
    let shown = each.map(|each| format!("{each:.2}")).unwrap_or_default();
    let read = |text: &str| match crate::job::typed::price(text) {
        _ if text.trim().is_empty() => Ok(None),
        Ok(price) if price >= 0.0 => Ok(Some(price)),
        _ => Err("Type the price of one part.".to_owned()),
    };
    let field = form::cell(ui, 76.0, |ui| {
        ui.visuals_mut().override_text_color = line.by_hand.map(|_| palette.hand_set);
        form::typed_field(ui, &format!("Price of {} at {sets}", drawing.name), &mut each, shown, UNKNOWN, read)
    });
    if field.changed() {
        bench.edit("Set a price", |job| job.quote.set_hand_price(drawing.id, sets, each));
    }
    if let Some(margin) = line.margin() {
        let colour = if margin < 0.0 { palette.error } else { palette.weak_text };
        ui.label(RichText::new(format!("{:.0}% margin", 100.0 * margin)).small().color(colour));
    }
}

/// The costs of one part, and its further operations.
fn details(ui: &mut Ui, bench: &mut Workbench, quote: &Quote, index: usize) {
    let (job, first) = (bench.snapshot(), &quote.breaks[0].lines[index]);
    for item in Item::ALL.into_iter().filter(|&item| first.costs.of(item) != crate::costing::Cost::NOTHING) {
        row(ui, quote, &format!("          {}", wording::sentence(item.name())), |ui, own| {
            let line = &own.lines[index];
            ui.weak(
                line.costs
                    .of(item)
                    .whole()
                    .map_or(UNKNOWN.to_owned(), |cost| job.prices.format(cost / f64::from(line.quantity))),
            );
        });
    }
    let own = &job.drawings[first.drawing].operations;
    for name in BTreeSet::from_iter(job.prices.operations.keys().chain(own.keys())) {
        let mut count = own.get(name).copied().unwrap_or(0);
        ui.horizontal(|ui| {
            form::cell(ui, PART_WIDTH, |ui| {
                ui.add(Label::new(RichText::new(format!("          {name}, on each part")).weak()).truncate())
            });
            if form::cell(ui, 76.0, |ui| form::integer_field(ui, name, &mut count, 0..=100_000)).changed() {
                bench.edit("Change a part's operations", |job| job.drawings[first.drawing].set_operation(name, count));
            }
        });
    }
    if job.prices.operations.is_empty() {
        widgets::hint(ui, "Bends and other operations are added in the price list.");
    }
    ui.separator();
}
