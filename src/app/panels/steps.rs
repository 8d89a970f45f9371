//! The four steps of a job, with the next one lit.

use crate::app::actions::plates;
use crate::app::commands::{self, Command};
use crate::app::fonts;
use crate::app::theme::{BODY_SIZE, Palette};
use crate::app::widgets::Icon;
use crate::app::workbench::Workbench;
use egui::{Align2, Pos2, Rangef, Rect, Role, Sense, Ui, Vec2, WidgetInfo, pos2, vec2};

const WIDEST_STEP: f32 = 104.0;
const GAP: f32 = 18.0;

struct Step {
    name: &'static str,
    explanation: &'static str,
    command: &'static Command,
    is_done: bool,
}

fn steps(bench: &Workbench) -> [Step; 4] {
    let step = |name, explanation, command, is_done| Step { name, explanation, command, is_done };
    let has_parts = !bench.is_nesting() && bench.job().has_layout();

    let is_nested = has_parts && !plates::has_unplaced(bench);
    let is_exported = bench.is_exported();
    let nest = match bench.is_nesting() {
        true => step("Stop", "Stops nesting, and keeps the best layout so far", &commands::STOP, false),
        false => step("Nest", "Lays the parts out on the stock; locked parts stay", &commands::NEST_ALL, is_nested),
    };
    [
        step("Import", "Adds drawings, models or a part list", &commands::IMPORT, !bench.job().drawings.is_empty()),
        nest,
        step(
            "Plan",
            "Shows or hides leads, rapids and the checks",
            &commands::SHOW_PLAN,
            has_parts && bench.shows_plan || is_exported,
        ),
        step("Export", "Shows the G-code, and writes it", &commands::EXPORT_PROGRAM, is_exported),
    ]
}

/// As near to `centre` as `room` allows.
pub(super) fn show(ui: &Ui, bench: &mut Workbench, centre: Pos2, room: Rangef) {
    let steps = steps(bench);
    let next = steps.iter().position(|step| !step.is_done);
    let width = ((room.span() - 3.0 * GAP) / 4.0).min(WIDEST_STEP);
    let total = 4.0 * width + 3.0 * GAP;
    let left = (centre.x - total / 2.0).min(room.max - total).max(room.min);
    for (index, step) in steps.iter().enumerate() {
        let rect = Rect::from_min_size(pos2(left + (width + GAP) * index as f32, centre.y - 15.0), vec2(width, 30.0));
        if index > 0 {
            Icon::Collapsed.paint_at(
                ui.painter(),
                rect.left_center() - vec2(GAP / 2.0, 0.0),
                Palette::of(ui).plate_edge,
            );
        }
        if pill(ui, rect, index + 1, step, next == Some(index), step.command.is_enabled(bench)) {
            step.command.ask(bench);
        }
    }
}

/// Returns whether it was clicked.
fn pill(ui: &Ui, rect: Rect, number: usize, step: &Step, is_next: bool, is_enabled: bool) -> bool {
    let (palette, painter) = (Palette::of(ui), ui.painter());
    let response = ui.interact(
        rect,
        ui.scope_id().with(("step", number)),
        if is_enabled { Sense::click() } else { Sense::hover() },
    );
    response.widget_info(|| WidgetInfo::labeled(Role::Button, is_enabled, format!("Step {number}: {}", step.name)));
    let (fill, text) = match (is_enabled, is_next) {
        (true, true) => (palette.accent, palette.on_accent),
        (true, false) => (palette.button, palette.text),
        (false, _) => (palette.panel.lerp_to_gamma(palette.button, 0.4), palette.weak_text.gamma_multiply(0.75)),
    };
    let is_lit = is_enabled && (response.hovered() || response.has_focus());
    painter.rect_filled(rect, 15, fill.lerp_to_gamma(palette.text, if is_lit { 0.12 } else { 0.0 }));
    let disc = rect.left_center() + vec2(16.0, 0.0);
    painter.circle_filled(disc, 9.5, if step.is_done { palette.good } else { text.gamma_multiply(0.16) });
    let glyph = Rect::from_center_size(disc, Vec2::splat(12.0));
    match step.is_done {
        true => Icon::Check.paint(painter, glyph, palette.on_accent),
        false if std::ptr::eq(step.command, &commands::STOP) => Icon::Stop.paint(painter, glyph, text),
        false => drop(painter.text(disc, Align2::CENTER_CENTER, number, fonts::strong_font(11.0), text)),
    }
    painter.text(disc + vec2(17.0, 0.0), Align2::LEFT_CENTER, step.name, fonts::strong_font(BODY_SIZE), text);
    let keys = step.command.keys(ui.ctx()).unwrap_or_default();
    response.on_hover_text(format!("{}  ({keys})", step.explanation)).clicked()
}
