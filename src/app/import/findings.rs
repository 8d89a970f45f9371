//! The list of what was found in a drawing, with a button for each other reading.

use crate::app::theme::Palette;
use crate::app::workbench::Severity;
use crate::app::{widgets, wording};
use crate::files::drawing::{Change, Reading};
use crate::files::{Place, Warning};
use crate::geometry::Point;
use egui::{Align, Button, Layout, ScrollArea, TextWrapMode, Ui, vec2};

/// A longer list has rows of one height, so that only those in view are laid out.
const MOST_WRAPPED: usize = 30;

pub(super) enum Request {
    LookAt(Point),
    Change(Change),
}

pub(super) fn show(ui: &mut Ui, reading: &Reading, height: f32) -> Option<Request> {
    if reading.warnings.is_empty() {
        widgets::hint(ui, "Nothing was mended or left out.");
        return None;
    }
    let (mut request, row_height) = (None, ui.spacing().interact_size.y + 2.0);
    ui.spacing_mut().item_spacing = vec2(4.0, 0.0);
    let list = ScrollArea::vertical().id_salt(("warnings", &reading.path)).max_height(height).auto_shrink(false);
    let mut show = |ui: &mut Ui, warnings: &[Warning], mode| {
        for warning in warnings {
            let (size, layout) = (vec2(ui.available_width(), row_height), Layout::right_to_left(Align::Center));
            request =
                ui.allocate_ui_with_layout(size, layout, |ui| row(ui, reading, warning, mode)).inner.or(request.take());
        }
    };
    if reading.warnings.len() <= MOST_WRAPPED {
        list.show(ui, |ui| show(ui, &reading.warnings, TextWrapMode::Wrap));
    } else {
        list.show_rows(ui, row_height, reading.warnings.len(), |ui, rows| {
            show(ui, &reading.warnings[rows], TextWrapMode::Truncate)
        });
    }
    request
}

fn row(ui: &mut Ui, reading: &Reading, warning: &Warning, mode: TextWrapMode) -> Option<Request> {
    let mut request = None;
    for remedy in reading.remedies(warning).into_iter().rev() {
        if ui.button(remedy.label).clicked() {
            request = Some(Request::Change(remedy.change));
        }
    }
    let severity = if warning.needs_attention() { Severity::Warning } else { Severity::Info };
    let (icon, colour) = severity.look(Palette::of(ui));
    let text = Button::selectable(false, (icon.atom(Some(colour)), wording::sentence(warning.kind.brief())));
    let response = ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(text.wrap_mode(mode))).inner;
    match (response.on_hover_text(wording::sentence(warning.detail())).clicked(), warning.place) {
        (true, Place::Point(place)) => Some(Request::LookAt(place)),
        _ => request,
    }
}
