//! Plain parts that are given by their sizes, with no drawing.

mod outlines;
#[cfg(test)]
mod tests;

use crate::geometry::{Pose, Region};
use crate::job::{Drawing, Job, Revised, Units};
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

impl Shape {
    pub(crate) const MOST_IN_A_ROW: u32 = 100;

    /// With sizes that make a part.
    pub fn new(kind: ShapeKind) -> Self {
        Self { kind, sizes: kind.sizes().iter().map(|size| (size.key.to_owned(), size.usual)).collect() }
    }

    pub fn kind(&self) -> ShapeKind {
        self.kind
    }

    /// Millimetres or a count, and 0 for a size that this kind does not have.
    pub fn size(&self, key: &str) -> f64 {
        self.sizes.get(key).copied().unwrap_or(0.0)
    }

    pub fn set_size(&mut self, key: &str, value: f64) -> Result<(), ShapeError> {
        self.sizes.insert(self.find(key)?.key.to_owned(), value);
        Ok(())
    }

    pub(crate) fn find(&self, key: &str) -> Result<Size, ShapeError> {
        self.kind.sizes().into_iter().find(|size| size.key == key).ok_or_else(|| {
            let keys: Vec<_> = self.kind.sizes().iter().map(|size| size.key).collect();
            ShapeError(format!("the {} has no \"{key}\", only {}", self.kind.name(), keys.join(", ")))
        })
    }

    /// The keys of the sizes that bear on the part, apart from features that are left out.
    pub(crate) fn sizes_in_use(&self) -> Vec<&'static str> {
        let is_used = |size: &Size| self.size(size.key) != 0.0 && self.bears_on_part(size);
        self.kind.sizes().into_iter().filter(is_used).map(|size| size.key).collect()
    }

    /// A rectangle's pattern of holes means nothing while it has none.
    pub(crate) fn bears_on_part(&self, size: &Size) -> bool {
        !["columns", "rows", "inset"].contains(&size.key) || self.size("hole") > 0.0
    }

    /// One is wanted. Its name gives its kind and its main sizes in `units`.
    pub fn drawing(&self, units: Units) -> Result<Drawing, ShapeError> {
        Ok(Drawing { shape: Some(self.clone()), ..Drawing::new(self.name(units), self.region()?) })
    }

    pub(crate) fn name(&self, units: Units) -> String {
        let sizes = self.kind.sizes();
        let main = sizes.iter().filter(|size| size.measure == Measure::Length).take(2);
        let main: Vec<_> = main.map(|size| units.format_length(self.size(size.key))).collect();
        format!("{} {}", self.kind.name(), main.join("x"))
    }

    fn region(&self) -> Result<Region, ShapeError> {
        const SHORTEST: f64 = 0.1;
        for Size { key, label, measure, .. } in self.kind.sizes() {
            let value = self.size(key);
            let (is_sound, rule) = match measure {
                Measure::Length => ((SHORTEST..=Job::LONGEST).contains(&value), "from 0.1 mm to 1 km"),
                Measure::Feature => {
                    (value == 0.0 || (SHORTEST..=Job::LONGEST).contains(&value), "0, or 0.1 mm or more")
                }
                Measure::Offset => (value.abs() <= Job::LONGEST, "at most 1 km"),
                Measure::Count => (
                    value.fract() == 0.0 && (1.0..=Self::MOST_IN_A_ROW.into()).contains(&value),
                    "a whole number from 1 to 100",
                ),
            };
            if !is_sound {
                return Err(ShapeError(format!("the {} must be {rule}", label.to_lowercase())));
            }
        }
        let region = outlines::region(self).map_err(|why| ShapeError(why.to_owned()))?;
        Ok(region.placed(&Pose::at(-region.bounds().min)))
    }
}

impl Job {
    /// Gives a drawing other sizes, as a new revision.
    pub(crate) fn reshape(&mut self, index: usize, shape: &Shape) -> Result<Option<Revised>, ShapeError> {
        let (new, old) = (shape.drawing(self.units)?, &mut self.drawings[index]);
        if old.shape.as_ref().is_some_and(|shape| shape.name(self.units) == old.name) {
            old.name.clone_from(&new.name);
        }
        Ok(self.revise(index, &new))
    }
}
