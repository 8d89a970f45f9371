use super::checks::{remarks, replay, second_look};
use super::heat::{last_side, pre_pierce, spacing};
use super::order::fastest_order::FastestOrder;
use super::order::sequencer::Sequencer;
use super::order::way_out::{Sequence, WayOut};
use super::order::workpieces::Workpieces;
use super::order::{cut_offs, fastest_starts};
use super::rapids::no_lift_notes;
use super::rapids::router::Router;
use super::strategy::{ContourCuttingStrategy, Perimeter, Visit};
use super::task::{CutTask, PartTasks, Start};
use super::technology::{self, loops, round_corners, tiny_holes};
use super::time::motion::Motion;
use super::{Cut, CutKind, PartResult, PlateResult, RapidPath, scrap};
use crate::geometry::Point;
use crate::job::{Job, JobError, PartLabel, Plate, SequenceMethod};
use rstar::ordered_float::OrderedFloat;

/// Plans the plates of a job: the order, the leads and tabs, and the rapids. It changes nothing in the job.
///
/// The job's cutting parameters choose the sequencer, the strategy's leads and the rapid planner.
#[derive(Clone, Copy, Debug)]
pub struct PlateProcessor<'a> {
    pub(super) job: &'a Job,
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
        // On the parts as they are drawn, so that the canvas and the exports show the same.
        let labels = self.job.labels(plate);
        match round_corners::applied(self.job, plate) {
            Some((job, plate)) => PlateProcessor { job: &job }.plan(&job.plates[plate], labels, is_cancelled),
            None => self.plan(plate, labels, is_cancelled),
        }
    }

    fn plan(&self, plate: &Plate, labels: Vec<PartLabel>, is_cancelled: &dyn Fn() -> bool) -> Option<PlateResult> {
        let strategy = ContourCuttingStrategy::unchecked(self.job, plate).with_labels(labels);
        let workpieces = Workpieces::new(self.job, plate, &strategy);
        let perimeter = |part| if workpieces.is_grouped(part) { Perimeter::OfGroup } else { Perimeter::Own };
        let tasks = (0..plate.parts.len()).map(|part| (!is_cancelled()).then(|| strategy.tasks(part, perimeter(part))));
        let tasks: Vec<PartTasks> = tasks.collect::<Option<_>>()?;
        let cut_offs = cut_offs::tasks(self.job, plate);

        let sequencer = Sequencer {
            parameters: &strategy.parameters.sequence,
            start: self.job.machine.quadrant.exit_point(plate.shape.bounds()),
            edge_distance: &|point| strategy.geometry.sheet.edge_distance(point, f64::INFINITY),
        };
        let planning = Planning {
            plate,
            strategy: &strategy,
            sequencer: &sequencer,
            workpieces: &workpieces,
            tasks: &tasks,
            is_cancelled,
        };
        let mut course = match sequencer.parameters.method {
            SequenceMethod::Fastest => planning.fastest_course()?,
            _ => planning.plain_course()?,
        };
        if strategy.machine.can_lift() {
            let last_cut = course.visits.last().map_or(sequencer.start, |(_, start)| start.exit);
            course.visits.extend(cut_offs::visits(&strategy, &cut_offs, last_cut));
        } else {
            course = planning.without_lifts(&course, &cut_offs)?;
        }

        let mut result = PlateResult { material: self.job.material_of(plate), ..planning.result(&course)? };
        scrap::finish(self.job, plate, &strategy, &course.visits, &mut result);
        let of_replay = second_look::findings(self.job, plate, &mut result);
        result.findings.splice(..0, of_replay);
        result.findings.extend(tiny_holes::findings(&strategy));
        result.findings.extend(spacing::finding(&strategy, &result));
        result.findings.extend(remarks::findings(&strategy, &course.visits, &result));
        result.findings.extend(no_lift_notes::findings(&strategy, &course.visits, course.first_moved, &result));
        result.findings.extend(replay::labels::findings(self.job, plate, &strategy.labels, &result));
        result.findings.extend(strategy.label_findings());
        result.findings.sort_by_key(|finding| finding.severity);
        (!is_cancelled()).then_some(result)
    }
}

