//! Gives the spans of a group another gap, and finds the room for that.

use super::contacts::Contacts;
use crate::geometry::{Bounds, Point};
use crate::job::{LayoutChecker, Part, Plate, PlateRules};
use std::collections::{BTreeMap, BTreeSet};

/// The gaps of a group are set to within this.
const PRECISION: f64 = 1e-7;
const MOST_SWEEPS: usize = 20_000;
/// A group that changes its size keeps its centre, or else one of its corners. These are shares of its box.
const ANCHORS: [[f64; 2]; 5] = [[0.5, 0.5], [0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]];
/// A layout is stretched by these multiples of the share by which its groups grow.
const STRETCHES: [f64; 3] = [1.05, 1.5, 3.0];

/// A stored group, and the gap that its parts lie apart.
pub(super) struct LaidGroup {
    pub members: Vec<usize>,
    pub gap: f64,
}

pub(super) fn stored_groups(plate: &Plate) -> Vec<Vec<usize>> {
    let mut groups: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for (index, part) in plate.parts.iter().enumerate() {
        if let Some(group) = part.group {
            groups.entry(group).or_default().push(index);
        }
    }
    groups.into_values().collect()
}

pub(super) fn parts_of(plate: &Plate, members: &[usize]) -> Vec<Part> {
    members.iter().map(|&member| plate.parts[member].clone()).collect()
}

pub(super) fn bounds_of(checker: &LayoutChecker, plate: &Plate, members: &[usize]) -> Bounds {
    members.iter().fold(Bounds::EMPTY, |all, &member| all.union(checker.job.part_bounds(&plate.parts[member])))
}

/// Widens or narrows the spans of each group to `gap`, if none of its parts then breaks a rule. Gives back the others.
pub(super) fn respace(checker: &LayoutChecker, plate: &mut Plate, groups: Vec<LaidGroup>, gap: f64) -> Vec<LaidGroup> {
    let is_locked = |group: &LaidGroup| group.members.iter().any(|&member| plate.parts[member].locked);
    let (locked, free): (Vec<_>, Vec<_>) = groups.into_iter().partition(is_locked);
    let mut waiting: Vec<(Vec<Point>, LaidGroup)> =
        free.into_iter().map(|group| (spreading(checker, plate, &group, gap), group)).collect();
    for [across, up] in ANCHORS {
        let mut tried = std::mem::take(&mut waiting);
        // A group that stays as it was may be in the way of another, so the rest are tried again.
        while !tried.is_empty() {
            let mut trial = plate.clone();
            for (shifts, group) in &tried {
                let all = Bounds::of(shifts.iter().copied());
                let anchor = all.min + Point::new(all.width() * across, all.height() * up);
                for (&member, &shift) in group.members.iter().zip(shifts) {
                    trial.parts[member].pose.offset += shift - anchor;
                }
            }
            let members: Vec<usize> = tried.iter().flat_map(|(_, group)| &group.members).copied().collect();
            let misplaced = misplaced_near(checker, &trial, bounds_of(checker, &trial, &members));
            let count = waiting.len();
            waiting
                .extend(tried.extract_if(.., |(_, group)| group.members.iter().any(|each| misplaced.contains(each))));
            if waiting.len() == count {
                *plate = trial;
                break;
            }
        }
    }
    locked.into_iter().chain(waiting.into_iter().map(|(_, group)| group)).collect()
}

/// Re-spaces groups that have no room where they lie, by moving everything on the plate a little apart from one corner.
/// `None` unless that leaves no fault and moves nothing that is locked.
pub(super) fn stretched(checker: &LayoutChecker, plate: &Plate, groups: &[LaidGroup], gap: f64) -> Option<Plate> {
    if groups.is_empty() || plate.parts.iter().any(|part| part.locked) {
        return None;
    }
    let (mut spread, mut growth) = (plate.clone(), Point::ZERO);
    for group in groups {
        let (shifts, size) = (spreading(checker, plate, group, gap), bounds_of(checker, plate, &group.members));
        let all = Bounds::of(shifts.iter().copied());
        growth = Point::new(growth.x.max(all.width() / size.width()), growth.y.max(all.height() / size.height()));
        for (&member, &shift) in group.members.iter().zip(&shifts) {
            spread.parts[member].pose.offset += shift - all.centre();
        }
    }
    let everything: Vec<usize> = (0..plate.parts.len()).collect();
    let corner = bounds_of(checker, plate, &everything).min;
    let alone = everything.iter().filter(|&&index| plate.parts[index].group.is_none()).map(|&index| vec![index]);
    let pieces: Vec<Vec<usize>> = stored_groups(plate).into_iter().chain(alone).collect();
    STRETCHES.into_iter().find_map(|stretch| {
        let mut trial = spread.clone();
        for piece in &pieces {
            let centre = bounds_of(checker, plate, piece).centre() - corner;
            let shift = Point::new(centre.x * growth.x, centre.y * growth.y) * stretch;
            for &part in piece.iter() {
                trial.parts[part].pose.offset += shift;
            }
        }
        let back = corner - bounds_of(checker, &trial, &everything).min;
        for part in trial.parts.iter_mut() {
            part.pose.offset += back;
        }
        let keeps_cut_off = trial.cut_offs.is_empty() || checker.job.check_cut_off(&trial, &trial.cut_offs).is_ok();
        (keeps_cut_off && checker.faults(&trial).is_empty()).then_some(trial)
    })
}

/// The parts that break a rule, which is sure only for those within `area`.
fn misplaced_near(checker: &LayoutChecker, plate: &Plate, area: Bounds) -> BTreeSet<usize> {
    let area = area.grown(checker.job.spacing_of(plate));
    let near: Vec<usize> =
        (0..plate.parts.len()).filter(|&index| area.meets(&checker.job.part_bounds(&plate.parts[index]))).collect();
    let faults = checker.faults(&Plate { parts: parts_of(plate, &near), ..plate.clone() });
    faults.iter().flat_map(|fault| [Some(fault.part), fault.kind.other()]).flatten().map(|index| near[index]).collect()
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
