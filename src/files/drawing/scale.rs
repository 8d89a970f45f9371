//! Whether the lengths that dimensions state bear out the size at which the lines are drawn.

use super::dimension::{Measure, Stated};
use super::sketch::{Sketch, UnitBasis};
use crate::files::{Place, WarningKind};
use crate::geometry::Region;
use crate::job::{FileUnit, ReadingRules, Units, typed};
use std::sync::Arc;

/// The scales to which views are drawn, as reductions. The inverse of each is an enlargement.
const USUAL_SCALES: [f64; 18] =
    [1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.5, 8.0, 10.0, 12.0, 15.0, 16.0, 20.0, 24.0, 25.0, 40.0, 50.0];
const INCH: f64 = 25.4;

impl Stated {
    /// Reads `120`, `(Ø12,5)`, `1 1/2"`, `2'-6"`, `24 [609.6]` or `40 ±0.1`, but no count, angle or note.
    pub(super) fn read(text: &str) -> Option<Self> {
        const ENDINGS: [&str; 8] = ["mm", "in", "\"", ")", "]", "[", "typ", "ref"];
        let text = text.trim().trim_start_matches(['(', '[', 'Ø', '⌀', '∅', ' ']).replace(',', ".").to_lowercase();
        if text.contains('\'') {
            let inches = typed::length(&text, Units::Inches).ok()? / INCH;
            return Some(Self { value: inches, step: 1.0 / 16.0 });
        }
        let length = text.find(|sign: char| !sign.is_ascii_digit() && !"./ ".contains(sign)).unwrap_or(text.len());
        let (number, rest) = text.split_at(length);
        let is_toleranced = rest.starts_with(['±', '+']);
        if !rest.is_empty() && !is_toleranced && !ENDINGS.iter().any(|ending| rest.starts_with(ending)) {
            return None;
        }
        let fraction = |text: &str| {
            let (upper, lower) = text.split_once('/')?;
            Some(upper.parse::<f64>().ok()? / lower.parse::<f64>().ok()?)
        };
        let stated = match number.split_whitespace().collect::<Vec<_>>()[..] {
            [whole, part] => Self { value: whole.parse::<f64>().ok()? + fraction(part)?, step: 1.0 / 16.0 },
            [part] if part.contains('/') => Self { value: fraction(part)?, step: 1.0 / 16.0 },
            [digits] => {
                let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
                Self { value: digits.parse().ok()?, step: 0.1_f64.powi(decimals.min(6) as i32) }
            }
            _ => return None,
        };
        if stated.value.is_finite() { Some(stated) } else { None }
    }

    /// Whether it is so many millimetres, in the file's unit or in another that drawings are dimensioned in.
    pub(super) fn is_length(self, millimetres: f64, sketch: &Sketch) -> bool {
        let is_in = |unit: f64| self.fits(millimetres / unit) && (self.value * unit / millimetres - 1.0).abs() < 0.02;
        self.fits(millimetres / own_unit(sketch).map_or(1.0, FileUnit::millimetres))
            || [1.0, INCH, 1000.0].into_iter().any(is_in)
    }

    /// It may have been rounded either way.
    fn fits(self, value: f64) -> bool {
        (self.value - value).abs() <= self.step.max(1e-3 * value)
    }
}

/// The file's unit, if it is one in which dimensions are written.
fn own_unit(sketch: &Sketch) -> Option<FileUnit> {
    FileUnit::named(sketch.unit).filter(|unit| unit.millimetres() >= 1.0)
}

/// The factor by which most dimensions are longer than they are drawn, and how many say so.
fn common_factor(sketch: &Sketch) -> Option<(f64, usize)> {
    let in_own_unit = factor_in(sketch, own_unit(sketch).map_or(1.0, FileUnit::millimetres));
    if sketch.unit_basis != UnitBasis::Printed {
        return in_own_unit;
    }
    // A printed sheet does not say what its dimensions are in. A usual scale tells, or else how they are written.
    let looks_like_inches = telling(sketch).all(|measure| measure.stated.value < 250.0 && measure.stated.step < 0.07);
    let in_inches = factor_in(sketch, INCH);
    let readings = if looks_like_inches { [in_inches, in_own_unit] } else { [in_own_unit, in_inches] };
    readings.into_iter().flatten().find(|(factor, _)| is_usual(*factor)).or(readings[0])
}

