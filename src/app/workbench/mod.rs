//! What all panels share: the job, what is in view and selected, and the work under way.

mod background;
mod background_task;
mod chosen;
mod clipboard;
mod derived;
mod document;
mod editing;
mod labels;
mod materials;
mod messages;
mod modal;
mod nest_run;
mod plan;
mod planner;
mod plate_sets;
mod playback;
mod posted;
mod quoting;
mod stock;
mod survey;
mod unfolding;
mod view;

pub(crate) use background_task::{BackgroundTask, Progress};
pub(crate) use messages::{Message, Severity, Written};
pub(crate) use modal::{Dialog, Flow};
pub(crate) use nest_run::NestRun;
pub(crate) use plan::{Plan, Stage};
pub(crate) use playback::{Playback, Stride};

pub(crate) use view::{LeftTab, Look, RightTab, ToolKind};

use super::paint::PartMeshes;
use super::recovery::Orphan;
use super::settings::Settings;

use crate::geometry::{Bounds, Point};
use crate::job::{Copies, Job, Material, Part, Plate, Prices, Units};
use derived::Derived;
use document::Document;
use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

/// Something to do to the workbench later.
pub(crate) type Deferred = Box<dyn FnOnce(&mut Workbench)>;

pub(crate) struct Workbench {
    pub context: egui::Context,
    pub document: Document,
    pub settings: Settings,
    pub messages: Vec<Message>,
    /// The last one is on top.
    pub dialogs: Vec<modal::OpenDialog>,
    pub has_system_chooser: bool,
    /// Hands a file or a folder to the desktop. Only the real window has one.
    pub opener: Option<messages::Opener>,
    /// Where the user's own parameter sets, machines and prices are kept.
    pub settings_folder: Option<PathBuf>,
    /// Indices into the parts of the plate in view.
    pub selection: BTreeSet<usize>,
    /// The drawing that was clicked last.
    pub drawing: Option<usize>,
    /// The drawings that were chosen in the list. They count while `drawing` is among them.
    pub chosen_rows: BTreeSet<usize>,
    pub tool: ToolKind,
    /// Which parts a lead, a tab or a label that is set by hand is for.
    pub copies: Copies,
    /// Whether an edit of the plate in view is made on the others of its card too.
    pub edits_whole_card: bool,
    pub left_tab: LeftTab,
    pub right_tab: RightTab,
    /// Whether the Parts tab is a wide table, for which the right panel makes way.
    pub shows_table: bool,
    /// Whether leads, rapids and the timeline are shown.
    pub shows_plan: bool,
    /// Whether the overview of all plates is in the place of the canvas.
    pub shows_overview: bool,
    /// Where the canvas is asked to look next.
    pub look: Option<Look>,
    /// The card in the strip of plates that the pointer is over.
    pub plate_under_pointer: Option<usize>,
    /// What to run at the end of this frame.
    pub asked: Vec<Deferred>,
    /// The user has agreed to close the window.
    pub may_close: bool,
    /// The copy that the job was just recovered from, until this window has made its own.
    pub recovered_from: Option<Orphan>,
    /// The run under way, or the last one.
    pub nest_run: Option<NestRun>,
    pub playback: Playback,
    /// The rapid that is being explained, as a position among the cuts of the plate in view.
    pub inspected_rapid: Option<usize>,
    pub meshes: PartMeshes,
    plate: usize,
    planner: planner::Planner,
    background: Vec<background::ShownTask>,
    survey: Derived<survey::Survey>,
    labels: Derived<labels::Labels>,
    part_bounds: OnceCell<Vec<Bounds>>,
    materials: OnceCell<materials::Materials>,
    plate_sets: OnceCell<std::rc::Rc<plate_sets::PlateSets>>,
    /// The material that was picked in the place of that of the plate in view.
    picked_material: Option<Material>,
    /// The revision that the last edit of a series made.
    series_revision: Option<u64>,
    stock: stock::StockState,
    quoting: quoting::Quoting,
    paste_watch: clipboard::PasteWatch,
}

