//! Plans every plate in the background after each edit, the one in view first, and identical ones once.

use super::{BackgroundTask, Plan, Progress, Workbench};
use crate::cutting::PlateProcessor;
use crate::job::{Job, JobError};
use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};

#[derive(Default)]
pub(super) struct Planner {
    /// For each plate, its last plan and the revision that this holds for.
    plans: Vec<Option<(u64, Arc<Plan>)>>,
    /// The revision and the first plate of the last run.
    asked: Option<(u64, usize)>,
    run: Option<Run>,
    /// Why the last run gave no plans.
    trouble: Option<String>,
}

struct Run {
    task: BackgroundTask<Result<(), JobError>>,
    finished: Receiver<(usize, Arc<Plan>)>,
}

impl Workbench {
    /// The plan for a plate of the job as it is now.
    pub(crate) fn plan(&self, plate: usize) -> Option<&Arc<Plan>> {
        let (revision, plan) = self.planner.plans.get(plate)?.as_ref()?;
        (*revision == self.revision()).then_some(plan)
    }

    /// One for each plate, once all are made.
    pub(crate) fn all_plans(&self) -> Option<Vec<Arc<Plan>>> {
        (0..self.job().plates.len()).map(|plate| self.plan(plate).cloned()).collect()
    }

    /// The last plan for the plate in view. It is stale while [`Self::plan`] has none, and is only to look at.
    pub(crate) fn latest_plan(&self) -> Option<&Arc<Plan>> {
        self.plate()?;
        self.planner.plans.get(self.plate)?.as_ref().map(|(_, plan)| plan)
    }

    pub(crate) fn is_planning(&self) -> bool {
        self.planner.run.is_some() || self.planner.asked.is_none_or(|(revision, _)| revision != self.revision())
    }

    pub(crate) fn planning_trouble(&self) -> Option<&str> {
        self.planner.trouble.as_deref()
    }

    pub(super) fn poll_planner(&mut self) {
        let revision = self.revision();
        self.planner.run.take_if(|_| self.planner.asked.is_none_or(|(asked, _)| asked != revision));
        self.collect_plans();
        let is_asked = self.planner.asked.is_some_and(|(asked, first)| {
            asked == revision && (first == self.plate || self.plan(self.plate).is_some())
        });
        if self.is_nesting() {
            self.planner = Planner::default();
        } else if !is_asked {
            self.start_planning();
        }
    }

    fn collect_plans(&mut self) {
        let Some(run) = &self.planner.run else { return };
        let outcome = run.task.poll();
        for (plate, plan) in run.finished.try_iter() {
            self.planner.plans[plate] = Some((self.document.revision(), plan));
        }
        let Some(outcome) = outcome else { return };
        self.planner.run = None;
        self.planner.trouble = match outcome {
            Ok(planned) => planned.err().map(crate::app::wording::sentence),
            Err(why) => {
                self.report_breakdown("Planning", &why);
                Some("Planning failed with an internal error".to_owned())
            }
        };
    }

    fn start_planning(&mut self) {
        let (job, first) = (self.snapshot(), self.plate);
        self.planner.plans.resize(job.plates.len(), None);
        let earlier = self.planner.plans.iter().flatten().map(|(_, plan)| Arc::clone(plan)).collect();
        let (sender, finished) = channel();
        let task =
            BackgroundTask::start(&self.context, move |progress| plan_all(&job, first, earlier, &sender, progress));
        (self.planner.asked, self.planner.trouble) = (Some((self.revision(), first)), None);
        self.planner.run = Some(Run { task, finished });
    }
}

fn plan_all(
    job: &Arc<Job>,
    first: usize,
    mut known: Vec<Arc<Plan>>,
    sender: &Sender<(usize, Arc<Plan>)>,
    progress: &Progress,
) -> Result<(), JobError> {
    let processor = PlateProcessor::new(job)?;
    let mut set_of = vec![0; job.plates.len()];
    for (set, plates) in job.identical_plates().iter().enumerate() {
        for &plate in plates.iter() {
            set_of[plate] = set;
        }
    }
    // For each set of identical plates, one of them and its plan.
    let mut models: BTreeMap<usize, (usize, Arc<Plan>)> = BTreeMap::new();
    for plate in (first..job.plates.len()).chain(0..first) {
        let plan = match known.iter().find(|plan| plan.holds_for(job, plate)) {
            Some(plan) => Arc::clone(plan),
            None => {
                let result = match models.get(&set_of[plate]) {
                    Some((model, plan)) => Some(plan.result.carried_over(job, *model, plate)),
                    None => processor.process_pattern(&job.plates[plate], &|| progress.stop.is_stopped()),
                };
                let Some(result) = result else { break };
                let plan = Arc::new(Plan::new(Arc::clone(job), plate, result));
                known.push(Arc::clone(&plan));
                plan
            }
        };
        models.entry(set_of[plate]).or_insert_with(|| (plate, Arc::clone(&plan)));
        if sender.send((plate, plan)).is_err() {
            break;
        }
        progress.wake_window();
    }
    Ok(())
}
