//! The simulator's controls, and the head's height over time.

use crate::app::theme::Palette;
use crate::app::widgets::{self, Icon, form};
use crate::app::workbench::{Plan, Workbench};
use crate::app::{commands, wording};
use crate::cutting::Activity;
use egui::{Align, CursorIcon, Label, Layout, RichText, Ui, vec2};
use egui_plot::{GridMark, Line, Plot, Points, VLine};

pub(crate) const HEIGHT: f32 = 98.0;
const SPEEDS: [f64; 7] = [0.25, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0];
/// Seconds between the labels of the time axis.
const TIME_STEPS: [f64; 13] = [1.0, 2.0, 5.0, 10.0, 30.0, 60.0, 120.0, 300.0, 600.0, 1200.0, 1800.0, 3600.0, 36_000.0];
/// The start of each part is marked while they have this many points of room on average.
const LEAST_DOT_PITCH: f32 = 6.0;
/// A stalled frame does not throw the simulation forward by more than this.
const LONGEST_FRAME_SECS: f32 = 0.25;

pub(crate) fn show(ui: &mut Ui, bench: &mut Workbench) {
    if bench.playback.is_playing {
        let frame_secs = ui.input(|input| input.stable_dt.min(LONGEST_FRAME_SECS));
        bench.simulate(|playback, plan| playback.advance(plan, frame_secs.into()));
    }
    let plan = bench.latest_plan().cloned();
    ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
    ui.horizontal(|ui| transport(ui, bench, plan.as_deref()));
    if let Some(plan) = plan.filter(|plan| !plan.stages.is_empty()) {
        ui.add_enabled_ui(bench.plan(bench.plate_index()).is_some(), |ui| chart(ui, bench, &plan));
    }
}

fn transport(ui: &mut Ui, bench: &mut Workbench, plan: Option<&Plan>) {
    commands::PREVIOUS_PART.icon_button(ui, bench);
    commands::PREVIOUS_CONTOUR.icon_button(ui, bench);
    let (icon, name) = if bench.playback.is_playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
    let play =
        ui.add_enabled(commands::PLAY.is_enabled(bench), |ui: &mut Ui| widgets::icon_toggle(ui, icon, name, true));
    if play.on_hover_text(format!("{name}  ({})", commands::PLAY.keys(ui.ctx()).unwrap_or_default())).clicked() {
        commands::PLAY.ask(bench);
    }
    for command in [&commands::NEXT_CONTOUR, &commands::NEXT_PART, &commands::END_SIMULATION] {
        command.icon_button(ui, bench);
    }
    ui.add_space(6.0);
    let speeds = SPEEDS.map(|speed| (speed, format!("{speed}×")));
    ui.allocate_ui(vec2(72.0, 24.0), |ui| {
        form::choice_field(ui, "Speed", &mut bench.playback.speed, speeds).on_hover_text("Speed")
    });
    let Some(plan) = plan else { return };
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let [now, total] = [bench.playback.secs.unwrap_or_default(), plan.timeline.total_secs()].map(wording::clock);
        ui.label(format!("{now} / {total}"));
        ui.add_space(12.0);
        let doing = bench.playback.secs.and_then(|secs| describe(plan, secs));
        ui.add(
            Label::new(RichText::new(doing.unwrap_or_else(|| "Play, or drag along the timeline".to_owned())).weak())
                .truncate(),
        );
    });
}

fn describe(plan: &Plan, secs: f64) -> Option<String> {
    let span = plan.timeline.span_at(secs)?;
    let doing = match span.activity {
        _ if secs >= plan.timeline.total_secs() => return Some("Finished".to_owned()),
        Activity::Lift => "Lifting on the way to",
        Activity::RapidUp => "Head up to",
        Activity::Lower => "Lowering onto",
        Activity::RapidDown => "Head down to",
        Activity::Pierce => "Piercing",
        Activity::Cut => "Cutting",
    };
    let name = plan.stages[span.cut].part.map(|part| plan.job.drawings[plan.plate().parts[part].drawing].name.as_str());
    let whose = if plan.stages[span.cut].is_of_group { "the group of " } else { "" };
    let pace =
        if span.pace.feed_percent < 100.0 { format!(" at {:.0}% feed", span.pace.feed_percent) } else { String::new() };
    Some(format!(
        "{doing} {whose}{}{pace}, cut {} of {}",
        name.unwrap_or("the cut-off"),
        span.cut + 1,
        plan.stages.len()
    ))
}

fn chart(ui: &mut Ui, bench: &mut Workbench, plan: &Plan) {
    let (palette, total, now) = (Palette::of(ui), plan.timeline.total_secs().max(1e-3), bench.playback.secs);
    let step =
        TIME_STEPS.into_iter().find(|step| total / step * 70.0 < f64::from(ui.available_width())).unwrap_or(total);
    // A label nearer to the end would be cut off by the panel's edge.
    let last_label = total * f64::from(1.0 - 24.0 / ui.available_width());
    let plot = widgets::chart(ui, Plot::new("timeline"))
        .height(ui.available_height())
        .x_grid_spacer(move |input| {
            widgets::marks_every(step, &input).into_iter().filter(|mark| mark.value <= last_label).collect()
        })
        .y_grid_spacer(|_| [0.0, 1.0].map(|value| GridMark { value, step_size: 10.0 }).into())
        .x_axis_formatter(|mark, _| wording::clock(mark.value))
        .y_axis_formatter(|mark, _| if mark.value > 0.5 { "Up" } else { "Down" }.to_owned())
        .y_axis_min_width(34.0);
    let parts = plan.stages.chunk_by(|a, b| a.part == b.part);
    let has_room = (plan.result.parts.len() as f32) * LEAST_DOT_PITCH < ui.available_width();
    let part_starts: Vec<[f64; 2]> = parts.take_while(|_| has_room).map(|cuts| [cuts[0].secs.start, 0.0]).collect();
    let shown = plot.show(ui, |plot| {
        plot.set_plot_bounds_x(-0.004 * total..=1.004 * total);
        plot.set_plot_bounds_y(-0.25..=1.3);
        plot.line(widgets::area_line("Head height", plan.heights.clone(), palette.head_up, 0.0).width(1.2));
        plot.line(Line::new("Head down", vec![[0.0, 0.0], [total, 0.0]]).color(palette.head_down).width(1.5));
        plot.points(Points::new("Parts", part_starts).color(palette.head_down).radius(2.0));
        if let Some((secs, span)) = now.and_then(|secs| Some((secs, plan.timeline.span_at(secs)?))) {
            plot.vline(VLine::new("Now", secs).color(palette.accent).width(2.0));
            plot.points(Points::new("Head", vec![[secs, span.height_at(secs)]]).color(palette.accent).radius(4.5));
        }
    });
    let response = shown.response.accessible_name("Timeline").on_hover_cursor(CursorIcon::ResizeHorizontal);
    if let Some(pointer) = response.interact_pointer_pos() {
        let secs = shown.transform.value_from_position(pointer).x;
        bench.simulate(|playback, plan| playback.go_to(plan, secs));
    }
}
