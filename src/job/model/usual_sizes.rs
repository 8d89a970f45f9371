//! The sizes that a new coil, clamp or rule starts with: round figures in either unit.

use crate::geometry::{Bounds, Point};
use crate::job::{ScrapCuts, Stock, StockShape, Units};

impl Units {
    pub(crate) fn usual_coil(self) -> Stock {
        Stock::new(StockShape::Coil { height: self.either(1250.0, 48.0) })
    }

    /// The next in the row after `last`, or else the first along the plate's bottom edge.
    pub(crate) fn next_clamp(self, last: Option<Bounds>) -> Bounds {
        let (size, pitch) = (Point::new(self.either(100.0, 4.0), self.either(40.0, 1.5)), self.either(500.0, 20.0));
        match last {
            Some(last) => last.moved(Point::new(pitch, 0.0)),
            None => Bounds { min: Point::ZERO, max: size }.moved(Point::new(pitch / 2.0, 0.0)),
        }
    }

    /// With both kinds of cut turned on.
    pub(crate) fn usual_scrap_cuts(self) -> ScrapCuts {
        ScrapCuts { skeleton_pitch: self.either(600.0, 24.0), slug_piece: self.either(100.0, 4.0) }
    }

    /// The one of the two that is in this unit, as millimetres.
    fn either(self, millimetres: f64, inches: f64) -> f64 {
        if self == Self::Inches { inches * self.millimetres() } else { millimetres }
    }
}
