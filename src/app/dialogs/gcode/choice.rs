//! The list in which the plates to export are ticked.

use crate::app::theme::Palette;
use crate::app::workbench::Workbench;
use crate::app::{fonts, widgets, wording};
use crate::job::{Job, PlateState, name_plates};
use crate::post;
use crate::post::{CutPlates, PlateFilter};
use egui::{Align, Checkbox, Layout, RichText, ScrollArea, TextWrapMode, Ui, vec2};
use std::collections::BTreeSet;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct PlateChoice {
    ticked: BTreeSet<usize>,
    /// Identical plates share a program.
    pub once: bool,
}

impl PlateChoice {
    /// The plates whose programs are still to be written, or else all that are still to be cut.
    pub(super) fn uncut(job: &Job) -> Self {
        let filter = PlateFilter { cut: CutPlates::Skipped, ..PlateFilter::default() };
        let mut plates = filter.plates(job).unwrap_or_default();
        if plates.iter().any(|&plate| !job.plates[plate].is_fixed()) {
            plates.retain(|&plate| !job.plates[plate].is_fixed());
        }
        Self::among(job, plates)
    }

    pub(super) fn among(job: &Job, plates: impl IntoIterator<Item = usize>) -> Self {
        Self { ticked: due(job, plates), once: true }
    }

    pub(super) fn plates(&self) -> Vec<usize> {
        self.ticked.iter().copied().collect()
    }

    /// The plates of each program.
    pub(super) fn programs(&self, bench: &Workbench, once: bool) -> Vec<Vec<usize>> {
        post::program_plates(bench.job(), &bench.plate_sets().identical, &self.plates(), once)
    }

    pub(super) fn show(&mut self, ui: &mut Ui, bench: &Workbench, height: f32) {
        let (job, sets, top) = (bench.job(), bench.plate_sets(), ui.cursor().top());
        let with_work = job.plates.iter().filter(|plate| plate.has_work()).count();
        widgets::figure(ui, "Plates to export", format!("{} of {with_work}", self.ticked.len()));
        ui.horizontal(|ui| self.shortcuts(ui, bench));
        if sets.identical.len() < job.plates.len() {
            ui.checkbox(&mut self.once, "Identical plates once")
                .on_hover_text("One program for them, with their count in its name and its header");
        }
        ui.separator();
        let height = height - (ui.cursor().top() - top);
        let list = ScrollArea::vertical().id_salt("plates").max_height(height).min_scrolled_height(height);
        list.auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (material, cards) in &sets.by_material {
                let cards: Vec<&Vec<usize>> = cards.iter().filter(|card| job.plates[card[0]].has_work()).collect();
                if sets.by_material.len() > 1 && !cards.is_empty() {
                    let plates: Vec<usize> = cards.iter().copied().flatten().copied().collect();
                    self.material_row(ui, job, &wording::material(material, job.units), &plates);
                }
                let copies_in_a_row = if self.once { usize::MAX } else { 1 };
                for plates in cards.iter().flat_map(|card| card.chunks(copies_in_a_row)) {
                    self.plate_row(ui, bench, plates);
                }
                ui.add_space(8.0);
            }
        });
    }

    fn shortcuts(&mut self, ui: &mut Ui, bench: &Workbench) {
        if ui.button("All").on_hover_text("All that are still to be cut").clicked() {
            self.ticked = due(bench.job(), 0..bench.job().plates.len());
        }
        if ui.button("None").clicked() {
            self.ticked.clear();
        }
        let is_faulty = |plate: &usize| bench.plan(*plate).is_some_and(|plan| plan.result.has_errors());
        let may_sift = !bench.is_planning() && self.ticked.iter().any(is_faulty);
        let button = ui.add_enabled(may_sift, egui::Button::new("Without errors"));
        if button.on_hover_text("Unticks the plates in which the checks find errors").clicked() {
            self.ticked.retain(|plate| !is_faulty(plate));
        }
    }

    fn material_row(&mut self, ui: &mut Ui, job: &Job, name: &str, plates: &[usize]) {
        let due = due(job, plates.iter().copied());
        row(ui, |ui| {
            if ui.small_button("Only").accessible_name(format!("Only {name}")).clicked() {
                self.ticked.clone_from(&due);
            }
            self.tick_box(ui, fonts::strong(name), plates, &due, 0.0);
        });
    }

    fn plate_row(&mut self, ui: &mut Ui, bench: &Workbench, plates: &[usize]) {
        row(ui, |ui| {
            if let Some((icon, colour)) = bench.gravest_finding(plates[0]).map(|each| each.look(Palette::of(ui))) {
                icon.show(ui, colour);
            }
            match bench.job().plates[plates[0]].state() {
                PlateState::Planned => {}
                state @ PlateState::Posted => drop(ui.colored_label(Palette::of(ui).accent, state.name())),
                state @ PlateState::Cut => drop(ui.colored_label(Palette::of(ui).good, state.name())),
            }
            if plates.len() > 1 {
                ui.weak(format!("× {}", plates.len()));
            }
            self.tick_box(ui, name_plates(plates).into(), plates, &plates.iter().copied().collect(), 10.0);
        });
    }

    /// It stands for `plates`, and ticks those that are `due`.
    fn tick_box(&mut self, ui: &mut Ui, label: RichText, plates: &[usize], due: &BTreeSet<usize>, indent: f32) {
        let mut is_on = self.ticked.is_superset(due);
        let is_mixed = !is_on && plates.iter().any(|plate| self.ticked.contains(plate));
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.style_mut().wrap_mode = Some(TextWrapMode::Truncate);
            ui.add_space(indent);
            match ui.add(Checkbox::new(&mut is_on, label).indeterminate(is_mixed)).changed() {
                true if is_on => self.ticked.extend(due),
                true => self.ticked.retain(|plate| !plates.contains(plate)),
                false => {}
            }
        });
    }
}

/// It fills from the right, and leaves room for the scroll bar.
fn row(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(ui.available_width() - 10.0, 24.0), Layout::right_to_left(Align::Center), contents);
}

/// The plates that have something to cut. The ones that are marked as cut count only if there are no others.
fn due(job: &Job, plates: impl IntoIterator<Item = usize>) -> BTreeSet<usize> {
    let filter =
        PlateFilter { among: Some(plates.into_iter().collect()), cut: CutPlates::IfAlone, ..PlateFilter::default() };
    filter.plates(job).into_iter().flatten().collect()
}
