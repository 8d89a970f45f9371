//! What a drawing's file name says of its quantity, material and thickness, as in `bracket_S235_3mm_x12`.

use crate::job::{Drawing, Job, Material, Metal, Thickness, Units, metal_words};
use std::path::Path;

const COUNTERS: [&str; 12] =
    ["qty", "quantity", "qte", "pcs", "pc", "pieces", "off", "ea", "stk", "stck", "stück", "шт"];
/// A larger size in a name is a length.
const THICKEST: f64 = 30.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NameFacts {
    pub(crate) quantity: Option<u32>,
    pub(crate) material: Material,
}

impl NameFacts {
    /// `None` if the name says nothing. Of two values that differ, neither is taken.
    pub(crate) fn of(path: &Path) -> Option<Self> {
        let words = words(&path.file_stem()?.to_string_lossy());
        let lower: Vec<String> = words.iter().map(|word| word.to_lowercase()).collect();
        let word = |index: usize| lower.get(index).map_or("", String::as_str);
        let around = |index: usize| [index.checked_sub(1).map_or("", word), word(index), word(index + 1)];
        let quantity = only((0..lower.len()).filter_map(|index| quantity(around(index))));
        let name = metal_words(&Vec::from_iter(words.iter().map(String::as_str))).join(" ");
        let length = only((0..lower.len()).filter_map(|index| thickness(around(index))));
        let gauge =
            Material::named(&lower.join(" ")).given_thickness().filter(|size| matches!(size, Thickness::Gauge(_)));
        let material = Material::named(&name).with_thickness(length.map(Thickness::Millimetres).or(gauge));
        (quantity.is_some() || !material.is_unnamed()).then_some(Self { quantity, material })
    }

    /// The quantity counts sets of all that the file holds.
    pub(crate) fn apply(&self, drawing: &mut Drawing) {
        drawing.quantity = drawing.quantity.saturating_mul(self.quantity.unwrap_or(1));
        drawing.material = drawing.material.completed_by(&self.material);
    }

    pub(crate) fn describe(&self, units: Units) -> String {
        let quantity = self.quantity.map(|quantity| format!("a quantity of {quantity}"));
        let material = Some(self.material.describe(units)).filter(|material| !material.is_empty());
        quantity.into_iter().chain(material).collect::<Vec<_>>().join(", ")
    }
}

/// A point or a comma between digits stays.
fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.replace('×', "x").chars().collect();
    let is_digit = |index: Option<usize>| index.and_then(|index| letters.get(index)).is_some_and(char::is_ascii_digit);
    let spaced = letters.iter().enumerate().map(|(index, &letter)| match letter {
        '.' | ',' if is_digit(index.checked_sub(1)) && is_digit(Some(index + 1)) => '.',
        _ if letter.is_alphanumeric() => letter,
        _ => ' ',
    });
    spaced.collect::<String>().split_whitespace().map(str::to_owned).collect()
}

fn only<T: PartialEq>(mut values: impl Iterator<Item = T>) -> Option<T> {
    let first = values.next()?;
    values.all(|other| other == first).then_some(first)
}

fn quantity([before, word, next]: [&str; 3]) -> Option<u32> {
    let count = |text: &str| text.parse().ok().filter(|count| (1..=Job::MOST_PARTS).contains(count));
    let is_number = |text: &str| text.parse::<f64>().is_ok();
    let joined = COUNTERS.iter().find_map(|counter| count(word.strip_prefix(counter).or(word.strip_suffix(counter))?));
    let leads = |counter: &str| COUNTERS[..3].contains(&counter);
    let apart = if leads(before) || (COUNTERS.contains(&next) && !leads(next)) { count(word) } else { None };
    // In `100 x50` and `100x 50` the x stands between two sizes.
    let times = match (word.strip_prefix('x'), word.strip_suffix('x')) {
        (Some(number), _) if !is_number(before) || before.len() > 4 => Some(number),
        (_, Some(number)) if !is_number(next) => Some(number),
        _ => None,
    };
    joined.or(apart).or(times.and_then(count))
}

fn thickness([before, word, next]: [&str; 3]) -> Option<f64> {
    let bare = word.trim_end_matches("thick").trim_end_matches("thk");
    let marked = bare.strip_prefix("thk").or(bare.strip_prefix('t')).filter(|rest| !rest.is_empty());
    let size = marked.unwrap_or(bare);
    let (number, unit) =
        size.split_at(size.find(|letter: char| !letter.is_ascii_digit() && letter != '.').unwrap_or(size.len()));
    let scale = match (unit, next) {
        _ if before == "x" || next == "x" => return None,
        ("mm", _) | ("", "mm") => 1.0,
        ("in" | "inch", _) | ("", "inch") => Units::Inches.millimetres(),
        // T6 and the like are tempers of aluminium.
        ("", _) if marked.is_some() && Material::named(before).metal() != Some(Metal::Aluminium) => 1.0,
        _ => return None,
    };
    Some(number.parse::<f64>().ok()? * scale).filter(|thickness| (0.1..=THICKEST).contains(thickness))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_read_as_shops_write_them() {
        let cases = [
            ("bracket_3mm_x12.dxf", Some(12), "", Some(3.0)),
            ("Side plate S235JR 6mm_QTY-23.DXF", Some(23), "S235JR", Some(6.0)),
            ("4x Deckel 1.4301 t1,5.dwg", Some(4), "1.4301", Some(1.5)),
            ("lid 304 16ga 10 pcs.dxf", Some(10), "304", Some(1.588)),
            ("rib-6061-T6-0.125in-2off.dxf", Some(2), "6061 T6", Some(3.175)),
            ("30412-007 100x50 2 mm.dxf", None, "", Some(2.0)),
            ("shim 3mm 5mm x2.dxf", Some(2), "", None),
        ];
        for (name, quantity, material, thickness) in cases {
            let facts = NameFacts::of(Path::new(name)).unwrap();
            assert_eq!((facts.quantity, facts.material.name()), (quantity, material), "{name}");
            assert_eq!(facts.material.thickness().map(|own| (own * 1e3).round() / 1e3), thickness, "{name}");
        }
    }

    #[test]
    fn sizes_and_part_numbers_say_nothing() {
        for name in [
            "plate 100x50.dxf",
            "plate 100 x50.dxf",
            "bar_200mm.dxf",
            "box12.dxf",
            "12.dxf",
            "30412 rev 3.dxf",
            "x.dxf",
        ] {
            assert_eq!(NameFacts::of(Path::new(name)), None, "{name}");
        }
    }
}
