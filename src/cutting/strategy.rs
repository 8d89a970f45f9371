use super::contour::contour_task::ContourTask;
use super::contour::fit::Fitter;
use super::contour::kerf::BeamLoop;
use super::contour::track::Track;
use super::heat::spacing;
use super::order::sequencer::Sequencer;
use super::order::tour;
use super::plate_geometry::PlateGeometry;
use super::rounding::MoveRounder;
use super::task::{CutTask, PartTasks, Start};
use super::technology::tiny_holes;
use super::{Cut, CutKind, RapidPath};
use crate::geometry::{Bounds, Contour, Point};
use crate::job::{
    ContourType, CuttingParameters, Drawing, Holding, Job, JobError, Machine, Part, PartLabel, Plate, SequenceMethod,
    TabKind,
};
use std::sync::Arc;

/// Turns the parts of one plate into moves, with leads that fit among their neighbours.
#[derive(Debug)]
pub struct ContourCuttingStrategy {
    pub(super) geometry: PlateGeometry,
    pub(super) parameters: CuttingParameters,
    pub(super) machine: Machine,
    pub(super) parts: Vec<Part>,
    pub(super) rounder: MoveRounder,
    /// By the part's index.
    pub(super) holdings: Vec<Holding>,
    /// By the part's index, or empty.
    pub(super) labels: Vec<PartLabel>,
    drawings: Vec<Drawing>,
}

/// The moves of one part.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CuttingResult {
    /// Marks, slits, cutouts, then the perimeter. All rapids are head up.
    pub cuts: Vec<Cut>,
    pub last_cut_point: Point,
}

/// What cuts round a part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Perimeter {
    Own,
    OfGroup,
}

/// A task, and how it will be cut.
pub(super) type Visit<'a> = (&'a CutTask, Start);

impl ContourCuttingStrategy {
    /// For one of the job's plates. Refuses a job with a value that makes no sense.
    pub fn new(job: &Job, plate: &Plate) -> Result<Self, JobError> {
        job.validate_for_cutting().map(|()| Self::unchecked(job, plate).with_labels(job.labels(plate)))
    }

    pub(super) fn unchecked(job: &Job, plate: &Plate) -> Self {
        Self {
            geometry: PlateGeometry::new(job, plate),
            parameters: job.parameters_of(plate).clone(),
            machine: job.machine.clone(),
            parts: plate.parts.clone(),
            rounder: MoveRounder::new(job, plate),
            holdings: job.holdings(plate),
            labels: Vec::new(),
            drawings: job.drawings.clone(),
        }
    }

    /// The moves for the plate's part with this index, when the head comes from `approach`.
    ///
    /// A part of a group is cut as if it lay alone; only a [`PlateProcessor`](super::PlateProcessor) shares cuts.
    ///
    /// # Panics
    /// When the plate has no such part.
    pub fn apply(&self, part: usize, approach: Point) -> CuttingResult {
        let tasks = self.tasks(part, Perimeter::Own);
        let visits = self.visit(&tasks, approach, approach);
        let mut cuts: Vec<Cut> = visits.iter().flat_map(|(task, start)| task.cuts(self, start)).collect();
        let mut head = approach;
        for cut in &mut cuts {
            cut.rapid = RapidPath::lifted(head, cut.pierce(), None);
            head = cut.end();
        }
        CuttingResult { cuts, last_cut_point: head }
    }

    pub(super) fn tasks(&self, index: usize, perimeter: Perimeter) -> PartTasks {
        let (part, shape) = (&self.parts[index], &self.geometry.parts[index].shape);
        let mut tasks = PartTasks::default();
        for (kind, lines) in [(CutKind::Mark, &self.drawing(index).marks), (CutKind::Slit, &self.drawing(index).slits)]
        {
            let lines = lines.iter().filter(|line| line.length() > 0.0);
            tasks.before_cutouts.extend(lines.map(|line| CutTask::Line { kind, path: line.placed(&part.pose) }));
        }
        tasks.before_cutouts.extend(self.label_tasks(index));
        for number in 0..shape.contour_count() {
            let hole = number.checked_sub(1).map(|hole| &shape.region.holes[hole]);
            if let Some(instead) = hole.and_then(|hole| tiny_holes::tasks(hole, &part.pose, self)) {
                tasks.before_cutouts.extend(instead);
                continue;
            }
            for beam in shape.loops(number) {
                if beam.kind == ContourType::External && perimeter == Perimeter::OfGroup {
                    continue;
                }
                let task = ContourTask::new(self, (index, number), beam, part.edits.contour(number));
                let scores = task.tabs.iter().filter_map(|tab| self.fitter(&task.track).score(index, tab));
                tasks.before_cutouts.extend(
                    scores.map(|score| CutTask::Line { kind: CutKind::Score, path: Contour::new(vec![score]) }),
                );
                let task = CutTask::Contour(Box::new(task));
                if beam.kind == ContourType::External && tasks.perimeter.is_none() {
                    tasks.perimeter = Some(task);
                } else {
                    tasks.cutouts.push(task);
                }
            }
        }
        tasks
    }

