//! Chooses, for each drawing whose copies may all lie along the plate or all across it, which they do.

use super::{Layout, NestOptions};
use crate::geometry::SortByNumber;
use crate::job::{Job, JobError, Rotation};

use std::sync::{Mutex, PoisonError};
use std::time::Instant;

/// Of the budget.
const TRIALS_SHARE: f64 = 0.2;
/// So many of the drawings are tried the other way one by one, those with the most metal first.
const MOST_TRIED_ALONE: usize = 6;

/// Hears of each better layout.
type Listener<'a> = &'a (dyn Fn(&Layout) + Sync);

/// A count of parts and then the utilisation, of which more is better.
type Merit = (i64, f64);

/// The merit of a layout for an order: fewer parts left out, whatever the extras.
pub(super) fn order_merit(layout: &Layout) -> Merit {
    (-layout.unplaced.iter().map(|own| i64::from(own.count)).sum::<i64>(), layout.utilisation.of_stock)
}

/// The merit of a filled plate: more parts.
pub(super) fn fill_merit(layout: &Layout) -> Merit {
    (layout.plates.iter().map(|plate| plate.parts.len() as i64).sum(), layout.utilisation.of_stock)
}

/// Runs `search` on the job with each such rule made one of the two. Brief trials choose which.
///
/// A trial's layouts are as valid as any, so the listener hears of them, and a run that is stopped may end with one.
pub(super) fn nest(
    job: &Job,
    options: &NestOptions,
    merit: fn(&Layout) -> Merit,
    listener: Listener,
    search: impl Fn(&Job, &NestOptions, Listener) -> Result<Layout, JobError>,
) -> Result<Layout, JobError> {
    let (started, mut best) = (Instant::now(), job.clone());
    let mut open =
        Vec::from_iter((0..job.drawings.len()).filter(|&index| job.drawings[index].rotation == Rotation::EitherGrain));

    open.sort_by_number(|&index| -job.drawings[index].region.area() * f64::from(job.drawings[index].quantity));
    for &index in &open {
        let fits = |degrees| job.fits_stock_at(index, degrees);
        best.drawings[index].rotation = Rotation::grain_of(if fits(0.0) { 0.0 } else { 90.0 });
    }
    open.retain(|&index| job.fits_stock_at(index, 0.0) && job.fits_stock_at(index, 90.0));
    if open.is_empty() {
        return search(&best, options, listener);
    }

    let mut changes = vec![&open[..]];
    if open.len() > 1 {
        changes.extend(open.chunks(1).take(MOST_TRIED_ALONE));
    }
    let share = TRIALS_SHARE / (changes.len() + 1) as f64;
    let time = options.time_or_usual();
    let brief = NestOptions {
        time: time.map(|time| time.mul_f64(share)),
        work: options.work.map(|work| (work as f64 * share).ceil() as u64),
        ..options.clone()
    };
    let told = Mutex::new(None);
    let tell_if_best = |layout: &Layout| {
        let (mut told, new) = (told.lock().unwrap_or_else(PoisonError::into_inner), Some(merit(layout)));
        if new >= *told {
            *told = new;
            listener(layout);
        }
    };
    let mut to_beat = search(&best, &brief, &tell_if_best)?;
    for turned in changes {
        if options.stop.is_stopped() || options.time.is_some_and(|time| started.elapsed() > time / 2) {
            break;
        }
        let mut trial = best.clone();
        for &index in turned {
            let rule = &mut trial.drawings[index].rotation;
            *rule = Rotation::grain_of(if *rule == Rotation::HalfTurns { 90.0 } else { 0.0 });
        }
        let found = search(&trial, &brief, &tell_if_best)?;
        if merit(&found) > merit(&to_beat) {
            (best, to_beat) = (trial, found);
        }
    }
    if options.stop.is_stopped() {
        return Ok(to_beat);
    }
    let time = options.time.map(|time| time.saturating_sub(started.elapsed()));
    let work = options.work.map(|work| (work as f64 * (1.0 - TRIALS_SHARE)).ceil() as u64);
    let last = search(&best, &NestOptions { time, work, ..options.clone() }, &tell_if_best)?;
    Ok(if options.stop.is_stopped() && merit(&to_beat) > merit(&last) { to_beat } else { last })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Region;
    use crate::job::{Drawing, Stock};

    #[test]
    fn all_copies_take_the_better_way_unless_a_locked_one_lies_the_other() {
        let drawings = vec![Drawing {
            quantity: 8,
            rotation: Rotation::EitherGrain,
            ..Drawing::new("slat", Region::rectangle(95.0, 290.0))
        }];
        let mut job = Job { drawings, stock: vec![Stock::rectangle(2000.0, 425.0)], ..Job::default() };
        let options = NestOptions { time: None, work: Some(200_000), threads: Some(1), ..NestOptions::default() };
        let across = |job: &Job| {
            job.plates
                .iter()
                .flat_map(|plate| &plate.parts)
                .filter(|part| !Rotation::HalfTurns.allows(part.pose.rotation_degrees))
                .count()
        };
        job.plates = crate::nesting::nest(&job, &options, |_| ()).unwrap().plates;
        assert_eq!(across(&job), 8);

        job.plates[0].parts = vec![crate::job::Part {
            locked: true,
            ..crate::job::Part::new(0, crate::geometry::Pose::at([20.0, 20.0].into()))
        }];
        job.plates = crate::nesting::nest(&job, &options, |_| ()).unwrap().plates;
        assert_eq!((across(&job), job.missing_parts()), (0, 0));
    }

    #[test]
    fn the_trials_show_their_layouts_and_a_stop_keeps_the_best() {
        let slat = Drawing { rotation: Rotation::EitherGrain, ..Drawing::new("slat", Region::rectangle(95.0, 290.0)) };
        let job = Job { drawings: vec![slat], ..Job::default() };
        for (stop_at, wanted) in [(0, 0.5), (1, 0.7), (2, 0.7)] {
            let (options, heard, turn) = (NestOptions::default(), Mutex::new(Vec::new()), std::cell::Cell::new(0));
            let search = |_: &Job, _: &NestOptions, listener: Listener| {
                let mut layout = Layout::default();
                layout.utilisation.of_stock = [0.5, 0.7, 0.4][turn.get()];
                listener(&layout);
                if turn.replace(turn.get() + 1) == stop_at {
                    options.stop.stop();
                }
                Ok(layout)
            };
            let listener = |layout: &Layout| heard.lock().unwrap().push(layout.utilisation.of_stock);
            assert_eq!(nest(&job, &options, order_merit, &listener, search).unwrap().utilisation.of_stock, wanted);
            assert_eq!(heard.into_inner().unwrap(), [0.5, 0.7][..=stop_at.min(1)]);
        }
    }
}
