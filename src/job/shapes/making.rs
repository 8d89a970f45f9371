//! Makes a drawing from a shape's sizes.

use super::outlines;
use super::{Measure, Shape, ShapeError, ShapeKind, Size};
use crate::geometry::{Pose, Region};
use crate::job::{Drawing, Job, Revised, Units};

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

    pub(super) fn region(&self) -> Result<Region, ShapeError> {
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
