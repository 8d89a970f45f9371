//! What a dimension of a drawing says, and what it spans.

use crate::geometry::Point;

/// A length as a dimension gives it, in a unit that it does not name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stated {
    pub(super) value: f64,
    /// The worth of its last digit.
    pub(super) step: f64,
}

/// What one dimension says, and the millimetres that it spans.
#[derive(Clone, Copy)]
pub(super) struct Measure {
    pub(super) at: Point,
    pub(super) drawn: f64,
    pub(super) stated: Stated,
}
