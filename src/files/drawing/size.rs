//! Whether the parts' size bears out the unit in which they were read.

use super::sketch::{Sketch, UnitBasis};
use crate::files::WarningKind;
use crate::geometry::{Bounds, Region};
use crate::job::FileUnit;
use std::sync::Arc;

/// The longest plate that lasers take.
const LARGEST: f64 = 6500.0;
/// Many programs declare inches or metres by default. That is overruled where a part would be longer than this,
const LARGEST_BELIEVED_PART: f64 = 2.0 * LARGEST;
/// or the whole drawing, which may hold many, longer than this.
const LARGEST_BELIEVED_DRAWING: f64 = 30_000.0;
const INCH: f64 = 25.4;

fn largest(regions: &[Arc<Region>]) -> Option<Bounds> {
    regions.iter().map(|region| region.bounds()).max_by(|a, b| a.longer_side().total_cmp(&b.longer_side()))
}

/// The size that a declared unit of `scale` millimetres would give, if no drawing can have it.
///
/// It is asked before the curves are fitted in that unit, which at such a size could exceed the limits.
pub(super) fn drawing_beyond_belief(as_millimetres: &Sketch, scale: f64) -> Option<f64> {
    Some(as_millimetres.bounds().longer_side() * scale).filter(|&size| size > LARGEST_BELIEVED_DRAWING)
}

/// The size that a declared unit gives, if no part can have it.
pub(super) fn part_beyond_belief(sketch: &Sketch, regions: &[Arc<Region>]) -> Option<f64> {
    let size = largest(regions)?.longer_side();
    let is_large_unit = matches!(sketch.unit_basis, UnitBasis::Declared { .. }) && sketch.scale >= INCH;
    (is_large_unit && size > LARGEST_BELIEVED_PART).then_some(size)
}

/// Inches read as millimetres make a part tiny, and the other way round huge.
pub(super) fn doubt(sketch: &Sketch, regions: &[Arc<Region>]) -> Option<WarningKind> {
    /// A laser cuts no hole this small.
    const PINHOLE: f64 = 0.4;
    let largest = largest(regions)?;
    let (long, short) = (largest.longer_side(), largest.shorter_side());
    let holes = || regions.iter().flat_map(|region| &region.holes).map(|hole| hole.bounds().longer_side());
    let least_hole = holes().reduce(f64::min);
    let smallest = match sketch.unit_basis {
        _ if least_hole.is_some_and(|hole| hole < PINHOLE) => 100.0,
        UnitBasis::Assumed { .. } => 25.0,
        _ => 15.0,
    };
    if !(smallest..=LARGEST).contains(&long) {
        return Some(WarningKind::UnlikelySize { width: largest.width(), height: largest.height() });
    }
    let (number, is_large_unit) = (long / sketch.scale, sketch.scale >= 10.0);
    let is_coarse = long > 1000.0 && least_hole.is_some_and(|hole| hole >= 2.0 * sketch.scale);
    let suits_inches =
        long < 60.0 || (long * INCH <= LARGEST && holes().reduce(f64::max).is_some_and(|hole| hole < 1.6));
    let (other, why) = match sketch.unit_basis {
        UnitBasis::Declared { .. } if is_large_unit && number >= 3.0 && (long > 3050.0 || short > 1500.0) => {
            (FileUnit::Millimetres, "the part is too large for a usual plate")
        }
        UnitBasis::Declared { .. } if sketch.scale == INCH && is_coarse => {
            (FileUnit::Millimetres, "the part is over a metre long, and has no small hole")
        }
        UnitBasis::Declared { is_contradicted: true } if sketch.scale == INCH && number >= 15.0 => {
            (FileUnit::Millimetres, "its header also says that it is metric")
        }
        UnitBasis::Declared { is_contradicted: true } if sketch.scale == 1.0 && suits_inches => {
            (FileUnit::Inches, "its header also says that it is imperial")
        }
        UnitBasis::Assumed { hints_at_inches: true } if long * INCH <= LARGEST => {
            (FileUnit::Inches, "its header names no unit, but says that it is imperial")
        }
        _ => return None,
    };
    Some(WarningKind::UnitsInDoubt { read_as: sketch.unit, other, why })
}
