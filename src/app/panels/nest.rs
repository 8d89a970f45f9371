//! The Nesting tab: running it, what came of it, and how it is done.

use crate::app::actions::groups;
use crate::app::dialogs::split;
use crate::app::settings::NestSettings;
use crate::app::theme::Palette;
use crate::app::widgets::{self, form};
use crate::app::workbench::{NestRun, Severity, Workbench};
use crate::app::{commands, fonts, wording};
use crate::job::{Sharing, counted};
use crate::nesting::UnplacedReason;
use crate::nesting::{Engine, FeatureWeights};
use egui::{Checkbox, Label, ProgressBar, Ui, vec2};
use egui_plot::Plot;

const MOST_REASONS: usize = 30;
const MOST_MATERIALS: usize = 12;

pub(super) fn show(ui: &mut Ui, bench: &mut Workbench) {
    if bench.job().has_layout() {
        widgets::card(ui, |ui| utilisation(ui, bench));
    }
    unplaced(ui, bench);
    for note in bench.nest_run.iter().flat_map(|run| &run.notes) {
        widgets::hint(ui, format!("{}.", wording::sentence(note.clone())));
    }
    super::cutting::job_doubts(ui, bench);
    super::remnant::offer(ui, bench);
    ui.add_space(2.0);
    widgets::section(ui, "Search", true, |ui| search(ui, &mut bench.settings.nesting));
}

pub(super) fn buttons(ui: &mut Ui, bench: &mut Workbench) {
    ui.vertical_centered_justified(|ui| {
        ui.spacing_mut().button_padding = vec2(12.0, 7.0);
        let command = if bench.is_nesting() { &commands::STOP } else { &commands::NEST_ALL };
        command.primary_button(ui, bench);
    });
    if let Some(run) = bench.nest_run.as_ref()
        && bench.is_nesting()
    {
        ui.horizontal(|ui| progress(ui, run));
    } else {
        ui.columns_const(|[left, right]| {
            commands::NEST_UNPLACED.short_button(left, bench, "The unplaced");
            commands::NEST_SELECTION.short_button(right, bench, "The selection");
        });
    }
    sharing_switch(ui, bench);
}

/// A run without a limit has no bar, which would promise an end.
fn progress(ui: &mut Ui, run: &NestRun) {
    if let Some(limit) = run.limit_secs {
        ui.weak(format!("{:.0} of {limit} s", run.elapsed_secs.floor()));
        ui.add(ProgressBar::new((run.elapsed_secs / limit) as f32).desired_height(6.0).fill(Palette::of(ui).accent));
        return;
    }
    let best = run.history.last().map_or("no layout yet".to_owned(), |&[secs, used]| {
        format!("{}, last improved at {}", wording::percent(used), wording::clock(secs))
    });
    ui.add(Label::new(format!("{}  ·  {best}", wording::clock(run.elapsed_secs))).truncate());
}

/// Sets the rule of every drawing.
fn sharing_switch(ui: &mut Ui, bench: &mut Workbench) {
    let drawings = &bench.job().drawings;
    let (all, sharing) = (drawings.len(), drawings.iter().filter(|drawing| !drawing.sharing.is_never()).count());
    let (mut is_on, is_mixed) = (sharing == all && all > 0, sharing > 0 && sharing < all);
    let switch = Checkbox::new(&mut is_on, "Share cuts (common line)").indeterminate(is_mixed);
    let tip = "Nesting lays straight edges one kerf apart, so that one cut serves two parts. \
               This sets the rule of every drawing; click one in the list to set its own.";
    if ui.add_enabled(all > 0 && !bench.is_nesting(), switch).on_hover_text(tip).changed() {
        let rule = if is_on { Sharing::WithAny } else { Sharing::Never };
        groups::edit_rules(bench, "Change all drawings' rules", |job| job.set_sharing_for_all(rule));
        if is_on && bench.job().has_layout() {
            bench.inform("Nest again to share cuts, or drag parts against each other.");
        }
    }
    if is_mixed {
        widgets::hint(ui, format!("On for {sharing} of {all} drawings."));
    }
}

fn utilisation(ui: &mut Ui, bench: &Workbench) {
    let used = bench.utilisation().unwrap_or_default();
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.horizontal(|ui| {
        ui.label(fonts::strong(wording::percent(used.of_stock)).size(24.0));
        let plates = bench.job().plates.iter().filter(|plate| !plate.parts.is_empty()).count();
        ui.weak(format!("utilisation, on {}", counted(plates, "plate")));
    });
    widgets::hint(ui, "The parts' share of the stock used. Each material's last plate counts up to its last part.");
    for (material, used) in bench.utilisation_by_material().iter().take(MOST_MATERIALS) {
        widgets::figure(ui, &wording::material(material, bench.units()), wording::percent(used.of_stock));
    }
    if !bench.utilisation_by_material().is_empty() {
        ui.separator();
    }
    widgets::figure(ui, "Of the whole plates", wording::percent(used.of_plates))
        .on_hover_text("Part area over that of the plates, with their clean ends");
    widgets::figure(ui, "Of the enclosing rectangle", wording::percent(used.of_rectangle))
        .on_hover_text("Part area over the rectangle round the parts of each plate");
    widgets::figure(ui, "Of the enclosing polygon", wording::percent(used.of_polygon))
        .on_hover_text("Part area over the stock consumed, with the pockets closed off");
    if bench.job().has_extras() {
        let count = bench.job().part_count();
        widgets::figure(ui, "Extras", format!("{} of {}", count.extras_nested, count.extras_allowed))
            .on_hover_text("Parts beyond the quantities, in room that would be scrap. They count in the utilisation.");
    }
    if let Some(run) = bench.nest_run.as_ref().filter(|run| !run.history.is_empty() && run.revision == bench.revision())
    {
        ui.add_space(10.0);
        let limit = if bench.is_nesting() { run.limit_secs } else { None };
        chart(ui, run, run.elapsed_secs.max(limit.unwrap_or_default()));
    }
}

