//! Edits of a layout by hand: moving, turning, mirroring, arrays, and which plate may take which part.

use super::grouping::GroupNumbers;
use super::surroundings::{MovingParts, Surroundings};
use crate::geometry::{Bounds, Point, Pose, Segment};
use crate::job::common_line::contacts::Contacts;
use crate::job::{Drawing, Job, Part, Plate, Rotation, Units};
use std::collections::BTreeSet;

/// Rows and columns of copies, the first of which is the original.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Grid {
    pub columns: u32,
    pub rows: u32,
    /// Between the boxes of neighbouring copies.
    pub gap: Point,
}

impl Pose {
    /// A turn about `pivot`, to follow a part's own pose.
    pub(crate) fn turn_about(pivot: Point, degrees: f64) -> Self {
        Self::at(-pivot).then(&Self { offset: pivot, rotation_degrees: degrees, mirrored: false })
    }

    /// Swaps left and right about `pivot`, to follow a part's own pose.
    pub(crate) fn mirror_about(pivot: Point) -> Self {
        Self::at(-pivot).then(&Self { offset: pivot, rotation_degrees: 0.0, mirrored: true })
    }
}

impl Units {
    /// How far one nudge moves a part: a millimetre, or a twentieth of an inch.
    pub(crate) fn nudge_step(self) -> f64 {
        if self == Self::Inches { 1.27 } else { 1.0 }
    }
}

impl Surroundings {
    /// The shift of a nudge, which stops at what is in the way. Parts that lie where they may not move freely.
    pub(crate) fn nudge(&self, moving: &MovingParts, wanted: Point) -> Point {
        if self.fits(moving, Point::ZERO) { self.advance(moving, Point::ZERO, wanted) } else { wanted }
    }

    /// Whether the best shared edge within `reach` of a shift would make a group that is too large.
    pub(crate) fn would_outgrow(&self, moving: &MovingParts, from: Point, reach: f64) -> bool {
        self.snap_offers(moving, from, reach, |_| true).first().is_some_and(|offer| {
            let own = moving.bounds().moved(offer.shift);
            let mut touched = self.parts_meeting(own.grown(2.0 * self.rules.kerf));
            touched.any(|part| own.union(self.group_bounds(part)).longer_side() > self.rules.common_line.largest_group)
        })
    }

    /// The cuts that the moving parts share among themselves, before any shift.
    pub(crate) fn spans_within(&self, moving: &MovingParts) -> Vec<Segment> {
        let parts = moving.moved(Point::ZERO);
        if parts.iter().all(|part| part.group.is_none()) {
            return Vec::new();
        }
        Contacts::stored(&self.checker, &parts, self.rules).spans.iter().map(|span| span.line).collect()
    }

    /// The cuts that they would share at this shift with some of the parts that stay.
    pub(crate) fn spans_with(&self, moving: &MovingParts, shift: Point, partners: &BTreeSet<usize>) -> Vec<Segment> {
        let (mut parts, count) = (moving.moved(shift), moving.members().len());
        parts.extend(partners.iter().map(|&partner| self.parts()[partner].clone()));
        let contacts = Contacts::new(&self.checker, &parts, self.rules, |a, b| a < count && b >= count);
        contacts.spans.iter().map(|span| span.line).collect()
    }
}

impl Part {
    /// A copy keeps the hand-set leads and tabs, but is not locked.
    pub(crate) fn copy(&self) -> Self {
        Self { locked: false, loss: None, pin: None, ..self.clone() }
    }

    pub(crate) fn moved(&self, shift: Point) -> Self {
        self.transformed(&Pose::at(shift))
    }

    pub(crate) fn transformed(&self, change: &Pose) -> Self {
        Self { pose: self.pose.then(change), ..self.clone() }
    }
}

impl Plate {
    /// Puts `parts` in the place of those with these indices. Those that move without the rest of their group leave it.
    pub(crate) fn replace_parts(&mut self, indices: &BTreeSet<usize>, mut parts: Vec<Part>) {
        let moves = indices.iter().zip(&parts).any(|(&index, part)| self.parts[index].pose != part.pose);
        if moves && self.with_their_groups(indices) != *indices {
            GroupNumbers::free_on(self).renumber(&mut parts);
        }
        for (&index, part) in indices.iter().zip(parts) {
            self.parts[index] = part;
        }
    }

