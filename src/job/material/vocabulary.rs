//! What single words say in the name of a material.

use super::Metal::{self, *};

/// What one word, or two that belong together, contribute to a name.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Word {
    /// Names the metal, and no more: `stainless`.
    Family(Metal),
    /// Names the metal and a grade of it, in one spelling: `304` for `AISI304` and `1.4301`.
    Grade(Metal, String),
    /// Some kind of steel, and mild steel if the name says no more. It may also give a finish: `CR`.
    Steel(Option<&'static str>),
    /// A finish or a condition that tells sheets of one metal apart: `2B`.
    Detail(String),
    /// A temper or an alloy that is understood only once the name has said that it is aluminium.
    OfAluminium(String),
    /// Changes nothing, unless the metal is plain steel.
    Alloy,
    /// The form or the standard, which make it no other material: `sheet`, `ASTM`.
    Aside,
}

/// The words for each metal. One that ends in `*` may go on.
#[rustfmt::skip]
const FAMILIES: [(Metal, &[&str]); 10] = [
    (MildSteel, &["mild", "carbonsteel", "lowcarbon", "baustahl", "doux", "ms", "碳钢*"]),
    (Galvanised, &[
        "galv", "galva", "galvanised", "galvanized", "galvanisé", "galvanizado", "verzinkt*", "feuerverzinkt*", "gi",
        "hdg", "hotdip", "hotdipped", "оцинк*", "镀锌*",
    ]),
    (Weathering, &["weathering", "corten", "cortenstahl", "wetterfest*"]),
    (HighStrength, &["highstrength", "hightensile", "hsla", "hochfest*"]),
    (Stainless, &[
        "stainless", "inox*", "edelstahl*", "chromestainless", "rostfrei*", "nichtrostend*", "niro", "rvs", "roestvrij*", "ss", "sst", "sus",
        "va", "нерж*", "不锈钢*",
    ]),
    (Aluminium, &["al", "alu", "alum", "alumin", "aluminium*", "aluminum", "aluminio", "alluminio", "alublech", "алюм*", "铝*"]),
    (Brass, &["brass", "messing", "laiton", "latón", "ottone", "латунь"]),
    (Bronze, &["bronze"]),
    (Copper, &["copper", "kupfer", "cuivre", "cobre", "rame", "koper", "cu", "медь"]),
    (Titanium, &["titan", "titanium", "titane"]),
];

/// Grades that are known by a word. One that ends in `*` may go on.
#[rustfmt::skip]
const NAMED_GRADES: [(Metal, &[&str]); 7] = [
    (MildSteel, &["spcc", "sphc", "ст3*"]),
    (Galvanised, &["aluzinc", "aluzink", "galvalume", "galvanneal*", "zintec", "zincor", "magnelis", "secc", "sgcc"]),
    (HighStrength, &["domex*", "strenx*", "weldox*"]),
    (Stainless, &["v4a", "x2cr*", "x5cr*", "x6cr*"]),
    (Aluminium, &["almg*", "al99*", "амг*"]),
    (Brass, &["cuzn*"]),
    (Copper, &["cuetp", "cudhp"]),
];

/// Two standards' names for one grade.
const SAME_GRADES: [(&str, &str); 6] = [
    ("1.4301", "304"),
    ("v2a", "304"),
    ("1.4307", "304l"),
    ("1.4401", "316"),
    ("1.4404", "316l"),
    ("1.0038", "s235jr"),
];

#[rustfmt::skip]
const STEELS: &[&str] = &["steel", "stl", "stahl", "stahlblech", "acier", "acero", "acciaio", "staal", "cs", "сталь"];

#[rustfmt::skip]
const ASIDES: &[&str] = &[
    "sheet", "sheets", "sht", "plate", "plt", "pl", "coil", "blech", "tôle", "chapa", "metal", "plain", "rolled", "roll",
    "and", "lowalloy", "grade", "gr", "type", "no", "aisi", "astm", "sae", "jis", "en", "aw", "din", "uns", "finish",
    "thick", "thk", "x",
];

#[rustfmt::skip]
const DETAILS: &[&str] = &[
    "2b", "2d", "2r", "ba", "brushed", "polished", "annealed", "ferritic", "austenitic", "mill", "pvc", "film", "jr", "j0", "j2", "mc", "n", "l",
    "o", "a", "b", "c", "z",
];

/// `word` is in lower case.
pub(super) fn meaning(word: &str) -> Option<Word> {
    let word = SAME_GRADES.iter().find(|(other, _)| *other == word).map_or(word, |(_, usual)| usual);
    let in_table = |table: &[(Metal, &[&str])]| table.iter().find(|(_, words)| is_among(words, word)).map(|row| row.0);
    if let Some(metal) = in_table(&NAMED_GRADES) {
        return Some(Word::Grade(metal, word.to_owned()));
    }
    if let Some(metal) = in_table(&FAMILIES) {
        return Some(Word::Family(metal));
    }
    match word {
        "cr" | "crs" | "cold" => Some(Word::Steel(Some("cr"))),
        "hr" | "hrs" | "hot" => Some(Word::Steel(Some("hr"))),
        "hrpo" | "po" | "pickled" | "oiled" => Some(Word::Steel(Some("hrpo"))),
        "alloy" => Some(Word::Alloy),
        _ if STEELS.contains(&word) => Some(Word::Steel(None)),
        _ if ASIDES.contains(&word) => Some(Word::Aside),
        _ if DETAILS.contains(&word) => Some(Word::Detail(word.to_owned())),
        _ => numbered(word),
    }
}

/// Whether a word says that the metal is aluminium.
pub(super) fn names_aluminium(word: &str) -> bool {
    matches!(meaning(&word.to_lowercase()), Some(Word::Family(Aluminium) | Word::Grade(Aluminium, _)))
}