impl Workbench {
    pub(crate) fn new(context: &egui::Context, settings: Settings) -> Self {
        Self {
            context: context.clone(),
            document: Document::new(settings.new_job.clone()),
            settings,
            messages: Vec::new(),
            dialogs: Vec::new(),
            has_system_chooser: false,
            opener: None,
            settings_folder: None,
            selection: BTreeSet::new(),
            drawing: None,
            chosen_rows: BTreeSet::new(),
            tool: ToolKind::Select,
            copies: Copies::All,
            edits_whole_card: true,
            left_tab: LeftTab::Parts,
            right_tab: RightTab::Nest,
            shows_table: false,
            shows_plan: false,
            shows_overview: false,
            look: None,
            plate_under_pointer: None,
            asked: Vec::new(),
            may_close: false,
            recovered_from: None,
            nest_run: None,
            playback: Playback::default(),
            inspected_rapid: None,
            meshes: PartMeshes::default(),
            plate: 0,
            planner: planner::Planner::default(),
            background: Vec::new(),
            survey: Derived::default(),
            labels: Derived::default(),
            part_bounds: OnceCell::new(),
            materials: OnceCell::new(),
            plate_sets: OnceCell::new(),
            picked_material: None,
            series_revision: None,
            stock: stock::StockState::default(),
            quoting: quoting::Quoting::default(),
            paste_watch: clipboard::PasteWatch::default(),
        }
    }

    pub(crate) fn job(&self) -> &Job {
        self.document.job()
    }

    /// The job as it is now, to hold while editing or to send to a thread.
    pub(crate) fn snapshot(&self) -> Arc<Job> {
        Arc::clone(self.document.job())
    }

    pub(crate) fn revision(&self) -> u64 {
        self.document.revision()
    }

    pub(crate) fn units(&self) -> Units {
        self.job().units
    }

    pub(crate) fn plate_index(&self) -> usize {
        self.plate
    }

    /// The plate in view.
    pub(crate) fn plate(&self) -> Option<&Plate> {
        self.job().plates.get(self.plate)
    }

    /// The parts on the plate in view.
    pub(crate) fn parts(&self) -> &[Part] {
        self.plate().map_or(&[], |plate| &plate.parts)
    }

    /// The least distance between two parts on the plate in view.
    pub(crate) fn spacing(&self) -> f64 {
        self.plate().map_or(self.job().spacing(), |plate| self.job().spacing_of(plate))
    }

    /// The box round each of [`Self::parts`].
    pub(crate) fn part_bounds(&self) -> &[Bounds] {
        self.part_bounds.get_or_init(|| self.parts().iter().map(|part| self.job().part_bounds(part)).collect())
    }

    /// The part whose metal lies at `point`, or else one whose edge is within `reach`.
    pub(crate) fn part_at(&self, point: Point, reach: f64) -> Option<usize> {
        let near =
            (0..self.parts().len()).rev().filter(|&index| self.part_bounds()[index].grown(reach).contains(point));
        let mut near = near.map(|index| {
            let part = &self.parts()[index];
            (index, &self.job().drawings[part.drawing].region, part.pose.inverse().apply(point))
        });
        let on_metal = near.clone().find(|(_, region, local)| region.contains(*local));
        let beside = || near.find(|(_, region, local)| region.contours().any(|edge| edge.distance_to(*local) < reach));
        on_metal.or_else(beside).map(|(index, ..)| index)
    }

    /// These parts of the plate in view, and all that are in a group with one of them.
    pub(crate) fn with_their_groups(&self, parts: impl IntoIterator<Item = usize>) -> BTreeSet<usize> {
        self.plate().map(|plate| plate.with_their_groups(&parts.into_iter().collect())).unwrap_or_default()
    }

    pub(crate) fn select_whole_groups(&mut self) {
        self.selection = self.with_their_groups(self.selection.iter().copied());
    }

