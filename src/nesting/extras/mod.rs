//! A run of a job with extras. The search knows nothing of them: they go into the scrap of its finished plates.

mod allowance;
mod filler;
mod scrap;

use super::{Layout, NestOptions};
use crate::job::{Job, JobError};
use allowance::ExtrasAllowance;
use filler::ExtrasFiller;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// The share of a run's time that is kept back for the extras, within these bounds. Of a budget of work they get
/// this share on top, so the wanted parts lie as they would without them.
const SHARE: u32 = 10;
const LEAST_TIME: Duration = Duration::from_millis(100);
const MOST_TIME: Duration = Duration::from_secs(5);

/// A longer run is likely to be stopped, which leaves next to no time. So it places extras as it goes.
const LONG_RUN: Duration = Duration::from_secs(10);
/// Such a run rests between two fills for this long at least, and for this many times as long as the last one took.
const LEAST_REST: Duration = Duration::from_secs(1);
const REST_FACTOR: u32 = 6;
const WORK_ON_THE_WAY: u64 = 1_000_000;

/// Layouts whose wanted parts differ by less than this in utilisation are as good as each other.
const SAME_UTILISATION: f64 = 1e-3;

type Listener<'a> = &'a (dyn Fn(&Layout) + Sync);

/// Runs `search`, which lays out the wanted parts, and adds the extras.
pub(super) fn nest(
    job: &Job,
    options: &NestOptions,
    listener: Listener,
    search: impl FnOnce(&NestOptions, Listener) -> Result<Layout, JobError>,
) -> Result<Layout, JobError> {
    let time = options.time.map(|time| time - (time / SHARE).clamp(LEAST_TIME, MOST_TIME).min(time / 2));
    let shortened = NestOptions { time, ..options.clone() };
    let at_the_end = ExtrasAllowance::new(options, options.work.map_or(u64::MAX, |work| work / u64::from(SHARE)));
    let mut filler = ExtrasFiller::new(job);
    let (bare, shown) = if options.work.is_none() && options.time.is_none_or(|time| time > LONG_RUN) {
        let on_the_way = ExtrasAllowance::new(&shortened, WORK_ON_THE_WAY);
        filling_on_the_way(&mut filler, &on_the_way, listener, |listener| search(&shortened, listener))
    } else {
        (search(&shortened, listener), None)
    };
    let bare = bare?;
    if !options.stop.is_stopped() {
        filler.forget();
    }
    let mut layout = filler.filled(&bare, at_the_end.with_grace());
    if let Some(shown) = shown.filter(|shown| shown.stands_in_for(&bare, &layout)) {
        layout = Layout {
            evaluations: layout.evaluations,
            dropped: layout.dropped,
            fewest_angles: layout.fewest_angles,
            ..shown.filled
        };
    }
    listener(&layout);
    Ok(layout)
}

/// The last layout with extras that the listener heard of.
struct Shown {
    filled: Layout,
    /// Of the stock, without the extras.
    bare_utilisation: f64,
}

impl Shown {
    /// Whether it serves the wanted parts as well as the final layout does, and holds more extras.
    fn stands_in_for(&self, bare: &Layout, filled: &Layout) -> bool {
        let stock = |layout: &Layout| layout.plates.iter().map(|plate| plate.stock).collect::<Vec<_>>();
        self.filled.unplaced == bare.unplaced
            && stock(&self.filled) == stock(bare)
            && self.bare_utilisation > bare.utilisation.of_stock - SAME_UTILISATION
            && self.filled.utilisation.of_stock > filled.utilisation.of_stock + SAME_UTILISATION
    }
}

/// What the search has found and the filling has not yet taken up.
#[derive(Default)]
struct Handover {
    latest: Option<Layout>,
    /// From then on the listener hears only of layouts with extras, or they would come and go.
    has_begun: bool,
}

/// Runs the search, and beside it fills its latest layout now and then.
fn filling_on_the_way(
    filler: &mut ExtrasFiller,
    allowance: &ExtrasAllowance,
    listener: Listener,
    search: impl FnOnce(Listener) -> Result<Layout, JobError>,
) -> (Result<Layout, JobError>, Option<Shown>) {
    let (handover, mut shown) = (Mutex::new(Handover::default()), None);
    let handover = || handover.lock().unwrap_or_else(PoisonError::into_inner);
    let take_latest = || {
        let mut handover = handover();
        handover.has_begun |= handover.latest.is_some();
        handover.latest.take()
    };
    let bare = thread::scope(|scope| {
        let ((_running, ended), shown) = (mpsc::channel::<()>(), &mut shown);
        scope.spawn(move || {
            let mut rest = LEAST_REST;
            while ended.recv_timeout(rest) == Err(RecvTimeoutError::Timeout) {
                let began = Instant::now();
                if let Some(bare) = take_latest() {
                    let filled = filler.filled(&bare, allowance.clone());
                    if allowance.is_spent() {
                        return;
                    }
                    listener(&filled);
                    *shown = Some(Shown { filled, bare_utilisation: bare.utilisation.of_stock });
                }
                rest = LEAST_REST.max(began.elapsed() * REST_FACTOR);
            }
        });
        search(&|layout| {
            let mut handover = handover();
            handover.latest = Some(layout.clone());
            if !handover.has_begun {
                listener(layout);
            }
        })
    });
    (bare, shown)
}
