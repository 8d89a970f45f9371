//! The list of what was found in a drawing, with a button for each other reading.

use crate::app::theme::Palette;
use crate::app::workbench::Severity;
use crate::app::{widgets, wording};
use crate::files::drawing::{Change, Reading};
use crate::files::{Place, Warning};
use crate::geometry::Point;
use crate::job::Units;
use egui::{Align, Button, Layout, ScrollArea, TextWrapMode, Ui, vec2};
use std::mem::discriminant;

/// A longer list has rows of one height, so that only those in view are laid out.
const MOST_WRAPPED: usize = 30;

pub(super) enum Request {
    LookAt(Point),
    Change(Change),
}

pub(super) fn show(ui: &mut Ui, reading: &Reading, units: Units, height: f32) -> Option<Request> {
    if reading.warnings.is_empty() {
        widgets::hint(ui, "Nothing was mended or left out.");
        return None;
    }
    let (mut request, row_height) = (None, ui.spacing().interact_size.y + 2.0);
    ui.spacing_mut().item_spacing = vec2(4.0, 0.0);
    let list = ScrollArea::vertical().id_salt(("warnings", &reading.path)).max_height(height).auto_shrink(false);
    let groups = like_findings(&reading.warnings);
    let mut show = |ui: &mut Ui, groups: &[Vec<&Warning>], mode| {
        for group in groups {
            let (size, layout) = (vec2(ui.available_width(), row_height), Layout::right_to_left(Align::Center));
            if let Some(asked) =
                ui.allocate_ui_with_layout(size, layout, |ui| row(ui, reading, group, units, mode)).inner
            {
                request = Some(asked);
            }
        }
    };
    if groups.len() <= MOST_WRAPPED {
        list.show(ui, |ui| show(ui, &groups, TextWrapMode::Wrap));
    } else {
        list.show_rows(ui, row_height, groups.len(), |ui, rows| show(ui, &groups[rows], TextWrapMode::Truncate));
    }
    request
}

/// Findings of one kind share a row if the preview marks their places. The others may each name something else.
fn like_findings(warnings: &[Warning]) -> Vec<Vec<&Warning>> {
    let mut groups: Vec<Vec<&Warning>> = Vec::new();
    // For each kind that has places, the index of its group.
    let mut rows: Vec<(_, usize)> = Vec::new();
    for warning in warnings.iter().flat_map(Warning::each) {
        let kind = (discriminant(&warning.kind), warning.needs_attention());
        let has_place = matches!(warning.place, Place::Point(_));
        match rows.iter().find(|(known, _)| has_place && *known == kind) {
            Some(&(_, row)) => groups[row].push(warning),
            None => {
                rows.extend(has_place.then_some((kind, groups.len())));
                groups.push(vec![warning]);
            }
        }
    }
    groups
}

/// It tells of one of the findings, which its buttons are for. Each click goes on to the next.
fn row(ui: &mut Ui, reading: &Reading, group: &[&Warning], units: Units, mode: TextWrapMode) -> Option<Request> {
    let id = egui::Id::unique((&reading.path, discriminant(&group[0].kind), group[0].needs_attention(), group.len()));
    let visited: Option<usize> = ui.data(|data| data.get_temp(id));
    let (warning, mut request) = (group[visited.unwrap_or(0)], None);
    for remedy in reading.remedies(warning).into_iter().rev() {
        if ui.button(remedy.label).clicked() {
            request = Some(Request::Change(remedy.change));
        }
    }
    let severity = if warning.needs_attention() { Severity::Warning } else { Severity::Info };
    let (icon, colour) = severity.look(Palette::of(ui));
    let count = match (group.len(), visited) {
        (1, _) => String::new(),
        (count, None) => format!(" (and {} more like it)", count - 1),
        (count, Some(index)) => format!(" ({} of {count}; click for the next)", index + 1),
    };
    let text =
        Button::selectable(false, (icon.atom(Some(colour)), wording::sentence(warning.kind.brief(units)) + &count));
    let response = ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(text.wrap_mode(mode))).inner;
    if response.on_hover_text(wording::sentence(warning.detail(units))).clicked() {
        let next = visited.map_or(0, |index| (index + 1) % group.len());
        ui.data_mut(|data| data.insert_temp(id, next));
        if let Place::Point(place) = group[next].place {
            request = Some(Request::LookAt(place));
        }
    }
    request
}