    pub(crate) fn selection_bounds(&self) -> Option<Bounds> {
        self.selection.iter().map(|&index| self.part_bounds()[index]).reduce(Bounds::union)
    }

    pub(crate) fn show_plate(&mut self, index: usize) {
        self.picked_material = None;
        if index != self.plate && index < self.job().plates.len() {
            self.plate = index;
            self.selection.clear();
            self.look = Some(Look::WholePlate);
            self.refresh();
        }
    }

    /// Tools that work on the cutting plan bring it into view.
    pub(crate) fn use_tool(&mut self, tool: ToolKind) {
        self.tool = tool;
        if self.right_tab == RightTab::Quote {
            self.right_tab = RightTab::Nest;
        }
        // The table takes the room of the tool's card.
        self.shows_table &= tool == ToolKind::Select;
        if tool.needs_plan() {
            self.shows_plan = true;
            self.selection.clear();
            self.playback.rewind();
        }
        self.context.request_repaint();
    }

    pub(crate) fn show_plan(&mut self) {
        (self.shows_plan, self.right_tab, self.shows_table) = (true, RightTab::Review, false);
        self.shows_overview = false;
    }

    pub(crate) fn toggle_plan(&mut self) {
        if !std::mem::take(&mut self.shows_plan) {
            return self.show_plan();
        }
        self.playback.rewind();
        if self.tool.needs_plan() {
            self.tool = ToolKind::Select;
        }
    }

    /// Starts afresh with another job, without a question.
    pub(crate) fn replace_job(&mut self, mut job: Job, path: Option<PathBuf>) {
        job.give_ids();
        let notes = self.library().shop().equip(&mut job);
        // A new job starts with the shop's list, and any other keeps the prices that it has.
        match self.library().price_list() {
            Ok(list) if list != Prices::default() && (job.drawings.is_empty() || job.prices == Prices::default()) => {
                job.prices = list
            }
            Ok(_) => {}
            Err(error) => self.warn(format!("The price list was passed over. {error}")),
        }
        self.document.replace(job, path);
        self.messages.retain(|message| !message.is_about_job);
        (self.picked_material, self.shows_table) = (None, false);
        self.tell_of(&notes);
        self.shows_overview = false;
        (self.plate, self.drawing, self.nest_run, self.shows_plan) = (0, None, None, false);
        (self.tool, self.look, self.survey) = (ToolKind::Select, Some(Look::WholePlate), Derived::default());
        (self.planner, self.labels) = (planner::Planner::default(), Derived::default());
        self.selection.clear();
        self.refresh();
    }

    /// Takes in what other threads have finished, and starts what the last edit calls for.
    pub(crate) fn poll(&mut self) {
        if let Some(refusal) = crate::app::widgets::take_refusal(&self.context) {
            self.warn(refusal);
        }
        self.poll_clipboard();
        self.poll_background();
        self.poll_nesting();
        self.poll_survey();
        self.poll_labels();
        self.poll_planner();
        self.poll_quoting();
    }

    /// Whether any thread is still working on the job.
    pub(crate) fn is_busy(&self) -> bool {
        !self.background.is_empty()
            || self.is_nesting()
            || self.is_planning()
            || self.is_quoting()
            || !self.survey.is_settled(self.revision())
            || !self.labels.is_settled(self.revision())
    }

    /// Keeps every index within the job.
    fn refresh(&mut self) {
        self.plate = self.plate.min(self.job().plates.len().saturating_sub(1));
        let (parts, drawings) = (self.parts().len(), self.job().drawings.len());
        self.selection.retain(|&index| index < parts);
        self.drawing = self.drawing.filter(|&index| index < drawings);
        self.chosen_rows.retain(|&index| index < drawings && self.drawing.is_some());
        (self.part_bounds, self.materials) = Default::default();
        self.plate_sets.take();
        self.playback.rewind();
        self.inspected_rapid = None;
        self.context.request_repaint();
    }
}
