use crate::job::Units;

/// What the numbers in a drawing file count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileUnit {
    Millimetres,
    Centimetres,
    Metres,
    Inches,
    Feet,
    /// Thousandths of an inch.
    Mils,
    /// 72 to the inch.
    Points,
    /// 96 to the inch.
    Pixels,
    /// 90 to the inch, as in Inkscape up to 0.91.
    OldPixels,
}

impl FileUnit {
    pub(crate) const ALL: [Self; 9] = [
        Self::Millimetres,
        Self::Centimetres,
        Self::Metres,
        Self::Inches,
        Self::Feet,
        Self::Mils,
        Self::Points,
        Self::Pixels,
        Self::OldPixels,
    ];

    /// The millimetres in one of this unit.
    pub fn millimetres(self) -> f64 {
        self.facts().2
    }

    pub(crate) fn symbol(self) -> &'static str {
        self.facts().0
    }

    pub(crate) fn name(self) -> &'static str {
        self.facts().1
    }

    /// By its symbol or its name, in either spelling.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_lowercase().replace("meter", "metre");
        let found = Self::ALL.into_iter().find(|unit| name == unit.symbol() || name == unit.name());
        found.or_else(|| Units::named(&name).map(Self::from))
    }

    fn facts(self) -> (&'static str, &'static str, f64) {
        match self {
            Self::Millimetres => ("mm", "millimetres", 1.0),
            Self::Centimetres => ("cm", "centimetres", 10.0),
            Self::Metres => ("m", "metres", 1000.0),
            Self::Inches => ("in", "inches", 25.4),
            Self::Feet => ("ft", "feet", 304.8),
            Self::Mils => ("mil", "mils", 0.0254),
            Self::Points => ("pt", "points", 25.4 / 72.0),
            Self::Pixels => ("px", "pixels at 96 dpi", 25.4 / 96.0),
            Self::OldPixels => ("px90", "pixels at 90 dpi", 25.4 / 90.0),
        }
    }
}

impl From<Units> for FileUnit {
    fn from(units: Units) -> Self {
        match units {
            Units::Millimetres => Self::Millimetres,
            Units::Inches => Self::Inches,
        }
    }
}