/// Utilisation over the time of the run.
fn chart(ui: &mut Ui, run: &NestRun, span_secs: f64) {
    let ends = run.history.iter().skip(1).map(|&[secs, _]| secs).chain([run.elapsed_secs]);
    let stairs: Vec<[f64; 2]> = run
        .history
        .iter()
        .zip(ends)
        .flat_map(|(&[from, used], to)| [[from, 100.0 * used], [to.max(from), 100.0 * used]])
        .collect();
    let (low, high) =
        stairs.iter().fold((100.0_f64, 0.0_f64), |(low, high), point| (low.min(point[1]), high.max(point[1])));
    let (room, accent) = (((high - low) * 0.2).max(1.0), Palette::of(ui).accent);
    let plot = widgets::chart(ui, Plot::new("utilisation"))
        .height(110.0)
        .x_axis_formatter(|mark, _| format!("{} s", (mark.value * 100.0).round() / 100.0))
        .y_axis_formatter(|mark, _| format!("{}%", (mark.value * 10.0).round() / 10.0))
        .x_grid_spacer(widgets::even_marks(4.0))
        .y_grid_spacer(widgets::even_marks(4.0));
    let shown = plot.show(ui, |plot| {
        plot.set_plot_bounds_x(0.0..=span_secs.max(0.1) * 1.03);
        plot.set_plot_bounds_y(low - room..=high + room);
        plot.line(widgets::area_line("Utilisation", stairs, accent, low - room).width(2.0));
    });
    shown.response.accessible_name("Utilisation over time");
}

/// Why the last run left parts out, for those that are still missing.
fn unplaced(ui: &mut Ui, bench: &mut Workbench) {
    let Some(run) = bench.nest_run.as_ref().filter(|run| !run.unplaced.is_empty() && !bench.is_nesting()) else {
        return;
    };
    let placed = bench.job().placed_counts();
    let mut reasons = Vec::new();
    for unplaced in run.left_out_of(bench.job()) {
        let drawing = &bench.job().drawings[unplaced.drawing];
        let missing = drawing.quantity.saturating_sub(placed[unplaced.drawing]).min(unplaced.count);
        if missing > 0 {
            reasons.push((unplaced, format!("{missing} × {} not nested: {}.", drawing.name, unplaced.reason)));
        }
    }
    for (unplaced, reason) in reasons.iter().take(MOST_REASONS) {
        widgets::notice(ui, Severity::Warning, reason);
        if unplaced.reason == UnplacedReason::TooLarge && ui.button("Split into pieces…").clicked() {
            split::open_for(bench, unplaced.drawing);
        }
    }
    if reasons.len() > MOST_REASONS {
        widgets::hint(ui, format!("And {}.", counted(reasons.len() - MOST_REASONS, "more drawing")));
    }
}

fn search(ui: &mut Ui, settings: &mut NestSettings) {
    ui.add_enabled_ui(!settings.runs_until_stopped, |ui| {
        form::number(ui, "Time", &mut settings.seconds, "s", NestSettings::SECONDS)
            .on_hover_text("How long to go on improving. Stop keeps the best so far.");
    });
    form::row(ui, "", |ui| ui.checkbox(&mut settings.runs_until_stopped, "Run until stopped"))
        .on_hover_text("Goes on improving until you press Stop");
    form::choice(
        ui,
        "Engine",
        &mut settings.engine,
        [(Engine::Auto, "Automatic"), (Engine::Features, "Feature matching")],
    );
    if settings.engine != Engine::Features {
        let end = if settings.runs_until_stopped { "you stop it" } else { "the time is up" };
        return widgets::hint(ui, format!("Finds a valid layout at once, then tightens it until {end}."));
    }
    widgets::hint(ui, "Fits corners of parts into corners of the stock, one by one. It finds exact fits.");
    let mut is_searched = settings.weights.is_none();
    ui.checkbox(&mut is_searched, "Search for the best weights");
    settings.weights = (!is_searched).then(|| settings.weights.unwrap_or_default());
    if let Some(FeatureWeights { area, left_shadow, bottom_shadow, contact }) = &mut settings.weights {
        for (label, weight, explanation) in [
            ("Area", area, "Favours large parts. Usually 1 to 4."),
            ("Left shadow", left_shadow, "The free stock that a part shuts off to its left. Usually -1 to -4."),
            ("Bottom shadow", bottom_shadow, "The free stock that a part shuts off below it. Usually -1 to -4."),
            ("Contact", contact, "The length that a part shares with the stock's edge. Usually 1 to 4."),
        ] {
            form::number(ui, label, weight, "", -100.0..=100.0).on_hover_text(explanation);
        }
    }
}
