use crate::cutting::motion::Motion;
use crate::cutting::result::{Cut, PlateResult};
use crate::geometry::{Point, Segment};
use crate::job::{Allowances, CuttingParameters, Job, Machine, Pace, TimedPlate};

/// What the machine does at each moment of a plan.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Timeline {
    /// In order, with no pause between them.
    pub spans: Vec<Span>,
}

/// One move of the head, or one wait.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub activity: Activity,
    pub start_secs: f64,
    pub duration_secs: f64,
    /// A line of no length while the head stays in place.
    pub path: Segment,
    /// The position in [`PlateResult::cuts`] of the cut that this belongs or leads to.
    pub cut: usize,
    pub pace: Pace,
}

/// What the head is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Activity {
    Lift,
    RapidUp,
    Lower,
    RapidDown,
    Pierce,
    Cut,
}

impl Span {
    pub(crate) fn end_secs(&self) -> f64 {
        self.start_secs + self.duration_secs
    }

    /// Where the head is at a moment of the plan.
    pub(crate) fn position_at(&self, secs: f64) -> Point {
        self.path.point_at(self.fraction_at(secs))
    }

    /// From 0 with the head down to 1 with it up.
    pub(crate) fn height_at(&self, secs: f64) -> f64 {
        match self.activity {
            Activity::Lift => self.fraction_at(secs),
            Activity::RapidUp => 1.0,
            Activity::Lower => 1.0 - self.fraction_at(secs),
            Activity::RapidDown | Activity::Pierce | Activity::Cut => 0.0,
        }
    }

    fn fraction_at(&self, secs: f64) -> f64 {
        if self.duration_secs > 0.0 { ((secs - self.start_secs) / self.duration_secs).clamp(0.0, 1.0) } else { 1.0 }
    }
}

/// The time that a plan takes, and the figures behind it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TimeEstimate {
    /// Etching included.
    pub cutting_secs: f64,
    pub piercing_secs: f64,
    pub rapid_secs: f64,
    /// Lifting and lowering.
    pub lift_secs: f64,
    /// Leads and etching included.
    pub cut_length: f64,
    pub rapid_length: f64,
    pub pierces: usize,
    /// The rapids between cuts. The way to the first cut is not counted here or in `lifts`.
    pub rapids: usize,
    pub lifts: usize,
}

impl TimeEstimate {
    pub fn total_secs(&self) -> f64 {
        self.cutting_secs + self.piercing_secs + self.rapid_secs + self.lift_secs
    }

    /// Rapids and lifts.
    pub(crate) fn travel_secs(&self) -> f64 {
        self.rapid_secs + self.lift_secs
    }
}

impl PlateResult {
    /// The plan in time, on the job's machine and at its feeds.
    pub(crate) fn timeline(&self, job: &Job) -> Timeline {
        self.timeline_with(job, job.allowances())
    }

    /// This plan's times with no allowances, beside the time that it really took.
    pub(crate) fn timed(&self, job: &Job, name: String, real_secs: f64) -> TimedPlate {
        let own = self.estimate_with(job, Allowances::NONE);
        TimedPlate {
            name,
            machine: job.machine.name.clone(),
            real_secs,
            cutting_secs: own.cutting_secs,
            travel_secs: own.travel_secs(),
            piercing_secs: own.piercing_secs,
            pierces: own.pierces,
        }
    }

    fn timeline_with(&self, job: &Job, allowances: Allowances) -> Timeline {
        let (mut timeline, parameters) = (Timeline::default(), job.parameters_or_stand_in(&self.material));
        for (position, (_, cut)) in self.cuts().enumerate() {
            timeline.add_cut(&job.machine, parameters, allowances, position, cut);
        }
        timeline
    }

    pub fn estimate(&self, job: &Job) -> TimeEstimate {
        self.estimate_with(job, job.allowances())
    }

    fn estimate_with(&self, job: &Job, allowances: Allowances) -> TimeEstimate {
        let mut estimate = TimeEstimate {
            rapids: self.cuts().skip(1).count(),
            lifts: self.cuts().skip(1).filter(|(_, cut)| cut.rapid.head_up).count(),
            ..TimeEstimate::default()
        };
        for span in self.timeline_with(job, allowances).spans {
            match span.activity {
                Activity::Lift | Activity::Lower => estimate.lift_secs += span.duration_secs,
                Activity::RapidUp | Activity::RapidDown => {
                    estimate.rapid_secs += span.duration_secs;
                    estimate.rapid_length += span.path.length();
                }
                Activity::Pierce => {
                    estimate.piercing_secs += span.duration_secs;
                    estimate.pierces += 1;
                }
                Activity::Cut => {
                    estimate.cutting_secs += span.duration_secs;
                    estimate.cut_length += span.path.length();
                }
            }
        }
        estimate
    }
}

impl Timeline {
    pub(crate) fn total_secs(&self) -> f64 {
        self.spans.last().map_or(0.0, Span::end_secs)
    }

    /// The span that is under way at this moment; the last one, after the end.
    pub(crate) fn span_at(&self, secs: f64) -> Option<&Span> {
        self.spans.get(self.spans.partition_point(|span| span.end_secs() <= secs)).or(self.spans.last())
    }

    fn add_cut(
        &mut self,
        machine: &Machine,
        parameters: &CuttingParameters,
        allowances: Allowances,
        position: usize,
        cut: &Cut,
    ) {
        let motion = Motion::of(machine);
        let mut add_at = |pace, activity, secs: f64, path| {
            let duration_secs = match activity {
                Activity::Cut => secs * allowances.cutting_factor,
                Activity::Pierce => (secs + allowances.secs_per_pierce).max(0.0),
                _ => secs * allowances.travel_factor,
            };
            self.spans.push(Span { activity, start_secs: self.total_secs(), duration_secs, path, cut: position, pace });
        };
        let mut add = |activity, duration_secs, path| add_at(Pace::FULL, activity, duration_secs, path);
        let stay = |point| Segment::line(point, point);
        if cut.rapid.head_up && machine.can_lift() {
            add(Activity::Lift, machine.lift_secs, stay(cut.rapid.waypoints[0]));
            for leg in cut.rapid.legs() {
                add(Activity::RapidUp, motion.rapid_secs(leg.length()), leg);
            }
            add(Activity::Lower, machine.lower_secs, stay(cut.pierce()));
        } else {
            for leg in cut.rapid.legs() {
                add(Activity::RapidDown, motion.rapid_secs(leg.length()), leg);
            }
        }
        if cut.pierces(machine) {
            add(Activity::Pierce, machine.pierce_secs(parameters), stay(cut.pierce()));
        }
        for (each, secs) in cut.moves.iter().zip(motion.cut_secs(&cut.moves, |each| cut.feed(each, parameters))) {
            add_at(each.pace, Activity::Cut, secs, each.segment);
        }
    }
}
