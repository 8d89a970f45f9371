//! The parameter sets that come with the program. Each is worked out between a few typical figures for its metal.

use crate::job::material::ALIKE_THICKNESS;
use crate::job::process::suitability::ANY_TORCH;
use crate::job::{CuttingParameters, LeadIn, LeadOut, Leads, Machine, Material, Metal, Tab, Thickness, Units};
use std::sync::LazyLock;

/// The machine that gets sets of its own, in gauges and inches.
const INCH_MACHINE: &str = "cl-980";
/// From this thickness on, a laser's leads come in on an arc.
const THICK: f64 = 6.0;
const INCH: f64 = 25.4;

/// Starting values for one metal, on a fiber laser of about 3 kW or under a torch of 45 to 85 A.
struct Family {
    id: &'static str,
    metal: Metal,
    is_for_torch: bool,
    /// Begins the names of its libraries.
    code: &'static str,
    /// The sizes that lists show. Any other between the known ones is worked out when it is asked for.
    millimetres: &'static [f64],
    gauges: &'static [u32],
    inches: &'static [f64],
    /// Thickness, kerf, spacing, feed and pierce time, from the thinnest.
    known: &'static [[f64; 5]],
}

const STEEL: Family = Family {
    id: "steel",
    metal: Metal::MildSteel,
    is_for_torch: false,
    code: "MS",
    millimetres: &[0.5, 0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 16.0, 20.0],
    gauges: &[24, 22, 20, 18, 16, 14, 13, 12, 11, 10, 7],
    inches: &[0.125, 0.1875, 0.25, 0.3125, 0.375, 0.5, 0.625, 0.75],
    known: &[
        [0.3, 0.11, 4.0, 16_000.0, 0.04],
        [0.5, 0.12, 4.0, 14_000.0, 0.05],
        [1.0, 0.15, 4.0, 10_000.0, 0.1],
        [3.0, 0.2, 5.0, 3500.0, 0.3],
        [8.0, 0.4, 10.0, 1800.0, 1.0],
        [12.0, 0.5, 12.0, 1100.0, 2.0],
        [20.0, 0.7, 20.0, 650.0, 5.0],
        [25.4, 0.8, 25.0, 450.0, 8.0],
    ],
};

const TORCH_ON_STEEL: Family = Family {
    id: "plasma-steel",
    is_for_torch: true,
    millimetres: &[1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 20.0],
    gauges: &[16, 14, 12, 10],
    inches: &[0.1875, 0.25, 0.375, 0.5, 0.75],
    known: &[
        [0.5, 1.0, 10.0, 8000.0, 0.1],
        [3.0, 1.4, 12.0, 3800.0, 0.3],
        [6.0, 1.6, 14.0, 2300.0, 0.5],
        [12.0, 2.0, 16.0, 1100.0, 0.8],
        [25.4, 2.6, 25.0, 350.0, 1.8],
    ],
    ..STEEL
};

/// A torch cuts other metals much as it cuts steel, so they share its figures and a few of its sizes.
const TORCH_ON_OTHERS: Family =
    Family { millimetres: &[1.5, 2.0, 3.0, 6.0], gauges: &[], inches: &[0.125, 0.25], ..TORCH_ON_STEEL };

