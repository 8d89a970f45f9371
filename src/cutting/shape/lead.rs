//! The lines and arcs of each kind of lead.

use crate::geometry::{Point, Segment};
use crate::job::{LeadIn, LeadOut};
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

const CLEAN_HOLE_DEGREES: f64 = 135.0;

/// Where a lead meets its contour.
#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct Anchor {
    pub point: Point,
    /// The direction of travel.
    pub tangent: Point,
    /// Into scrap.
    pub normal: Point,
}

impl Anchor {
    /// The direction at this angle from the tangent, turning towards scrap.
    pub fn direction(&self, degrees: f64) -> Point {
        let turn = Point::from_angle(degrees.to_radians());
        self.tangent * turn.x + self.normal * turn.y
    }

    /// The sense in which a tangent arc in scrap turns.
    fn sense(&self) -> f64 {
        self.tangent.cross(self.normal).signum()
    }

    fn arc_in(&self, radius: f64, sweep_degrees: f64) -> Segment {
        let sweep = -self.sense() * sweep_degrees.to_radians();
        Segment::arc(self.point, self.point + self.normal * radius, sweep).reversed()
    }

    fn line_to(&self, end: Point, length: f64, degrees: f64) -> Segment {
        Segment::line(end + self.direction(degrees) * length, end)
    }

    /// From the pierce to the contour.
    pub fn lead_in(&self, lead: LeadIn) -> Vec<Segment> {
        match lead {
            LeadIn::None => Vec::new(),
            LeadIn::Line { length, angle_degrees } => vec![self.line_to(self.point, length, angle_degrees)],
            LeadIn::Arc { radius, sweep_degrees } => vec![self.arc_in(radius, sweep_degrees)],
            LeadIn::LineArc { length, angle_degrees, radius } => {
                let arc = self.arc_in(radius, 180.0 - angle_degrees);
                vec![self.line_to(arc.start(), length, angle_degrees), arc]
            }
            LeadIn::LineLine { length, angle_degrees, second_length, turn_degrees } => {
                let last = self.line_to(self.point, length, angle_degrees);
                vec![self.line_to(last.start(), second_length, angle_degrees + turn_degrees), last]
            }
            LeadIn::CleanHole { length, radius, kerf } => {
                // The arc must lift the whole line half of this kerf off the wall.
                let radius = radius.max(kerf / 2.0 / (1.0 - FRAC_1_SQRT_2));
                self.lead_in(LeadIn::LineArc { length, angle_degrees: CLEAN_HOLE_DEGREES, radius })
            }
        }
    }

    pub fn lead_out(&self, lead: LeadOut) -> Option<Segment> {
        match lead {
            LeadOut::None | LeadOut::Microtab { .. } => None,
            LeadOut::Line { length, angle_degrees } => Some(self.line_to(self.point, length, angle_degrees).reversed()),
            LeadOut::Arc { radius } => {
                Some(Segment::arc(self.point, self.point + self.normal * radius, self.sense() * FRAC_PI_2))
            }
        }
    }

    pub fn pierce(&self, lead: LeadIn) -> Point {
        self.lead_in(lead).first().map_or(self.point, Segment::start)
    }

    /// A lead of the same kind that pierces at `pierce`, or else a line that does.
    pub fn lead_in_through(&self, lead: LeadIn, pierce: Point) -> LeadIn {
        // Ahead along the tangent, and out into scrap.
        let local = |point: Point| Point::new(point.dot(self.tangent), point.dot(self.normal));
        let at = local(pierce - self.point);
        let same_kind = match lead {
            LeadIn::Arc { .. } => arc_through(at),
            LeadIn::LineArc { radius, .. } | LeadIn::CleanHole { radius, .. } => line_arc_through(at, radius),
            LeadIn::LineLine { length, angle_degrees, .. } => {
                let turn = Point::from_angle(-angle_degrees.to_radians());
                let leg = at.turned_by(turn) - Point::new(length, 0.0);
                let turn_degrees = leg.angle().to_degrees().clamp(-179.0, 179.0);
                Some(LeadIn::LineLine { length, angle_degrees, second_length: usable(leg.length()), turn_degrees })
            }
            LeadIn::None | LeadIn::Line { .. } => None,
        };
        let degrees = at.angle().to_degrees();
        let angle_degrees = if degrees < -90.0 { 179.0 } else { degrees.clamp(1.0, 179.0) };
        same_kind.unwrap_or(LeadIn::Line { length: usable(at.length()), angle_degrees })
    }
}

fn usable(length: f64) -> f64 {
    length.clamp(*LeadIn::SIZES.start(), *LeadIn::SIZES.end())
}

fn arc_through(at: Point) -> Option<LeadIn> {
    let radius = at.dot(at) / (2.0 * at.y);
    let sweep_degrees = 2.0 * (180.0 - at.angle().to_degrees());
    (radius == usable(radius) && (1.0..=270.0).contains(&sweep_degrees))
        .then_some(LeadIn::Arc { radius, sweep_degrees })
}

fn line_arc_through(at: Point, radius: f64) -> Option<LeadIn> {
    let from_centre = at - Point::new(0.0, radius);
    let length = (from_centre.dot(from_centre) - radius * radius).sqrt();
    let angle_degrees = (from_centre.angle() - radius.atan2(length)).to_degrees().rem_euclid(360.0);
    (length == usable(length) && (1.0..=179.0).contains(&angle_degrees)).then_some(LeadIn::LineArc {
        length,
        angle_degrees,
        radius,
    })
}

impl LeadIn {
    pub(in crate::cutting) fn scaled(self, by: f64) -> Self {
        match self {
            Self::None => self,
            Self::Line { length, angle_degrees } => Self::Line { length: length * by, angle_degrees },
            Self::Arc { radius, sweep_degrees } => Self::Arc { radius: radius * by, sweep_degrees },
            Self::LineArc { length, angle_degrees, radius } => {
                Self::LineArc { length: length * by, angle_degrees, radius: radius * by }
            }
            Self::LineLine { length, angle_degrees, second_length, turn_degrees } => {
                Self::LineLine { length: length * by, angle_degrees, second_length: second_length * by, turn_degrees }
            }
            Self::CleanHole { length, radius, kerf } => {
                Self::CleanHole { length: length * by, radius: radius * by, kerf }
            }
        }
    }

    pub(in crate::cutting) fn is_straight(self) -> bool {
        matches!(self, Self::Line { .. } | Self::LineLine { .. })
    }

    pub(in crate::cutting) fn length(self) -> f64 {
        let anywhere = Anchor { point: Point::ZERO, tangent: Point::new(1.0, 0.0), normal: Point::new(0.0, 1.0) };
        anywhere.lead_in(self).iter().map(Segment::length).sum()
    }
}

impl LeadOut {
    pub(in crate::cutting) fn scaled(self, by: f64) -> Self {
        match self {
            Self::None | Self::Microtab { .. } => self,
            Self::Line { length, angle_degrees } => Self::Line { length: length * by, angle_degrees },
            Self::Arc { radius } => Self::Arc { radius: radius * by },
        }
    }

    pub(in crate::cutting) fn is_straight(self) -> bool {
        matches!(self, Self::Line { .. })
    }

    /// How far it runs on in the direction of travel.
    pub(in crate::cutting) fn reach_ahead(self) -> f64 {
        match self {
            Self::None | Self::Microtab { .. } => 0.0,
            Self::Line { length, angle_degrees } => length * angle_degrees.to_radians().cos().max(0.0),
            Self::Arc { radius } => radius,
        }
    }
}
