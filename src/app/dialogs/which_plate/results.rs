//! One material's sizes, a row for each, with bars of cost and utilisation.

use crate::app::theme::Palette;
use crate::app::widgets::{self, BarRow};
use crate::app::{fonts, wording};
use crate::job::{Job, counted};
use crate::nesting::{StockComparison, StockTrial};
use egui::{Align, Button, Label, Layout, Rect, RichText, Sense, Ui, UiBuilder, vec2};

const ROW_HEIGHT: f32 = 26.0;
/// Where the columns start, as shares of the width: size, plates, the two charts, and the button.
const COLUMNS: [f32; 6] = [0.0, 0.235, 0.43, 0.69, 0.905, 1.0];

/// Returns the size that the user takes.
pub(super) fn show<'a>(ui: &mut Ui, job: &Job, comparison: &'a StockComparison) -> Option<&'a StockTrial> {
    let material = wording::material(&comparison.material, job.units);
    if comparison.trials.is_empty() && comparison.untried == 0 {
        widgets::heading(ui, &material);
        widgets::hint(ui, "There is no size to try. Tick one.");
        return None;
    }
    // With room for the sizes to come, so that the dialog does not move under the pointer.
    let height = ROW_HEIGHT * (1 + comparison.trials.len() + comparison.untried) as f32;
    let (table, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    cell(ui, table, 0, 0..1).add(Label::new(fonts::strong(&material)).truncate());
    widgets::hint(ui, comparison.remark().map_or(" ".to_owned(), |remark| format!("{}.", wording::sentence(remark))));
    if comparison.trials.is_empty() {
        return None;
    }
    let outlay = if comparison.is_by_cost() { "Cost" } else { "Area" };
    for (column, heading) in [(1, "Needs"), (2, outlay), (3, "Parts' share")] {
        cell(ui, table, column, 0..1).label(RichText::new(heading).small().weak());
    }
    let rows = 1..1 + comparison.trials.len();
    for ((column, name, reach), bars) in
        [(2, outlay, 0.0), (3, "Parts' share", 1.0)].into_iter().zip(bars(ui, job, comparison))
    {
        let mut ui = cell(ui, table, column, rows.clone());
        let size = ui.max_rect().size();
        widgets::bar_rows(&mut ui, &format!("{name} by size: {material}"), size, reach, &bars);
    }
    let mut taken = None;
    for (index, trial) in comparison.trials.iter().enumerate() {
        let (row, size, palette) = (index + 1..index + 2, comparison.label(trial, job), Palette::of(ui));
        let name = if comparison.best() == Some(index) {
            fonts::strong(format!("{size}, best{}", if comparison.untried > 0 { " yet" } else { "" }))
                .color(palette.good)
        } else {
            RichText::new(&size)
        };
        cell(ui, table, 0, row.clone()).add(Label::new(name).truncate());
        let cost = trial.cost.map_or("not known".to_owned(), |cost| job.prices.format(cost));
        let details = format!("Cost: {cost}\nUsable remnants: {}", job.units.format_area(trial.remnant_area));
        cell(ui, table, 1, row.clone()).add(Label::new(needs(trial, palette)).truncate()).on_hover_text(details);
        let mut last = cell(ui, table, 4, row);
        if job.has_taken(&comparison.material, &trial.stock) {
            last.weak("In use");
        } else {
            let button = last.add_enabled(trial.plates > 0, Button::new("Take"));
            let button = button.accessible_name(format!("Take {size}: {material}"));
            if button.on_hover_text("Makes it this material's only plate or coil. Remnants stay.").clicked() {
                taken = Some(trial);
            }
        }
    }
    taken
}

/// Row 0 holds the headings.
fn cell(ui: &mut Ui, table: Rect, column: usize, rows: std::ops::Range<usize>) -> Ui {
    let [left, right] = [column, column + 1].map(|edge| table.left() + table.width() * COLUMNS[edge]);
    let [top, bottom] = [rows.start, rows.end].map(|edge| table.top() + ROW_HEIGHT * edge as f32);
    let rect = Rect::from_x_y_ranges(left..=right - 6.0, top..=bottom);
    ui.new_child(
        UiBuilder::new().id_salt((column, rows.start)).max_rect(rect).layout(Layout::left_to_right(Align::Center)),
    )
}

fn needs(trial: &StockTrial, palette: &Palette) -> RichText {
    let plates = counted(trial.plates, "plate");
    match trial.left_out {
        0 => RichText::new(plates),
        _ if trial.plates == 0 => RichText::new("No part fits").color(palette.warning),
        count => RichText::new(format!("{plates}, {count} left out")).color(palette.warning),
    }
}

/// Of cost or area, and of utilisation. Those of a size that leaves parts out are faint, as it seems too cheap.
fn bars(ui: &Ui, job: &Job, comparison: &StockComparison) -> [Vec<BarRow>; 2] {
    let (palette, mut outlays, mut shares) = (Palette::of(ui), Vec::new(), Vec::new());
    for (index, trial) in comparison.trials.iter().enumerate() {
        let colour = match trial.left_out {
            _ if comparison.best() == Some(index) => palette.good,
            0 => palette.accent,
            _ => palette.weak_text.gamma_multiply(0.4),
        };
        let row = |value: f64, text: String| BarRow {
            value,
            text: if trial.plates > 0 { text } else { String::new() },
            colour,
        };
        outlays.push(match trial.cost {
            Some(cost) if comparison.is_by_cost() => row(cost, job.prices.format(cost)),
            _ => row(trial.area, job.units.format_area(trial.area)),
        });
        shares.push(row(trial.utilisation, wording::percent(trial.utilisation)));
    }
    [outlays, shares]
}