const FAMILIES: [Family; 10] = [
    STEEL,
    Family {
        id: "stainless",
        metal: Metal::Stainless,
        is_for_torch: false,
        code: "SS",
        millimetres: &[0.5, 0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0],
        gauges: &[24, 22, 20, 18, 16, 14, 12, 11, 10, 7],
        inches: &[0.25, 0.375],
        known: &[
            [0.3, 0.09, 4.0, 28_000.0, 0.04],
            [0.5, 0.1, 4.0, 25_000.0, 0.05],
            [1.5, 0.15, 4.0, 12_000.0, 0.1],
            [3.0, 0.2, 5.0, 5000.0, 0.3],
            [6.0, 0.3, 8.0, 1600.0, 0.8],
            [10.0, 0.4, 10.0, 600.0, 2.0],
            [20.0, 0.6, 20.0, 150.0, 6.0],
        ],
    },
    Family {
        id: "aluminium",
        metal: Metal::Aluminium,
        is_for_torch: false,
        code: "AL",
        millimetres: &[0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0],
        gauges: &[],
        inches: &[0.032, 0.04, 0.05, 0.063, 0.08, 0.09, 0.1, 0.125, 0.16, 0.19, 0.25, 0.375],
        known: &[
            [0.3, 0.12, 4.0, 26_000.0, 0.05],
            [0.8, 0.15, 4.0, 20_000.0, 0.1],
            [3.0, 0.25, 6.0, 5500.0, 0.4],
            [6.0, 0.35, 8.0, 1700.0, 1.0],
            [10.0, 0.45, 12.0, 500.0, 2.5],
            [20.0, 0.65, 20.0, 150.0, 7.0],
        ],
    },
    Family {
        id: "galvanised",
        metal: Metal::Galvanised,
        is_for_torch: false,
        code: "GS",
        millimetres: &[0.8, 1.0, 1.2, 1.5, 2.0, 3.0],
        gauges: &[24, 22, 20, 18, 16, 14, 12, 10],
        inches: &[],
        known: &[
            [0.3, 0.11, 4.0, 15_000.0, 0.05],
            [1.0, 0.15, 4.0, 9000.0, 0.1],
            [3.0, 0.2, 5.0, 3000.0, 0.4],
            [6.35, 0.3, 8.0, 1300.0, 1.0],
        ],
    },
    Family {
        id: "brass",
        metal: Metal::Brass,
        is_for_torch: false,
        code: "BR",
        millimetres: &[1.0, 1.5, 2.0, 3.0, 4.0],
        gauges: &[],
        inches: &[0.04, 0.063, 0.09, 0.125],
        known: &[
            [0.3, 0.1, 4.0, 22_000.0, 0.05],
            [1.0, 0.15, 4.0, 15_000.0, 0.1],
            [3.0, 0.2, 5.0, 4000.0, 0.5],
            [6.0, 0.3, 8.0, 1200.0, 1.2],
            [12.7, 0.45, 13.0, 200.0, 4.0],
        ],
    },
    Family {
        id: "copper",
        metal: Metal::Copper,
        is_for_torch: false,
        code: "CU",
        millimetres: &[1.0, 1.5, 2.0, 3.0, 4.0],
        gauges: &[],
        inches: &[0.04, 0.063, 0.09, 0.125],
        known: &[
            [0.3, 0.1, 4.0, 20_000.0, 0.05],
            [1.0, 0.15, 4.0, 12_000.0, 0.15],
            [3.0, 0.2, 5.0, 3000.0, 0.6],
            [6.0, 0.3, 8.0, 800.0, 1.5],
            [12.7, 0.45, 13.0, 150.0, 5.0],
        ],
    },
    TORCH_ON_STEEL,
    Family { id: "plasma-stainless", metal: Metal::Stainless, code: "SS", ..TORCH_ON_OTHERS },
    Family { id: "plasma-aluminium", metal: Metal::Aluminium, code: "AL", ..TORCH_ON_OTHERS },
    Family { id: "plasma-galvanised", metal: Metal::Galvanised, code: "GS", ..TORCH_ON_OTHERS },
];

/// The default first, and then by machine, metal and thickness.
pub(crate) fn listed() -> &'static [CuttingParameters] {
    static LISTED: LazyLock<Vec<CuttingParameters>> = LazyLock::new(|| {
        let (mut sets, mut for_inch_machine) = (Vec::new(), Vec::new());
        for family in &FAMILIES {
            let metric = family.millimetres.iter().map(|size| format!("{size}mm"));
            let gauges = family.gauges.iter().map(|gauge| format!("{gauge}ga"));
            for size in metric.chain(gauges).chain(family.inches.iter().map(|size| format!("{size}in"))) {
                sets.extend(named(&format!("{}-{size}", family.id)));
                for_inch_machine.extend(named(&format!("{INCH_MACHINE}-{}-{size}", family.id)));
            }
        }
        sets.extend(for_inch_machine);
        let default = CuttingParameters::default().id;
        sets.sort_by_key(|set| set.id != default);
        sets
    });
    &LISTED
}

