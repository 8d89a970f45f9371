//! What the window asks while leads and tabs are set by hand. Points are in the plate's frame.

use super::operations::contour::ContourWork;
use super::shape::circuit::Circuit;
use super::shape::fit::Fit;
use super::shape::reserved::{LeadRoom, Reserved};
use super::shape::site::Site;
use crate::cutting::hold::HeldCircuit;
use crate::cutting::result::PlannedTab;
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
    site: Site,
    reserved: Reserved,
    /// No lead can be worked out from parameters that make no sense.
    refusal: Option<String>,
}

impl LeadEditor {
    pub fn new(job: &Job, plate: &Plate) -> Self {
        let refusal = job.parameters_of(plate).validate().err().map(|error| error.to_string());
        let site = Site::new(job, plate);
        Self { reserved: Reserved::of_cut_offs(&site), site, refusal }
    }

    /// The nearest place on any contour within `reach`.
    pub fn pick(&self, point: Point, reach: f64) -> Option<ContourPlace> {
        let (part, _) = self.site.geometry.nearest_part(point, reach)?;
        let placed = &self.site.geometry.parts[part];
        let in_drawing = placed.drawing_from_plate.apply(point);
        let distances = self.site.drawing(part).region.contours().map(|contour| contour.distance_to(in_drawing));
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
        let Some(circuit) = self.circuit_starting_at(place, edits) else { return LeadIn::None };
        let anchor = |is_straight| circuit.track.entry(circuit.hand_start.unwrap_or(0.0), is_straight);
        // In an inside corner, straight leads measure their angles from another direction.
        match anchor(false).lead_in_through(circuit.leads.lead_in, pierce) {
            lead if lead.is_straight() => anchor(true).lead_in_through(lead, pierce),
            lead => lead,
        }
    }

    /// The places of a plan's tabs that are on this contour, in the form of [`ContourEdits::tabs`]. Where they were
    /// set by
    /// hand, they are given as they were set.
    pub fn tabs(&self, planned: &[PlannedTab], part: usize, contour: usize) -> Vec<f64> {
        let own = planned.iter().filter(|tab| (tab.part, tab.contour) == (part, contour) && !tab.is_microtab);
        let by_hand = self.site.parts.get(part).and_then(|part| part.edits.contour(contour).tabs.clone());
        by_hand.unwrap_or_else(|| own.map(|tab| self.project(part, contour, tab.at).along).collect())
    }

    fn drawn(&self, part: usize, contour: usize) -> Option<(&Contour, &Pose)> {
        let placed = self.site.geometry.parts.get(part)?;
        Some((self.site.drawing(part).region.contour(contour)?, &placed.pose))
    }

    fn circuit_starting_at(&self, place: ContourPlace, edits: &ContourEdits) -> Option<Circuit> {
        if self.refusal.is_some() {
            return None;
        }
        let beam = self.site.loop_at(
            place.part,
            place.contour,
            self.site.point_on(place.part, place.contour, place.along)?,
        )?;
        let edits = ContourEdits { start: Some(place.along), ..edits.clone() };
        Some(Circuit::new(&self.site, place.part, place.contour, beam, &edits))
    }

    fn fitted_preview(&self, place: ContourPlace, edits: &ContourEdits) -> Option<LeadPreview> {
        let circuit = self.circuit_starting_at(place, edits)?;
        let work =
            ContourWork::new(&self.site, HeldCircuit { circuit, tabs: Vec::new(), is_tied: false, is_carrier: false });
        let (track, room) = (&work.circuit.track, LeadRoom { site: &self.site, reserved: &self.reserved });
        let start = work.starts(room, &work.spots(&self.site, &[])).pop()?;
        let leads = start.leads?;
        let fault = |lead: &str, fit: Fit| match fit {
            Fit::Kept(misfit) => Some(format!("the {lead} {}", self.site.describe(misfit, place.part))),
            Fit::Dropped => Some(format!("there is no room for a {lead} here")),
            Fit::Roomiest { keeps_clearance: false } if place.contour == 0 => {
                Some("there is no room here for the pierce clearance".to_owned())
            }
            _ => None,
        };
        Some(LeadPreview {
            pierce: start.pierce,
            start: track.point(leads.lead_in.along),
            lead_in: track.lead_in(leads.lead_in.lead, leads.lead_in.along),
            lead_out: track.lead_out(leads.lead_out.lead, leads.lead_out.along).into_iter().collect(),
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
