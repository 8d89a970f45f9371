//! Which metal a material's name means, with its density and its table of gauges.

/// A family of metals that are cut alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Metal {
    MildSteel,
    Galvanised,
    Stainless,
    Aluminium,
    Brass,
    Bronze,
    Copper,
    Titanium,
}

/// The words that name each metal; one that ends in `*` may go on. The first metal that a word names counts.
#[rustfmt::skip]
const ALIASES: [(Metal, &[&str]); 8] = [
    (Metal::Stainless, &[
        "stainless", "inox*", "edelstahl", "rostfrei*", "ss", "sst", "va", "v2a", "v4a", "sus", "ss3*", "ss430", "sus3*",
        "sus4*", "aisi3*", "304*", "316*", "321", "430", "1.40*", "1.43*", "1.44*", "1.45*", "нерж*", "不锈钢*",
    ]),
    (Metal::Galvanised, &["galv*", "verzinkt*", "gi", "dx51*", "g60", "g90", "a653", "оцинк*", "镀锌*"]),
    (Metal::MildSteel, &[
        "steel", "mild", "stahl", "baustahl", "stahlblech", "acier", "acero", "acciaio", "staal", "ms", "cs", "crs", "hrs",
        "hrpo", "cr4", "s235*", "s275*", "s355*", "st37*", "st52*", "dc01*", "dc04*", "dd11", "a36", "a1008", "a1011",
        "1008", "1010", "1018", "1020", "q235*", "q355*", "ss400", "spcc", "sphc", "сталь", "ст3*", "碳钢*",
    ]),
    (Metal::Aluminium, &[
        "al", "alu*", "almg*", "al5*", "al6*", "aw5*", "aw6*", "1050*", "1100", "2024", "3003*", "5005*", "5052*", "5083*",
        "5251*", "5754*", "6061*", "6082*", "7075*", "алюм*", "амг*", "铝*",
    ]),
    (Metal::Brass, &["brass", "messing", "laiton", "cuzn*", "латунь"]),
    (Metal::Bronze, &["bronze"]),
    (Metal::Copper, &["copper", "kupfer", "cuivre", "cobre", "медь"]),
    (Metal::Titanium, &["titan*"]),
];

/// Words for the form, the finish, the temper or the standard, which make it no other metal.
#[rustfmt::skip]
const ASIDES: &[&str] = &[
    "sheet", "plate", "coil", "blech", "metal", "carbon", "low", "cold", "hot", "rolled", "pickled", "oiled", "brushed",
    "and", "alloy", "grade", "type", "aisi", "astm", "en", "aw", "din", "2b", "ba", "jr", "j2", "mc", "n", "l", "o",
    "h1*", "h2*", "h3*", "t3", "t4", "t6*", "mm", "in", "ga", "gauge", "gage", "doux",
];

/// The Manufacturers' Standard Gauge, in inches, from [`FIRST_GAUGE`] on.
const STEEL_GAUGES: [f64; 22] = [
    0.1793, 0.1644, 0.1495, 0.1345, 0.1196, 0.1046, 0.0897, 0.0747, 0.0673, 0.0598, 0.0538, 0.0478, 0.0418, 0.0359,
    0.0329, 0.0299, 0.0269, 0.0239, 0.0209, 0.0179, 0.0164, 0.0149,
];
/// The United States Standard Gauge, likewise.
const STAINLESS_GAUGES: [f64; 22] = [
    0.1875, 0.1719, 0.1563, 0.1406, 0.125, 0.1094, 0.0938, 0.0781, 0.0703, 0.0625, 0.0563, 0.05, 0.0438, 0.0375,
    0.0344, 0.0313, 0.0281, 0.025, 0.0219, 0.0188, 0.0172, 0.0156,
];
const FIRST_GAUGE: u32 = 7;
/// What the zinc adds to a gauge of steel, in inches.
const ZINC: f64 = 0.0037;

impl Metal {
    /// The metal that a name mentions. `Tool steel` gives mild steel: see [`Self::plainly_named`].
    pub(crate) fn mentioned_in(name: &str) -> Option<Self> {
        let words = words(name);
        ALIASES.iter().find(|(_, aliases)| words.iter().any(|word| is_among(aliases, word))).map(|(metal, _)| *metal)
    }