/// A word of letters, a number and more letters, such as `s235jr`, `aisi304` or `h32`.
fn numbered(word: &str) -> Option<Word> {
    let (prefix, rest) = word.split_at(word.find(|letter: char| letter.is_ascii_digit())?);
    let (digits, suffix) = rest.split_at(rest.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(rest.len()));
    let number: u32 = digits.parse().ok()?;
    if let Some(metal) = lettered_grade(prefix, number, suffix) {
        return Some(Word::Grade(metal, word.to_owned()));
    }
    let is_temper = |text: &str| text.strip_prefix(['h', 't']).is_some_and(|rest| rest.parse::<u16>().is_ok());
    let is_of_alloy = ["", "a", "o"].contains(&suffix) || is_temper(suffix);
    let metal = match (prefix, number) {
        ("", 1 | 3) => material_number(word)?,
        ("gr" | "grade", 1..=100) if suffix.is_empty() => return Some(Word::Detail(digits.to_owned())),
        (
            "" | "ss" | "sus" | "aisi" | "t",
            201 | 301..=304 | 309 | 310 | 316 | 317 | 321 | 347 | 409 | 430 | 439 | 441 | 2205,
        ) if ["", "l", "h", "s", "ti", "ln", "ss"].contains(&suffix) => {
            return Some(Word::Grade(Stainless, rest.trim_end_matches("ss").to_owned()));
        }
        ("" | "aisi" | "sae" | "c", 1006..=1025) if suffix.is_empty() => MildSteel,
        // These are also carbon steels, so the number alone does not tell.
        ("", 1050 | 1060 | 1070) if suffix.is_empty() => return Some(Word::OfAluminium(word.to_owned())),
        ("" | "al" | "aw" | "aa" | "enaw", _) if is_of_alloy && is_aluminium_alloy(number) => Aluminium,
        _ if is_temper(word) => return Some(Word::OfAluminium(word.to_owned())),
        _ => return None,
    };
    Some(Word::Grade(metal, rest.to_owned()))
}

fn is_aluminium_alloy(number: u32) -> bool {
    matches!(
        number,
        1050 | 1060 | 1070 | 1100 | 2014 | 2017 | 2024 | 3003
            ..=3005
                | 3103
                | 3105
                | 5005
                | 5052
                | 5083
                | 5086
                | 5251
                | 5454
                | 5754
                | 6060
                | 6061
                | 6063
                | 6082
                | 7020
                | 7075
    )
}

/// The grades of EN, ASTM, JIS and GB that begin with letters.
fn lettered_grade(prefix: &str, number: u32, suffix: &str) -> Option<Metal> {
    let is_delivery_state =
        suffix.is_empty() || (suffix.len() <= 4 && suffix.starts_with(['j', 'k', 'm', 'n', 'q', 'w']));
    Some(match (prefix, number, suffix) {
        ("s", 220..=550, "gd") | ("dx", 51..=54, "" | "d") | ("a", 653 | 792 | 879, "" | "ss" | "cs") => Galvanised,
        ("g", 30 | 40 | 60 | 90, "") | ("a", 25 | 40 | 60, "") | ("z", 100 | 140 | 200 | 275, "") => Galvanised,
        ("s", 235 | 355, _) if is_delivery_state && suffix.contains('w') => Weathering,
        ("a", 242 | 588 | 606, "") => Weathering,
        ("s", 185 | 235 | 275 | 355, _) if is_delivery_state => MildSteel,
        ("s", 315 | 420 | 460 | 500 | 550 | 600 | 650 | 690 | 700 | 890 | 900 | 960, _) if is_delivery_state => {
            HighStrength
        }
        ("a", 514 | 572 | 656, "") => HighStrength,
        ("a", 36 | 283 | 366 | 516 | 569 | 1008 | 1011 | 1018, "" | "ss" | "cs" | "ds") => MildSteel,
        ("dc", 1..=6, "") | ("dd", 11..=14, "") | ("st", 12 | 14 | 37 | 44 | 52, "") | ("cr", 4, "") => MildSteel,
        ("q", 195 | 235 | 345 | 355, "" | "a" | "b" | "c" | "d") | ("ss", 330 | 400 | 490, "") => MildSteel,
        ("a", 240, "") => Stainless,
        ("ms", 58 | 60 | 63 | 70 | 72, "") | ("cz", 106 | 108, "") | ("cw", 505 | 508, "l") => Brass,
        ("c", 260 | 268 | 272 | 464 | 26000, "") => Brass,
        ("c", 101 | 110 | 122 | 11000, "") | ("cw", 4 | 24, "a") => Copper,
        _ => return None,
    })
}

/// By the European material number, such as `1.4301`.
fn material_number(word: &str) -> Option<Metal> {
    let (group, number) = word.split_once('.').filter(|(_, number)| number.len() == 4)?;
    match (group, number.parse::<u32>().ok()?) {
        ("1", 35..=45 | 114..=117 | 143..=145 | 330..=338 | 347 | 398 | 553 | 570 | 577) => Some(MildSteel),
        ("1", 226 | 917) => Some(Galvanised),
        ("1", 972..=986 | 8928 | 8974) => Some(HighStrength),
        ("1", 8946 | 8959 | 8965) => Some(Weathering),
        ("1", 4000..=4599) => Some(Stainless),
        ("3", 255 | 2315 | 3315 | 3523 | 3535 | 3547) => Some(Aluminium),
        _ => None,
    }
}

fn is_among(words: &[&str], word: &str) -> bool {
    words.iter().any(|known| known.strip_suffix('*').map_or(word == *known, |start| word.starts_with(start)))
}
