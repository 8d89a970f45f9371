//! Deals the extras out over a layout's plates, from the first on. Plates that are alike get the same, while they last.

use super::allowance::ExtrasAllowance;
use super::scrap::{self, Counts, Found, ScrapRequest};
use crate::job::{Job, ManualEdits, Part, Plate};
use crate::nesting::publisher::hand_on_edits;
use crate::nesting::{Layout, NestOptions, UnplacedReason};
use std::panic::resume_unwind;
use std::thread;

pub(super) struct ExtrasFiller<'a> {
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
    fn new(request: &ScrapRequest, extras: Vec<Part>) -> Self {
        Self { bare: request.plate.clone(), is_last: request.is_last, offered: request.offered.clone(), extras }
    }

    /// Whether it takes no more than is on offer now, and did not go short of anything that is.
    fn serves(&self, request: &ScrapRequest) -> bool {
        let is_in_stock = |(drawing, &now): (&usize, &u32)| {
            let taken = self.extras.iter().filter(|part| part.drawing == *drawing).count() as u32;
            taken == now || (taken < now && self.offered.get(drawing).is_some_and(|&then| taken < then))
        };
        self.is_last == request.is_last
            && self.bare == *request.plate
            && request.offered.iter().all(is_in_stock)
            && self.extras.iter().all(|part| request.offered.contains_key(&part.drawing))
    }
}

impl<'a> ExtrasFiller<'a> {
    pub(super) fn new(job: &'a Job) -> Self {
        Self { job, known: Vec::new() }
    }

    /// The next layout's plates are all filled afresh.
    pub(super) fn forget(&mut self) {
        self.known.clear();
    }

    pub(super) fn filled(&mut self, bare: &Layout, mut allowance: ExtrasAllowance) -> Layout {
        let mut layout = bare.clone();
        // The room is not scrap while wanted parts have yet to be tried in it.
        if bare.unplaced.iter().any(|each| each.reason == UnplacedReason::Stopped) {
            return layout;
        }
        let mut job = Job { plates: std::mem::take(&mut layout.plates), ..self.job.without_layout() };
        let (last_plates, mut left) = (job.last_plates(), extras_left(&job));
        let request = |index: usize, left: &Counts| {
            let (plate, mut offered) = (&bare.plates[index], left.clone());
            offered.retain(|&drawing, _| self.job.may_share(plate, drawing));
            let is_last = last_plates.contains(&index);
            offered.values().any(|&count| count > 0).then_some(ScrapRequest { plate, is_last, offered })
        };
        let is_unlike = |&index: &usize| index == 0 || bare.plates[index] != bare.plates[index - 1];
        let unlike: Vec<usize> = (0..bare.plates.len()).filter(is_unlike).collect();
        let mut ready = std::mem::take(&mut self.known);
        for (index, plate) in job.plates.iter_mut().enumerate() {
            let Some(own) = request(index, &left) else { continue };
            if !self.known.last().is_some_and(|fill| fill.serves(&own)) {
                // The next plates are filled alongside, as if this one took nothing. If it takes too much, they are redone.
                let later = &unlike[unlike.partition_point(|&each| each <= index)..];
                if !ready.iter().any(|fill| fill.serves(&own))
                    && let Some(options) = allowance.for_plate(unlike.len(), later.len() + 1)
                {
                    let next = later.iter().take(allowance.threads - 1).filter_map(|&index| request(index, &left));
                    let mut batch = vec![own.clone()];
                    batch.extend(next.filter(|each| !ready.iter().any(|fill| fill.serves(each))));
                    let options = NestOptions { threads: Some(allowance.threads / batch.len()), ..options };
                    for (request, found) in batch.iter().zip(fill_all(self.job, &batch, &options)) {
                        layout.evaluations += found.evaluations;
                        layout.dropped += found.dropped;
                        ready.push(PlateFill::new(request, found.parts));
                    }
                }
                let Some(found) = ready.iter().position(|fill| fill.serves(&own)) else {
                    layout.plates_without_extras += 1;
                    continue;
                };
                self.known.push(ready.swap_remove(found));
            }
            for part in self.known.last().map_or(&[][..], |fill| &fill.extras) {
                left.entry(part.drawing).and_modify(|count| *count -= 1);
                plate.parts.push(part.clone());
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

/// Each plate on a thread of its own.
fn fill_all(job: &Job, requests: &[ScrapRequest], options: &NestOptions) -> Vec<Found> {
    thread::scope(|scope| {
        let start = |request| scope.spawn(move || scrap::fill(job, request, options));
        let threads: Vec<_> = requests.iter().map(start).collect();
        threads.into_iter().map(|thread| thread.join().unwrap_or_else(|panic| resume_unwind(panic))).collect()
    })
}
