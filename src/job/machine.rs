use crate::geometry::{Bounds, Point};
use serde::{Deserialize, Serialize};

/// The laser that will run the program.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Machine {
    pub quadrant: Quadrant,
}

/// Where the plate lies from the machine's zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Quadrant {
    /// +X +Y
    #[default]
    First,
    /// -X +Y
    Second,
    /// -X -Y
    Third,
    /// +X -Y
    Fourth,
}

impl Quadrant {
    /// The machine's zero, in the frame of a plate with these bounds.
    pub(crate) fn origin(self, plate: Bounds) -> Point {
        match self {
            Self::First => Point::ZERO,
            Self::Second => Point::new(plate.max.x, 0.0),
            Self::Third => plate.max,
            Self::Fourth => Point::new(0.0, plate.max.y),
        }
    }
}
