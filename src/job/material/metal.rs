/// A family of metals that are cut alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Metal {
    MildSteel,
    Galvanised,
    Weathering,
    HighStrength,
    Stainless,
    Aluminium,
    Brass,
    Bronze,
    Copper,
    Titanium,
}

/// The Manufacturers' Standard Gauge, in inches, from [`FIRST_GAUGE`] on.
const STEEL_GAUGES: [f64; 28] = [
    0.2391, 0.2242, 0.2092, 0.1943, 0.1793, 0.1644, 0.1495, 0.1345, 0.1196, 0.1046, 0.0897, 0.0747, 0.0673, 0.0598,
    0.0538, 0.0478, 0.0418, 0.0359, 0.0329, 0.0299, 0.0269, 0.0239, 0.0209, 0.0179, 0.0164, 0.0149, 0.0135, 0.012,
];
/// The United States Standard Gauge, in inches, from [`FIRST_GAUGE`] on.
const STAINLESS_GAUGES: [f64; 28] = [
    0.25, 0.2344, 0.2188, 0.2031, 0.1875, 0.1719, 0.1563, 0.1406, 0.125, 0.1094, 0.0938, 0.0781, 0.0703, 0.0625,
    0.0563, 0.05, 0.0438, 0.0375, 0.0344, 0.0313, 0.0281, 0.025, 0.0219, 0.0188, 0.0172, 0.0156, 0.0141, 0.0125,
];
const FIRST_GAUGE: u32 = 3;
/// The gauges that the tables hold.
pub(super) const GAUGES: std::ops::Range<u32> = FIRST_GAUGE..FIRST_GAUGE + STEEL_GAUGES.len() as u32;
/// What the zinc adds to a gauge of steel, in inches.
const ZINC: f64 = 0.0037;

impl Metal {
    pub(crate) const ALL: [Self; 10] = [
        Self::MildSteel,
        Self::Galvanised,
        Self::Weathering,
        Self::HighStrength,
        Self::Stainless,
        Self::Aluminium,
        Self::Brass,
        Self::Bronze,
        Self::Copper,
        Self::Titanium,
    ];

    /// What the trade calls it. As the name of a material, this is understood.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::MildSteel => "Mild steel",
            Self::Galvanised => "Galvanised steel",
            Self::Weathering => "Weathering steel",
            Self::HighStrength => "High-strength steel",
            Self::Stainless => "Stainless steel",
            Self::Aluminium => "Aluminium",
            Self::Brass => "Brass",
            Self::Bronze => "Bronze",
            Self::Copper => "Copper",
            Self::Titanium => "Titanium",
        }
    }

    /// The metal whose parameter sets cut this one, where it has none of its own.
    pub(crate) fn cuts_like(self) -> Self {
        match self {
            Self::Weathering | Self::HighStrength => Self::MildSteel,
            own => own,
        }
    }

    /// In g/cm³.
    pub(crate) fn density(self) -> f64 {
        match self {
            Self::MildSteel | Self::Galvanised | Self::Weathering | Self::HighStrength => 7.85,
            Self::Stainless => 7.9,
            Self::Aluminium => 2.7,
            Self::Brass => 8.5,
            Self::Bronze => 8.8,
            Self::Copper => 8.94,
            Self::Titanium => 4.5,
        }
    }

    /// The millimetres of a gauge. Copper and titanium have several tables or none, so they have no answer.
    pub(crate) fn gauge_thickness(self, gauge: u32) -> Option<f64> {
        if !GAUGES.contains(&gauge) {
            return None;
        }
        let row = (gauge - FIRST_GAUGE) as usize;
        let inches = match self {
            Self::MildSteel | Self::Weathering | Self::HighStrength => STEEL_GAUGES[row],
            Self::Galvanised => STEEL_GAUGES[row] + ZINC,
            Self::Stainless => STAINLESS_GAUGES[row],
            // Brown and Sharpe's gauges are a geometric series.
            Self::Aluminium | Self::Brass | Self::Bronze => 0.005 * 92_f64.powf((36.0 - f64::from(gauge)) / 39.0),
            Self::Copper | Self::Titanium => return None,
        };
        Some((inches * 25.4e3).round() / 1e3)
    }

    /// The gauge or the sixteenth of an inch that a thickness is a rounding of, such as 10 gauge for 0.135 in.
    /// Any other thickness comes back as it is.
    pub(super) fn nominal_thickness(self, millimetres: f64) -> f64 {
        /// Half of the last of three decimals in inches, and a little for the tables' own rounding.
        const ROUNDING: f64 = 0.0135;
        const SIXTEENTH: f64 = 25.4 / 16.0;
        let sixteenths = (millimetres / SIXTEENTH).round().max(1.0) * SIXTEENTH;
        let sizes = GAUGES.filter_map(|gauge| self.gauge_thickness(gauge)).chain([sixteenths]);
        let miss = |size: &f64| (size - millimetres).abs();
        sizes.filter(|size| miss(size) <= ROUNDING).min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(millimetres)
    }
}
