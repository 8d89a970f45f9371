//! Plain parts that are given by their sizes, with no drawing.

mod making;
mod outlines;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

/// A part of a stock kind, by its sizes.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub(crate) kind: ShapeKind,
    /// By the keys of the kind's sizes.
    pub(crate) sizes: BTreeMap<String, f64>,
}

/// The kinds of [`Shape`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShapeKind {
    Rectangle,
    Disc,
    Ring,
    Flange,
    Gusset,
    L,
    Trapezoid,
}

/// Why some sizes make no part.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ShapeError(String);

/// One size of a kind of shape.
pub(crate) struct Size {
    pub key: &'static str,
    pub label: &'static str,
    pub measure: Measure,
    /// What a new shape starts with.
    usual: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    /// More than zero.
    Length,
    /// Zero leaves the feature out.
    Feature,
    /// To either side.
    Offset,
    Count,
}

impl ShapeKind {
    pub(crate) const ALL: [Self; 7] =
        [Self::Rectangle, Self::Disc, Self::Ring, Self::Flange, Self::Gusset, Self::L, Self::Trapezoid];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Rectangle => "rectangle",
            Self::Disc => "disc",
            Self::Ring => "ring",
            Self::Flange => "flange",
            Self::Gusset => "gusset",
            Self::L => "L",
            Self::Trapezoid => "trapezoid",
        }
    }

    pub(crate) fn sizes(self) -> Vec<Size> {
        use Measure::{Count, Feature, Length, Offset};
        let size = |key, label, measure, usual| Size { key, label, measure, usual };
        let (width, height) = (size("width", "Width", Length, 200.0), size("height", "Height", Length, 120.0));
        let diameter = size("diameter", "Diameter", Length, 200.0);
        match self {
            Self::Rectangle => vec![
                width,
                height,
                size("radius", "Corner radius", Feature, 0.0),
                size("hole", "Hole diameter", Feature, 0.0),
                size("columns", "Columns of holes", Count, 2.0),
                size("rows", "Rows of holes", Count, 2.0),
                size("inset", "Edge to hole centre", Feature, 20.0),
            ],
            Self::Disc => vec![diameter],
            Self::Ring => vec![diameter, size("bore", "Bore", Length, 100.0)],
            Self::Flange => vec![
                diameter,
                size("bore", "Bore", Feature, 100.0),
                size("bolt-circle", "Bolt circle", Length, 160.0),
                size("holes", "Bolt holes", Count, 8.0),
                size("hole", "Hole diameter", Length, 14.0),
            ],
            Self::Gusset => {
                vec![
                    width,
                    height,
                    size("clip", "Corner clip", Feature, 0.0),
                    size("tip", "Flat at tips", Feature, 0.0),
                ]
            }
            Self::L => vec![
                width,
                height,
                size("upright", "Width of upright", Length, 40.0),
                size("foot", "Height of foot", Length, 40.0),
                size("radius", "Inner radius", Feature, 0.0),
            ],
            Self::Trapezoid => vec![
                size("bottom", "Bottom", Length, 200.0),
                size("top", "Top", Feature, 120.0),
                height,
                size("shift", "Top off centre", Offset, 0.0),
            ],
        }
    }
}
