//! Copying and resetting what the user set by hand.

use crate::job::{ContourEdits, Job, ManualEdits, Part, Plate};
use std::collections::BTreeSet;

impl ManualEdits {
    /// Leaves the start, the leads and the direction of these contours to the planner. Their tabs stay.
    pub(crate) fn reset_leads(&mut self, is_meant: impl Fn(usize) -> bool) {
        for (_, edits) in self.contours.iter_mut().filter(|(contour, _)| is_meant(**contour)) {
            *edits = ContourEdits { tabs: edits.tabs.take(), ..ContourEdits::default() };
        }
        self.drop_empty();
    }

    /// From here on the contour's tabs are all set by hand: the `present` ones, but for one that goes or comes.
    pub(crate) fn change_tabs(&mut self, contour: usize, present: Vec<f64>, removed: Option<f64>, added: Option<f64>) {
        let mut tabs: Vec<f64> = present.into_iter().filter(|&along| Some(along) != removed).chain(added).collect();
        tabs.sort_by(f64::total_cmp);
        self.contour_mut(contour).tabs = Some(tabs);
    }

    pub(crate) fn reset_tabs(&mut self) {
        self.contours.values_mut().for_each(|edits| edits.tabs = None);
        self.drop_empty();
    }

    fn drop_empty(&mut self) {
        self.contours.retain(|_, edits| *edits != ContourEdits::default());
    }
}

impl Part {
    /// Whether this contour is cut with a group, and not as a loop of its own.
    pub(crate) fn is_cut_with_group(&self, contour: usize) -> bool {
        contour == 0 && self.group.is_some()
    }
}

impl Plate {
    /// A group is pierced once, so a start on a member's outline takes the place of those on the others.
    pub(crate) fn set_leads(&mut self, part: usize, contour: usize, edits: ContourEdits) {
        if self.parts[part].is_cut_with_group(contour) && edits.start.is_some() {
            for member in self.with_their_groups(&BTreeSet::from([part])) {
                self.parts[member].edits.reset_leads(|contour| contour == 0);
            }
        }
        *self.parts[part].edits.contour_mut(contour) = edits;
    }
}

impl Job {
    /// Puts the label of every part of the same drawing where `model` has it.
    pub(crate) fn copy_label_place_to_all(&mut self, model: &Part) {
        let parts = self.plates.iter_mut().flat_map(|plate| &mut plate.parts);
        parts.filter(|part| part.drawing == model.drawing).for_each(|part| part.edits.label = model.edits.label);
    }

    /// Gives every part of the same drawing the manual edits of `model`. Each group keeps its own pierce.
    pub(crate) fn copy_edits_to_all(&mut self, model: &Part) {
        let parts = self.plates.iter_mut().flat_map(|plate| &mut plate.parts);
        for part in parts.filter(|part| part.drawing == model.drawing) {
            let own = std::mem::replace(&mut part.edits, model.edits.clone());
            if part.is_cut_with_group(0) {
                let tabs = model.edits.contour(0).tabs.clone();
                *part.edits.contour_mut(0) = ContourEdits { tabs, ..own.contour(0).clone() };
                part.edits.drop_empty();
            }
        }
    }

    /// Gives every part of the `model`'s drawing its hand-set tabs, and leaves their leads alone.
    pub(crate) fn copy_tabs_to_all(&mut self, model: &Part) {
        let parts = self.plates.iter_mut().flat_map(|plate| &mut plate.parts);
        for part in parts.filter(|part| part.drawing == model.drawing) {
            part.edits.reset_tabs();
            for (&number, edits) in &model.edits.contours {
                part.edits.contour_mut(number).tabs.clone_from(&edits.tabs);
            }
            part.edits.drop_empty();
        }
    }
}
