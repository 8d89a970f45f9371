//! Which lines are cut, etched, shown or ignored.

use super::findings::Findings;
use super::sketch::{Sketch, Style};
use crate::files::WarningKind;
use crate::job::{Role, RoleRule};

/// A layer with a word that starts so has this role, whatever else its name says.
const CLEAR_WORDS: [(Role, &[&str]); 3] = [
    (Role::Etch, &["etch", "engrav", "scrib", "gravur", "gravier", "grabado", "marquage", "marking"]),
    (
        Role::Show,
        &["bend", "biege", "pliage", "plegado", "piega", "centerline", "centreline", "mittellini", "construction"],
    ),
    (Role::Ignore, &["dimension", "bemass", "bemaß", "annot", "defpoints", "titleblock", "schriftfeld", "cartouche"]),
];

/// These also occur in the names of parts, so they count only among the words of `FILLERS`.
const VAGUE_WORDS: [(Role, &[&str]); 3] = [
    (Role::Show, &["center", "centre", "axis", "fold", "tangent", "hidden", "guide", "reference", "roll", "altrep"]),
    (Role::Ignore, &["dim", "text", "note", "title", "label", "hatch", "unconsumed", "viewport", "info", "comment"]),
    (Role::Etch, &["mark", "score"]),
];

const FILLERS: [&str; 21] = [
    "", "s", "line", "lines", "up", "down", "layer", "block", "mark", "marks", "iv", "am", "ansi", "iso", "arc",
    "tool", "front", "back", "sketches", "narrow", "sld",
];

const SHEET_WORDS: [&str; 9] = ["plate", "sheet", "stock", "frame", "border", "rahmen", "cadre", "format", "paper"];

fn words(name: &str) -> Vec<String> {
    name.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

/// Whether the layer's name suggests the sheet that the parts are drawn on.
pub(super) fn is_sheet_layer(layer: &str) -> bool {
    matches!(&words(layer)[..], [word] if SHEET_WORDS.contains(&word.as_str()))
}

fn role_by_name(layer: &str) -> Option<Role> {
    let words = words(layer);
    let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&word.as_str()));
    let says_cut = has(&["cut", "cuts", "cutting"]);
    if has(&["nocut", "noncut", "cutoff"]) || (says_cut && has(&["no", "non", "not"])) {
        return Some(Role::Show);
    }
    if says_cut {
        return Some(Role::Cut);
    }
    let clear =
        CLEAR_WORDS.iter().find(|(_, stems)| words.iter().any(|word| stems.iter().any(|stem| word.starts_with(stem))));
    let vague = || {
        VAGUE_WORDS.iter().find(|(_, stems)| {
            let is_stem = |word: &String| {
                stems.iter().filter_map(|stem| word.strip_prefix(stem)).any(|rest| FILLERS.contains(&rest))
            };
            words.iter().any(is_stem) && words.iter().all(|word| is_stem(word) || FILLERS.contains(&word.as_str()))
        })
    };
    clear.or_else(vague).map(|(role, _)| *role)
}

/// The role that each style seems to have.
pub(super) fn guessed(styles: &[Style]) -> Vec<Role> {
    let has_cut_layer = styles.iter().any(|style| role_by_name(&style.layer) == Some(Role::Cut));
    let guess = |style: &Style| match role_by_name(&style.layer) {
        _ if style.is_hidden => Role::Ignore,
        None if has_cut_layer && is_sheet_layer(&style.layer) => Role::Ignore,
        None | Some(Role::Cut) if style.is_dashed => Role::Show,
        role => role.unwrap_or(Role::Cut),
    };
    styles.iter().map(guess).collect()
}

/// Every style is cut, unless it cannot be seen.
pub(super) fn all_cut(styles: &[Style]) -> Vec<Role> {
    styles.iter().map(|style| if style.is_hidden { Role::Ignore } else { Role::Cut }).collect()
}

pub(super) fn overruled(mut roles: Vec<Role>, styles: &[Style], rules: &[RoleRule]) -> Vec<Role> {
    for (role, style) in roles.iter_mut().zip(styles) {
        *role = rules.iter().rfind(|rule| style.matches(rule)).map_or(*role, |rule| rule.role);
    }
    roles
}

impl Style {
    fn matches(&self, rule: &RoleRule) -> bool {
        self.value(rule.attribute).to_lowercase() == rule.name.to_lowercase()
    }

    fn description(&self) -> String {
        match self {
            Self { is_hidden: true, layer, .. } => format!("layer \"{layer}\" (off or frozen)"),
            Self { is_dashed: true, layer, line_type, .. } => format!("line type \"{line_type}\" on layer \"{layer}\""),
            Self { layer, colour, .. } => format!("layer \"{layer}\" in colour {colour}"),
        }
    }
}

/// Tells of the lines that are neither cut nor etched, and of rules that match nothing.
pub(super) fn report(sketch: &Sketch, roles: &[Role], rules: &[RoleRule], findings: &mut Findings) {
    let mut uses = vec![(0, None); roles.len()];
    for stroke in &sketch.strokes {
        let (count, first) = &mut uses[stroke.style];
        *count += 1;
        first.get_or_insert(stroke.contour.segments[0].start());
    }
    for ((style, &role), (count, first)) in sketch.styles.iter().zip(roles).zip(uses) {
        if let (Role::Show | Role::Ignore, Some(first)) = (role, first) {
            findings.at(first, WarningKind::NotCut { lines: style.description(), role, count });
        }
    }
    for rule in rules.iter().filter(|rule| !sketch.styles.iter().any(|style| style.matches(rule))) {
        findings.of_file(WarningKind::UnusedRule(format!("{} \"{}\"", rule.attribute.name(), rule.name)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn layers_are_told_by_name_but_parts_names_are_not_mistaken() {
        let cases: [(Option<Role>, &[&str]); 5] = [
            (Some(Role::Show), &["BEND_EXTENT", "IV_ARC_CENTERS", "Center Mark (ISO)", "Biegelinien", "do not cut"]),
            (Some(Role::Etch), &["ETCH", "Engraving 2", "MARK"]),
            (Some(Role::Ignore), &["DIMENSIONS", "Dims", "Title Block", "Defpoints"]),
            (Some(Role::Cut), &["CUT", "text cut"]),
            (None, &["0", "Sketch Geometry", "centre bracket", "X axis plate", "dimple", "market sign"]),
        ];
        for (role, names) in cases {
            for name in names {
                assert_eq!(role_by_name(name), role, "{name}");
            }
        }
    }
}
