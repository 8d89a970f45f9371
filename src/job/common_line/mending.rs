//! Keeps groups in step with the layout and the kerf, and dissolves them.

use super::contacts::Contacts;
use super::edges::KERF_TOLERANCE;
use super::respacing::{LaidGroup, bounds_of, parts_of, respace, stored_groups, stretched};
use crate::geometry::{Bounds, Point};
use crate::job::{Job, LayoutChecker, MovingParts, Part, Plate, PlateRules, Surroundings};
use std::cell::OnceCell;
use std::collections::BTreeSet;

/// What became of the groups that were laid for another kerf.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Mended {
    pub respaced: usize,
    /// The number of groups that are locked, or have no room.
    pub left_stale: usize,
}

impl Job {
    /// After an edit of a plate or of its kerf: re-spaces groups that were laid for another kerf if there is room, and
    /// then makes each set of parts that shares cuts a group. What cannot be mended is left for the checks to report.
    ///
    /// Returns whether parts were moved.
    pub fn mend_groups(&mut self, index: usize) -> bool {
        if !self.may_have_groups(&self.plates[index]) {
            return false;
        }
        let checker = LayoutChecker::new(self);
        mend(&checker, &mut self.plates[index], None).respaced > 0
    }

    /// Mends the groups wherever the job differs from `before` in a way that bears on them.
    pub(in crate::job) fn mend_groups_since(&mut self, before: &Job) -> Mended {
        let (checker, mut all) = (OnceCell::new(), Mended::default());
        // A large order repeats a few plates many times.
        let mut last: Option<(Plate, usize, Mended)> = None;
        for index in (0..self.plates.len()).rev() {
            let plate = &self.plates[index];
            if plate.is_fixed() || !self.may_have_groups(plate) {
                continue;
            }
            let earlier = before
                .plates
                .get(index)
                .filter(|earlier| !earlier.is_fixed() && self.has_same_rules(plate, before, earlier));
            let changed = earlier.map(|earlier| self.changed_area(plate, before, earlier));
            if changed.is_some_and(|area| area.is_empty()) {
                continue;
            }
            let mended = match &last {
                Some((found, original, mended)) if found.is_copy_of(plate) => {
                    self.plates[index].parts = self.plates[*original].parts.clone();
                    *mended
                }
                _ => {
                    let (found, checker) = (plate.clone(), checker.get_or_init(|| LayoutChecker::new(self)));
                    last.insert((found, index, mend(checker, &mut self.plates[index], changed))).2
                }
            };
            all.respaced += mended.respaced;
            all.left_stale += mended.left_stale;
        }
        all
    }

    /// Moves the parts of the groups of these parts apart to the spacing, or to free places.
    /// Nothing is changed and the answer is false when there is no room, or one of them is locked.
    pub(crate) fn dissolve_groups(&mut self, index: usize, parts: &BTreeSet<usize>) -> bool {
        let (checker, rules) = (LayoutChecker::new(self), PlateRules::of(self, &self.plates[index]));
        let mut plate = self.plates[index].clone();
        let mut groups = stored_groups(&plate);
        groups.retain(|members| members.iter().any(|member| parts.contains(member)));
        if groups.iter().flatten().any(|&member| plate.parts[member].locked) {
            return false;
        }
        for &member in groups.iter().flatten() {
            plate.parts[member].group = None;
        }
        let laid = |members: Vec<usize>| LaidGroup {
            gap: stale_gap(&checker, &plate, &members, &rules).unwrap_or(rules.kerf),
            members,
        };
        let groups: Vec<LaidGroup> = groups.into_iter().map(laid).collect();
        let cramped = respace(&checker, &mut plate, groups, rules.spacing);

        let members: BTreeSet<usize> = cramped.into_iter().flat_map(|group| group.members).collect();
        let mut surroundings = Surroundings::new(self, &plate, &members);
        for &member in &members {
            let moving = MovingParts::new(self, [plate.parts[member].clone()]);
            let Some(shift) = surroundings.free_place(&moving, Point::ZERO) else { return false };
            surroundings.put_down(&moving, shift);
            plate.parts[member] = plate.parts[member].moved(shift);
        }
        if self.check_cut_off(&plate, &plate.cut_offs).is_err() {
            plate.cut_offs.clear();
        }
        self.plates[index] = plate;
        true
    }

    fn may_have_groups(&self, plate: &Plate) -> bool {
        plate.parts.iter().any(|part| part.group.is_some() || !self.drawings[part.drawing].sharing.is_never())
    }

