//! What the window asks while leads and tabs are set by hand. Points are in the plate's frame.

use crate::geometry::{Point, Segment};
use crate::job::{ContourEdits, Job, LeadIn, Plate};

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
pub(crate) struct LeadEditor {}

impl LeadEditor {
    pub fn new(_job: &Job, _plate: &Plate) -> Self {
        Self {}
    }

    /// The nearest place on any contour within `reach`.
    pub fn pick(&self, _point: Point, _reach: f64) -> Option<ContourPlace> {
        None
    }

    /// The nearest place on this contour, however far.
    pub fn project(&self, part: usize, contour: usize, _point: Point) -> ContourPlace {
        ContourPlace { part, contour, along: 0.0 }
    }

    pub fn point(&self, _place: ContourPlace) -> Point {
        Point::ZERO
    }

    /// The nearest corner, midpoint or quadrant of the same contour within `reach`.
    pub fn snap(&self, _place: ContourPlace, _reach: f64) -> Option<(ContourPlace, SnapKind)> {
        None
    }

    /// The leads for a start at `place`, with the other values of `edits`.
    pub fn preview(&self, place: ContourPlace, _edits: &ContourEdits) -> LeadPreview {
        let start = self.point(place);
        LeadPreview { pierce: start, start, lead_in: Vec::new(), lead_out: Vec::new(), fault: None }
    }

    /// The contour's lead-in, changed so that it pierces at `pierce` for a start at `place`.
    pub fn lead_in_through(&self, _place: ContourPlace, _edits: &ContourEdits, _pierce: Point) -> LeadIn {
        LeadIn::None
    }

    /// The contour's tabs as they stand, automatic ones too, in the form of [`ContourEdits::tabs`].
    pub fn tabs(&self, _part: usize, _contour: usize) -> Vec<f64> {
        Vec::new()
    }
}
