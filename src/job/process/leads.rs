/// Which pair of leads a contour takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ContourType {
    /// A part's perimeter.
    External,
    /// A round hole, however it was drawn.
    ArcCircle,
    /// Any other cutout.
    Internal,
}

/// The way round a contour, as seen on the plate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Clockwise,
    CounterClockwise,
}

/// How the beam enters and leaves one type of contour.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Leads {
    pub lead_in: LeadIn,
    pub lead_out: LeadOut,
    /// How far the cut runs on past its start. A microtab has none.
    pub overcut: f64,
}

impl Default for Leads {
    fn default() -> Self {
        Self { lead_in: LeadIn::Line { length: 3.175, angle_degrees: 90.0 }, lead_out: LeadOut::None, overcut: 0.0 }
    }
}

/// The path from the pierce to the contour.
///
/// Angles are measured from the direction of travel: 90° is square to the edge, and 135° slants in from behind.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LeadIn {
    /// Pierces on the contour.
    None,
    Line {
        length: f64,
        angle_degrees: f64,
    },
    /// With a sweep of 180°, the pierce is opposite the start.
    Arc {
        radius: f64,
        sweep_degrees: f64,
    },
    /// A line at the angle, running into an arc that turns it onto the contour.
    LineArc {
        length: f64,
        angle_degrees: f64,
        radius: f64,
    },
    /// The leg at the contour has the first length and angle. The second angle is the turn between the legs.
    LineLine {
        length: f64,
        angle_degrees: f64,
        second_length: f64,
        turn_degrees: f64,
    },
    /// A `LineArc` at 135° for precise holes, sized so that a beam as wide as `kerf` stays off the wall.
    CleanHole {
        length: f64,
        radius: f64,
        kerf: f64,
    },
}

impl LeadIn {
    /// The lengths and radii that any lead may have.
    pub(crate) const SIZES: std::ops::RangeInclusive<f64> = 0.01..=1000.0;

    /// One of each kind, with its usual values.
    pub(crate) const KINDS: [Self; 6] = [
        Self::None,
        Self::Line { length: 3.175, angle_degrees: 90.0 },
        Self::Arc { radius: 1.5, sweep_degrees: 180.0 },
        Self::LineArc { length: 2.5, angle_degrees: 135.0, radius: 1.5 },
        Self::LineLine { length: 2.0, angle_degrees: 90.0, second_length: 2.0, turn_degrees: 90.0 },
        Self::CleanHole { length: 2.0, radius: 1.0, kerf: 0.5 },
    ];

    /// The name of its kind.
    pub(crate) fn label(&self) -> &'static str {
        match self {
            Self::None => "None",
            Self::Line { .. } => "Line",
            Self::Arc { .. } => "Arc",
            Self::LineArc { .. } => "Line and arc",
            Self::LineLine { .. } => "Two lines",
            Self::CleanHole { .. } => "Clean hole",
        }
    }
}

/// How the cut ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LeadOut {
    /// Stops on the contour.
    None,
    /// Straight into scrap, at an angle from the direction of travel.
    Line { length: f64, angle_degrees: f64 },
    /// A quarter turn into scrap.
    Arc { radius: f64 },
    /// Stops short of the start by the gap, which holds the piece.
    Microtab { gap: f64 },
}

impl LeadOut {
    /// How far the cut stops short of its start.
    pub(crate) fn gap(self) -> f64 {
        if let Self::Microtab { gap } = self { gap } else { 0.0 }
    }

    /// One of each kind, with its usual values.
    pub(crate) const KINDS: [Self; 4] = [
        Self::None,
        Self::Line { length: 1.5, angle_degrees: 90.0 },
        Self::Arc { radius: 1.0 },
        Self::Microtab { gap: 0.762 },
    ];

    /// The name of its kind.
    pub(crate) fn label(&self) -> &'static str {
        match self {
            Self::None => "None",
            Self::Line { .. } => "Line",
            Self::Arc { .. } => "Arc",
            Self::Microtab { .. } => "Microtab",
        }
    }
}

/// The leads of round holes up to a size.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct HoleLeads {
    pub diameter: f64,
    pub leads: Leads,
}
