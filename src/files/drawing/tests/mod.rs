//! Whole drawings, from bytes to parts.

mod annotation;
mod cleanup;
mod dwg;
mod dxf;
mod fills;
mod gathering;
mod guesses;
mod layers;
mod lettering;
mod mends;
mod models;
mod pdf;
mod scale;
mod sheets;
mod size;
mod svg;

use super::Reading;
use crate::files::WarningKind;
use crate::files::testing::{circle, read, rectangle, try_read};
use crate::job::ReadingRules;

type Summary = [(u32, usize, f64)];

const COVER: &Summary = &[(1, 1, 9487.0)];

/// 120 by 80, with a hole of 12.
fn cover() -> String {
    rectangle(0.0, 0.0, 120.0, 80.0) + &circle(25.0, 40.0, 6.0)
}

/// 300 by 200 mm.
fn page(body: &str) -> String {
    let spaces = r#"xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape""#;
    format!(r#"<svg {spaces} width="300mm" height="200mm" viewBox="0 0 300 200">{body}</svg>"#)
}

const SVG_COVER: &str =
    r#"<g fill="none" stroke="red"><rect x="10" y="10" width="120" height="80"/><circle cx="35" cy="50" r="6"/></g>"#;

#[track_caller]
fn assert_quiet(file: &str, expected: &Summary) -> Reading {
    let reading = read(file);
    assert_eq!(reading.summary(), expected, "{:#?}", reading.warnings);
    assert_eq!(reading.count(WarningKind::needs_attention), 0, "{:#?}", reading.warnings);
    reading
}

/// The file warns as it is read, and the remedy with this label gives the other reading.
#[track_caller]
fn assert_in_doubt(file: &str, as_read: &Summary, remedy: &str, settled: &Summary) {
    let (reading, mut rules) = (read(file), ReadingRules::default());
    assert_eq!(reading.summary(), as_read, "{:#?}", reading.warnings);
    let mut offered =
        reading.warnings.iter().filter(|each| each.needs_attention()).flat_map(|each| reading.remedies(each));
    let found =
        offered.find(|each| each.label == remedy).unwrap_or_else(|| panic!("{remedy}: {:#?}", reading.warnings));
    reading.apply(found.change, &mut rules);
    let again = try_read(file, &rules).unwrap();
    assert_eq!(again.summary(), settled, "{:#?}", again.warnings);
}
