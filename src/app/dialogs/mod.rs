//! Modal dialogs, and the frame that they share.

pub(crate) mod array;
pub(crate) mod compare;
pub(crate) mod export;
mod file_browser;
mod file_chooser;
mod file_request;
pub(crate) mod gcode;
pub(crate) mod help;
pub(crate) mod part_library;
pub(crate) mod price_list;
pub(crate) mod program;
pub(crate) mod progress;
pub(crate) mod prove;
mod question;
pub(crate) mod revision;
pub(crate) mod set_table;
pub(crate) mod set_up;
pub(crate) mod shape;
pub(crate) mod split;
pub(crate) mod stock_library;
pub(crate) mod which_plate;

pub(crate) use file_request::FileRequest;
pub(crate) use question::Question;

use super::fonts;
use super::widgets::{self, Icon};
use super::workbench::{Dialog, Flow, Workbench};
use egui::{Align, Color32, Frame, Id, Key, Label, Layout, Modal, Modifiers, Order, ScrollArea, Ui, vec2};

/// The room that a dialog's title, margins and surroundings take from the window's height.
const CHROME_HEIGHT: f32 = 110.0;

/// The height that a dialog's contents can have in this window.
pub(crate) fn room(ui: &Ui) -> f32 {
    ui.ctx().content_rect().height() - CHROME_HEIGHT
}

pub(super) fn show_all(bench: &mut Workbench) {
    let mut open = std::mem::take(&mut bench.dialogs);
    let (count, mut depth) = (open.len(), 0);
    open.retain_mut(|open| {
        depth += 1;
        !open.is_stale(bench) && show_one(open.dialog.as_mut(), depth, depth == count, bench) == Flow::Stay
    });
    if open.len() != count {
        bench.context.request_repaint();
    }
    open.append(&mut bench.dialogs);
    bench.dialogs = open;
}

fn show_one(dialog: &mut dyn Dialog, depth: usize, is_on_top: bool, bench: &mut Workbench) -> Flow {
    let context = bench.context.clone();
    let (title, style) = (dialog.title(), context.global_style());
    let frame = Frame::popup(&style).inner_margin(18).corner_radius(12).shadow(style.visuals.window_shadow);
    let id = Id::unique(("dialog", depth, &title));
    // Below the order of pop-ups, or a click on the dialog could raise it over the list that the click opens.
    let area = Modal::default_area(id).order(Order::Middle);
    let modal = Modal::new(id).area(area).frame(frame).backdrop_color(Color32::from_black_alpha(120));
    let shown = modal.show(&context, |ui| {
        ui.set_width(dialog.width().min(context.content_rect().width() - 60.0));
        ui.set_max_height(context.content_rect().height());
        let is_dismissed = title_row(ui, &title);
        ui.add_space(4.0);
        let contents = ScrollArea::vertical().max_height(room(ui)).auto_shrink([false, true]);
        let flow = contents.show(ui, |ui| dialog.show(ui, bench)).inner;
        if is_dismissed { Flow::Close } else { flow }
    });
    if is_on_top {
        context.move_to_top(shown.response.layer_id);
    }
    let is_escaped = is_on_top
        && !shown.any_popup_open
        && context.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
    if is_escaped { Flow::Close } else { shown.inner }
}

/// Returns whether the cross was clicked.
fn title_row(ui: &mut Ui, title: &str) -> bool {
    let row =
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 26.0), Layout::right_to_left(Align::Center), |ui| {
            let cross = widgets::icon_button(ui, Icon::Close, "Close this dialog");
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(fonts::strong(title).size(16.0)).truncate())
            });
            cross.clicked()
        });
    row.inner
}
