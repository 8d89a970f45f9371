//! Turns text into glyphs: in the system's sans-serif where it can, and else in any font that has the letters.

use fontdb::{Database, Family, ID, Query, Source, Style, Weight};
use krilla::text::{Font, GlyphId, KrillaGlyph};
use rustybuzz::Direction;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The last three keep a Chinese, Japanese or Korean name on Windows from being pieced together from any fonts.
const PREFERRED: [&str; 11] = [
    "Segoe UI",
    "Helvetica Neue",
    "Arial",
    "Noto Sans",
    "Liberation Sans",
    "Nimbus Sans",
    "DejaVu Sans",
    "Ubuntu",
    "Microsoft YaHei",
    "Yu Gothic",
    "Malgun Gothic",
];

/// Some text in one font, as glyphs from left to right.
pub(super) struct GlyphRun {
    pub(super) font: Font,
    pub(super) text: String,
    pub(super) glyphs: Vec<KrillaGlyph>,
    /// As a multiple of the font's size.
    pub(super) width: f32,
}

struct Face {
    data: Arc<Vec<u8>>,
    index: u32,
    font: Font,
}

pub(super) struct Fonts {
    database: Database,
    /// The faces to try for regular and for bold text, in order.
    candidates: [Vec<ID>; 2],
    chosen: BTreeMap<(char, bool), Option<ID>>,
    loaded: BTreeMap<ID, Option<Face>>,
}

impl Fonts {
    pub(super) fn of_system() -> Self {
        let mut database = Database::new();
        database.load_system_fonts();
        Self::new(database)
    }

    /// With one font of our own added, for Latin, Greek and Cyrillic on a machine that has none.
    pub(super) fn new(mut database: Database) -> Self {
        database.load_font_source(Source::Binary(Arc::new(epaint_default_fonts::UBUNTU_LIGHT)));
        let candidates = [Weight::NORMAL, Weight::BOLD].map(|weight| candidates(&database, weight));
        Self { database, candidates, chosen: BTreeMap::new(), loaded: BTreeMap::new() }
    }

    /// The runs of one line, from left to right. A letter that no font has is written as its number.
    pub(super) fn shape(&mut self, text: &str, is_bold: bool) -> Vec<GlyphRun> {
        let mut printable = String::new();
        for letter in text.chars() {
            match self.face_for(letter, is_bold) {
                Some(_) => printable.push(letter),
                None => printable += &format!("[U+{:04X}]", u32::from(letter)),
            }
        }
        let mut runs = Vec::new();
        for (stretch, is_right_to_left) in stretches(&printable) {
            let mut pieces = self.split_by_face(stretch, is_bold);
            if is_right_to_left {
                pieces.reverse();
            }
            runs.extend(pieces.into_iter().filter_map(|(id, piece)| self.face(id)?.shape(piece, is_right_to_left)));
        }
        runs
    }

    fn split_by_face(&mut self, text: &str, is_bold: bool) -> Vec<(ID, String)> {
        let mut pieces: Vec<(ID, String)> = Vec::new();
        for letter in text.chars() {
            match (self.face_for(letter, is_bold), pieces.last_mut()) {
                (Some(id), Some((last, piece))) if id == *last => piece.push(letter),
                (Some(id), _) => pieces.push((id, letter.into())),
                (None, _) => {}
            }
        }
        pieces
    }

    fn face_for(&mut self, letter: char, is_bold: bool) -> Option<ID> {
        let has_outline = |data: &[u8], index: u32| {
            let face = rustybuzz::ttf_parser::Face::parse(data, index).ok()?;
            let tables = face.tables();
            if tables.glyf.is_some() || tables.cff.is_some() || tables.cff2.is_some() {
                face.glyph_index(letter)
            } else {
                None
            }
        };
        *self.chosen.entry((letter, is_bold)).or_insert_with(|| {
            let mut candidates = self.candidates[usize::from(is_bold)].iter().copied();
            candidates.find(|&id| self.database.with_face_data(id, has_outline).flatten().is_some())
        })
    }

