//! Chooses, for each drawing whose copies may all lie along the plate or all across it, which they do.

use super::{Layout, NestOptions};
use crate::geometry::SortByNumber;
use crate::job::{Job, JobError, Rotation};
use std::time::Instant;

/// Of the budget.
const TRIALS_SHARE: f64 = 0.2;
/// So many of the drawings are tried the other way one by one, those with the most metal first.
const MOST_TRIED_ALONE: usize = 6;

/// The job with each such rule made one of the two, and the options with what the trials have left of the budget.
pub(super) fn settled(
    job: &Job,
    options: &NestOptions,
    nest: impl Fn(&Job, &NestOptions) -> Result<Layout, JobError>,
) -> Result<(Job, NestOptions), JobError> {
    let (started, mut best) = (Instant::now(), job.clone());
    let mut open =
        Vec::from_iter((0..job.drawings.len()).filter(|&index| job.drawings[index].rotation == Rotation::EitherGrain));
    let metal = |index: &usize| job.drawings[*index].region.area() * f64::from(job.drawings[*index].quantity);
    open.sort_by_number(|each| -metal(each));
    for &index in &open {
        let fits = |degrees| job.fits_stock_at(index, degrees);
        best.drawings[index].rotation = Rotation::grain_of(if fits(0.0) { 0.0 } else { 90.0 });
    }
    open.retain(|&index| job.fits_stock_at(index, 0.0) && job.fits_stock_at(index, 90.0));
    if open.is_empty() {
        return Ok((best, options.clone()));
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
    let merit = |trial: &Job| {
        nest(trial, &brief).map(|layout| {
            let left_out: u32 = layout.unplaced.iter().map(|own| own.count).sum();
            (
                std::cmp::Reverse(left_out),
                layout.plates.iter().map(|plate| plate.parts.len()).sum::<usize>(),
                layout.utilisation.of_stock,
            )
        })
    };
    let mut to_beat = merit(&best)?;
    for turned in changes {
        if options.stop.is_stopped() || options.time.is_some_and(|time| started.elapsed() > time / 2) {
            break;
        }
        let mut trial = best.clone();
        for &index in turned {
            let rule = &mut trial.drawings[index].rotation;
            *rule = Rotation::grain_of(if *rule == Rotation::HalfTurns { 90.0 } else { 0.0 });
        }
        let found = merit(&trial)?;
        if found > to_beat {
            (best, to_beat) = (trial, found);
        }
    }
    let time = options.time.map(|time| time.saturating_sub(started.elapsed()));
    let work = options.work.map(|work| (work as f64 * (1.0 - TRIALS_SHARE)).ceil() as u64);
    Ok((best, NestOptions { time, work, ..options.clone() }))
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
}
