//! A new revision of a drawing. Posted and cut plates keep the old one, and the others take the new one in place.

use super::likeness::Likeness;
use crate::geometry::{Pose, Region};
use crate::job::{Drawing, DrawingId, Job, ManualEdits, Plate, name_plates};
use std::collections::{BTreeMap, BTreeSet};

/// What a new revision did to the parts on the plates.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Revised {
    pub name: String,
    pub revision: u32,
    /// How many parts have the new shape at their old places.
    pub kept: usize,
    /// How many had no room for it, and must be nested again.
    pub taken_off: usize,
    /// How many contours have changed and lost their hand work.
    pub hand_work_lost: usize,
    /// The indices of the posted and cut plates that keep an earlier revision.
    pub plates_with_old: Vec<usize>,
}

impl Revised {
    /// What it does to the plates, in short sentences.
    pub(crate) fn facts(&self) -> Vec<String> {
        let counts = [
            (self.kept, "parts that keep their places"),
            (self.taken_off, "parts that have no room and must be nested again"),
            (self.hand_work_lost, "changed contours that lose their hand work"),
        ];
        let mut facts = Vec::from_iter(
            counts.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{what}: {count}")),
        );
        if !self.plates_with_old.is_empty() {
            facts.push(format!(
                "posted or cut with the old revision: {}",
                name_plates(&self.plates_with_old).to_lowercase()
            ));
        }
        facts
    }

    pub fn text(&self) -> String {
        let first = format!("\"{}\" is now revision {}", self.name, self.revision);
        self.facts().iter().fold(first, |all, fact| format!("{all}; {fact}"))
    }
}

impl Drawing {
    /// Whether the two are cut and etched alike, to the last digit.
    pub(crate) fn has_lines_of(&self, other: &Self) -> bool {
        (&self.region, &self.marks, &self.slits) == (&other.region, &other.marks, &other.slits)
    }

    /// Its name, with its revision if there has been more than one.
    pub(crate) fn title(&self) -> String {
        match (self.replaced_by, self.revision) {
            (Some(_), revision) => format!("{} (old rev. {revision})", self.name),
            (None, 0 | 1) => self.name.clone(),
            (None, revision) => format!("{} (rev. {revision})", self.name),
        }
    }

    /// Its hand work, as far as another shape has the same contours.
    pub(crate) fn edits_on(&self, region: &Region) -> ManualEdits {
        if self.edits.is_empty() || *self.region == *region {
            return self.edits.clone();
        }
        Likeness::of(&self.region, region).carried_over(&self.edits, &self.region, region)
    }

    /// This drawing with the lines of another, and with all else of its own.
    pub(crate) fn redrawn(&self, new: &Self) -> Self {
        let Self { region, marks, mirrored_marks, slits, guides, folding, source, shape, doubts, .. } = new.clone();
        let edits = self.edits_on(&region);
        Self { region, marks, mirrored_marks, slits, guides, folding, source, shape, doubts, edits, ..self.clone() }
    }
}

impl Job {
    /// Gives a drawing the lines of another. `None` if they are the same, and so make no new revision.
    pub fn revise(&mut self, index: usize, new: &Drawing) -> Option<Revised> {
        self.give_ids();
        let index = self.current_revisions()[index];
        let old = self.drawings[index].clone();
        self.drawings[index] = old.redrawn(new);
        // What the user has accepted of this very part stays accepted. Other words, as after a change of units, may
        // stand for a doubt that is still open.
        if old.region == new.region && old.doubts.iter().all(|open| new.doubts.contains(open)) {
            self.drawings[index].doubts.retain(|doubt| old.doubts.contains(doubt));
        }
        if old.has_lines_of(new) {
            return None;
        }
        self.drawings[index].revision = old.revision.saturating_add(1);
        let (replaced_by, earlier) = (Some(old.id), self.drawings.len());
        let id = DrawingId::default();
        self.drawings.push(Drawing { id, replaced_by, quantity: 0, extras: 0, source: None, shape: None, ..old });
        for part in self.plates.iter_mut().flat_map(|plate| &mut plate.parts).filter(|part| part.drawing == index) {
            part.drawing = earlier;
        }
        self.give_ids();
        let revised = self.bring_up_to_date(earlier, index);
        self.drop_unused_revisions();
        Some(revised)
    }

