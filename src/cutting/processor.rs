use super::checks::{remarks, second_look};
use super::order::fastest_order::FastestOrder;
use super::order::fastest_starts;
use super::order::sequencer::Sequencer;
use super::rapids::router::Router;
use super::strategy::{ContourCuttingStrategy, Visit};
use super::task::{PartTasks, Task};
use super::time::motion::Motion;
use super::{Cut, CutKind, PartResult, PlateResult, RapidPath};
use crate::geometry::Bounds;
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
        let tasks = (0..plate.parts.len()).map(|part| (!is_cancelled()).then(|| strategy.tasks(part)));
        let tasks: Vec<PartTasks> = tasks.collect::<Option<_>>()?;
        let cut_offs = plate.cut_offs.iter().map(|path| Task::Line { kind: CutKind::CutOff, path: path.clone() });
        let cut_offs: Vec<Task> = cut_offs.collect();

        let sequencer = Sequencer {
            parameters: &strategy.parameters.sequence,
            start: self.job.machine.quadrant.exit_point(plate.shape.bounds()),
            edge_distance: &|point| strategy.geometry.sheet.edge_distance(point, f64::INFINITY),
        };
        let planning = Planning { strategy: &strategy, sequencer: &sequencer, tasks: &tasks, is_cancelled };
        let mut course = match sequencer.parameters.method {
            SequenceMethod::Fastest => planning.fastest_course()?,
            _ => planning.plain_course()?,
        };
        let last_cut = course.visits.last().map_or(sequencer.start, |(_, start)| start.exit);
        course.visits.extend(strategy.chain(&cut_offs, last_cut));

        let mut result = PlateResult { material: self.job.material_of(plate), ..planning.result(&course)? };
        result.findings = second_look::findings(self.job, plate, &mut result);
        result.findings.extend(remarks::findings(&strategy, &course.visits, &result));
        result.findings.sort_by_key(|finding| finding.severity);
        (!is_cancelled()).then_some(result)
    }
}

/// Each of its steps gives `None` when it was cancelled.
struct Planning<'a> {
    strategy: &'a ContourCuttingStrategy,
    sequencer: &'a Sequencer<'a>,
    /// By the part's index.
    tasks: &'a [PartTasks],
    is_cancelled: &'a dyn Fn() -> bool,
}

/// What is cut when and from where, before the rapids are planned.
struct Course<'a> {
    parts: Vec<usize>,
    visits: Vec<Visit<'a>>,
    router: Router<'a>,
}

impl<'a> Planning<'a> {
    /// Each part in turn, approached from the last cut point.
    fn plain_course(&self) -> Option<Course<'a>> {
        let geometry = &self.strategy.geometry;
        let boxes: Vec<Bounds> = geometry.parts.iter().map(|part| part.bounds).collect();
        let parts = self.sequencer.parts(&boxes, &geometry.hosts());
        let mut visits: Vec<Visit> = Vec::new();
        for &part in &parts {
            let approach = visits.last().map_or(self.sequencer.start, |(_, start)| start.exit);
            visits.extend((!(self.is_cancelled)()).then(|| self.strategy.visit(&self.tasks[part], approach))?);
        }
        let router = Router::new(self.strategy, visits.iter().map(|(task, _)| *task));
        Some(Course { parts, visits, router })
    }

    fn fastest_course(&self) -> Option<Course<'a>> {
        let Self { strategy, sequencer, tasks, is_cancelled } = *self;
        let (parts, order) = FastestOrder { strategy, sequencer, tasks, motion: Motion::of(&strategy.machine) }.find();
        let router = Router::new(strategy, order.iter().copied());
        let visits = fastest_starts::choose(strategy, &router, &order, sequencer.start, is_cancelled)?;
        Some(Course { parts, visits, router })
    }

    fn result(&self, course: &Course) -> Option<PlateResult> {
        let mut cuts = self.cuts(course)?.into_iter();
        let take_part =
            |&part: &usize| PartResult { part, cuts: cuts.by_ref().take(self.tasks[part].count()).flatten().collect() };
        let parts = course.parts.iter().map(take_part).collect();
        Some(PlateResult { parts, cut_offs: cuts.flatten().collect(), ..PlateResult::default() })
    }

    /// The cuts of each visit, with their rapids.
    fn cuts(&self, course: &Course) -> Option<Vec<Vec<Cut>>> {
        let mut head = self.sequencer.start;
        // Nothing is known of the head before the first cut, nor of a plate that has been split.
        let mut must_lift = true;
        let cuts_of = |(step, (task, start)): (usize, &Visit)| {
            let mut cuts = (!(self.is_cancelled)()).then(|| task.cuts(self.strategy, start))?;
            for cut in &mut cuts {
                let pierce = cut.pierce();
                cut.rapid = if must_lift {
                    RapidPath::lifted(head, pierce, None)
                } else {
                    course.router.plan(head, pierce, step)
                };
                (head, must_lift) = (cut.end(), cut.kind == CutKind::CutOff);
            }
            Some(cuts)
        };
        course.visits.iter().enumerate().map(cuts_of).collect()
    }
}
