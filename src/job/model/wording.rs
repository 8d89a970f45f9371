//! Sizes, materials and counts in words, the same in the window, the report and the terminal.

use crate::geometry::Bounds;
use crate::job::{Job, Plate, Prices, Units};

/// `1 plate`, `2 plates`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(crate) fn percent(fraction: f64) -> String {
    format!("{}%", fixed(100.0 * fraction, 1))
}

/// With no sign before a zero. An empty sum is -0.
fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    if text.chars().all(|letter| "-0.".contains(letter)) { text.replace('-', "") } else { text }
}

/// For a number with two decimals.
fn with_thousands(mut number: String) -> String {
    let (first, mut at) = (usize::from(number.starts_with('-')), number.len().saturating_sub(3));
    while at > first + 3 {
        at -= 3;
        number.insert(at, ',');
    }
    number
}

/// Rising indices of plates in runs, such as `1–3` and `7`, with `name` for each end and `dash` between them.
pub(crate) fn plate_runs(plates: &[usize], name: impl Fn(usize) -> String, dash: &str) -> Vec<String> {
    let runs = plates.chunk_by(|a, b| a + 1 == *b).map(|run| match *run {
        [first, .., last] => format!("{}{dash}{}", name(first), name(last)),
        _ => name(run[0]),
    });
    runs.collect()
}

/// `Plate 2`, `Plates 1–3, 7`.
pub(crate) fn name_plates(plates: &[usize]) -> String {
    let numbers = plate_runs(plates, |index| (index + 1).to_string(), "–").join(", ");
    format!("Plate{} {numbers}", if plates.len() == 1 { "" } else { "s" })
}

/// "4:07" or "1:04:07".
pub(crate) fn clock(seconds: f64) -> String {
    let whole = seconds.round() as u64;
    match (whole / 3600, whole / 60 % 60, whole % 60) {
        (0, minutes, seconds) => format!("{minutes}:{seconds:02}"),
        (hours, minutes, seconds) => format!("{hours}:{minutes:02}:{seconds:02}"),
    }
}

impl Units {
    /// `3000 × 1500 mm`, as exact as a tape measure.
    pub(crate) fn format_size(self, bounds: Bounds) -> String {
        let step = if self == Self::Inches { 0.0254 } else { 0.1 };
        let side = |length: f64| self.format_length((length / step).round() * step);
        format!("{} × {} {}", side(bounds.width()), side(bounds.height()), self.symbol())
    }

    /// The sizes of several pieces, such as a plate's remnants.
    pub(crate) fn format_sizes(self, boxes: &[Bounds]) -> String {
        boxes.iter().map(|&bounds| self.format_size(bounds)).collect::<Vec<_>>().join(", ")
    }

    /// `36283 mm`: a length of cuts or rapids, in whole units.
    pub(crate) fn format_path_length(self, length: f64) -> String {
        format!("{:.0} {}", length / self.millimetres(), self.symbol())
    }

    /// An area of plate, in square metres or square feet.
    pub(crate) fn format_area(self, area: f64) -> String {
        match self {
            Self::Millimetres => format!("{} m²", fixed(area / 1e6, 2)),
            Self::Inches => format!("{} ft²", fixed(area / (304.8 * 304.8), 1)),
        }
    }
}

impl Prices {
    /// `$12.50`, `12.50 EUR`.
    pub(crate) fn format(&self, amount: f64) -> String {
        let amount = fixed(amount, 2);
        match self.currency.trim() {
            "" => amount,
            sign @ ("$" | "£" | "¥") => format!("{sign}{}", with_thousands(amount)),
            currency => format!("{amount} {currency}"),
        }
    }
}

impl Job {
    /// `3000 × 1500 mm, Steel, 3 mm`.
    fn describe_plate(&self, plate: &Plate) -> String {
        let (size, material) =
            (self.units.format_size(plate.shape.bounds()), self.material_of(plate).describe(self.units));
        if material.is_empty() { size } else { format!("{size}, {material}") }
    }

    /// Each kind of plate that has parts on it, and how many there are, in the order of first use.
    pub(crate) fn stock_used(&self) -> Vec<(String, usize)> {
        let mut kinds: Vec<(String, usize)> = Vec::new();
        for plate in self.plates.iter().filter(|plate| !plate.parts.is_empty()) {
            let description = self.describe_plate(plate);
            match kinds.iter_mut().find(|(known, _)| *known == description) {
                Some((_, count)) => *count += 1,
                None => kinds.push((description, 1)),
            }
        }
        kinds
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_has_no_sign() {
        assert_eq!([-0.0, -0.0004, -0.002, 0.1].map(percent), ["0.0%", "0.0%", "-0.2%", "10.0%"]);
    }
}
