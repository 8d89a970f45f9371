//! One plate planned under every sequence method and rapid planner, and with its cuts kept apart.

use super::processor::PlateProcessor;
use super::time::timeline::TimeEstimate;
use crate::job::{CuttingParameters, Job, JobError, RapidPlanner, SequenceMethod, Units};

/// The least distances between cuts that are tried with the set's own method and planner.
const DISTANCES_IN_MILLIMETRES: [f64; 4] = [0.0, 25.0, 50.0, 150.0];
const DISTANCES_IN_INCHES: [f64; 4] = [0.0, 25.4, 50.8, 152.4];

/// The settings of a parameter set that a comparison varies.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Routing {
    pub(crate) method: SequenceMethod,
    pub(crate) planner: RapidPlanner,
    pub(crate) least_distance: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct RoutingTrial {
    pub(crate) routing: Routing,
    pub(crate) estimate: TimeEstimate,
    /// As a multiple of the heat of one cut.
    pub(crate) hottest: f64,
}

impl Routing {
    /// The editor of the plate with this index.
    pub(crate) fn in_use(job: &Job, plate: usize) -> Self {
        let CuttingParameters { sequence, rapids, heat, .. } = job.parameters_of(&job.plates[plate]);
        Self { method: sequence.method, planner: rapids.planner, least_distance: heat.least_distance }
    }

    /// The one in use is among them.
    pub(crate) fn worth_trying(job: &Job, plate: usize) -> Vec<Self> {
        let own = Self::in_use(job, plate);
        let distances = if job.units == Units::Inches { DISTANCES_IN_INCHES } else { DISTANCES_IN_MILLIMETRES };
        let others = distances.into_iter().filter(|distance| (distance - own.least_distance).abs() > 1e-6);
        let methods = SequenceMethod::ALL
            .into_iter()
            .flat_map(|method| RapidPlanner::ALL.map(|planner| Self { method, planner, ..own }));
        others.map(|least_distance| Self { least_distance, ..own }).chain(methods).collect()
    }

    /// Changes the plate's set, and so all plates that it cuts.
    pub(crate) fn apply(self, job: &mut Job, plate: usize) {
        let set = job.parameters_of_mut(plate);
        (set.sequence.method, set.rapids.planner, set.heat.least_distance) =
            (self.method, self.planner, self.least_distance);
    }

    /// `None` if it was stopped.
    pub(crate) fn try_on(
        self,
        job: &Job,
        plate: usize,
        is_stopped: &dyn Fn() -> bool,
    ) -> Result<Option<RoutingTrial>, JobError> {
        let mut job = job.clone();
        self.apply(&mut job, plate);
        let plate = &job.plates[plate];
        Ok(PlateProcessor::new(&job)?.process_pattern(plate, is_stopped).map(|plan| RoutingTrial {
            routing: self,
            estimate: plan.estimate(&job),
            hottest: plan.heat_map(&job, plate).hottest().0,
        }))
    }
}

impl RoutingTrial {
    /// The quickest first.
    pub(crate) fn rank(trials: &mut [Self]) {
        let tie_break = |trial: &Self| (trial.routing.method as u8, trial.routing.planner as u8);
        trials.sort_by(|a, b| {
            a.estimate.total_secs().total_cmp(&b.estimate.total_secs()).then(tie_break(a).cmp(&tie_break(b)))
        });
    }
}
