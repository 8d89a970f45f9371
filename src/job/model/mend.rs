//! What the user has changed in a drawing. It is kept as intent, so that it holds when the file is read again.

use crate::geometry::{Bounds, Point};
use crate::job::Role;

/// One change to a drawing, at places in its own coordinates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mend {
    pub action: MendAction,
    /// The millimetres in one unit of the file when the places were taken, so that they follow a change of units.
    /// With `None` they are millimetres of the present reading.
    pub unit: Option<f64>,
}

impl Mend {
    pub fn new(action: MendAction) -> Self {
        Self { action, unit: None }
    }

    /// The action for a reading with so many millimetres in one unit of the file.
    pub(crate) fn action_at(&self, unit: f64) -> MendAction {
        let scaled = |point: Point| point * self.unit.map_or(1.0, |own| unit / own);
        match self.action {
            MendAction::Role(Pick::Line(at), role) => MendAction::Role(Pick::Line(scaled(at)), role),
            MendAction::Role(Pick::Contour(at), role) => MendAction::Role(Pick::Contour(scaled(at)), role),
            MendAction::Role(Pick::Within(area), role) => {
                MendAction::Role(Pick::Within(Bounds::of([area.min, area.max].map(scaled))), role)
            }
            MendAction::Join(from, to) => MendAction::Join(scaled(from), scaled(to)),
            MendAction::Outline(at) => MendAction::Outline(scaled(at)),
            MendAction::Frame(at) => MendAction::Frame(scaled(at)),
        }
    }
}

/// What a [`Mend`] does.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum MendAction {
    Role(Pick, Role),
    /// Draws a line between the ends at these places.
    Join(Point, Point),
    /// The contour through this place is a part's outline, and whatever goes round it is a frame.
    Outline(Point),
    /// The contour through this place is a frame.
    Frame(Point),
}

impl MendAction {
    pub(crate) fn place(self) -> Point {
        match self {
            Self::Role(Pick::Within(area), _) => area.centre(),
            Self::Role(Pick::Line(at) | Pick::Contour(at), _)
            | Self::Join(at, _)
            | Self::Outline(at)
            | Self::Frame(at) => at,
        }
    }
}

/// Some lines of a drawing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Pick {
    /// The line or arc through this place.
    Line(Point),
    /// That, and all that follow on from it, up to a junction or a loose end.
    Contour(Point),
    /// All that lie wholly within this box.
    Within(Bounds),
}
