//! The panels round the canvas.

mod bends;
pub(crate) mod cutting;
mod drawing_rules;
pub(crate) mod header;
pub(crate) mod identical;
mod material_menu;
mod nest;
mod parts;
pub(crate) mod plates;
pub(crate) mod prices;
pub(crate) mod questions;
pub(crate) mod quote;
pub(crate) mod remnant;
mod review;
pub(crate) mod status_bar;
mod steps;
mod stock;
pub(crate) mod timeline;
pub(crate) mod toasts;
pub(crate) mod tool_bar;
pub(crate) mod welcome;

pub(crate) use cutting::{lead_in_fields, lead_out_fields};

use super::tools::Tool;
use super::widgets;
use super::workbench::{LeftTab, RightTab, ToolKind, Workbench};
use egui::{Frame, Margin, ScrollArea, Ui, UiBuilder};

/// The two side panels, and what they keep from frame to frame.
#[derive(Default)]
pub(crate) struct SidePanels {
    pub parts: parts::PartsPanel,
    /// In the one panel of a narrow window: whether a tab of the right one is in front.
    is_right_in_front: bool,
    /// The tabs and the tool of the last frame there.
    last_seen: Option<(LeftTab, RightTab, ToolKind)>,
}

const LEFT_TABS: [(LeftTab, &str); 2] = [(LeftTab::Parts, "Parts"), (LeftTab::Stock, "Stock")];
const RIGHT_TABS: [(RightTab, &str); 5] = [
    (RightTab::Nest, "Nesting"),
    (RightTab::Cutting, "Cutting"),
    (RightTab::Machine, "Machine"),
    (RightTab::Review, "Review"),
    (RightTab::Quote, "Quote"),
];

#[derive(Clone, Copy, PartialEq)]
enum AnyTab {
    Left(LeftTab),
    Right(RightTab),
}

impl SidePanels {
    pub(crate) fn left(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        widgets::tabs(ui, &mut bench.left_tab, &LEFT_TABS);
        self.left_page(ui, bench);
    }

    pub(crate) fn right(&mut self, ui: &mut Ui, bench: &mut Workbench, tool: &mut dyn Tool) {
        widgets::tabs(ui, &mut bench.right_tab, &RIGHT_TABS);
        Self::right_page(ui, bench, tool);
    }

    /// All tabs in one panel. One that a command has chosen comes to the front, and so does a new tool's card.
    pub(crate) fn both(&mut self, ui: &mut Ui, bench: &mut Workbench, tool: &mut dyn Tool) {
        if let Some((left, right, last_tool)) = self.last_seen {
            let is_called = right != bench.right_tab || (last_tool != bench.tool && bench.tool != ToolKind::Select);
            self.is_right_in_front = (self.is_right_in_front && left == bench.left_tab) || is_called;
        }
        let mut tab =
            if self.is_right_in_front { AnyTab::Right(bench.right_tab) } else { AnyTab::Left(bench.left_tab) };
        let left = LEFT_TABS.map(|(tab, name)| (AnyTab::Left(tab), name));
        let right = RIGHT_TABS.map(|(tab, name)| (AnyTab::Right(tab), name));
        widgets::tabs(ui, &mut tab, &[&left[..], &right].concat());
        match tab {
            AnyTab::Left(tab) => (bench.left_tab, self.is_right_in_front) = (tab, false),
            AnyTab::Right(tab) => (bench.right_tab, self.is_right_in_front) = (tab, true),
        }
        self.last_seen = Some((bench.left_tab, bench.right_tab, bench.tool));
        if self.is_right_in_front { Self::right_page(ui, bench, tool) } else { self.left_page(ui, bench) }
    }

    fn left_page(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        match bench.left_tab {
            LeftTab::Parts => self.parts.show(ui, bench),
            LeftTab::Stock => page(ui, LeftTab::Stock, |ui| stock::show(ui, bench)),
        }
    }

    fn right_page(ui: &mut Ui, bench: &mut Workbench, tool: &mut dyn Tool) {
        use RightTab::{Cutting, Machine, Nest, Quote, Review};
        page(ui, bench.right_tab, |ui| {
            // Above the tool's card, so that they stay in place when a part is selected.
            if bench.right_tab == Nest {
                nest::buttons(ui, bench);
            }
            // A child of its own, so that it takes no room while it is empty.
            let mut details = ui.new_child(UiBuilder::new().id_salt("tool"));
            if bench.plate().is_some() && bench.right_tab != Quote {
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
                Quote => quote::terms::show(ui, bench),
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
