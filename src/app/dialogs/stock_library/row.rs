//! One entry of the library: its picture, its size, its count and its cost.

use crate::app::canvas;
use crate::app::paint::Viewport;
use crate::app::theme::Palette;
use crate::app::widgets::{self, Icon, form};
use crate::app::workbench::Workbench;
use crate::job::{Job, Plate, Prices, Stock, StockLibrary, StockShape};
use egui::{Align, Button, Label, Layout, Rect, RichText, Sense, StrokeKind, Ui, UiBuilder, vec2};
use std::sync::Arc;

const HEIGHT: f32 = 46.0;
const PICTURE_WIDTH: f32 = 76.0;
const FIELD_WIDTH: f32 = 104.0;
const BUTTONS_WIDTH: f32 = 116.0;
const GAP: f32 = 10.0;

pub(super) enum Gesture {
    Count(Option<u32>),
    Cost(Option<f64>),
    Use,
    /// Frees what is reserved of it.
    Release,
    Remove,
}

/// The picture, the words, the count, the cost and the buttons.
fn cells(row: Rect) -> [Rect; 5] {
    let words = row.width() - PICTURE_WIDTH - 2.0 * FIELD_WIDTH - BUTTONS_WIDTH - 5.0 * GAP;
    let mut left = row.left();
    [PICTURE_WIDTH, words.max(0.0), FIELD_WIDTH, FIELD_WIDTH, BUTTONS_WIDTH].map(|width| {
        left += width + GAP;
        Rect::from_x_y_ranges(left - width - GAP..=left - GAP, row.y_range())
    })
}

fn cell(ui: &mut Ui, name: &str, rect: Rect) -> Ui {
    ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(Layout::left_to_right(Align::Center)))
}

pub(super) fn heading(ui: &mut Ui, material: &str) {
    let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), 24.0), Sense::hover());
    let [picture, words, count, cost, _] = cells(row);
    widgets::heading(&mut cell(ui, "material", picture.union(words)), material);
    cell(ui, "count", count).label(RichText::new("On hand").small().weak());
    cell(ui, "cost", cost).label(RichText::new("Cost").small().weak());
}

pub(super) fn show(
    ui: &mut Ui,
    bench: &Workbench,
    library: &StockLibrary,
    entry: &Stock,
    is_typing: &mut bool,
) -> Option<Gesture> {
    let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    // Rows just out of view are there too, for Tab to go to.
    if !ui.clip_rect().expand(3.0 * HEIGHT).intersects(row) {
        return None;
    }
    let [picture, words, count_cell, cost_cell, buttons] = cells(row);
    let (job, number) = (bench.job(), entry.library_number.unwrap_or_default());
    paint(ui, bench, entry, picture);
    let (kind, is_coil) = (if entry.is_remnant() { "Remnant no." } else { "No." }, entry.is_coil());
    let held = library.describe_reservations(number);
    let about = held.as_deref().unwrap_or(if is_coil { "The cost is of one metre" } else { &entry.name });
    let mut lines = ui.new_child(UiBuilder::new().id_salt("words").max_rect(words.shrink2(vec2(0.0, 5.0))));
    lines.spacing_mut().item_spacing.y = 2.0;
    lines.add(Label::new(entry.describe_size(job.units)).truncate());
    lines.add(Label::new(RichText::new(format!("{kind} {number}    {about}").trim_end()).small().weak()).truncate());

    let (mut count, mut cost) = (entry.count, entry.cost);
    if !is_coil {
        let (mut ui, name) = (cell(ui, "count", count_cell), format!("Count of no. {number}"));
        *is_typing |=
            form::optional_field(&mut ui, &name, &mut count, "", 0..=Job::MOST_PARTS, "not counted").has_focus();
    }
    let (name, range) = (format!("Cost of no. {number}"), 0.0..=Prices::HIGHEST);
    let field = form::optional_field(
        &mut cell(ui, "cost", cost_cell),
        &name,
        &mut cost,
        &job.prices.currency,
        range,
        "not set",
    );
    *is_typing |= field.has_focus();

    let mut ui = cell(ui, "buttons", buttons);
    let is_in_job = job.stock.iter().any(|own| own.library_number == entry.library_number);
    // What other jobs hold all of can only be freed, as for a job that will never be cut.
    let is_all_held = entry.count.is_some_and(|count| (1..=library.reserved(number, job.code)).contains(&count));
    let (label, gesture, tip) = match (is_all_held, is_in_job) {
        (true, _) => ("Release", Gesture::Release, "Frees what is reserved, for a job that will never be cut"),
        (false, true) => ("In the job", Gesture::Use, ""),
        (false, false) => ("Use", Gesture::Use, "Adds it to the job's stock"),
    };
    let button = ui.add_enabled(
        is_all_held || (!is_in_job && entry.count != Some(0)),
        Button::new(label).min_size(vec2(78.0, 0.0)),
    );
    let is_used = button
        .accessible_name(format!("{} no. {number}", if is_all_held { label } else { "Use" }))
        .on_hover_text(tip)
        .clicked();
    let is_removed = widgets::icon_button(&mut ui, Icon::Trash, &format!("Remove no. {number}")).clicked();
    let gestures = [
        (count != entry.count, Gesture::Count(count)),
        (cost != entry.cost, Gesture::Cost(cost)),
        (is_used, gesture),
        (is_removed, Gesture::Remove),
    ];
    gestures.into_iter().find_map(|(is_made, gesture)| is_made.then_some(gesture))
}

fn paint(ui: &Ui, bench: &Workbench, entry: &Stock, rect: Rect) {
    let palette = Palette::of(ui);
    let shape = match &entry.shape {
        StockShape::Coil { height } => entry.region(3.0 * height),
        _ => entry.region(1.0),
    };
    ui.painter().rect_filled(rect, 4, palette.backdrop);
    let viewport = Viewport::fitting(rect, shape.bounds(), 5.0);
    if entry.is_remnant() {
        let plate = Plate { shape: Arc::clone(&shape), ..Plate::default() };
        ui.painter().add(canvas::plate_mesh(bench, &plate, viewport, palette));
    } else {
        ui.painter().rect(
            viewport.rect_of(shape.bounds()),
            0,
            palette.plate,
            (1.0, palette.plate_edge),
            StrokeKind::Inside,
        );
    }
}
