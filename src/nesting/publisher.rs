//! Turns plates into layouts, and lets none out that has not passed the layout check.

use super::assemble::Plates;
use super::clock::Clock;
use super::problem::Problem;
use super::{Layout, Unplaced, UnplacedReason};
use crate::job::{Job, ManualEdits, Plate};
use std::time::{Duration, Instant};

const LEAST_INTERVAL: Duration = Duration::from_millis(80);

/// Checking and telling take at most one part in this many of the time.
const TIME_SHARE: u32 = 40;

pub(super) struct Publisher<'a> {
    job: &'a Job,
    problem: &'a Problem,
    clock: &'a Clock,
    listener: &'a (dyn Fn(&Layout) + Sync),
    /// For each drawing: why any of its parts are missing.
    reasons: Vec<UnplacedReason>,
    /// The plates of the latest layout, which need no second check.
    checked: Plates,
    pub latest: Option<Layout>,
    next_due: Instant,
}

impl<'a> Publisher<'a> {
    pub(super) fn new(
        job: &'a Job,
        problem: &'a Problem,
        reasons: Vec<UnplacedReason>,
        clock: &'a Clock,
        listener: &'a (dyn Fn(&Layout) + Sync),
    ) -> Self {
        Self { job, problem, clock, listener, reasons, checked: Vec::new(), latest: None, next_due: Instant::now() }
    }

    pub(super) fn is_due(&self) -> bool {
        Instant::now() >= self.next_due
    }

    /// False, and nothing is told, when a part that nesting placed breaks a rule.
    pub(super) fn publish(&mut self, plates: Plates) -> bool {
        let began = Instant::now();
        let is_known = |plate: &Plate| {
            self.checked.iter().any(|(known, _)| known.parts == plate.parts && known.shape == plate.shape)
        };
        let is_valid = plates.iter().all(|(plate, _)| is_known(plate) || self.problem.keeps_the_rules(plate));
        debug_assert!(is_valid, "the search made a layout that fails the layout check");
        if is_valid {
            let layout = self.layout(&plates);
            (self.listener)(&layout);
            (self.checked, self.latest) = (plates, Some(layout));
        }
        self.next_due = Instant::now() + LEAST_INTERVAL.max(began.elapsed() * TIME_SHARE);
        is_valid
    }

    fn layout(&self, distinct: &Plates) -> Layout {
        let repeat = |(plate, copies): &(Plate, u32)| std::iter::repeat_n(plate.clone(), *copies as usize);
        let mut plates: Vec<Plate> = distinct.iter().flat_map(repeat).collect();
        self.hand_on_edits(&mut plates);
        let mut missing: Vec<u32> = self.job.drawings.iter().map(|drawing| drawing.quantity).collect();
        for part in plates.iter().flat_map(|plate| &plate.parts) {
            missing[part.drawing] = missing[part.drawing].saturating_sub(1);
        }
        let unplaced = missing.into_iter().zip(&self.reasons).enumerate().filter(|(_, (count, _))| *count > 0);
        let unplaced = unplaced.map(|(drawing, (count, &reason))| Unplaced { drawing, count, reason }).collect();
        let utilisation = self.job.utilisation_of_copies(distinct.iter().map(|(plate, copies)| (plate, *copies)));
        Layout { plates, unplaced, utilisation, evaluations: self.clock.evaluations(), dropped: 0 }
    }

    /// Leads that were set by hand go to new parts of the same drawing, so that nesting again loses none.
    fn hand_on_edits(&self, plates: &mut [Plate]) {
        let mut edits: Vec<Vec<&ManualEdits>> = vec![Vec::new(); self.job.drawings.len()];
        for part in self.job.plates.iter().flat_map(|plate| &plate.parts).rev() {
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
}
