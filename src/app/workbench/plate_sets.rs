//! The plates as the window shows them: identical ones together.

use super::{Severity, ToolKind, Workbench};
use crate::cutting;
use crate::job::{Job, Material};
use std::rc::Rc;

/// Worked out once for each edit. Every list of plates holds their indices, rising.
pub(crate) struct PlateSets {
    pub identical: Vec<Vec<usize>>,
    /// The plates of each card: identical ones that have come equally far.
    pub cards: Vec<Vec<usize>>,
    /// The cards of each material, in the order in which the materials are first used.
    pub by_material: Vec<(Material, Vec<Vec<usize>>)>,
}

impl PlateSets {
    fn of(job: &Job) -> Self {
        let identical = job.identical_plates();
        let cards = job.plates_alike_in_state();
        let mut by_material: Vec<(Material, Vec<Vec<usize>>)> = Vec::new();
        for card in &cards {
            let material = job.material_of(&job.plates[card[0]]);
            match by_material.iter_mut().find(|(known, _)| known.is_same(&material)) {
                Some((_, cards)) => cards.push(card.clone()),
                None => by_material.push((material, vec![card.clone()])),
            }
        }
        Self { identical, cards, by_material }
    }
}

impl Workbench {
    pub(crate) fn plate_sets(&self) -> Rc<PlateSets> {
        Rc::clone(self.plate_sets.get_or_init(|| Rc::new(PlateSets::of(self.job()))))
    }

    /// The plate in view, and the identical ones that have come equally far.
    pub(crate) fn card_in_view(&self) -> Vec<usize> {
        self.plate_sets().cards.iter().find(|card| card.contains(&self.plate)).cloned().unwrap_or_default()
    }

    /// The first plate of the card that is so many after that of the plate in view.
    pub(crate) fn plate_beside(&self, step: isize) -> Option<usize> {
        let cards = &self.plate_sets().cards;
        let position = cards.iter().position(|card| card.contains(&self.plate))?;
        Some(cards.get(position.checked_add_signed(step)?)?[0])
    }

    pub(crate) fn show_plate_beside(&mut self, step: isize) {
        if let Some(plate) = self.plate_beside(step) {
            self.show_plate(plate);
        }
    }

    /// Of what is known so far, leaving notes aside.
    pub(crate) fn gravest_finding(&self, plate: usize) -> Option<Severity> {
        if !self.misplaced(plate).is_empty() {
            return Some(Severity::Error);
        }
        let first = self.plan(plate)?.result.findings.first()?;
        (first.severity != cutting::Severity::Note).then(|| first.severity.into())
    }

    /// Keys must not act on parts that are out of sight, so the overview drops the selection and the tool.
    pub(crate) fn toggle_overview(&mut self) {
        self.shows_overview ^= true;
        self.selection.clear();
        self.playback.rewind();
        self.use_tool(ToolKind::Select);
    }
}