    /// The metal that a name mentions, if it says nothing else that could change how it cuts.
    pub(crate) fn plainly_named(name: &str) -> Option<Self> {
        let metal = Self::mentioned_in(name)?;
        let is_steel = matches!(metal, Self::Stainless | Self::Galvanised);
        let is_understood = |word: &String| {
            let size = word.trim_end_matches(|letter: char| letter.is_alphabetic());
            let is_size = size.parse::<f64>().is_ok_and(|size| size < 100.0)
                && (size.len() == word.len() || is_among(ASIDES, &word[size.len()..]));
            let named = Self::mentioned_in(word);
            named == Some(metal) || (is_steel && named == Some(Self::MildSteel)) || is_size || is_among(ASIDES, word)
        };
        words(name).iter().all(is_understood).then_some(metal)
    }

    /// In g/cm³.
    pub(crate) fn density(self) -> f64 {
        match self {
            Self::MildSteel | Self::Galvanised => 7.85,
            Self::Stainless => 7.9,
            Self::Aluminium => 2.7,
            Self::Brass => 8.5,
            Self::Bronze => 8.8,
            Self::Copper => 8.94,
            Self::Titanium => 4.5,
        }
    }

    /// The thickness of a gauge of the material with this name. No name means steel.
    pub(crate) fn gauge_thickness(name: &str, gauge: u32) -> Option<f64> {
        let metal = if name.trim().is_empty() { Self::MildSteel } else { Self::mentioned_in(name)? };
        let row = Some(gauge.checked_sub(FIRST_GAUGE)? as usize).filter(|row| *row < STEEL_GAUGES.len())?;
        let inches = match metal {
            Self::MildSteel => STEEL_GAUGES[row],
            Self::Galvanised => STEEL_GAUGES[row] + ZINC,
            Self::Stainless => STAINLESS_GAUGES[row],
            // Brown and Sharpe's gauges are a geometric series.
            Self::Aluminium | Self::Brass | Self::Bronze => 0.005 * 92_f64.powf((36.0 - f64::from(gauge)) / 39.0),
            Self::Copper | Self::Titanium => return None,
        };
        Some((inches * 25.4e3).round() / 1e3)
    }
}

/// The number in `16 ga`, `16GA.` or `gauge 16`, anywhere in a text.
pub(crate) fn gauge_in(text: &str) -> Option<u32> {
    const UNITS: [&str; 3] = ["gauge", "gage", "ga"];
    let words = words(text);
    let is_unit = |word: &str| UNITS.contains(&word);
    let joined = words.iter().find_map(|word| UNITS.iter().find_map(|unit| word.strip_suffix(unit)?.parse().ok()));
    let before = || words.windows(2).filter(|pair| is_unit(&pair[1])).find_map(|pair| pair[0].parse().ok());
    let after = || words.windows(2).filter(|pair| is_unit(&pair[0])).find_map(|pair| pair[1].parse().ok());
    joined.or_else(before).or_else(after)
}

/// In lower case. A dot within a word stays, as in `1.4301`.
pub(crate) fn words(name: &str) -> Vec<String> {
    let words =
        name.split(|letter: char| !letter.is_alphanumeric() && letter != '.').map(|word| word.trim_matches('.'));
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

fn is_among(aliases: &[&str], word: &str) -> bool {
    aliases.iter().any(|alias| alias.strip_suffix('*').map_or(word == *alias, |start| word.starts_with(start)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_trades_names_are_understood() {
        for (metal, names) in [
            (Metal::MildSteel, &["S235JR+N", "A36", "CRS 16ga", "mild steel", "Hot-rolled steel plate", "SS400"][..]),
            (Metal::Stainless, &["304", "1.4301", "Stainless Steel", "AISI 316L 2B", "SS304", "Нержавейка"]),
            (Metal::Aluminium, &["Aluminum 5052-H32", "EN AW-5754", "AlMg3", "alu 3mm"]),
            (Metal::Galvanised, &["Galvanized steel", "DX51D"]),
        ] {
            for name in names {
                assert_eq!(Metal::plainly_named(name), Some(metal), "{name}");
            }
        }
    }

    #[test]
    fn a_name_that_says_more_is_not_plain() {
        for name in ["Tool steel", "Aluminized steel", "steel 4140", "Hardox 450", "acrylic", ""] {
            assert_eq!(Metal::plainly_named(name), None, "{name}");
        }
        assert_eq!(Metal::mentioned_in("Aluminized steel"), Some(Metal::MildSteel));
    }

    #[test]
    fn a_gauge_goes_by_its_metals_table() {
        let thickness = |name| Metal::gauge_thickness(name, 16);
        assert_eq!(["", "304", "alu", "galv"].map(thickness), [1.519, 1.588, 1.291, 1.613].map(Some));
        assert_eq!((thickness("acrylic"), Metal::gauge_thickness("steel", 99)), (None, None));
        assert_eq!(["16GA.", "304 16 ga", "gauge 16", "16"].map(gauge_in), [Some(16), Some(16), Some(16), None]);
    }
}
