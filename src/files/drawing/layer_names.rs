//! What the name of a layer says of its lines.

use crate::job::Role;

/// A layer with a word that starts so has this role, whatever else its name says.
#[rustfmt::skip]
const CLEAR_WORDS: [(Role, &[&str]); 3] = [
    (Role::Etch, &[
        "etch", "engrav", "scrib", "marking", "gravur", "gravier", "markier", "signier", "anriss", "ritzen", "ätz", "marquage",
        "graver", "grabad", "grabar", "marcad", "marcaje", "marcatur", "marcaç", "incision", "gravaç", "gravyr", "grawer",
        "gravír", "markeer", "märkning", "kaiverr", "гравир", "маркир", "разметк",
    ]),
    (Role::Show, &[
        "centerline", "centreline", "mittellini", "hartlijn", "осев", "construction", "hilfslini", "konstruktionslini",
        "hulplijn",
    ]),
    (Role::Ignore, &[
        "dimension", "bemass", "bemaß", "annot", "defpoints", "titleblock", "schriftfeld", "cartouche", "cotation",
        "acotaci", "quotatur", "maatvoering", "wymiar", "размер",
    ]),
];

/// A layer with a word that starts so holds bend lines, which are shown.
#[rustfmt::skip]
const BEND_WORDS: &[&str] = &[
    "bend", "biege", "biegung", "abkant", "pliage", "plegad", "piega", "pieghe", "doblez", "doblad", "dobra", "buig",
    "zetlijn", "gięci", "giecie", "ohyb", "bockning", "гиб", "сгиб",
];

/// With one of these anywhere in it, the name of a bend layer means what is cut out for the bend.
const CUTOUT_WORDS: [&str; 10] =
    ["relief", "notch", "slot", "hole", "cutout", "entlast", "freistich", "freischnitt", "dégagement", "scarico"];

const COUNTERSINK_WORDS: &[&str] = &[
    "countersink",
    "countersunk",
    "counterbore",
    "csink",
    "csk",
    "cbore",
    "senkung",
    "fraisur",
    "avellan",
    "svasatur",
];

/// Where a CAD program has put a flat pattern's cuts on layers of their own, these name what is not cut.
#[rustfmt::skip]
const UNCUT_WORDS: &[&str] = &[
    "sketch", "modelsketch", "skizze", "feature", "form", "bead", "louver", "louvre", "dimple", "emboss", "thread",
    "cbore", "csink",
];

/// Scripts without spaces, whose words may stand anywhere in a name.
const SIGNS: [(Role, &[&str]); 3] = [
    (
        Role::Etch,
        &["雕刻", "打标", "标记", "刻线", "刻字", "彫刻", "刻印", "ケガキ", "罫書", "マーキング", "마킹", "각인"],
    ),
    (Role::Show, &["折弯", "折彎", "中心线", "中心線", "曲げ", "절곡"]),
    (Role::Ignore, &["标注", "尺寸", "寸法", "치수"]),
];

const TEXT_WORDS: &[&str] = &["text", "texte", "texto", "testo", "tekst", "текст", "label", "schrift", "beschriftung"];

/// These also occur in the names of parts, so they count only among the words of `FILLERS`.
#[rustfmt::skip]
const VAGUE_WORDS: [(Role, &[&str]); 5] = [
    (Role::Slit, &["slit", "stitch", "schlitzlinie"]),
    (Role::Show, &[
        "center", "centre", "axis", "axes", "achse", "achsen", "fold", "pli", "tangent", "hidden", "verdeckt", "guide",
        "reference", "roll", "altrep", "emboss", "forming",
    ]),
    (Role::Ignore, TEXT_WORDS),
    (Role::Ignore, &["dim", "note", "title", "hatch", "schraffur", "unconsumed", "viewport", "info", "comment", "cotes", "cotas"]),
    (Role::Etch, &["mark", "marker", "score", "scoring", "marca", "marque"]),
];

#[rustfmt::skip]
const FILLERS: [&str; 25] = [
    "", "s", "line", "lines", "up", "down", "layer", "block", "mark", "marks", "iv", "am", "ansi", "iso", "arc", "tool",
    "front", "back", "sketches", "narrow", "sld", "laser", "surface", "only", "vector",
];

const CUT_WORDS: [&str; 11] =
    ["cut", "cuts", "cutting", "schneiden", "découpe", "decoupe", "corte", "taglio", "snijden", "резка", "切割"];

const SHEET_WORDS: [&str; 9] = ["plate", "sheet", "stock", "frame", "border", "rahmen", "cadre", "format", "paper"];

/// In lower case. `LaserMark` and `lasermark` are two words each.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for letter in name.chars() {
        spaced.extend((letter.is_uppercase() && last.is_lowercase()).then_some(' '));
        spaced.extend(letter.to_lowercase());
        last = letter;
    }
    let spaced = spaced.replace("laser", " laser ").replace("def points", "defpoints").replace("cut off", "cutoff");
    spaced.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// Whether the name suggests the sheet that the parts are drawn on.
pub(super) fn is_sheet(layer: &str) -> bool {
    matches!(&words(layer)[..], [word] if SHEET_WORDS.contains(&word.as_str()))
}

/// Whether it suggests lettering, which may be a note or may be meant to be cut.
pub(super) fn is_text(layer: &str) -> bool {
    says_only(&words(layer), TEXT_WORDS)
}

