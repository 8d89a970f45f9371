use super::hazards::Hazards;
use super::motion::Motion;
use super::rapids::Router;
use super::sequencer::Sequencer;
use super::strategy::{ContourCuttingStrategy, Visit};
use super::task::{PartTasks, Task};
use super::{Cut, CutKind, PartResult, PlateResult, RapidPath, fastest, remarks, replay};
use crate::geometry::{Bounds, Point};
use crate::job::{Job, JobError, Plate, SequenceMethod};

/// Plans the plates of a job: the order, the leads and tabs, and the rapids. It changes nothing in the job.
///
/// The job's cutting parameters choose the sequencer, the strategy's leads and the rapid planner.
#[derive(Clone, Copy, Debug)]
pub struct PlateProcessor<'a> {
    job: &'a Job,
}

impl<'a> PlateProcessor<'a> {
    /// Refuses a job with a value that makes no sense.
    pub fn new(job: &'a Job) -> Result<Self, JobError> {
        job.validate_for_cutting().map(|()| Self { job })
    }

    /// The plan for one of the job's plates, with all that the checks find in it.
    pub fn process(&self, plate: &Plate) -> PlateResult {
        self.process_until(plate, &|| false).unwrap_or_default()
    }

    /// The same, but gives up with `None` soon after `is_cancelled` says so.
    pub fn process_until(&self, plate: &Plate, is_cancelled: &dyn Fn() -> bool) -> Option<PlateResult> {
        let strategy = ContourCuttingStrategy::unchecked(self.job, plate);
        let planning = Planning {
            strategy: &strategy,
            exit_point: self.job.machine.quadrant.exit_point(plate.shape.bounds()),
            is_cancelled,
        };
        let order = planning.part_order();
        let tasks = order.iter().map(|&part| (!is_cancelled()).then(|| strategy.tasks(part)));
        let tasks: Vec<PartTasks> = tasks.collect::<Option<_>>()?;
        let cut_offs = plate.cut_offs.iter().map(|path| Task::Line { kind: CutKind::CutOff, path: path.clone() });
        let cut_offs: Vec<Task> = cut_offs.collect();

        let (mut visits, router) = match self.job.cutting.sequence.method {
            SequenceMethod::Fastest => planning.fastest_visits(&tasks)?,
            _ => planning.plain_visits(&tasks)?,
        };
        let last_cut = visits.last().map_or(planning.exit_point, |(_, start)| start.exit);
        visits.extend(strategy.chain(&cut_offs, last_cut));

        let mut cuts = planning.cuts(&visits, &router)?.into_iter();
        let mut take_part = |(&part, tasks): (&usize, &PartTasks)| PartResult {
            part,
            cuts: cuts.by_ref().take(tasks.count()).flatten().collect(),
        };
        let parts = order.iter().zip(&tasks).map(&mut take_part).collect();
        let mut result = PlateResult { parts, cut_offs: cuts.flatten().collect(), ..PlateResult::default() };
        result.findings = replay::findings(self.job, plate, &strategy, &result);
        result.findings.extend(remarks::findings(plate, &strategy, &visits, &result));
        result.findings.sort_by_key(|finding| finding.severity);
        (!is_cancelled()).then_some(result)
    }
}

struct Planning<'a> {
    strategy: &'a ContourCuttingStrategy,
    exit_point: Point,
    is_cancelled: &'a dyn Fn() -> bool,
}

impl<'a> Planning<'a> {
    fn part_order(&self) -> Vec<usize> {
        let scrap = &self.strategy.scrap;
        let boxes: Vec<Bounds> = scrap.parts.iter().map(|part| part.bounds).collect();
        let edge_distance = |point| scrap.sheet.edge_distance(point, f64::INFINITY);
        let parameters = &self.strategy.parameters.sequence;
        Sequencer { parameters, start: self.exit_point, edge_distance: &edge_distance }.parts(&boxes, &scrap.hosts())
    }

    /// Each part in turn, approached from the last cut point.
    fn plain_visits(&self, parts: &'a [PartTasks]) -> Option<(Vec<Visit<'a>>, Router<'a>)> {
        let mut visits: Vec<Visit> = Vec::new();
        for tasks in parts {
            let approach = visits.last().map_or(self.exit_point, |(_, start)| start.exit);
            visits.extend((!(self.is_cancelled)()).then(|| self.strategy.visit(tasks, approach))?);
        }
        let router = self.router(visits.iter().map(|(task, _)| *task));
        Some((visits, router))
    }

    fn fastest_visits(&self, parts: &'a [PartTasks]) -> Option<(Vec<Visit<'a>>, Router<'a>)> {
        let order = fastest::order(self.strategy, parts, self.exit_point);
        let router = self.router(order.iter().copied());
        Some((fastest::starts(self.strategy, &router, &order, self.exit_point, self.is_cancelled)?, router))
    }

    fn router(&self, order: impl Iterator<Item = &'a Task>) -> Router<'a> {
        Router {
            hazards: Hazards::new(self.strategy, order),
            motion: Motion::of(&self.strategy.machine),
            parameters: self.strategy.parameters.rapids,
        }
    }

    /// The cuts of each visit, with their rapids.
    fn cuts(&self, visits: &[Visit], router: &Router) -> Option<Vec<Vec<Cut>>> {
        let mut head = self.exit_point;
        // Nothing is known of the head before the first cut, nor of a plate that has been split.
        let mut must_lift = true;
        let cuts_of = |(step, (task, start)): (usize, &Visit)| {
            let mut cuts = (!(self.is_cancelled)()).then(|| task.cuts(self.strategy, start))?;
            for cut in &mut cuts {
                let pierce = cut.pierce();
                cut.rapid =
                    if must_lift { RapidPath::lifted(head, pierce, None) } else { router.plan(head, pierce, step) };
                (head, must_lift) = (cut.end(), cut.kind == CutKind::CutOff);
            }
            Some(cuts)
        };
        visits.iter().enumerate().map(cuts_of).collect()
    }
}
