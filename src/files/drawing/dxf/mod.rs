//! DXF, from R12 to 2018, as text or binary.
//!
//! The group codes are read here, and only those that bear on cutting are parsed. The `dxf` crate's loader parses
//! all of a file, so it fails on faults that do not matter, and it drops entities without a word.

mod census;
mod document;
mod entity;
mod expand;
mod names;
mod records;
mod space;
mod spline;

use super::sketch::Sketch;
use crate::files::{Cause, WarningKind};
use crate::job::Units;
use document::Document;
use space::{Frame, Vector};

/// A unit's name and its millimetres.
type Unit = (&'static str, f64);

const MILLIMETRES: Unit = ("mm", 1.0);
/// Many programs declare metres by default. No drawing of parts is this many millimetres across.
const BEYOND_BELIEF: f64 = 30_000.0;

pub(super) fn read(bytes: &[u8], units: Option<Units>) -> Result<Sketch, Cause> {
    let document = Document::parse(bytes)?;
    census::check(&document)?;
    let mut sketch = match (units, declared_unit(document.unit_code)) {
        (Some(units), _) => lay_flat(&document, (units.symbol(), units.millimetres()))?,
        (None, Some(unit)) if unit.1 > Units::Inches.millimetres() => in_large_unit(&document, unit)?,
        (None, Some(unit)) => lay_flat(&document, unit)?,
        (None, None) => {
            let mut sketch = lay_flat(&document, MILLIMETRES)?;
            sketch.assume_unit("mm");
            sketch
        }
    };
    if document.is_cut_short {
        sketch.findings.of_file(WarningKind::CutShort);
    }
    Ok(sketch)
}

/// By the value of `$INSUNITS`.
fn declared_unit(code: i32) -> Option<Unit> {
    Some(match code {
        1 => ("in", 25.4),
        2 => ("ft", 304.8),
        4 => MILLIMETRES,
        5 => ("cm", 10.0),
        6 => ("m", 1000.0),
        8 => ("µin", 25.4e-6),
        9 => ("mil", 0.0254),
        10 => ("yd", 914.4),
        13 => ("µm", 0.001),
        14 => ("dm", 100.0),
        _ => return None,
    })
}

fn in_large_unit(document: &Document, unit: Unit) -> Result<Sketch, Cause> {
    let mut as_millimetres = lay_flat(document, MILLIMETRES)?;
    let bounds = as_millimetres.bounds();
    let size = bounds.longer_side() * unit.1;
    if size <= BEYOND_BELIEF {
        drop(as_millimetres);
        return lay_flat(document, unit);
    }
    as_millimetres.findings.of_file(WarningKind::UnitsOverruled { size });
    Ok(as_millimetres)
}

/// From above, or from the front or the side where a 3D program left the drawing standing on its edge.
fn lay_flat(document: &Document, (name, scale): Unit) -> Result<Sketch, Cause> {
    const EDGE_ON: f64 = 1e-3;
    let seen = |axes: [Vector; 3]| expand::expand(document, Frame::with_axes(axes.map(|axis| axis * scale)), name);
    let has_depth = |sketch: &Sketch| sketch.bounds().shorter_side() > EDGE_ON;
    let from_above = seen([Vector::X, Vector::Y, Vector::Z])?;
    if !has_depth(&from_above) {
        for axes in [[Vector::X, Vector::Z, Vector::Y], [Vector::Z, Vector::X, Vector::Y]] {
            let sketch = seen(axes)?;
            if has_depth(&sketch) {
                return Ok(sketch);
            }
        }
    }
    Ok(from_above)
}
