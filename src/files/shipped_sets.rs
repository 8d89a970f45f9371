//! The parameter sets that come with the program: a few files, and the usual thicknesses worked out between known ones.

use super::presets::parse;
use crate::job::{CuttingParameters, LeadIn, Metal};

const FILES: [&str; 4] = [
    include_str!("../../assets/parameters/steel-3mm.ron"),
    include_str!("../../assets/parameters/steel-8mm.ron"),
    include_str!("../../assets/parameters/stainless-1.5mm.ron"),
    include_str!("../../assets/parameters/cl-980-steel-10ga.ron"),
];
/// The machine that gets sets of its own, in gauges and inches.
const INCH_MACHINE: &str = "cl-980";
/// From this thickness on, leads and tabs are those of the thick set among the files.
const THICK: f64 = 6.0;
const THICK_SET: &str = "steel-8mm";

/// Starting values for one metal on a fiber laser of about 3 kW.
struct Family {
    id: &'static str,
    material: &'static str,
    /// Begins the names of its libraries.
    code: &'static str,
    millimetres: &'static [f64],
    gauges: &'static [u32],
    inches: &'static [f64],
    /// Thickness, kerf, spacing, feed and pierce time, from the thinnest.
    known: &'static [[f64; 5]],
}

const FAMILIES: [Family; 3] = [
    Family {
        id: "steel",
        material: "Mild steel",
        code: "MS",
        millimetres: &[0.5, 0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 16.0, 20.0],
        gauges: &[24, 22, 20, 18, 16, 14, 13, 12, 11, 10, 7],
        inches: &[0.125, 0.1875, 0.25, 0.3125, 0.375, 0.5, 0.625, 0.75],
        known: &[
            [0.5, 0.12, 4.0, 14_000.0, 0.05],
            [1.0, 0.15, 4.0, 10_000.0, 0.1],
            [3.0, 0.2, 5.0, 3500.0, 0.3],
            [8.0, 0.4, 10.0, 1800.0, 1.0],
            [12.0, 0.5, 12.0, 1100.0, 2.0],
            [20.0, 0.7, 20.0, 650.0, 5.0],
        ],
    },
    Family {
        id: "stainless",
        material: "Stainless steel",
        code: "SS",
        millimetres: &[0.5, 0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0],
        gauges: &[24, 22, 20, 18, 16, 14, 12, 11, 10, 7],
        inches: &[0.25, 0.375],
        known: &[
            [0.5, 0.1, 4.0, 25_000.0, 0.05],
            [1.5, 0.15, 4.0, 12_000.0, 0.1],
            [3.0, 0.2, 5.0, 5000.0, 0.3],
            [6.0, 0.3, 8.0, 1600.0, 0.8],
            [10.0, 0.4, 10.0, 600.0, 2.0],
        ],
    },
    Family {
        id: "aluminium",
        material: "Aluminium",
        code: "AL",
        millimetres: &[0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0],
        gauges: &[],
        inches: &[0.032, 0.04, 0.05, 0.063, 0.08, 0.09, 0.1, 0.125, 0.16, 0.19, 0.25, 0.375],
        known: &[
            [0.8, 0.15, 4.0, 20_000.0, 0.1],
            [3.0, 0.25, 6.0, 5500.0, 0.4],
            [6.0, 0.35, 8.0, 1700.0, 1.0],
            [10.0, 0.45, 12.0, 500.0, 2.5],
        ],
    },
];

/// The default first, and then by machine, metal and thickness.
pub(super) fn all() -> Vec<CuttingParameters> {
    let files: Vec<CuttingParameters> = FILES.into_iter().filter_map(|text| parse(text).ok()).collect();
    let thick = files.iter().find(|set| set.id == THICK_SET).cloned().unwrap_or_default();
    let (mut for_any, mut for_machine) = (Vec::new(), Vec::new());
    for family in &FAMILIES {
        let metric = family.millimetres.iter().map(|&size| family.set(&format!("{size}mm"), size, &thick));
        let gauges = family.gauges.iter().filter_map(|&gauge| {
            Some(family.set(&format!("{gauge}ga"), Metal::gauge_thickness(family.material, gauge)?, &thick))
        });
        let inches =
            family.inches.iter().map(|&size| family.set(&format!("{size}in"), rounded(size * 25.4, 1e-4), &thick));
        let imperial: Vec<CuttingParameters> = gauges.chain(inches).collect();
        for_machine.extend(imperial.iter().map(|set| {
            CuttingParameters {
                id: format!("{INCH_MACHINE}-{}", set.id),
                machine: INCH_MACHINE.to_owned(),
                note:
                    "Feeds and library names are starting values: the control cuts by the library that is named here."
                        .to_owned(),
                ..set.clone()
            }
        }));
        for_any.extend(metric.chain(imperial));
    }
    let from_file = |set: CuttingParameters| files.iter().find(|file| file.id == set.id).cloned().unwrap_or(set);
    let mut sets: Vec<CuttingParameters> = for_any.into_iter().chain(for_machine).map(from_file).collect();
    let default = CuttingParameters::default().id;
    sets.sort_by_key(|set| set.id != default);
    sets
}

impl Family {
    fn set(&self, size: &str, thickness: f64, thick: &CuttingParameters) -> CuttingParameters {
        let [kerf, spacing, feed, pierce_secs] = self.values_at(thickness);
        let mut set = if thickness >= THICK { thick.clone() } else { CuttingParameters::default() };
        set.id = format!("{}-{size}", self.id);
        (set.material, set.grade, set.thickness) = (self.material.to_owned(), String::new(), thickness);
        (set.kerf, set.part_spacing) = (rounded(kerf, 0.01), spacing.round());
        (set.feed, set.pierce_secs) = ((feed / 50.0).round() * 50.0, rounded(pierce_secs, 0.01));
        set.pierce_clearance = rounded(4.0 * set.kerf, 0.1);
        set.tab.gap = set.tab.gap.max(rounded(2.5 * set.kerf, 0.1));
        if let LeadIn::Line { length, .. } = &mut set.external.lead_in {
            *length = length.min(set.part_spacing / 2.0 + 0.7);
        }
        set.cut_library = format!("{}{}.lib", self.code, size.replace('.', "_").to_uppercase());
        set
    }

    /// Each value follows a power of the thickness between the two known rows round it.
    fn values_at(&self, thickness: f64) -> [f64; 4] {
        let next = self.known.partition_point(|row| row[0] < thickness).clamp(1, self.known.len() - 1);
        let (thin, thick) = (self.known[next - 1], self.known[next]);
        let share = (thickness / thin[0]).ln() / (thick[0] / thin[0]).ln();
        [1, 2, 3, 4].map(|column| thin[column] * (thick[column] / thin[column]).powf(share))
    }
}

fn rounded(value: f64, step: f64) -> f64 {
    (value / step).round() / step.recip().round()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_file_is_shipped_and_thicker_plate_is_cut_more_slowly() {
        let sets = all();
        for file in FILES {
            assert!(sets.contains(&parse(file).unwrap()));
        }
        for one in sets.iter().filter(|set| set.is_for_any_machine()) {
            assert!(one.part_spacing > 4.0 * one.kerf && one.tab.gap > 2.0 * one.kerf, "{}", one.id);
            let alike = sets.iter().filter(|other| other.material == one.material && other.is_for_any_machine());
            for thicker in alike.filter(|other| other.thickness > one.thickness) {
                assert!(thicker.feed <= one.feed && thicker.kerf >= one.kerf, "{} and {}", one.id, thicker.id);
            }
        }
    }
}
