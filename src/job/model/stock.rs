use crate::geometry::{Bounds, Point, Region};
use crate::job::Material;
use std::sync::Arc;

/// Sizes that differ by less than this are the same.
pub(in crate::job) const SAME_SIZE: f64 = 0.01;

/// One kind of plate on hand.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stock {
    pub name: String,
    pub shape: StockShape,
    /// `None` for as many as are needed.
    pub count: Option<u32>,
    /// Of one plate, or of one metre of coil. Nesting compares costs when all stock has one, and areas otherwise.
    pub cost: Option<f64>,
    /// No part may lie in these zones.
    pub clamps: Vec<Bounds>,
    /// Left unnamed, the stock serves any material.
    pub material: Material,
    /// Its number in the stock library, if it is from there.
    pub(crate) library_number: Option<u32>,
}

/// The outline of stock. Widths run along X and heights along Y.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum StockShape {
    Rectangle {
        width: f64,
        height: f64,
    },
    /// As long along X as the parts need.
    Coil {
        height: f64,
    },
    /// A remnant.
    Outline(Arc<Region>),
}

impl Stock {
    /// As many as are needed, for any material.
    pub fn new(shape: StockShape) -> Self {
        Self {
            name: String::new(),
            shape,
            count: None,
            cost: None,
            clamps: Vec::new(),
            material: Material::default(),
            library_number: None,
        }
    }

    pub fn rectangle(width: f64, height: f64) -> Self {
        Self::new(StockShape::Rectangle { width, height })
    }

    pub(crate) fn is_remnant(&self) -> bool {
        matches!(self.shape, StockShape::Outline(_))
    }

    pub(crate) fn is_coil(&self) -> bool {
        matches!(self.shape, StockShape::Coil { .. })
    }

    /// The outline of one plate. A coil is cut off at `coil_length`.
    pub(crate) fn region(&self, coil_length: f64) -> Arc<Region> {
        match &self.shape {
            StockShape::Rectangle { width, height } => Arc::new(Region::rectangle(*width, *height)),
            StockShape::Coil { height } => Arc::new(Region::rectangle(coil_length, *height)),
            StockShape::Outline(region) => Arc::clone(region),
        }
    }
}

/// The room kept free at each side of a plate's box. Other edges of a remnant keep the least of the four.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Margins {
    pub left: f64,
    pub right: f64,
    pub bottom: f64,
    pub top: f64,
}

impl Margins {
    pub fn uniform(margin: f64) -> Self {
        Self { left: margin, right: margin, bottom: margin, top: margin }
    }

    pub(crate) fn least(&self) -> f64 {
        self.left.min(self.right).min(self.bottom).min(self.top)
    }

    pub(crate) fn inside(&self, plate: Bounds) -> Bounds {
        Bounds {
            min: plate.min + Point::new(self.left, self.bottom),
            max: plate.max - Point::new(self.right, self.top),
        }
    }
}
