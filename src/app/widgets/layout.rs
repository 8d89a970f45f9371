//! What gives a panel its structure: sections, cards, hints and notices.

use super::{Icon, icon_button};
use crate::app::fonts;
use crate::app::theme::{BODY_SIZE, CONTROL_HEIGHT, Palette};
use crate::app::workbench::Severity;
use egui::collapsing_header::CollapsingState;
use egui::{
    Align, Align2, Color32, Frame, Label, Layout, Margin, Response, RichText, Role, Sense, Ui, WidgetInfo, vec2,
};

pub(crate) fn heading(ui: &mut Ui, title: &str) {
    ui.add(Label::new(fonts::strong(title)).truncate());
}

/// The heading of one of several things, with a bin named `bin` at its end. Returns whether that was clicked.
pub(crate) fn title_row(ui: &mut Ui, title: &str, note: Option<String>, bin: &str) -> bool {
    let row =
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 22.0), Layout::right_to_left(Align::Center), |ui| {
            let is_clicked = icon_button(ui, Icon::Trash, bin).clicked();
            if let Some(note) = note {
                ui.weak(note);
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| heading(ui, title));
            is_clicked
        });
    row.inner
}

/// A titled group that folds away.
pub(crate) fn section(ui: &mut Ui, title: &str, starts_open: bool, contents: impl FnOnce(&mut Ui)) {
    let palette = Palette::of(ui);
    let mut state = CollapsingState::load_with_default_open(ui.ctx(), ui.make_persistent_id(title), starts_open);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), CONTROL_HEIGHT), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::DisclosureTriangle, true, title));
    if response.clicked() {
        state.toggle(ui);
    }
    ui.painter().text(rect.left_center(), Align2::LEFT_CENTER, title, fonts::strong_font(BODY_SIZE), palette.text);
    let icon = if state.is_open() { Icon::Expanded } else { Icon::Collapsed };
    let colour = if response.hovered() || response.has_focus() { palette.accent } else { palette.weak_text };
    icon.paint_at(ui.painter(), rect.right_center() - vec2(8.0, 0.0), colour);
    state.show_body_unindented(ui, |ui| {
        ui.push_id(title, contents);
        ui.add_space(2.0);
    });
    ui.separator();
}

/// A raised box across the whole width.
pub(crate) fn card<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let palette = Palette::of(ui);
    let frame = Frame::new().fill(palette.raised).stroke((1.0, palette.border)).corner_radius(8).inner_margin(10);
    let shown = frame.show(ui, |ui| {
        ui.take_available_width();
        contents(ui)
    });
    shown.inner
}

/// Small, quiet text that explains.
pub(crate) fn hint(ui: &mut Ui, text: impl Into<String>) {
    ui.add(Label::new(RichText::new(text).small().weak()).wrap());
}

/// A result: its name on the left and its value on the right.
pub(crate) fn figure(ui: &mut Ui, name: &str, value: impl Into<String>) -> Response {
    let row =
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 18.0), Layout::right_to_left(Align::Center), |ui| {
            ui.label(value.into());
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(RichText::new(name).weak()).truncate())
            });
        });
    row.response
}

impl Severity {
    pub(crate) fn look(self, palette: &Palette) -> (Icon, Color32) {
        match self {
            Self::Info => (Icon::Info, palette.accent),
            Self::Success => (Icon::Check, palette.good),
            Self::Warning => (Icon::Warning, palette.warning),
            Self::Error => (Icon::Error, palette.error),
        }
    }
}

/// A tinted box with an icon and wrapped text.
pub(crate) fn notice(ui: &mut Ui, severity: Severity, text: impl Into<String>) -> Response {
    let palette = Palette::of(ui);
    let (icon, colour) = severity.look(palette);
    let frame = Frame::new().fill(palette.tinted(colour)).corner_radius(6).inner_margin(Margin::symmetric(8, 6));
    let shown = frame.show(ui, |ui| {
        ui.take_available_width();
        ui.spacing_mut().interact_size.y = 16.0;
        ui.horizontal_top(|ui| {
            icon.show(ui, colour);
            ui.add(Label::new(text.into()).wrap());
        });
    });
    shown.response
}

/// The foot of a dialog. Buttons run from the right, so add the primary one first.
pub(crate) fn button_row<R>(ui: &mut Ui, buttons: impl FnOnce(&mut Ui) -> R) -> R {
    ui.add_space(8.0);
    let row =
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 28.0), Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().button_padding = vec2(14.0, 5.0);
            ui.spacing_mut().item_spacing.x = 8.0;
            buttons(ui)
        });
    row.inner
}
