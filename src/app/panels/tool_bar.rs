//! The row above the canvas: the tools, and the options of the one in use.

use crate::app::tools::Tool;
use crate::app::workbench::{ToolKind, Workbench};
use crate::app::{commands, widgets};
use egui::{Align, Layout, ScrollArea, Ui};

pub(crate) const HEIGHT: f32 = 36.0;

pub(crate) fn show(ui: &mut Ui, bench: &mut Workbench, tool: &mut dyn Tool) {
    ui.spacing_mut().item_spacing.x = 3.0;
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        commands::FIT.icon_button(ui, bench);
        commands::SHOW_PLAN.icon_button(ui, bench);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            if bench.plate().is_none() {
                ui.disable();
            }
            for kind in ToolKind::ALL {
                tool_button(ui, bench, kind);
            }
            ui.separator();
            ScrollArea::horizontal().show(ui, |ui| tool.options(ui, bench));
        });
    });
}

fn tool_button(ui: &mut Ui, bench: &mut Workbench, kind: ToolKind) {
    // The tools for cutting follow those for the layout.
    if kind == ToolKind::Leads {
        ui.separator();
    }
    let look = kind.look();
    let button = widgets::icon_toggle(ui, look.icon, look.name, bench.tool == kind);
    if button.on_hover_text(format!("{}  ({})", look.name, look.key.name())).clicked() {
        bench.use_tool(kind);
    }
}