fn says_only(words: &[String], stems: &[&str]) -> bool {
    let is_stem =
        |word: &String| stems.iter().filter_map(|stem| word.strip_prefix(stem)).any(|rest| FILLERS.contains(&rest));
    words.iter().any(is_stem) && words.iter().all(|word| is_stem(word) || FILLERS.contains(&word.as_str()))
}

/// Whether it is the layer on which Onshape, Solid Edge, Inventor or Fusion puts the outline of a flat pattern.
pub(super) fn is_flat_pattern(layer: &str) -> bool {
    let name = words(layer).join(" ");
    ["sheetmetal cut lines", "outer loop", "iv outer profile", "outer profiles"].contains(&name.as_str())
}

/// Whether, beside such a layer, it holds sketches or the edges of what is formed or machined.
pub(super) fn is_uncut_in_flat_pattern(layer: &str) -> bool {
    let words = words(layer);
    // The tear of a louvre may be the laser's work or the punch's.
    starts_with_any(&words, UNCUT_WORDS) && !words.iter().any(|word| word == "tear")
}

/// Whether its lines are surely meant to be cut.
pub(super) fn is_cut(layer: &str) -> bool {
    let name = words(layer).join(" ");
    let is_for_holes =
        ["interior loops", "iv interior profiles", "interior profiles", "holes"].contains(&name.as_str());
    is_for_holes || is_flat_pattern(layer) || role(layer) == Some(Role::Cut)
}

pub(super) fn is_bend(layer: &str) -> bool {
    starts_with_any(&words(layer), BEND_WORDS)
}

pub(super) fn is_countersink(layer: &str) -> bool {
    starts_with_any(&words(layer), COUNTERSINK_WORDS)
}

fn starts_with_any(words: &[String], stems: &[&str]) -> bool {
    words.iter().any(|word| stems.iter().any(|stem| word.starts_with(stem)))
}

pub(super) fn role(layer: &str) -> Option<Role> {
    let words = words(layer);
    let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&word.as_str()));
    let says_cut = has(&CUT_WORDS);
    let is_formed = has(&["feature", "features", "form"]) && has(&["iv", "up", "down"]) && !says_cut;
    if is_formed || has(&["nocut", "noncut", "cutoff"]) || (says_cut && has(&["no", "non", "not", "nicht"])) {
        return Some(Role::Show);
    }
    if (says_cut && has(&["stitch", "slit", "slits"]))
        || (has(&["living"]) && has(&["hinge"]))
        || (has(&["mark"]) && has(&["through"]))
    {
        return Some(Role::Slit);
    }
    if says_cut {
        return Some(Role::Cut);
    }
    if has(&["bounding"]) && has(&["box"]) {
        return Some(Role::Ignore);
    }
    let clear = CLEAR_WORDS.iter().find(|(_, stems)| starts_with_any(&words, stems));
    if starts_with_any(&words, BEND_WORDS) && !matches!(clear, Some((Role::Etch, _))) {
        let is_cutout = words.iter().any(|word| CUTOUT_WORDS.iter().any(|part| word.contains(part)));
        return if is_cutout && clear.is_none() { None } else { Some(Role::Show) };
    }
    let signed = || SIGNS.iter().find(|(_, signs)| signs.iter().any(|sign| layer.contains(sign)));
    let vague = || VAGUE_WORDS.iter().find(|(_, stems)| says_only(&words, stems));
    match clear.or_else(signed).or_else(vague)?.0 {
        // The beam does not reach the underside.
        Role::Etch if has(&["iv"]) && has(&["back"]) => Some(Role::Show),
        role => Some(role),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn layers_are_told_by_name_but_parts_names_are_not_mistaken() {
        #[rustfmt::skip]
        let cases: [(Option<Role>, &[&str]); 6] = [
            (Some(Role::Show), &[
                "BEND_EXTENT", "IV_ARC_CENTERS", "Center Mark (ISO)", "Biegelinien", "do not cut", "NoCut", "CUTOFF",
                "IV_FEATURE_PROFILES", "IV_FEATURE_PROFILES_DOWN", "IV_MARK_SURFACE_BACK", "Линии гиба", "UP_FEATURES", "SHEETMETAL_FORM_DOWN",
                "折弯线",
            ]),
            (Some(Role::Etch), &[
                "ETCH", "Engraving 2", "MARK", "LASER_MARK", "LaserMarking", "Lasergravur", "IV_MARK_SURFACE", "Markierung",
                "Marcatura", "Гравировка", "激光打标",
            ]),
            (Some(Role::Ignore), &["DIMENSIONS", "Dims", "Title Block", "TitleBlock", "Defpoints", "DefPoints", "Cotas"]),
            (Some(Role::Cut), &["CUT", "text cut", "LaserCut", "Découpe"]),
            (Some(Role::Slit), &["SLIT", "Stitch cuts", "living hinge", "IV_MARK_THROUGH"]),
            (None, &[
                "0", "Sketch Geometry", "centre bracket", "X axis plate", "dimple", "market sign", "IV_OUTER_PROFILE",
                "IV_INTERIOR_PROFILES", "Laser", "Hinge", "Features", "Profiles", "Sichtbare Kanten", "Format",
                "BEND_RELIEF", "Bend slots", "Biegeentlastung", "Form",
            ]),
        ];
        for (expected, names) in cases {
            for name in names {
                assert_eq!(role(name), expected, "{name}");
            }
        }
    }
}