    /// The plain rule: the perimeter starts nearest to the approach, and the cutouts lead up to there.
    ///
    /// Those of a group's member lead up to its first trail, or else `onwards`.
    pub(super) fn visit<'a>(&self, tasks: &'a PartTasks, approach: Point, onwards: Point) -> Vec<Visit<'a>> {
        let perimeter = tasks.perimeter.as_ref().and_then(|task| Some((task, task.nearest_start(self, approach)?)));
        let goal = perimeter.map(|(_, start)| start.pierce).or(tasks.first_trail_pierce()).unwrap_or(onwards);
        let mut visits = self.chain(self.inner_order(tasks, approach, goal), approach);
        visits.extend(perimeter.into_iter().chain(self.chain(tasks.trails(), goal)));
        visits
    }

    /// Each task starts nearest to where the one before ends.
    pub(super) fn chain<'a>(&self, tasks: impl IntoIterator<Item = &'a CutTask>, mut head: Point) -> Vec<Visit<'a>> {
        let visit = |task: &'a CutTask| {
            let start = task.nearest_start(self, head)?;
            head = start.exit;
            Some((task, start))
        };
        tasks.into_iter().filter_map(visit).collect()
    }

    /// The marks, the slits and then the cutouts, for a head that comes from `approach` and goes on to `goal`.
    pub(super) fn inner_order<'a>(&self, tasks: &'a PartTasks, approach: Point, goal: Point) -> Vec<&'a CutTask> {
        let boxes = |tasks: &[CutTask]| tasks.iter().map(CutTask::bounds).collect::<Vec<Bounds>>();
        let centres: Vec<Point> = boxes(&tasks.before_cutouts).iter().map(Bounds::centre).collect();
        let mut mark_order = tour::shortest(&centres, approach, None);
        // Metal beside a slit may lift, so the etching comes first.
        mark_order.sort_by_key(
            |&index| matches!(tasks.before_cutouts[index], CutTask::Line { kind, .. } if !kind.is_etched()),
        );
        let approach = mark_order.last().map_or(approach, |&last| centres[last]);

        let plate_method = self.parameters.sequence.method;
        let orders_cutouts = matches!(plate_method, SequenceMethod::Advanced | SequenceMethod::Fastest);
        let method = self.parameters.assignment.method.or(orders_cutouts.then_some(plate_method));
        let round_cutouts = || tasks.cutouts.iter().map(CutTask::bounds).fold(Bounds::EMPTY, Bounds::union);
        let outline = tasks.perimeter.as_ref().map_or_else(round_cutouts, CutTask::bounds);
        let edge_distance = |point: Point| {
            (point.x - outline.min.x)
                .min(outline.max.x - point.x)
                .min(point.y - outline.min.y)
                .min(outline.max.y - point.y)
        };
        let sequencer =
            Sequencer { parameters: &self.parameters.sequence, start: approach, edge_distance: &edge_distance };
        let boxes = boxes(&tasks.cutouts);
        let cutouts = spacing::spread(sequencer.cutouts(method, &boxes, goal), &boxes, &[], &self.parameters.heat);
        let cutouts = cutouts.into_iter().map(|index| &tasks.cutouts[index]);
        mark_order.into_iter().map(|index| &tasks.before_cutouts[index]).chain(cutouts).collect()
    }

    pub(super) fn drawing(&self, part: usize) -> &Drawing {
        &self.drawings[self.parts[part].drawing]
    }

    pub(super) fn fitter<'a>(&'a self, track: &'a Track) -> Fitter<'a> {
        Fitter { geometry: &self.geometry, parameters: &self.parameters, track }
    }

    /// The loop that passes nearest to a place on a drawing's contour, and that place on the plate.
    pub(super) fn loop_at(&self, part: usize, number: usize, along: f64) -> Option<(&Arc<BeamLoop>, Point)> {
        let placed = self.geometry.parts.get(part)?;
        let point = placed.shape.region.contour(number)?.point_along(along);
        let distance = |each: &BeamLoop| each.area.edge_distance(point, f64::INFINITY);
        let nearest = placed.shape.loops(number).iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        Some((nearest, placed.pose.apply(point)))
    }

    /// The id of the machine tab, when tabs are of that kind and the post has a block for it.
    pub(super) fn machine_tab(&self) -> Option<u32> {
        let TabKind::Machine { id } = self.parameters.tab.kind else { return None };
        self.machine.post().tab_blocks.get(&id).is_some_and(|block| !block.trim().is_empty()).then_some(id)
    }
}
