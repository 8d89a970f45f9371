//! The names of layers, line types and blocks, in any code page.

use crate::files::encoding::{self, CodePage};
use std::collections::HashMap;

/// Stands for a name. Names that differ only in case are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Name(u32);

impl Name {
    pub(super) const LAYER_ZERO: Self = Self(0);
    pub(super) const BY_LAYER: Self = Self(1);
    pub(super) const BY_BLOCK: Self = Self(2);
    pub(super) const CONTINUOUS: Self = Self(3);
}

pub(super) struct Names {
    code_page: Option<CodePage>,
    texts: Vec<String>,
    by_bytes: HashMap<Vec<u8>, Name>,
    by_lowercase: HashMap<String, Name>,
}

impl Default for Names {
    fn default() -> Self {
        let mut names =
            Self { code_page: None, texts: Vec::new(), by_bytes: HashMap::new(), by_lowercase: HashMap::new() };
        for known in ["0", "ByLayer", "ByBlock", "Continuous"] {
            names.of(known.as_bytes());
        }
        names
    }
}

impl Names {
    /// `label` is the value of `$DWGCODEPAGE`, such as `ANSI_1251`.
    pub(super) fn set_code_page(&mut self, label: &[u8]) {
        self.code_page = CodePage::named(&String::from_utf8_lossy(label));
    }

    pub(super) fn of(&mut self, bytes: &[u8]) -> Name {
        const LONGEST: usize = 1024;
        let bytes = &bytes[..bytes.len().min(LONGEST)];
        if let Some(&name) = self.by_bytes.get(bytes) {
            return name;
        }
        let text = self.decode(bytes);
        let name = *self.by_lowercase.entry(text.to_lowercase()).or_insert_with(|| {
            self.texts.push(text);
            Name(self.texts.len() as u32 - 1)
        });
        self.by_bytes.insert(bytes.to_owned(), name);
        name
    }

    pub(super) fn decode(&self, bytes: &[u8]) -> String {
        unescaped(&encoding::composed(encoding::decode(bytes, self.code_page)))
    }

    pub(super) fn text(&self, name: Name) -> &str {
        &self.texts[name.0 as usize]
    }
}

/// Before 2007, a character outside the code page is written as `\U+00E4`.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split("\\U+");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.get(..4).and_then(|digits| u32::from_str_radix(digits, 16).ok()).and_then(char::from_u32) {
            Some(character) => plain.extend(std::iter::once(character).chain(piece[4..].chars())),
            None => plain.extend(["\\U+", piece]),
        }
    }
    plain.replace(char::is_control, " ")
}
