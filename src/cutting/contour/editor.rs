//! What the window asks while leads and tabs are set by hand. Points are in the plate's frame.

use super::contour_task::ContourTask;
use super::fit::Fit;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::geometry::{Bounds, Contour, Point, Pose, Segment};
use crate::job::{ContourEdits, Job, LeadIn, Plate};

/// A joint that turns by more than 5° can be snapped to.
const SMOOTH_COSINE: f64 = 0.996;

/// A place on a contour of a part, as [`ContourEdits`] stores it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ContourPlace {
    pub part: usize,
    pub contour: usize,
    /// The distance along the drawing's own contour.
    pub along: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SnapKind {
    Corner,
    Midpoint,
    Quadrant,
}

/// The leads that a start at some place would get.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LeadPreview {
    pub pierce: Point,
    pub start: Point,
    pub lead_in: Vec<Segment>,
    pub lead_out: Vec<Segment>,
    /// Why they do not fit.
    pub fault: Option<String>,
}

/// Keep it until the job changes. Each question is cheap enough for every frame.
#[derive(Debug)]
pub(crate) struct LeadEditor {
    strategy: ContourCuttingStrategy,
    /// No lead can be worked out from parameters that make no sense.
    refusal: Option<String>,
}

impl LeadEditor {
    pub fn new(job: &Job, plate: &Plate) -> Self {
        let refusal = job.parameters_of(plate).validate().err().map(|error| error.to_string());
        Self { strategy: ContourCuttingStrategy::unchecked(job, plate), refusal }
    }

    /// The nearest place on any contour within `reach`.
    pub fn pick(&self, point: Point, reach: f64) -> Option<ContourPlace> {
        let (part, _) = self.strategy.geometry.nearest_part(point, reach)?;
        let placed = &self.strategy.geometry.parts[part];
        let in_drawing = placed.drawing_from_plate.apply(point);
        let distances = placed.shape.region.contours().map(|contour| contour.distance_to(in_drawing));
        let (contour, _) = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(self.project(part, contour, point))
    }

    /// The nearest place on this contour, however far.
    pub fn project(&self, part: usize, contour: usize, point: Point) -> ContourPlace {
        let along =
            self.drawn(part, contour).map_or(0.0, |(path, pose)| path.nearest_along(pose.inverse().apply(point)));
        ContourPlace { part, contour, along }
    }

    pub fn point(&self, place: ContourPlace) -> Point {
        self.drawn(place.part, place.contour)
            .map_or(Point::ZERO, |(path, pose)| pose.apply(path.point_along(place.along)))
    }

    /// The nearest corner, midpoint or quadrant of the same contour within `reach`.
    pub fn snap(&self, place: ContourPlace, reach: f64) -> Option<(ContourPlace, SnapKind)> {
        let (path, pose) = self.drawn(place.part, place.contour)?;
        let (point, placed) = (self.point(place), path.placed(pose));
        let near = snap_points(&placed).map(|(at, kind)| (at.distance(point), at, kind)).filter(|each| each.0 <= reach);
        let (_, at, kind) = near.min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some((self.project(place.part, place.contour, at), kind))
    }

    /// The leads for a start at `place`, with the other values of `edits`.
    pub fn preview(&self, place: ContourPlace, edits: &ContourEdits) -> LeadPreview {
        self.fitted_preview(place, edits).unwrap_or_else(|| {
            let start = self.point(place);
            let fault = self.refusal.clone().unwrap_or_else(|| "the hole is too small for the kerf".to_owned());
            LeadPreview { pierce: start, start, lead_in: Vec::new(), lead_out: Vec::new(), fault: Some(fault) }
        })
    }

    /// The contour's lead-in, changed so that it pierces at `pierce` for a start at `place`.
    pub fn lead_in_through(&self, place: ContourPlace, edits: &ContourEdits, pierce: Point) -> LeadIn {
        let Some(task) = self.task_starting_at(place, edits) else { return LeadIn::None };
        let anchor = |is_straight| task.track.entry(task.hand_start.unwrap_or(0.0), is_straight);
        // In an inside corner, straight leads measure their angles from another direction.
        match anchor(false).lead_in_through(task.leads.lead_in, pierce) {
            lead if lead.is_straight() => anchor(true).lead_in_through(lead, pierce),
            lead => lead,
        }
    }

