use crate::cutting::shape::fit::Fitted;
use crate::geometry::Point;
use crate::job::{LeadIn, LeadOut};

/// One way to cut an operation.
#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct Start {
    pub pierce: Point,
    /// Where the beam goes out for the last time.
    pub exit: Point,
    /// Straight away from the piece, when the head ends on a smooth edge of one that is loose.
    pub outwards: Option<Point>,
    /// For being of a less preferred kind, as a distance.
    pub penalty: f64,
    /// Only a contour has them.
    pub leads: Option<FittedLeads>,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct FittedLeads {
    pub lead_in: Fitted<LeadIn>,
    pub lead_out: Fitted<LeadOut>,
}

impl Start {
    pub fn without_leads(pierce: Point, exit: Point) -> Self {
        Self { pierce, exit, outwards: None, penalty: 0.0, leads: None }
    }
}
