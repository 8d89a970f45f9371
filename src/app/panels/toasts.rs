//! Messages: stacked in a corner of the canvas, or in one line above a dialog.

use crate::app::theme::Palette;
use crate::app::widgets::{self, Icon};
use crate::app::workbench::{Message, Severity, Workbench};
use egui::{Align, Align2, Area, Frame, Id, Label, Layout, Margin, Order, Rect, ScrollArea, Ui, vec2};

const TEXT_WIDTH: f32 = 330.0;
const TALLEST_TEXT: f32 = 180.0;
const WIDEST_LINE: f32 = 960.0;

/// How long a message stays, if it goes by itself.
fn lifetime_secs(message: &Message) -> Option<f64> {
    match message.severity {
        Severity::Error => None,
        Severity::Warning if message.written.is_some() => None,
        _ if message.written.is_some() => Some(20.0),
        Severity::Info | Severity::Success => Some(4.0),
        Severity::Warning => Some(10.0),
    }
}

/// `room` is the part of the canvas that they may cover.
pub(crate) fn show(bench: &mut Workbench, room: Rect) {
    let (context, now) = (bench.context.clone(), bench.context.time());
    bench.messages.retain(|message| {
        let Some(lifetime) = lifetime_secs(message) else { return true };
        let left = message.since_secs + lifetime - now;
        context.request_repaint_after_secs(left.max(0.0) as f32);
        left > 0.0
    });
    if bench.messages.is_empty() {
        return;
    }
    let shown = if bench.dialogs.is_empty() {
        let area = Area::new(Id::unique("messages")).order(Order::Middle).pivot(Align2::RIGHT_BOTTOM);
        let room = room.shrink(10.0);
        area.fixed_pos(room.right_bottom()).show(&context, |ui| stack(ui, bench, room.height()))
    } else {
        // No dialog has a control as high up as this.
        let area = Area::new(Id::unique("message line")).order(Order::Foreground).pivot(Align2::CENTER_TOP);
        area.fixed_pos(context.content_rect().center_top() + vec2(0.0, 2.0)).show(&context, |ui| line(ui, bench))
    };
    if shown.response.contains_pointer() {
        for message in bench.messages.iter_mut() {
            message.since_secs = now;
        }
    }
}

/// More than fit in this height scroll, with the newest in view.
fn stack(ui: &mut Ui, bench: &mut Workbench, height: f32) {
    ui.set_max_height(height);
    ScrollArea::vertical().max_height(height).stick_to_bottom(true).show(ui, |ui| {
        for message in bench.messages.clone() {
            if ui.push_id(&message.text, |ui| toast(ui, bench, &message)).inner {
                bench.messages.retain(|each| each.text != message.text);
            }
        }
    });
}

fn frame(ui: &Ui, severity: Severity, margin_y: i8) -> Frame {
    let (_, colour) = severity.look(Palette::of(ui));
    let margin = Margin { left: 12, right: 6, top: margin_y, bottom: margin_y };
    Frame::popup(ui.style()).stroke((1.0, colour.gamma_multiply(0.7))).inner_margin(margin)
}

/// The newest first. What does not fit shows under the pointer.
fn line(ui: &mut Ui, bench: &mut Workbench) {
    let Some(newest) = bench.messages.last().cloned() else { return };
    let texts: Vec<String> = bench.messages.iter().rev().map(|message| message.text.replace('\n', " ")).collect();
    let size = vec2(WIDEST_LINE.min(ui.ctx().content_rect().width() - 60.0), 26.0);
    frame(ui, newest.severity, 1).show(ui, |ui| {
        ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
            if widgets::icon_button(ui, Icon::Close, "Dismiss").clicked() {
                bench.messages.pop();
            }
            open_buttons(ui, bench, &newest);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                let (icon, colour) = newest.severity.look(Palette::of(ui));
                icon.show(ui, colour);
                ui.add(Label::new(texts.join("   ·   ")).truncate());
            });
        });
    });
}

/// Returns whether it was dismissed.
fn toast(ui: &mut Ui, bench: &mut Workbench, message: &Message) -> bool {
    let (icon, colour) = message.severity.look(Palette::of(ui));
    let shown = frame(ui, message.severity, 6).show(ui, |ui| {
        ui.horizontal_top(|ui| {
            let (place, _) = ui.allocate_exact_size(vec2(18.0, 26.0), egui::Sense::hover());
            icon.paint_at(ui.painter(), place.center(), colour);
            ui.vertical(|ui| {
                ui.set_width(TEXT_WIDTH);
                ui.add_space(5.0);
                ScrollArea::vertical()
                    .max_height(TALLEST_TEXT)
                    .show(ui, |ui| ui.add(Label::new(&message.text).wrap().selectable(true)));
                if message.written.is_some() {
                    ui.horizontal(|ui| open_buttons(ui, bench, message));
                    ui.add_space(2.0);
                }
            });
            widgets::icon_button(ui, Icon::Close, "Dismiss").clicked()
        })
    });
    shown.inner.inner
}

fn open_buttons(ui: &mut Ui, bench: &mut Workbench, message: &Message) {
    let Some(written) = &message.written else { return };
    if let Some(report) = &written.report
        && widgets::button(ui, Icon::File, "Open the PDF").clicked()
    {
        bench.open_outside(report.clone());
    }
    if widgets::button(ui, Icon::Folder, "Open the folder").clicked() {
        bench.open_outside(written.folder.clone());
    }
}
