//! Lets a stored file give its lengths in inches. Fields opt in with `#[serde(with = "stored_length")]`.
//!
//! The unit is applied field by field while reading, so a field that the file leaves out keeps its default.

use super::Units;
use serde::{Deserialize, Deserializer, Serializer};
use std::cell::Cell;

thread_local! {
    // Serde's derives pass no context down to a field.
    static FILE_UNITS: Cell<Units> = const { Cell::new(Units::Millimetres) };
}

/// Runs a reader or a writer whose lengths are in `units`.
pub(crate) fn in_units<T>(units: Units, work: impl FnOnce() -> T) -> T {
    let before = FILE_UNITS.replace(units);
    let result = work();
    FILE_UNITS.set(before);
    result
}

pub(super) fn serialize<S: Serializer>(millimetres: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64(match FILE_UNITS.get() {
        Units::Millimetres => *millimetres,
        units => rounded(millimetres / units.millimetres(), 10),
    })
}

pub(super) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f64, D::Error> {
    f64::deserialize(deserializer).map(|value| match FILE_UNITS.get() {
        Units::Millimetres => value,
        units => rounded(value * units.millimetres(), 7),
    })
}

/// Reading keeps fewer decimals than writing, so that 0.2 mm comes back from a file in inches as it went in.
fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10_f64.powi(decimals);
    (value * scale).round() / scale
}
