//! What the user sets by hand. It belongs to a drawing, and so to every copy, unless a part has its own.

use crate::job::{ContourEdits, Job, ManualEdits, Part, Plate};
use std::collections::{BTreeMap, BTreeSet};

/// Which parts a change by hand is meant for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Copies {
    /// Every part of the drawing, also those that are nested later.
    #[default]
    All,
    ThisOne,
}

impl ManualEdits {
    /// Leaves the start, the leads and the direction of these contours to the planner. Their tabs stay.
    pub(crate) fn reset_leads(&mut self, is_meant: impl Fn(usize) -> bool) {
        for (_, edits) in self.contours.iter_mut().filter(|(contour, _)| is_meant(**contour)) {
            *edits = edits.tabs_alone();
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
        for edits in self.contours.values_mut() {
            edits.tabs = None;
        }
        self.drop_empty();
    }

    fn drop_empty(&mut self) {
        self.contours.retain(|_, edits| *edits != ContourEdits::default());
    }

    /// Takes each value in which `new` differs from `old`, and takes that value from a part's `own` edits.
    fn take_changes(&mut self, old: &Self, new: &Self, own: &mut Self) {
        fn take<T: Clone + Default + PartialEq>(old: &T, new: &T, usual: &mut T, own: &mut T) {
            if old != new {
                (*usual, *own) = (new.clone(), T::default());
            }
        }
        for &number in old.contours.keys().chain(new.contours.keys()) {
            let (old, new) = (old.contour(number), new.contour(number));
            let (usual, own) = (self.contour_mut(number), own.contour_mut(number));
            take(&old.start, &new.start, &mut usual.start, &mut own.start);
            take(&old.lead_in, &new.lead_in, &mut usual.lead_in, &mut own.lead_in);
            take(&old.lead_out, &new.lead_out, &mut usual.lead_out, &mut own.lead_out);
            take(&old.direction, &new.direction, &mut usual.direction, &mut own.direction);
            take(&old.tabs, &new.tabs, &mut usual.tabs, &mut own.tabs);
        }
        take(&old.label, &new.label, &mut self.label, &mut own.label);
        take(&old.first_cutouts, &new.first_cutouts, &mut self.first_cutouts, &mut own.first_cutouts);
        self.drop_empty();
        own.drop_empty();
    }
}

impl Part {
    /// Whether this contour is cut with a group, and not as a loop of its own.
    pub(crate) fn is_cut_with_group(&self, contour: usize) -> bool {
        contour == 0 && self.group.is_some()
    }
}

impl Job {
    /// What holds for a part: its own edits, and else its drawing's. A group is entered only where its own parts say.
    pub fn edits_of(&self, part: &Part) -> ManualEdits {
        let mut edits = part.edits.over(&self.drawings[part.drawing].edits);
        if part.group.is_some() && edits.contours.contains_key(&0) {
            edits.contours.insert(0, self.contour_edits(part, 0));
        }
        edits
    }

    /// One contour's share of [`Self::edits_of`].
    pub(crate) fn contour_edits(&self, part: &Part, contour: usize) -> ContourEdits {
        let (own, usual) = (part.edits.contour(contour), self.drawings[part.drawing].edits.contour(contour));
        if part.is_cut_with_group(contour) {
            return own.over(&ContourEdits { tabs: usual.tabs.clone(), ..ContourEdits::default() });
        }
        own.over(usual)
    }

    /// The hand work of the drawings that lie on a plate and have any, by their ids.
    pub(crate) fn hand_work_on(&self, plate: &Plate) -> BTreeMap<u32, ManualEdits> {
        let drawings = BTreeSet::from_iter(plate.parts.iter().map(|part| part.drawing));
        let edited = drawings.into_iter().map(|index| &self.drawings[index]).filter(|own| !own.edits.is_empty());
        edited.map(|own| (own.id.0, own.edits.clone())).collect()
    }

    /// Makes a change by hand on a part of a plate. A posted plate is withdrawn if it is cut otherwise for that.
    pub(crate) fn set_by_hand(
        &mut self,
        plate: usize,
        part: usize,
        copies: Copies,
        change: impl FnOnce(&mut ManualEdits),
    ) {
        let old = self.edits_of(&self.plates[plate].parts[part]);
        let plate = &mut self.plates[plate];
        // The door for edits then refuses the change to a cut plate.
        if copies == Copies::ThisOne || plate.is_cut() {
            change(&mut plate.parts[part].edits);
            return plate.parts[part].edits.drop_empty();
        }
        let mut new = old.clone();
        change(&mut new);
        let before = plate.parts[part].edits.clone();
        let Part { drawing, edits: own, .. } = &mut plate.parts[part];
        let usual = &mut self.drawings[*drawing].edits;
        let usual_before = usual.clone();
        usual.take_changes(&old, &new, own);
        if *usual != usual_before || *own != before {
            plate.withdraw();
        }
    }

    /// [`Self::set_by_hand`] for the start, the leads and the direction of one contour.
    pub(crate) fn set_leads(
        &mut self,
        plate: usize,
        part: usize,
        contour: usize,
        copies: Copies,
        change: impl FnOnce(&mut ContourEdits),
    ) {
        if !self.plates[plate].parts[part].is_cut_with_group(contour) {
            return self.set_by_hand(plate, part, copies, |edits| change(edits.contour_mut(contour)));
        }
        self.set_by_hand(plate, part, Copies::ThisOne, |edits| change(edits.contour_mut(contour)));
        // A group is pierced once, so a start on a member's outline takes the place of those on the others.
        let plate = &mut self.plates[plate];
        if plate.parts[part].edits.contour(0).start.is_some() {
            for member in plate.with_their_groups(&BTreeSet::from([part])).into_iter().filter(|&each| each != part) {
                plate.parts[member].edits.reset_leads(|contour| contour == 0);
            }
        }
    }

    /// Makes what holds for `model` its drawing's hand work, from which no part differs. Each group keeps its pierce.
    pub(crate) fn copy_edits_to_all(&mut self, model: &Part) {
        let mut edits = model.edits.over(&self.drawings[model.drawing].edits);
        if model.is_cut_with_group(0) {
            let usual = self.drawings[model.drawing].edits.contour(0).clone();
            edits.contours.insert(0, ContourEdits { tabs: edits.contour(0).tabs.clone(), ..usual });
        }
        edits.drop_empty();
        self.drawings[model.drawing].edits = edits;
        let parts = self.plates.iter_mut().flat_map(|plate| &mut plate.parts);
        for part in parts.filter(|part| part.drawing == model.drawing) {
            let own = std::mem::take(&mut part.edits);
            if part.is_cut_with_group(0) {
                *part.edits.contour_mut(0) = ContourEdits { tabs: None, ..own.contour(0).clone() };
                part.edits.drop_empty();
            }
        }
    }
}

impl ContourEdits {
    pub(crate) fn tabs_alone(&self) -> Self {
        Self { tabs: self.tabs.clone(), ..Self::default() }
    }
}
