//! DXF, from R12 to 2018, as text or binary, and DWG.
//!
//! The group codes are read here, and only those that bear on cutting are parsed. The `dxf` crate's loader parses
//! all of a file, so it fails on faults that do not matter, and it drops entities without a word.

mod census;
mod clips;
mod dimension;
mod document;
mod dwg;
mod entity;
mod expand;
mod hatch;
mod names;
mod plane;
mod primitive;
mod records;
mod space;
mod spline;
mod text;
mod unswept;

use super::size;
use super::sketch::{Sketch, UnitBasis};
use crate::files::{Cause, WarningKind};
use crate::job::{ReadingRules, Units};
use document::DxfDocument;
use space::{Frame, Vector};

/// A unit's name and its millimetres.
type Unit = (&'static str, f64);

const MILLIMETRES: Unit = ("mm", 1.0);

pub(super) fn read(bytes: &[u8], rules: &ReadingRules) -> Result<Sketch, Cause> {
    sketch_of(&DxfDocument::parse(bytes)?, rules)
}

pub(super) fn read_dwg(bytes: &[u8], rules: &ReadingRules) -> Result<Sketch, Cause> {
    sketch_of(&dwg::read(bytes)?, rules)
}

fn sketch_of(document: &DxfDocument, rules: &ReadingRules) -> Result<Sketch, Cause> {
    census::check(document)?;
    let scaled = |(name, millimetres): Unit| lay_flat(document, (name, millimetres * rules.scale));
    let mut sketch = match (rules.file_unit, declared_unit(document.unit_code)) {
        (Some(unit), _) => scaled((unit.symbol(), unit.millimetres()))?,
        (None, Some(unit @ (name, millimetres))) => {
            let is_large = millimetres > Units::Inches.millimetres() && rules.scale == 1.0;
            let mut sketch = if is_large { in_large_unit(document, unit)? } else { scaled(unit)? };
            if sketch.unit == name {
                let is_metric_unit = name.ends_with('m');
                let is_contradicted = document.is_metric.is_some_and(|is_metric| is_metric != is_metric_unit);
                sketch.unit_basis = UnitBasis::Declared { is_contradicted };
            }
            sketch
        }
        (None, None) => {
            let mut sketch = scaled(MILLIMETRES)?;
            sketch.assume_unit("mm", document.is_metric == Some(false));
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

fn in_large_unit(document: &DxfDocument, (name, millimetres): Unit) -> Result<Sketch, Cause> {
    let mut as_millimetres = lay_flat(document, MILLIMETRES)?;
    let Some(size) = size::drawing_beyond_belief(&as_millimetres, millimetres) else {
        drop(as_millimetres);
        return lay_flat(document, (name, millimetres));
    };
    as_millimetres.findings.of_file(WarningKind::UnitsOverruled { size, declared: name });
    Ok(as_millimetres)
}

/// From above, or square on to the plane in which a 3D program left the drawing.
fn lay_flat(document: &DxfDocument, (name, scale): Unit) -> Result<Sketch, Cause> {
    const EDGE_ON: f64 = 1e-3;
    let seen = |axes: [Vector; 3]| {
        expand::expand(document, Frame::with_axes(axes.map(|axis| axis * scale)), Sketch::new(name, scale))
    };
    let has_depth = |sketch: &Sketch| sketch.bounds().shorter_side() > EDGE_ON;
    let (from_above, relief) = seen(Frame::WORLD.axes)?;
    if relief.is_level() {
        return Ok(from_above);
    }
    if !has_depth(&from_above) {
        for axes in [[Vector::X, Vector::Z, Vector::Y], [Vector::Z, Vector::X, Vector::Y]] {
            let (sketch, _) = seen(axes)?;
            if has_depth(&sketch) {
                return Ok(sketch);
            }
        }
    }
    if let Some(turn) = relief.levelling()
        && let (mut sketch, relief) = seen(turn.axes)?
        && relief.is_level()
    {
        sketch.findings.of_file(WarningKind::Slanted);
        return Ok(sketch);
    }
    Ok(from_above)
}
