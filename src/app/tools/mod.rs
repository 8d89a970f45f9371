//! What the pointer does on the canvas.

mod carry;
mod chosen_contour;
mod cut_off;
mod fill_area;
mod labels;
mod lead_details;
mod leads;
mod measure;
mod order;
mod rapid_probe;
mod scrap;
mod select;
mod selection_bar;
mod tabs;
mod turning;

pub(crate) use carry::DraggedDrawing;

use super::canvas::Canvas;
use super::commands;
use super::widgets::Icon;
use super::workbench::{ToolKind, Workbench};
use crate::cutting::LeadEditor;
use egui::{Key, Ui};
use std::collections::BTreeSet;
use std::rc::Rc;

/// A tool lives from when it is chosen until another one is. While there is no plate, only its options show.
pub(crate) trait Tool {
    /// One line for the status bar.
    fn hint(&self, bench: &Workbench) -> &'static str;

    /// Answers the pointer and the keys, before anything is drawn.
    fn interact(&mut self, canvas: &Canvas, bench: &mut Workbench);

    /// Draws over the plate.
    fn paint(&self, canvas: &Canvas, bench: &Workbench);

    /// Controls in the row above the canvas.
    fn options(&mut self, _ui: &mut Ui, _bench: &mut Workbench) {}

    /// A card at the top of the right panel.
    fn details(&mut self, _ui: &mut Ui, _bench: &mut Workbench) {}

    fn context_menu(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        commands::items(ui, bench, commands::PLATE_CONTEXT);
    }

    /// Parts of the plate in view that the tool is drawing itself.
    fn lifted_parts(&self, _bench: &Workbench) -> Option<&BTreeSet<usize>> {
        None
    }
}

pub(crate) struct ToolLook {
    pub name: &'static str,
    pub icon: Icon,
    pub key: Key,
}

impl ToolKind {
    pub(crate) const ALL: [Self; 9] = [
        Self::Select,
        Self::FillArea,
        Self::Measure,
        Self::Leads,
        Self::Tabs,
        Self::Labels,
        Self::Order,
        Self::CutOff,
        Self::Scrap,
    ];

    pub(crate) fn look(self) -> ToolLook {
        let (name, icon, key) = match self {
            Self::Select => ("Select and move", Icon::Select, Key::V),
            Self::FillArea => ("Fill an area", Icon::Fill, Key::A),
            Self::Measure => ("Measure", Icon::Measure, Key::D),
            Self::Leads => ("Start points and leads", Icon::Lead, Key::L),
            Self::Tabs => ("Place tabs", Icon::Tab, Key::T),
            Self::Labels => ("Move labels", Icon::Label, Key::B),
            Self::Order => ("Cut order", Icon::Order, Key::O),
            Self::CutOff => ("Cut-off", Icon::CutOff, Key::C),
            Self::Scrap => ("Scrap cut parts", Icon::Close, Key::X),
        };
        ToolLook { name, icon, key }
    }

    pub(crate) fn create(self) -> Box<dyn Tool> {
        match self {
            Self::Select => Box::<select::SelectTool>::default(),
            Self::FillArea => Box::<fill_area::FillAreaTool>::default(),
            Self::Measure => Box::<measure::MeasureTool>::default(),
            Self::Leads => Box::<leads::LeadTool>::default(),
            Self::Tabs => Box::<tabs::TabTool>::default(),
            Self::Labels => Box::<labels::LabelTool>::default(),
            Self::Order => Box::<order::OrderTool>::default(),
            Self::CutOff => Box::<cut_off::CutOffTool>::default(),
            Self::Scrap => Box::<scrap::ScrapTool>::default(),
        }
    }
}

/// The [`LeadEditor`] of the plate in view, made again when the job changes.
#[derive(Default)]
struct CurrentEditor(Option<((u64, usize), Rc<LeadEditor>)>);

impl CurrentEditor {
    fn get(&mut self, bench: &Workbench) -> Option<Rc<LeadEditor>> {
        let (plate, key) = (bench.plate()?, (bench.revision(), bench.plate_index()));
        self.0.take_if(|(made_for, _)| *made_for != key);
        let (_, editor) = self.0.get_or_insert_with(|| (key, Rc::new(LeadEditor::new(bench.job(), plate))));
        Some(Rc::clone(editor))
    }
}