    /// Whether a plate is held to the same distances and rules as the `earlier` one of the job `before`.
    fn has_same_rules(&self, plate: &Plate, before: &Job, earlier: &Plate) -> bool {
        let distances = |job: &Job, plate| {
            let rules = PlateRules::of(job, plate);
            (rules.kerf, rules.spacing, rules.clamp_clearance, rules.common_line, job.margins)
        };
        let shares_as_before = |part: &Part| {
            before.drawings.get(part.drawing).is_some_and(|old| old.sharing == self.drawings[part.drawing].sharing)
        };
        distances(self, plate) == distances(before, earlier)
            && (&plate.shape, &plate.clamps) == (&earlier.shape, &earlier.clamps)
            && plate.parts.iter().all(shares_as_before)
    }

    /// The box round the parts that came, went, moved or were locked or unlocked.
    fn changed_area(&self, plate: &Plate, before: &Job, earlier: &Plate) -> Bounds {
        let is_same = |(a, b): &(&Part, &Part)| (a.drawing, a.pose, a.locked) == (b.drawing, b.pose, b.locked);
        let head = plate.parts.iter().zip(&earlier.parts).take_while(is_same).count();
        let (new, old) = (&plate.parts[head..], &earlier.parts[head..]);
        let tail = new.iter().rev().zip(old.iter().rev()).take_while(is_same).count();
        let new = new[..new.len() - tail].iter().map(|part| self.part_bounds(part));
        new.chain(old[..old.len() - tail].iter().map(|part| before.part_bounds(part)))
            .fold(Bounds::EMPTY, Bounds::union)
    }
}

/// With `changed`, only the stale groups beside that area may move: the others had no room before.
fn mend(checker: &LayoutChecker, plate: &mut Plate, changed: Option<Bounds>) -> Mended {
    let rules = PlateRules::of(&checker.job, plate);
    let laid = |members: Vec<usize>| Some(LaidGroup { gap: stale_gap(checker, plate, &members, &rules)?, members });
    let is_near = |group: &LaidGroup| {
        changed.is_none_or(|area| area.grown(2.0 * rules.spacing).meets(&bounds_of(checker, plate, &group.members)))
    };
    let (near, far): (Vec<_>, Vec<_>) = stored_groups(plate).into_iter().filter_map(laid).partition(is_near);
    let (tried, mut left) = (near.len(), respace(checker, plate, near, rules.kerf));
    if changed.is_none()
        && let Some(stretched) = stretched(checker, plate, &left, rules.kerf)
    {
        (*plate, left) = (stretched, Vec::new());
    }
    let mended = Mended { respaced: tried - left.len(), left_stale: left.len() };
    regroup(checker, plate, rules, left.into_iter().chain(far).map(|group| group.members).collect());
    mended
}

impl Plate {
    /// These parts, and all that are in a group with one of them.
    pub(crate) fn with_their_groups(&self, parts: &BTreeSet<usize>) -> BTreeSet<usize> {
        let groups: BTreeSet<u32> = parts.iter().filter_map(|&index| self.parts[index].group).collect();
        let is_meant = |index: &usize| {
            parts.contains(index) || self.parts[*index].group.is_some_and(|group| groups.contains(&group))
        };
        (0..self.parts.len()).filter(is_meant).collect()
    }
}

/// The gap at which the nearest edges of a group face each other, if none do at the kerf.
fn stale_gap(checker: &LayoutChecker, plate: &Plate, members: &[usize], rules: &PlateRules) -> Option<f64> {
    let (parts, mut least) = (parts_of(plate, members), None::<f64>);
    for (a, b) in checker.neighbours(&parts, rules.spacing) {
        let Some(gap) = checker.facing_gap(&parts[a], &parts[b], rules) else { continue };
        if (gap - rules.kerf).abs() <= KERF_TOLERANCE {
            return None;
        }
        least = Some(least.map_or(gap, |least| least.min(gap)));
    }
    least
}

/// Numbers the groups from 1, in the order of their first parts. The `kept` ones stay together as they are.
fn regroup(checker: &LayoutChecker, plate: &mut Plate, rules: PlateRules, kept: Vec<Vec<usize>>) {
    let (parts, stays) = (&plate.parts, kept.iter().flatten().copied().collect::<BTreeSet<usize>>());
    let is_meant = |a: usize, b: usize| {
        let may_share =
            parts[a].is_grouped_with(&parts[b]) || checker.job.may_share_cuts(parts[a].drawing, parts[b].drawing);
        may_share && !stays.contains(&a) && !stays.contains(&b)
    };
    let mut groups = [Contacts::new(checker, parts, rules, is_meant).groups(), kept].concat();
    groups.sort();
    for part in plate.parts.iter_mut() {
        part.group = None;
    }
    for (members, number) in groups.into_iter().zip(1..) {
        for member in members {
            plate.parts[member].group = Some(number);
        }
    }
}