/// Each of its steps gives `None` when it was cancelled.
struct Planning<'a> {
    plate: &'a Plate,
    strategy: &'a ContourCuttingStrategy,
    sequencer: &'a Sequencer<'a>,
    workpieces: &'a Workpieces,
    /// By the part's index.
    tasks: &'a [PartTasks],
    is_cancelled: &'a dyn Fn() -> bool,
}

/// What is cut when and from where, before the rapids are planned.
struct Course<'a> {
    parts: Vec<usize>,
    visits: Vec<Visit<'a>>,
    router: Router<'a>,
    /// The first step at which it departs from the order of the sequence method.
    first_moved: Option<usize>,
}

impl<'a> Planning<'a> {
    /// Each part in turn, approached from the last cut point.
    fn plain_course(&self) -> Option<Course<'a>> {
        let Workpieces { all, boxes, hosts, .. } = self.workpieces;
        let mut order = self.sequencer.parts(boxes, hosts);
        if self.sequencer.parameters.method != SequenceMethod::Manual {
            order = spacing::spread(order, boxes, hosts, &self.strategy.parameters.heat);
        }
        last_side::choose(self.strategy, self.tasks, order.iter().flat_map(|&each| all[each].members()).copied());
        let (mut parts, mut visits) = (Vec::new(), Vec::<Visit>::new());
        let head = |visits: &[Visit]| visits.last().map_or(self.sequencer.start, |(_, start)| start.exit);
        for (position, &workpiece) in order.iter().enumerate() {
            let onwards = boxes[*order.get(position + 1).unwrap_or(&workpiece)].centre();
            let members = all[workpiece].arranged(self.strategy, self.tasks, head(&visits), onwards);
            for (place, &part) in members.iter().enumerate() {
                let onwards =
                    members.get(place + 1).map_or(onwards, |&next| self.strategy.geometry.parts[next].bounds.centre());
                visits.extend(
                    (!(self.is_cancelled)()).then(|| self.strategy.visit(&self.tasks[part], head(&visits), onwards))?,
                );
            }
            parts.extend(members);
        }
        Some(Course { router: self.router(&visits), parts, visits, first_moved: None })
    }

    fn fastest_course(&self) -> Option<Course<'a>> {
        let Self { plate, strategy, sequencer, workpieces, tasks, is_cancelled } = *self;
        let (parts, order) =
            FastestOrder { strategy, sequencer, workpieces, tasks, motion: Motion::of(&strategy.machine) }.find();
        last_side::choose(strategy, tasks, parts.iter().copied());
        let router = Router::new(strategy, &plate.shape, order.iter().copied());
        let visits = fastest_starts::choose(strategy, &router, &order, sequencer.start, is_cancelled)?;
        Some(Course { parts, visits, router, first_moved: None })
    }

    /// The course that is most like the `wanted` one and needs no lift, with the cut-offs at its end.
    fn without_lifts(&self, wanted: &Course<'a>, cut_offs: &'a [CutTask]) -> Option<Course<'a>> {
        let mut best: Option<(Sequence, Option<Visit>)> = None;
        for ending in self.endings(wanted, cut_offs.first()) {
            let (router, pierce) = (self.router(&wanted.visits), ending.map(|(_, start)| start.pierce));
            let way_out = WayOut::new(self.strategy, router, &wanted.visits, pierce, self.is_cancelled);
            let found = way_out.find(&wanted.parts, self.workpieces, self.tasks)?;
            let has_way = found.dead_ends == 0;
            if best.as_ref().is_none_or(|(best, _)| found.dead_ends < best.dead_ends) {
                best = Some((found, ending));
            }
            if has_way {
                break;
            }
        }
        let (Sequence { parts, mut visits, .. }, ending) = best?;
        let first_moved = visits.iter().zip(&wanted.visits).position(|(new, old)| !std::ptr::eq(new.0, old.0));
        if let Some((task, start)) = ending {
            visits.push((task, start));
            visits.extend(self.strategy.chain(&cut_offs[1..], start.exit));
        }
        Some(Course { router: self.router(&visits), parts, visits, first_moved })
    }

    /// What may follow the last part, the best first: the first cut-off from either end, or else nothing.
    fn endings(&self, wanted: &Course, cut_off: Option<&'a CutTask>) -> Vec<Option<Visit<'a>>> {
        let Some(task) = cut_off else { return vec![None] };
        let last_cut = wanted.visits.last().map_or(self.sequencer.start, |(_, start)| start.exit);
        let cost = |start: &Start| {
            (
                wanted.router.hazards.at(start.pierce, wanted.visits.len()).is_some(),
                OrderedFloat(start.pierce.distance(last_cut)),
            )
        };
        let mut starts = task.starts(self.strategy, &[]);
        starts.sort_by_key(cost);
        starts.into_iter().map(|start| Some((task, start))).collect()
    }

    fn router(&self, visits: &[Visit<'a>]) -> Router<'a> {
        Router::new(self.strategy, &self.plate.shape, visits.iter().map(|(task, _)| *task))
    }

    fn result(&self, course: &Course) -> Option<PlateResult> {
        let (strategy, counts) = (self.strategy, course.parts.iter().map(|&part| self.tasks[part].count()));
        let bare = |(task, start): &Visit| (!(self.is_cancelled)()).then(|| task.bare_cuts(strategy, start));
        let mut visits: Vec<Vec<Cut>> = course.visits.iter().map(bare).collect::<Option<_>>()?;
        let mut findings = Vec::from_iter(loops::add(&mut visits, strategy));
        for (cuts, (task, _)) in visits.iter_mut().zip(&course.visits).take_while(|_| !(self.is_cancelled)()) {
            cuts.iter_mut().for_each(|cut| technology::finish(cut, task, strategy));
        }
        findings.extend(pre_pierce::add(&mut visits, counts.clone(), strategy));
        self.plan_rapids(&course.router, &mut visits)?;
        for (step, (cuts, (task, _))) in visits.iter_mut().zip(&course.visits).enumerate() {
            (!(self.is_cancelled)()).then(|| scrap::slug::divide(strategy, &course.router, step, task, cuts))?;
        }

        let mut cuts = visits.into_iter();
        let take_part = |(&part, count)| PartResult { part, cuts: cuts.by_ref().take(count).flatten().collect() };
        let parts = course.parts.iter().zip(counts).map(take_part).collect();
        Some(PlateResult { parts, cut_offs: cuts.flatten().collect(), findings, ..PlateResult::default() })
    }

    /// `visits` are the cuts of each step.
    fn plan_rapids(&self, router: &Router, visits: &mut [Vec<Cut>]) -> Option<()> {
        let mut last: Option<(CutKind, Point)> = None;
        for (step, cuts) in visits.iter_mut().enumerate() {
            for cut in cuts {
                let pierce = (!(self.is_cancelled)()).then(|| cut.pierce())?;
                cut.rapid = match last {
                    None => self.first_rapid(router, pierce),
                    // Nothing is known of a plate that has been split.
                    Some((CutKind::CutOff, head)) => RapidPath::lifted(head, pierce, None),
                    Some((_, head)) => router.plan(head, pierce, step),
                };
                last = Some((cut.kind, cut.end()));
            }
        }
        Some(())
    }

    /// Nothing is known of the head before the first cut. One that cannot lift must stand at the machine's zero.
    fn first_rapid(&self, router: &Router, pierce: Point) -> RapidPath {
        let machine = &self.strategy.machine;
        if machine.can_lift() {
            RapidPath::lifted(self.sequencer.start, pierce, None)
        } else {
            router.plan_first(machine.quadrant.origin(self.plate.shape.bounds()), pierce)
        }
    }
}
