//! Deals the extras out over a layout's plates, from the first on. Plates that are alike get the same, while they last.

use super::allowance::Allowance;
use super::scrap;
use crate::job::{Job, ManualEdits, Part, Plate};
use crate::nesting::publisher::hand_on_edits;
use crate::nesting::{Layout, UnplacedReason};
use std::collections::BTreeMap;

/// For some drawings, by their indices: a number of parts.
pub(super) type Counts = BTreeMap<usize, u32>;

pub(super) struct Filler<'a> {
    job: &'a Job,
    /// What the plates of the last layout were given.
    known: Vec<PlateFill>,
}

struct PlateFill {
    bare: Plate,
    is_last: bool,
    offered: Counts,
    extras: Vec<Part>,
}

impl PlateFill {
    /// Whether it takes no more than is on offer now, and did not go short of anything that is.
    fn serves(&self, plate: &Plate, is_last: bool, offered: &Counts) -> bool {
        let is_in_stock = |(drawing, &now): (&usize, &u32)| {
            let taken = self.extras.iter().filter(|part| part.drawing == *drawing).count() as u32;
            taken == now || (taken < now && self.offered.get(drawing).is_some_and(|&then| taken < then))
        };
        self.is_last == is_last
            && self.bare == *plate
            && offered.iter().all(is_in_stock)
            && self.extras.iter().all(|part| offered.contains_key(&part.drawing))
    }
}

impl<'a> Filler<'a> {
    pub(super) fn new(job: &'a Job) -> Self {
        Self { job, known: Vec::new() }
    }

    /// The next layout's plates are all filled afresh.
    pub(super) fn forget(&mut self) {
        self.known.clear();
    }

    pub(super) fn filled(&mut self, bare: &Layout, mut allowance: Allowance) -> Layout {
        let mut layout = bare.clone();
        // The room is not scrap while wanted parts have yet to be tried in it.
        if bare.unplaced.iter().any(|each| each.reason == UnplacedReason::Stopped) {
            return layout;
        }
        let mut job = Job { plates: std::mem::take(&mut layout.plates), ..self.job.without_layout() };
        let (last_plates, mut left) = (job.last_plates(), extras_left(&job));
        let mut earlier = std::mem::take(&mut self.known);
        let runs: Vec<&[Plate]> = bare.plates.chunk_by(|a, b| a == b).collect();
        let plates = runs.iter().enumerate().flat_map(|(run, alike)| alike.iter().map(move |plate| (run, plate)));
        for (index, (run, plate)) in plates.enumerate() {
            let mut offered = left.clone();
            offered.retain(|&drawing, _| job.may_share(plate, drawing));
            if offered.values().all(|&count| count == 0) {
                continue;
            }
            let is_last = last_plates.contains(&index);
            let serves = |fill: &PlateFill| fill.serves(plate, is_last, &offered);
            if !self.known.last().is_some_and(serves) {
                if let Some(found) = earlier.iter().position(serves) {
                    self.known.push(earlier.swap_remove(found));
                } else if let Some(options) = allowance.for_plate(runs.len(), runs.len() - run) {
                    let found = scrap::fill(self.job, plate, is_last, &offered, &options);
                    layout.evaluations += found.evaluations;
                    layout.dropped += found.dropped;
                    self.known.push(PlateFill { bare: plate.clone(), is_last, offered, extras: found.parts });
                } else {
                    continue;
                }
            }
            for part in self.known.last().map_or(&[][..], |fill| &fill.extras) {
                left.entry(part.drawing).and_modify(|count| *count -= 1);
                job.plates[index].parts.push(part.clone());
            }
        }
        // Extras may have had leads set by hand too, so all are dealt out again.
        for part in job.plates.iter_mut().flat_map(|plate| &mut plate.parts).filter(|part| !part.locked) {
            part.edits = ManualEdits::default();
        }
        hand_on_edits(self.job, &mut job.plates);
        let alike = job.plates.chunk_by(|a, b| a == b).map(|alike| (&alike[0], alike.len() as u32));
        Layout { utilisation: job.utilisation_of_copies(alike), plates: job.plates, ..layout }
    }
}

fn extras_left(job: &Job) -> Counts {
    let left = job.drawings.iter().zip(job.placed_counts()).map(|(drawing, placed)| drawing.extras_after(placed));
    left.enumerate().filter(|&(_, count)| count > 0).collect()
}