/// A tenth may as well be dimensions in centimetres.
fn is_usual(factor: f64) -> bool {
    USUAL_SCALES.iter().any(|&scale| factor == scale || (factor == scale.recip() && scale < 10.0))
}

/// Whether it is a printed sheet with no dimension that bears out its size.
pub(super) fn is_unconfirmed(sketch: &Sketch) -> bool {
    sketch.unit_basis == UnitBasis::Printed && telling(sketch).next().is_none()
}

/// The common factor if the dimensions are in a `unit` of so many millimetres.
fn factor_in(sketch: &Sketch, unit: f64) -> Option<(f64, usize)> {
    let measures: Vec<&Measure> = telling(sketch).collect();
    let longest = measures.iter().max_by(|a, b| a.drawn.total_cmp(&b.drawn))?;
    if longest.stated.is_length(longest.drawn, sketch) {
        return None;
    }
    let fits = |measure: &Measure, factor: f64| measure.stated.fits(measure.drawn * factor / unit);
    let exact = longest.stated.value * unit / longest.drawn;
    let usual = USUAL_SCALES.into_iter().flat_map(|scale| [scale, scale.recip()]).filter(|&each| fits(longest, each));
    let factor = usual.min_by(|a, b| (a - exact).abs().total_cmp(&(b - exact).abs())).unwrap_or(exact);
    let count = measures.iter().filter(|measure| fits(measure, factor)).count();
    if 3 * count >= 2 * measures.len() { Some((factor, count)) } else { None }
}

fn telling(sketch: &Sketch) -> impl Iterator<Item = &Measure> {
    sketch.measures.iter().filter(|measure| measure.drawn > 1e-6 && measure.stated.value > 0.0)
}

/// The factor that gives the parts their true size, if the dimensions leave little doubt.
pub(super) fn certain_factor(sketch: &Sketch, regions: &[Arc<Region>], rules: &ReadingRules) -> Option<f64> {
    const LIKELY_SIZES: std::ops::RangeInclusive<f64> = 5.0..=6500.0;
    let (factor, count) = common_factor(sketch)?;
    let size = regions.iter().map(|region| region.bounds().longer_side()).fold(0.0, f64::max);
    // A sheet is often printed to fit the paper.
    let is_believed = is_usual(factor) || sketch.unit_basis == UnitBasis::Printed;
    let is_certain = count > 1 && is_believed && LIKELY_SIZES.contains(&(size * factor));
    // A page whose size is given with its unit is meant as it is.
    let may_be_scaled = rules.file_unit.is_some() || sketch.unit_basis != UnitBasis::Certain;
    (is_certain && may_be_scaled && !rules.keeps_drawn_size && own_unit(sketch).is_some()).then_some(factor)
}

/// One doubt about the whole drawing if its dimensions agree on another scale, or else one for each that is off.
pub(super) fn doubts(sketch: &Sketch) -> Vec<(Place, WarningKind)> {
    if let Some((factor, _)) = common_factor(sketch) {
        return vec![(Place::WholeFile, WarningKind::ScaleInDoubt { factor })];
    }
    let unit = own_unit(sketch).map_or(1.0, FileUnit::millimetres);
    let mut doubts = Vec::new();
    for measure in telling(sketch).filter(|measure| !measure.stated.is_length(measure.drawn, sketch)).take(1000) {
        let kind = WarningKind::DimensionDiffers { stated: measure.stated.value, drawn: measure.drawn / unit };
        doubts.push((Place::Point(measure.at), kind));
    }
    doubts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dimensions_text_gives_its_length_and_a_note_gives_none() {
        for (text, value) in [
            ("120", 120.0),
            ("(Ø12,5)", 12.5),
            ("1 1/2\"", 1.5),
            (".75 TYP", 0.75),
            ("2'-6\"", 30.0),
            ("24.00 [609.6]", 24.0),
            ("40 ±0.1", 40.0),
        ] {
            assert_eq!(Stated::read(text).map(|stated| stated.value), Some(value), "{text}");
        }
        for text in ["4x Ø8", "45°", "3 HOLES", "1:2", "12.05.2020", "1/0", ""] {
            assert_eq!(Stated::read(text), None, "{text}");
        }
    }
}