/// The set with an id such as `steel-1.6mm`, `stainless-16ga` or `cl-980-brass-0.125in`, whether or not it is listed.
pub(crate) fn named(id: &str) -> Option<CuttingParameters> {
    let id = id.trim().to_lowercase();
    let for_inch_machine = id.strip_prefix(INCH_MACHINE).and_then(|rest| rest.strip_prefix('-'));
    let (family, size) = for_inch_machine.unwrap_or(&id).rsplit_once('-')?;
    let family = FAMILIES.iter().find(|known| known.id == family)?;
    let is_plain = size.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'.');
    let thickness = Thickness::read(size, Units::Millimetres).ok()?.millimetres(Some(family.metal))?;
    let is_inch_size = size.ends_with("in") || size.ends_with("ga");
    let is_shipped = if for_inch_machine.is_some() {
        is_inch_size && !family.is_for_torch
    } else {
        is_inch_size || size.ends_with("mm")
    };
    if !is_plain || !is_shipped || !family.covers(thickness) {
        return None;
    }
    let mut set = family.set(size, rounded(thickness, 1e-4));
    if for_inch_machine.is_some() {
        set.machine = INCH_MACHINE.to_owned();
        set.note = "Feeds and library names are starting values: the control cuts by the library that is named here."
            .to_owned();
    }
    Some(with_own_values(CuttingParameters { id, ..set }))
}

/// For a thickness that no listed set is near. Its id gives the thickness as the shop did, or else in `units`.
pub(super) fn worked_out_for(material: &Material, machine: &Machine, units: Units) -> Option<CuttingParameters> {
    let metal = material.metal()?.cuts_like();
    let family = FAMILIES.iter().find(|family| family.metal == metal && family.is_for_torch == machine.has_torch())?;
    let given = material.given_thickness()?;
    let is_round_in_millimetres =
        matches!(given, Thickness::Millimetres(length) if (length - rounded(length, 0.05)).abs() < 1e-6);
    let units = if is_round_in_millimetres { units } else { Units::Inches };
    let id = format!("{}-{}", family.id, given.describe(units).replace(' ', ""));
    let own = named(&format!("{INCH_MACHINE}-{id}")).filter(|set| set.is_made_for(machine));
    own.or_else(|| named(&id))
}

/// A few sets have values of their own, in the place of those that are worked out.
fn with_own_values(set: CuttingParameters) -> CuttingParameters {
    let line = |length| Leads { lead_in: LeadIn::Line { length, angle_degrees: 90.0 }, ..Leads::default() };
    match set.id.as_str() {
        "steel-3mm" => CuttingParameters::default(),
        "steel-8mm" => CuttingParameters { grade: "S355".to_owned(), pierce_clearance: 1.5, ..set },
        "stainless-1.5mm" => CuttingParameters {
            grade: "304".to_owned(),
            external: line(2.0),
            arc_circle: Leads {
                lead_in: LeadIn::Arc { radius: 1.0, sweep_degrees: 180.0 },
                overcut: 0.3,
                ..Leads::default()
            },
            tab: Tab { width: 0.35, ..set.tab },
            power_percent: 90.0,
            etch_feed: 10_000.0,
            etch_power_percent: 8.0,
            cut_library: "SS15MM.lib".to_owned(),
            ..set
        },
        // Its usual name is that of the library for 1.5 mm.
        "stainless-15mm" => CuttingParameters { cut_library: "SS15_0MM.lib".to_owned(), ..set },
        "cl-980-steel-10ga" => CuttingParameters {
            grade: "A1011".to_owned(),
            thickness: 3.429,
            kerf: 0.2032,
            part_spacing: 6.35,
            pierce_clearance: 1.016,
            external: line(3.81),
            feed: 5080.0,
            pierce_secs: 0.2,
            etch_feed: 10_160.0,
            ..set
        },
        _ => set,
    }
}