    pub(crate) fn remove_parts(&mut self, indices: &BTreeSet<usize>) {
        let mut index = 0..;
        self.parts.retain(|_| index.next().is_some_and(|index| !indices.contains(&index)));
    }
}

impl Job {
    pub(crate) fn part_bounds(&self, part: &Part) -> Bounds {
        self.drawings[part.drawing].region.bounds_at(&part.pose)
    }

    /// Whether the plate, and what lies on it, is of the drawing's material.
    pub(crate) fn may_share(&self, plate: &Plate, drawing: usize) -> bool {
        let wanted = &self.drawings[drawing].material;
        plate.material.serves(wanted)
            && plate.parts.first().is_none_or(|part| self.drawings[part.drawing].material.is_same(wanted))
    }

    /// A part of this drawing at an angle that its rule allows, not yet on a plate.
    pub(crate) fn new_part(&self, drawing: usize) -> Part {
        let rotation_degrees = self.drawings[drawing].rotation.angles().and_then(|angles| angles.first().copied());
        Part::new(drawing, Pose { rotation_degrees: rotation_degrees.unwrap_or(0.0), ..Pose::default() })
    }

    /// After a change of its material, its parts come off the plates that they may no longer share.
    pub(crate) fn change_drawing(&mut self, index: usize, drawing: Drawing) {
        self.change_drawings(&[index], |own| own.clone_from(&drawing));
    }

    pub(crate) fn unlock_all(&mut self) {
        for part in self.plates.iter_mut().flat_map(|plate| &mut plate.parts) {
            part.locked = false;
        }
    }

    /// The parts of a plate that lie where they may not. Of two that are too close, both do.
    pub(crate) fn misplaced_parts(&self, plate: &Plate) -> BTreeSet<usize> {
        let mut parts = BTreeSet::new();
        for fault in self.layout_faults(plate) {
            parts.insert(fault.part);
            parts.extend(fault.kind.other());
        }
        parts
    }

    /// Whether a part is turned and mirrored as its drawing allows.
    pub(crate) fn follows_rule(&self, part: &Part) -> bool {
        let drawing = &self.drawings[part.drawing];
        let mut copies = self.plates.iter().flat_map(|plate| &plate.parts).filter(|own| own.drawing == part.drawing);
        let keeps_grain = drawing.rotation != Rotation::EitherGrain
            || copies
                .next()
                .is_none_or(|first| Rotation::grain_of(first.pose.rotation_degrees).allows(part.pose.rotation_degrees));
        keeps_grain
            && drawing.rotation.allows(part.pose.rotation_degrees)
            && (drawing.may_mirror || !part.pose.mirrored)
    }

    /// What `moving` must keep clear of on a plate, where the parts with the indices in `lifted` do not count.
    pub(crate) fn surroundings(&self, plate: &Plate, moving: &MovingParts, lifted: &BTreeSet<usize>) -> Surroundings {
        match moving.moved(Point::ZERO).first() {
            Some(first) if plate.parts.is_empty() => {
                Surroundings::new(self, &self.plate_taking(plate, first.drawing), lifted)
            }
            _ => Surroundings::new(self, plate, lifted),
        }
    }

    /// The copies of `moving` on the grid that have room on the plate.
    pub(crate) fn array(&self, plate: &Plate, moving: &MovingParts, grid: &Grid) -> Vec<Part> {
        let mut surroundings = Surroundings::new(self, plate, &BTreeSet::new());
        let pitch = Point::new(moving.bounds().width(), moving.bounds().height()) + grid.gap;
        let (mut copies, mut numbers) = (Vec::new(), GroupNumbers::free_on(plate));
        for (column, row) in (0..grid.columns).flat_map(|column| (0..grid.rows).map(move |row| (column, row))).skip(1) {
            let shift = Point::new(pitch.x * f64::from(column), pitch.y * f64::from(row));
            if surroundings.fits(moving, shift) {
                surroundings.put_down(moving, shift);
                let mut copy = moving.moved(shift);
                numbers.renumber(&mut copy);
                copies.extend(copy);
            }
        }
        copies
    }
}
