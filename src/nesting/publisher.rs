//! Turns plates into layouts, and lets none out that has not passed the layout check.

use super::assemble::{self, PlateDraft};
use super::clock::Clock;
use super::material_group::MaterialGroup;
use super::plan::Plan;
use super::stock_plate::StockPlate;
use super::{Layout, Unplaced, UnplacedReason};
use crate::job::{Job, ManualEdits, Plate};
use std::time::{Duration, Instant};

const LEAST_INTERVAL: Duration = Duration::from_millis(80);

/// Checking and telling take at most one part in this many of the time.
const TIME_SHARE: u32 = 40;

/// Each different plate, with how many times it is cut.
type Plates = Vec<(Plate, u32)>;

pub(super) struct Publisher<'a> {
    job: &'a Job,
    stock_plates: &'a [StockPlate],
    groups: &'a [MaterialGroup],
    clock: &'a Clock,
    listener: &'a (dyn Fn(&Layout) + Sync),
    /// For each drawing: why any of its parts are missing.
    reasons: Vec<UnplacedReason>,
    /// For each group, its plates in the latest layout, which need no second check.
    checked: Vec<Vec<PlateDraft>>,
    latest: Option<Layout>,
    dropped: u32,
    next_due: Instant,
}

impl<'a> Publisher<'a> {
    pub(super) fn new(
        job: &'a Job,
        stock_plates: &'a [StockPlate],
        groups: &'a [MaterialGroup],
        reasons: Vec<UnplacedReason>,
        clock: &'a Clock,
        listener: &'a (dyn Fn(&Layout) + Sync),
    ) -> Self {
        let (checked, next_due) = (groups.iter().map(|_| Vec::new()).collect(), Instant::now());
        Self { job, stock_plates, groups, clock, listener, reasons, checked, latest: None, dropped: 0, next_due }
    }

    pub(super) fn is_due(&self) -> bool {
        Instant::now() >= self.next_due
    }

    /// Takes a plan for each group. False, and the layout is counted as dropped, when a new part breaks a rule.
    pub(super) fn publish(&mut self, plans: &[Plan]) -> bool {
        let began = Instant::now();
        let drafts: Vec<Vec<PlateDraft>> =
            self.groups.iter().zip(plans).map(|(group, plan)| assemble::drafts(group, plan)).collect();
        let is_valid =
            (0..drafts.len()).all(|group| drafts[group].iter().all(|draft| self.passes(group, &draft.plate)));
        if is_valid {
            self.checked = drafts;
            let layout = self.layout(&self.plates());
            (self.listener)(&layout);
            self.latest = Some(layout);
        } else {
            self.dropped += 1;
        }
        self.next_due = Instant::now() + LEAST_INTERVAL.max(began.elapsed() * TIME_SHARE);
        is_valid
    }

    /// The latest layout that passed.
    pub(super) fn finish(self) -> Option<Layout> {
        Some(Layout { evaluations: self.clock.evaluations(), dropped: self.dropped, ..self.latest? })
    }

    fn passes(&self, group: usize, plate: &Plate) -> bool {
        self.checked[group].iter().any(|known| known.plate == *plate)
            || self.groups[group].problem.keeps_the_rules(plate)
    }

    /// The plates with locked parts in their order, then the new ones.
    fn plates(&self) -> Plates {
        let given = self.stock_plates.iter().take_while(|stock_plate| stock_plate.is_given);
        let mut plates: Plates = given.map(|stock_plate| (stock_plate.plate.clone(), 1)).collect();
        for (group, drafts) in self.groups.iter().zip(&self.checked) {
            for draft in drafts {
                let (stock_plate, mut plate) = (&group.problem.stock_plates[draft.stock_plate], draft.plate.clone());
                for part in plate.parts.iter_mut() {
                    part.drawing = group.drawings[part.drawing];
                }
                if !stock_plate.is_given {
                    plates.push((plate, draft.copies));
                } else if plate.parts.len() > stock_plate.plate.parts.len() || stock_plate.is_coil {
                    if !plate.cut_offs.is_empty() && self.job.check_cut_off(&plate, &plate.cut_offs).is_err() {
                        plate.cut_offs.clear();
                    }
                    plates[stock_plate.source].0 = plate;
                }
            }
        }
        plates
    }

    fn layout(&self, distinct: &Plates) -> Layout {
        let repeat = |(plate, copies): &(Plate, u32)| std::iter::repeat_n(plate.clone(), *copies as usize);
        let mut plates: Vec<Plate> = distinct.iter().flat_map(repeat).collect();
        hand_on_edits(self.job, &mut plates);
        let mut missing: Vec<u32> = self.job.drawings.iter().map(|drawing| drawing.quantity).collect();
        for part in plates.iter().flat_map(|plate| &plate.parts) {
            missing[part.drawing] = missing[part.drawing].saturating_sub(1);
        }
        let unplaced = missing.into_iter().zip(&self.reasons).enumerate().filter(|(_, (count, _))| *count > 0);
        let unplaced = unplaced.map(|(drawing, (count, &reason))| Unplaced { drawing, count, reason }).collect();
        let utilisation = self.job.utilisation_of_copies(distinct.iter().map(|(plate, copies)| (plate, *copies)));
        Layout {
            plates,
            unplaced,
            utilisation,
            evaluations: self.clock.evaluations(),
            dropped: self.dropped,
            ..Layout::default()
        }
    }
}

/// Leads that were set by hand go to new parts of the same drawing, so that nesting again loses none.
pub(super) fn hand_on_edits(job: &Job, plates: &mut [Plate]) {
    let mut edits: Vec<Vec<&ManualEdits>> = vec![Vec::new(); job.drawings.len()];
    for part in job.plates.iter().flat_map(|plate| &plate.parts).rev() {
        if !part.locked && part.edits != ManualEdits::default() {
            edits[part.drawing].push(&part.edits);
        }
    }
    for part in plates.iter_mut().flat_map(|plate| &mut plate.parts).filter(|part| !part.locked) {
        if let Some(kept) = edits[part.drawing].pop() {
            part.edits = kept.clone();
        }
    }
}