    fn face(&mut self, id: ID) -> Option<&Face> {
        let load = |data: &[u8], index: u32| {
            let data = Arc::new(data.to_vec());
            Some(Face { font: Font::new(Arc::clone(&data).into(), index)?, data, index })
        };
        self.loaded.entry(id).or_insert_with(|| self.database.with_face_data(id, load).flatten()).as_ref()
    }
}

impl Face {
    fn shape(&self, text: String, is_right_to_left: bool) -> Option<GlyphRun> {
        let face = rustybuzz::Face::from_slice(&self.data, self.index)?;
        let mut buffer = rustybuzz::UnicodeBuffer::new();
        buffer.push_str(&text);
        buffer.set_direction(if is_right_to_left { Direction::RightToLeft } else { Direction::LeftToRight });
        let shaped = rustybuzz::shape(&face, &[], buffer);
        let in_ems = |length: i32| length as f32 / self.font.units_per_em();
        let starts: Vec<usize> = shaped.glyph_infos().iter().map(|info| info.cluster as usize).collect();
        let glyphs = shaped.glyph_infos().iter().zip(shaped.glyph_positions()).map(|(info, position)| {
            let start = info.cluster as usize;
            let end = starts.iter().copied().filter(|&other| other > start).min().unwrap_or(text.len());
            let [advance, x, y] = [position.x_advance, position.x_offset, position.y_offset].map(in_ems);
            KrillaGlyph::new(GlyphId::new(info.glyph_id), advance, x, y, 0.0, start..end, None)
        });
        let glyphs = glyphs.collect();
        let width = in_ems(shaped.glyph_positions().iter().map(|position| position.x_advance).sum());
        Some(GlyphRun { font: self.font.clone(), text, glyphs, width })
    }
}

/// The preferred families, then all others, the plainest first.
fn candidates(database: &Database, weight: Weight) -> Vec<ID> {
    let find = |name| database.query(&Query { families: &[Family::Name(name)], weight, ..Query::default() });
    let mut others: Vec<_> = database.faces().collect();
    others.sort_by_key(|face| {
        let name = &face.post_script_name;
        (face.style != Style::Normal, face.weight.0.abs_diff(weight.0), face.monospaced, !name.contains("Sans"), name)
    });
    PREFERRED.into_iter().filter_map(find).chain(others.iter().map(|face| face.id)).collect()
}

/// Splits a line where its direction changes, and gives the stretches from left to right, each with whether it is
/// read from the right. The first letter sets the line's direction, and spaces between stretches follow that.
fn stretches(mut text: &str) -> Vec<(&str, bool)> {
    let is_right_to_left = |letter: char| {
        matches!(letter, '\u{0590}'..='\u{08FF}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}')
            && !letter.is_numeric()
    };
    let of_line = text.chars().find(|letter| letter.is_alphabetic()).is_some_and(is_right_to_left);
    let goes_with = |letter: char| letter.is_alphanumeric() && is_right_to_left(letter) == of_line;
    let goes_against = |letter: char| letter.is_alphanumeric() && is_right_to_left(letter) != of_line;
    let mut found = Vec::new();
    while let Some(start) = text.find(goes_against) {
        let (before, rest) = text.split_at(start);
        let stretch =
            rest[..rest.find(goes_with).unwrap_or(rest.len())].trim_end_matches(|letter| !goes_against(letter));
        found.extend([(before, of_line), (stretch, !of_line)]);
        text = &rest[stretch.len()..];
    }
    found.push((text, of_line));
    found.retain(|(stretch, _)| !stretch.is_empty());
    if of_line {
        found.reverse();
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_machine_without_fonts_prints_european_names_and_numbers_the_rest() {
        let mut fonts = Fonts::new(Database::new());
        let runs = fonts.shape("Größe Фланец 板", false);
        assert_eq!(runs.iter().map(|run| run.text.as_str()).collect::<String>(), "Größe Фланец [U+677F]");
        assert!(runs.iter().flat_map(|run| &run.glyphs).all(|glyph| glyph.glyph_id.to_u32() != 0));
    }

    #[test]
    fn digits_after_hebrew_words_keep_their_order() {
        assert_eq!(stretches("A לוח צד 12"), [("A ", false), ("לוח צד", true), (" 12", false)]);
        assert_eq!(stretches("לוח צד 12"), [("12", false), ("לוח צד ", true)]);
    }
}
