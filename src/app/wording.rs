//! Numbers as the window writes them.

use crate::job::{Material, Units};
use std::path::Path;

pub(crate) use crate::job::{clock, percent};

/// A length to read at a glance, without its unit.
pub(crate) fn rounded(millimetres: f64, units: Units) -> String {
    let step = if units == Units::Inches { 0.254 } else { 0.1 };
    units.format_length((millimetres / step).round() * step)
}

/// A length of travel, in metres or feet.
pub(crate) fn travel(millimetres: f64, units: Units) -> String {
    match units {
        Units::Millimetres => format!("{:.1} m", millimetres / 1000.0),
        Units::Inches => format!("{:.1} ft", millimetres / 304.8),
    }
}

pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// With a capital, for messages that the library words to follow a colon.
pub(crate) fn sentence(text: impl std::fmt::Display) -> String {
    let text = text.to_string();
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// For where a material must be called something.
pub(crate) fn material(material: &Material, units: Units) -> String {
    if material.is_unnamed() { "No named material".to_owned() } else { material.describe(units) }
}