impl Family {
    fn covers(&self, thickness: f64) -> bool {
        let (thinnest, thickest) = (self.known[0][0], self.known[self.known.len() - 1][0]);
        (thinnest * (1.0 - ALIKE_THICKNESS)..=thickest * (1.0 + ALIKE_THICKNESS)).contains(&thickness)
    }

    fn set(&self, size: &str, thickness: f64) -> CuttingParameters {
        let [kerf, spacing, feed, pierce_secs] = self.values_at(thickness);
        let mut set = CuttingParameters {
            material: self.metal.name().to_owned(),
            grade: String::new(),
            thickness,
            kerf: rounded(kerf, 0.01),
            part_spacing: spacing.round(),
            feed: (feed / 50.0).round() * 50.0,
            pierce_secs: rounded(pierce_secs, 0.01),
            cut_library: format!("{}{}.lib", self.code, size.replace('.', "_").to_uppercase()),
            ..CuttingParameters::default()
        };
        if self.is_for_torch {
            give_torch_leads(&mut set);
        } else {
            give_laser_leads(&mut set);
        }
        let least_span: f64 = if set.thickness >= THICK && !self.is_for_torch { 1.0 } else { 0.762 };
        set.tab.set_span(least_span.max(rounded(2.5 * set.kerf, 0.1)), set.kerf);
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

fn give_laser_leads(set: &mut CuttingParameters) {
    set.pierce_clearance = rounded(4.0 * set.kerf, 0.1);
    if set.thickness >= THICK {
        set.external.lead_in = LeadIn::LineArc { length: 4.0, angle_degrees: 135.0, radius: 2.5 };
        set.external.lead_out = LeadOut::Arc { radius: 1.0 };
        set.arc_circle.lead_in = LeadIn::CleanHole { length: 3.0, radius: 1.5, kerf: 0.8 };
        set.arc_circle.overcut = 1.0;
        set.tab.lead_in = LeadIn::Line { length: INCH / 8.0, angle_degrees: 90.0 };
    } else if let LeadIn::Line { length, .. } = &mut set.external.lead_in {
        *length = length.min(set.part_spacing / 2.0 + 0.7);
    }
}

/// A torch's pierce is about twice as wide as its kerf, and must not reach the part.
fn give_torch_leads(set: &mut CuttingParameters) {
    let lead_in = LeadIn::Line { length: rounded(3.0 * set.kerf, 0.5), angle_degrees: 90.0 };
    (set.machine, set.pierce_clearance) = (ANY_TORCH.to_owned(), rounded(1.5 * set.kerf, 0.1));
    (set.external.lead_in, set.arc_circle.lead_in, set.internal.lead_in) = (lead_in, lead_in, lead_in);
    set.tab.lead_in = lead_in;
}

fn rounded(value: f64, step: f64) -> f64 {
    (value / step).round() / step.recip().round()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thicker_plate_is_cut_more_slowly() {
        let sets = Vec::from_iter(listed().iter().filter(|set| set.machine != INCH_MACHINE));
        for one in &sets {
            assert!(
                one.validate().is_ok() && one.part_spacing > 4.0 * one.kerf && one.tab.width > one.kerf,
                "{}",
                one.id
            );
            let alike = sets.iter().filter(|other| (&other.material, &other.machine) == (&one.material, &one.machine));
            for thicker in alike.filter(|other| other.thickness > one.thickness) {
                assert!(thicker.feed <= one.feed && thicker.kerf >= one.kerf, "{} and {}", one.id, thicker.id);
            }
        }
    }

    #[test]
    fn a_set_that_is_not_listed_answers_to_its_name() {
        assert_eq!(named("Steel-1.6mm").map(|set| (set.thickness, set.cut_library)), Some((1.6, "MS1_6MM.lib".into())));
        assert!(
            ["steel-3", "steel-80mm", "cl-980-steel-3mm", "steel-1/4in", "oak-3mm"]
                .iter()
                .all(|id| named(id).is_none())
        );
    }
}
