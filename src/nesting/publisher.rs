//! Turns plates into layouts, and lets none out that has not passed the layout check.

use super::{Layout, Unplaced, UnplacedReason};
use crate::job::{Job, LayoutChecker, ManualEdits, Plate};
use std::time::{Duration, Instant};

const LEAST_INTERVAL: Duration = Duration::from_millis(80);

/// Checking and telling take at most one part in this many of the time.
const TIME_SHARE: u32 = 40;

/// Each different plate, with how many times it is cut.
pub(super) type Plates = Vec<(Plate, u32)>;

pub(super) struct Publisher<'a> {
    job: &'a Job,
    checker: LayoutChecker,
    listener: &'a (dyn Fn(&Layout) + Sync),
    /// For each drawing: why any of its parts are missing.
    pub reasons: Vec<UnplacedReason>,
    /// The plates of the latest layout, which need no second check.
    checked: Plates,
    pub latest: Option<Layout>,
    next_due: Instant,
}

impl<'a> Publisher<'a> {
    pub(super) fn new(job: &'a Job, listener: &'a (dyn Fn(&Layout) + Sync)) -> Self {
        let reasons = vec![UnplacedReason::OutOfStock; job.drawings.len()];
        Self {
            job,
            checker: LayoutChecker::new(job),
            listener,
            reasons,
            checked: Vec::new(),
            latest: None,
            next_due: Instant::now(),
        }
    }

    pub(super) fn is_due(&self) -> bool {
        Instant::now() >= self.next_due
    }

    /// False, and nothing is told, when a part that nesting placed breaks a rule.
    pub(super) fn publish(&mut self, plates: Plates, evaluations: u64) -> bool {
        let began = Instant::now();
        let is_known = |plate: &Plate| {
            self.checked.iter().any(|(known, _)| known.parts == plate.parts && known.shape == plate.shape)
        };
        let is_valid = plates.iter().all(|(plate, _)| is_known(plate) || self.is_valid(plate));
        if is_valid {
            let layout = self.layout(&plates, evaluations);
            (self.listener)(&layout);
            (self.checked, self.latest) = (plates, Some(layout));
        }
        self.next_due = Instant::now() + LEAST_INTERVAL.max(began.elapsed() * TIME_SHARE);
        is_valid
    }

    /// What is wrong among the user's locked parts is not of nesting's making.
    pub(super) fn is_valid(&self, plate: &Plate) -> bool {
        self.checker.faults(plate).iter().all(|fault| {
            if super::tune("v", 0.0) > 0.0 {
                eprintln!("FAULT {fault:?}");
            }
            let other = if let crate::job::LayoutFaultKind::TooClose(other) = fault.kind { other } else { fault.part };
            plate.parts[fault.part].locked && plate.parts[other].locked
        })
    }

    fn layout(&self, distinct: &Plates, evaluations: u64) -> Layout {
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
        Layout { plates, unplaced, utilisation, evaluations }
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
