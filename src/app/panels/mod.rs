//! The panels round the canvas.

pub(crate) mod cutting;
mod drawing_rules;
pub(crate) mod header;
mod nest;
mod parts;
pub(crate) mod plate_strip;
pub(crate) mod remnant;
mod review;
pub(crate) mod status_bar;
mod steps;
mod stock;
pub(crate) mod submenus;
pub(crate) mod timeline;
pub(crate) mod toasts;
pub(crate) mod tool_bar;
pub(crate) mod welcome;

pub(crate) use cutting::{lead_in_fields, lead_out_fields};

use super::tools::Tool;
use super::widgets;
use super::workbench::{LeftTab, RightTab, Workbench};
use egui::{Frame, Margin, ScrollArea, Ui, UiBuilder};

/// The two side panels, and what they keep from frame to frame.
#[derive(Default)]
pub(crate) struct SidePanels {
    parts: parts::PartsPanel,
}

impl SidePanels {
    pub(crate) fn left(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        widgets::tabs(ui, &mut bench.left_tab, &[(LeftTab::Parts, "Parts"), (LeftTab::Stock, "Stock")]);
        match bench.left_tab {
            LeftTab::Parts => self.parts.show(ui, bench),
            LeftTab::Stock => page(ui, LeftTab::Stock, |ui| stock::show(ui, bench)),
        }
    }

    pub(crate) fn right(&mut self, ui: &mut Ui, bench: &mut Workbench, tool: &mut dyn Tool) {
        use RightTab::{Cutting, Machine, Nest, Review};
        widgets::tabs(
            ui,
            &mut bench.right_tab,
            &[(Nest, "Nesting"), (Cutting, "Cutting"), (Machine, "Machine"), (Review, "Review")],
        );
        page(ui, bench.right_tab, |ui| {
            // Above the tool's card, so that they stay in place when a part is selected.
            if bench.right_tab == Nest {
                nest::buttons(ui, bench);
            }
            // A child of its own, so that it takes no room while it is empty.
            let mut details = ui.new_child(UiBuilder::new().id_salt("tool"));
            if bench.plate().is_some() {
                tool.details(&mut details, bench);
            }
            if details.min_rect().height() > 0.0 {
                ui.advance_cursor_after_rect(details.min_rect());
            }
            match bench.right_tab {
                Nest => nest::show(ui, bench),
                Cutting => cutting::parameters_panel(ui, bench),
                Machine => cutting::machine_panel(ui, bench),
                Review => review::show(ui, bench),
            }
        });
    }
}

/// A tab's contents, with margins, scrolling as needed.
fn page(ui: &mut Ui, id: impl egui::AsIdSalt, contents: impl FnOnce(&mut Ui)) {
    ui.push_id(id, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            Frame::new().inner_margin(Margin { left: 12, right: 12, top: 4, bottom: 10 }).show(ui, contents);
        });
    });
}