    /// The contour's tabs as they stand, automatic ones too, in the form of [`ContourEdits::tabs`].
    pub fn tabs(&self, part: usize, contour: usize) -> Vec<f64> {
        let Some(own) = self.strategy.parts.get(part).filter(|_| self.refusal.is_none()) else { return Vec::new() };
        let edits = own.edits.contour(contour);
        edits.tabs.clone().unwrap_or_else(|| {
            let loops = self.strategy.geometry.parts[part].shape.loops(contour).iter();
            let tasks = loops.map(|beam| ContourTask::new(&self.strategy, (part, contour), beam, edits));
            let middles =
                tasks.flat_map(|task| task.tabs.iter().map(|tab| task.track.point(tab.middle)).collect::<Vec<_>>());
            middles.map(|middle| self.project(part, contour, middle).along).collect()
        })
    }

    fn drawn(&self, part: usize, contour: usize) -> Option<(&Contour, &Pose)> {
        let placed = self.strategy.geometry.parts.get(part)?;
        Some((placed.shape.region.contour(contour)?, &placed.pose))
    }

    fn task_starting_at(&self, place: ContourPlace, edits: &ContourEdits) -> Option<ContourTask> {
        if self.refusal.is_some() {
            return None;
        }
        let (beam, _) = self.strategy.loop_at(place.part, place.contour, place.along)?;
        let edits = ContourEdits { start: Some(place.along), ..edits.clone() };
        Some(ContourTask::new(&self.strategy, (place.part, place.contour), beam, &edits))
    }

    fn fitted_preview(&self, place: ContourPlace, edits: &ContourEdits) -> Option<LeadPreview> {
        let task = self.task_starting_at(place, edits)?;
        let start = task.starts(&self.strategy, &task.spots(&self.strategy, &[])).pop()?;
        let leads = start.leads?;
        let fault = |lead: &str, fit: Fit| match fit {
            Fit::Kept(misfit) => Some(format!("the {lead} {}", self.strategy.describe(misfit, Some(place.part)))),
            Fit::Dropped => Some(format!("there is no room for a {lead} here")),
            Fit::Roomiest { keeps_clearance: false } if place.contour == 0 => {
                Some("there is no room here for the pierce clearance".to_owned())
            }
            _ => None,
        };
        Some(LeadPreview {
            pierce: start.pierce,
            start: task.track.point(leads.lead_in.along),
            lead_in: task.lead_in(&leads.lead_in),
            lead_out: task.lead_out(&leads.lead_out).into_iter().collect(),
            fault: fault("lead-in", leads.lead_in.fit).or_else(|| fault("lead-out", leads.lead_out.fit)),
        })
    }
}

fn snap_points(contour: &Contour) -> impl Iterator<Item = (Point, SnapKind)> + '_ {
    let befores = contour.segments.iter().cycle().skip(contour.segments.len().saturating_sub(1));
    let is_circle = contour.segments.len() == 1;
    contour.segments.iter().zip(befores).flat_map(move |(segment, before)| {
        let mut points = Vec::new();
        if before.tangent_at(1.0).dot(segment.tangent_at(0.0)) < SMOOTH_COSINE {
            points.push((segment.start(), SnapKind::Corner));
        }
        if let Segment::Arc(arc) = segment {
            let Bounds { min, max } = Bounds::of([arc.centre]).grown(arc.radius());
            let Point { x, y } = arc.centre;
            let extremes = [Point::new(max.x, y), Point::new(x, max.y), Point::new(min.x, y), Point::new(x, min.y)];
            points.extend(extremes.into_iter().filter(|&at| arc.faces(at)).map(|at| (at, SnapKind::Quadrant)));
        }
        points.extend((!is_circle).then(|| (segment.point_at(0.5), SnapKind::Midpoint)));
        points
    })
}