    /// Each earlier drawing that one from `first_new` on may be meant to replace, with that one: it has the same name
    /// and other lines, and names no other order or material.
    pub(crate) fn likely_revisions(&self, first_new: usize) -> Vec<(usize, usize)> {
        let mut pairs = Vec::new();
        for (index, new) in self.drawings.iter().enumerate().skip(first_new) {
            let is_earlier = |old: &Drawing| {
                old.name == new.name
                    && old.replaced_by.is_none()
                    && !old.has_lines_of(new)
                    && (new.order.is_empty() || new.order == old.order)
                    && new.material.serves(&old.material)
            };
            pairs.extend(self.drawings[..first_new].iter().position(is_earlier).map(|earlier| (earlier, index)));
        }
        pairs
    }

    /// Gives the present revision to the parts of plates that are no longer posted or cut.
    pub(super) fn settle_revisions(&mut self) -> Vec<Revised> {
        let mut changes = Vec::new();
        for (earlier, current) in
            self.current_revisions().into_iter().enumerate().filter(|(own, current)| own != current)
        {
            // Nothing more is ordered of an earlier revision.
            (self.drawings[earlier].quantity, self.drawings[earlier].extras) = (0, 0);
            if self.plates.iter().any(|plate| !plate.is_fixed() && plate.holds(earlier)) {
                changes.push(self.bring_up_to_date(earlier, current));
            }
        }
        self.drop_unused_revisions();
        changes
    }

    fn drop_unused_revisions(&mut self) {
        let is_unused = |&index: &usize| {
            self.drawings[index].replaced_by.is_some() && !self.plates.iter().any(|plate| plate.holds(index))
        };
        let unused = Vec::from_iter((0..self.drawings.len()).filter(is_unused));
        if !unused.is_empty() {
            self.remove_drawings(&unused);
        }
    }

    fn bring_up_to_date(&mut self, earlier: usize, current: usize) -> Revised {
        let [old, new] = [earlier, current].map(|index| self.drawings[index].clone());
        let likeness = Likeness::of(&old.region, &new.region);
        let mut revised = Revised { name: new.name.clone(), revision: new.revision, ..Revised::default() };
        let is_changed = |number: &usize| likeness.unchanged.get(*number) == Some(&None);
        let mut lost = BTreeSet::from_iter(old.edits.contours.keys().copied().filter(is_changed));
        for index in 0..self.plates.len() {
            if !self.plates[index].holds(earlier) {
                continue;
            }
            if self.plates[index].is_fixed() {
                revised.plates_with_old.push(index);
                continue;
            }
            let (mut plate, faulty) = (self.plates[index].clone(), self.misplaced_parts(&self.plates[index]));
            for part in plate.parts.iter_mut().filter(|part| part.drawing == earlier) {
                lost.extend(part.edits.contours.keys().copied().filter(is_changed));
                part.edits = likeness.carried_over(&part.edits, &old.region, &new.region);
                (part.drawing, part.pose) = (current, Pose::at(likeness.shift).then(&part.pose));
            }
            let in_the_way = self.parts_without_room(&plate, current, &faulty);
            let was_old = |part: &usize| self.plates[index].parts[*part].drawing == earlier;
            revised.kept += (0..plate.parts.len()).filter(|part| was_old(part) && !in_the_way.contains(part)).count();
            revised.taken_off += in_the_way.len();
            plate.remove_parts(&in_the_way);
            if self.check_cut_off(&plate, &plate.cut_offs).is_err() {
                plate.cut_offs.clear();
            }
            self.plates[index] = plate;
        }
        Revised { hand_work_lost: lost.len(), ..revised }
    }

    /// The parts to take off, so that those of a redrawn drawing break no rule. The `faulty` ones broke one before.
    fn parts_without_room(&self, plate: &Plate, redrawn: usize, faulty: &BTreeSet<usize>) -> BTreeSet<usize> {
        let mut clashes = BTreeMap::<usize, Vec<usize>>::new();
        let mut taken = BTreeSet::new();
        let bounds = |part: usize| self.part_bounds(&plate.parts[part]);
        for fault in self.layout_faults(plate) {
            let pair = [fault.part, fault.kind.other().unwrap_or(fault.part)];
            let Some(own) = pair.into_iter().find(|&part| plate.parts[part].drawing == redrawn) else { continue };
            let other = pair[0] + pair[1] - own;
            if pair.iter().all(|part| faulty.contains(part)) {
                continue;
            }
            // A part that lay in a hole gives way to the part round it.
            if own == other || bounds(own).covers(&bounds(other)) {
                taken.insert(other);
            } else {
                clashes.entry(own).or_default().push(other);
            }
        }
        for (own, others) in clashes {
            if others.iter().any(|other| !taken.contains(other)) {
                taken.insert(own);
            }
        }
        taken
    }
}

impl Plate {
    fn holds(&self, drawing: usize) -> bool {
        self.parts.iter().any(|part| part.drawing == drawing)
    }
}
