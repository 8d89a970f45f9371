//! Messages, stacked in a corner of the canvas.

use crate::app::theme::Palette;
use crate::app::widgets::{self, Icon};
use crate::app::workbench::{Severity, Workbench};
use egui::{Align2, Area, Frame, Id, Label, Margin, Order, Pos2, ScrollArea, Ui, vec2};

const TEXT_WIDTH: f32 = 330.0;
const TALLEST_TEXT: f32 = 180.0;

/// How long a message stays, if it goes by itself.
fn lifetime_secs(severity: Severity) -> Option<f64> {
    match severity {
        Severity::Info | Severity::Success => Some(4.0),
        Severity::Warning => Some(10.0),
        Severity::Error => None,
    }
}

/// `pivot` says which corner of the stack lies beside `corner`.
pub(crate) fn show(bench: &mut Workbench, corner: Pos2, pivot: Align2) {
    let (context, now) = (bench.context.clone(), bench.context.time());
    bench.messages.retain(|message| {
        let left = lifetime_secs(message.severity).map(|lifetime| message.since_secs + lifetime - now);
        left.inspect(|&left| context.request_repaint_after_secs(left.max(0.0) as f32)).is_none_or(|left| left > 0.0)
    });
    if bench.messages.is_empty() {
        return;
    }
    // Under menus, but over dialogs, whose errors come here.
    let order = if bench.dialogs.is_empty() { Order::Middle } else { Order::Tooltip };
    let area = Area::new(Id::unique("messages")).order(order).pivot(pivot).fixed_pos(corner - pivot.to_sign() * 10.0);
    area.show(&context, |ui| {
        ui.set_max_height(context.content_rect().height());
        bench
            .messages
            .retain(|message| !ui.push_id(&message.text, |ui| toast(ui, message.severity, &message.text)).inner);
    });
}

/// Returns whether it was dismissed.
fn toast(ui: &mut Ui, severity: Severity, text: &str) -> bool {
    let (icon, colour) = severity.look(Palette::of(ui));
    let frame = Frame::popup(ui.style()).stroke((1.0, colour.gamma_multiply(0.7))).inner_margin(Margin {
        left: 12,
        right: 6,
        top: 6,
        bottom: 6,
    });
    let shown = frame.show(ui, |ui| {
        ui.horizontal_top(|ui| {
            let (place, _) = ui.allocate_exact_size(vec2(18.0, 26.0), egui::Sense::hover());
            icon.paint_at(ui.painter(), place.center(), colour);
            ui.vertical(|ui| {
                ui.set_width(TEXT_WIDTH);
                ui.add_space(5.0);
                ScrollArea::vertical()
                    .max_height(TALLEST_TEXT)
                    .show(ui, |ui| ui.add(Label::new(text).wrap().selectable(true)));
            });
            widgets::icon_button(ui, Icon::Close, "Dismiss").clicked()
        })
    });
    shown.inner.inner
}
