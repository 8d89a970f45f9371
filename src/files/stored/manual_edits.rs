//! What was set by hand on a part or a drawing, as it is stored.

use super::form::{Keys, record};
use super::parameters::{Direction, LeadIn, LeadOut};
use crate::geometry::Point;
use crate::job;
use std::collections::BTreeMap;

record! {
    ManualEdits for job::ManualEdits, writes Keys::Unusual,
    may_have { contours: BTreeMap<usize, ContourEdits> = BTreeMap::new(), label: Option<LabelPlace> = None,
        first_cutouts: Vec<usize> = Vec::new(), }
}

record! {
    ContourEdits for job::ContourEdits, writes Keys::Unusual,
    may_have {
        start: Option<f64> = None,
        lead_in: Option<LeadIn> = None,
        lead_out: Option<LeadOut> = None,
        direction: Option<Direction> = None,
        tabs: Option<Vec<f64>> = None,
    }
}

record! {
    LabelPlace for job::LabelPlace, writes Keys::All,
    may_have { centre: Point = Point::ZERO, angle_degrees: f64 = 0.0 }
}
