//! Copying and resetting what the user set by hand.

use crate::job::{ContourEdits, Job, ManualEdits, Part};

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

impl Job {
    /// Gives every part of the same drawing the manual edits of `model`.
    pub(crate) fn copy_edits_to_all(&mut self, model: &Part) {
        let parts = self.plates.iter_mut().flat_map(|plate| &mut plate.parts);
        parts.filter(|part| part.drawing == model.drawing).for_each(|part| part.edits.clone_from(&model.edits));
    }
}
