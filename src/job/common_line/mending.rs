//! Keeps groups in step with the layout and the kerf, and dissolves them.

use super::contacts::Contacts;
use super::edges::KERF_TOLERANCE;
use crate::geometry::{Bounds, Point};
use crate::job::{Job, LayoutChecker, MovingParts, Part, Plate, PlateRules, Surroundings};
use std::collections::{BTreeMap, BTreeSet};

/// The gaps of a group are set to within this.
const PRECISION: f64 = 1e-7;
const MOST_SWEEPS: usize = 20_000;
/// A group that changes its size keeps its centre, or else one of its corners. These are shares of its box.
const ANCHORS: [[f64; 2]; 5] = [[0.5, 0.5], [0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]];

impl Job {
    /// After an edit of a plate or of its kerf: re-spaces groups that were laid for another kerf if there is room, and
    /// then makes each set of parts that shares cuts a group. What cannot be mended is left for the checks to report.
    ///
    /// Returns whether parts were moved.
    pub fn mend_groups(&mut self, index: usize) -> bool {
        let plate = &self.plates[index];
        if !plate.has_groups() && plate.parts.iter().all(|part| self.drawings[part.drawing].sharing.is_never()) {
            return false;
        }
        let (checker, rules) = (LayoutChecker::new(self), PlateRules::of(self, plate));
        let stale = stale_groups(&checker, plate, &rules);
        let respaced = if stale.is_empty() { None } else { respaced(&checker, plate, &stale, rules.kerf) };
        let has_moved = respaced.is_some();
        let mut plate = respaced.unwrap_or_else(|| plate.clone());
        let left_stale = stale.into_iter().filter(|_| !has_moved).map(|group| group.members);
        regroup(&checker, &mut plate, rules, left_stale.collect());
        self.plates[index] = plate;
        has_moved
    }

    /// Moves the parts of the groups of these parts apart to the spacing, or to free places. False when there is no room.
    pub(crate) fn dissolve_groups(&mut self, index: usize, parts: &BTreeSet<usize>) -> bool {
        let (checker, rules) = (LayoutChecker::new(self), PlateRules::of(self, &self.plates[index]));
        let mut plate = self.plates[index].clone();
        let members = plate.with_their_groups(parts);
        let laid = |members| LaidGroup { members, gap: rules.kerf };
        let groups: Vec<LaidGroup> =
            stored_groups(&plate).into_iter().filter(|group| members.contains(&group[0])).map(laid).collect();
        members.iter().for_each(|&member| plate.parts[member].group = None);
        if let Some(spread) = respaced(&checker, &plate, &groups, rules.spacing) {
            self.plates[index] = spread;
            return true;
        }
        let mut surroundings = Surroundings::new(self, &plate, &members);
        for &member in &members {
            let moving = MovingParts::new(self, [plate.parts[member].clone()]);
            let Some(shift) = surroundings.free_place(&moving, Point::ZERO) else { return false };
            surroundings.put_down(&moving, shift);
            plate.parts[member] = plate.parts[member].moved(shift);
        }
        self.plates[index] = plate;
        true
    }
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

/// A stored group, and the gap that its parts lie apart.
struct LaidGroup {
    members: Vec<usize>,
    gap: f64,
}

fn stored_groups(plate: &Plate) -> Vec<Vec<usize>> {
    let mut groups: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for (index, part) in plate.parts.iter().enumerate() {
        if let Some(group) = part.group {
            groups.entry(group).or_default().push(index);
        }
    }
    groups.into_values().collect()
}

/// Those whose nearest edges face each other at another gap than the kerf.
fn stale_groups(checker: &LayoutChecker, plate: &Plate, rules: &PlateRules) -> Vec<LaidGroup> {
    let laid = |members: Vec<usize>| {
        let parts = parts_of(plate, &members);
        let gaps = checker
            .neighbours(&parts, rules.spacing)
            .into_iter()
            .filter_map(|(a, b)| checker.facing_gap(&parts[a], &parts[b], rules));
        let gaps: Vec<f64> = gaps.collect();
        let is_stale = gaps.iter().all(|gap| (gap - rules.kerf).abs() > KERF_TOLERANCE);
        gaps.into_iter().reduce(f64::min).filter(|_| is_stale).map(|gap| LaidGroup { members, gap })
    };
    stored_groups(plate).into_iter().filter_map(laid).collect()
}

fn parts_of(plate: &Plate, members: &[usize]) -> Vec<Part> {
    members.iter().map(|&member| plate.parts[member].clone()).collect()
}

/// The plate with the spans of these groups widened or narrowed to `gap`, if none of their parts then breaks a rule.
fn respaced(checker: &LayoutChecker, plate: &Plate, groups: &[LaidGroup], gap: f64) -> Option<Plate> {
    let members: BTreeSet<usize> = groups.iter().flat_map(|group| group.members.iter().copied()).collect();
    if members.iter().any(|&member| plate.parts[member].locked) {
        return None;
    }
    let shifts: Vec<Vec<Point>> = groups.iter().map(|group| spreading(checker, plate, group, gap)).collect();
    ANCHORS.into_iter().find_map(|[across, up]| {
        let mut plate = plate.clone();
        for (group, shifts) in groups.iter().zip(&shifts) {
            let all = Bounds::of(shifts.iter().copied());
            let anchor = all.min + Point::new(all.width() * across, all.height() * up);
            for (&member, &shift) in group.members.iter().zip(shifts) {
                plate.parts[member].pose.offset += shift - anchor;
            }
        }
        let mut parts_at_fault =
            checker.faults(&plate).into_iter().flat_map(|fault| [Some(fault.part), fault.kind.other()]).flatten();
        (!parts_at_fault.any(|part| members.contains(&part))).then_some(plate)
    })
}

/// The least shifts of a group's members that give each span this gap, by Kaczmarz's method.
fn spreading(checker: &LayoutChecker, plate: &Plate, group: &LaidGroup, gap: f64) -> Vec<Point> {
    let (parts, rules) =
        (parts_of(plate, &group.members), PlateRules { kerf: group.gap, ..PlateRules::of(&checker.job, plate) });
    let spans = Contacts::new(checker, &parts, rules, |_, _| true).spans;
    let mut shifts = vec![Point::ZERO; parts.len()];
    for _ in 0..MOST_SWEEPS {
        let mut worst: f64 = 0.0;
        for span in &spans {
            let ([left, right], apart) = (span.parts, -span.line.tangent_at(0.0).left());
            let lack = gap - group.gap - (shifts[right] - shifts[left]).dot(apart);
            shifts[right] += apart * (lack / 2.0);
            shifts[left] += apart * (-lack / 2.0);
            worst = worst.max(lack.abs());
        }
        if worst < PRECISION {
            break;
        }
    }
    shifts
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
    plate.parts.iter_mut().for_each(|part| part.group = None);
    for (members, number) in groups.into_iter().zip(1..) {
        members.into_iter().for_each(|member| plate.parts[member].group = Some(number));
    }
}
