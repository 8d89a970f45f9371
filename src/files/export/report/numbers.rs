//! Figures as the report prints them.

use crate::job::{Job, Units};

/// Stands for a figure that is not known.
pub(super) const UNKNOWN: &str = "–";

pub(super) fn weight(kilograms: f64, units: Units) -> String {
    let weight = kilograms / units.kilograms();
    let decimals = if weight < 10.0 && weight > 0.0 { 3 } else { 1 };
    format!("{weight:.decimals$} {}", units.weight_symbol())
}

pub(super) fn distance(millimetres: f64, units: Units) -> String {
    match units {
        Units::Millimetres => format!("{:.2} m", millimetres / 1000.0),
        Units::Inches => format!("{:.1} ft", millimetres / 304.8),
    }
}

pub(super) fn time(secs: f64) -> String {
    match secs.round() as u64 {
        0..60 => format!("{secs:.1} s"),
        whole @ 60..3600 => format!("{} min {:02} s", whole / 60, whole % 60),
        whole => format!("{} h {:02} min", (whole + 30) / 3600, (whole + 30) / 60 % 60),
    }
}

pub(super) fn money(amount: Option<f64>, job: &Job) -> String {
    amount.map_or_else(|| UNKNOWN.into(), |amount| job.prices.format(amount))
}
