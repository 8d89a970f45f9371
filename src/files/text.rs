//! Text, however it was saved.

use super::{Cause, FileError, limits};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;
use std::path::Path;
use std::str::Utf8Chunk;

/// What `parse` makes of the text of a file.
pub(super) fn load<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T, Cause>) -> Result<T, FileError> {
    limits::read_file(path).and_then(|bytes| parse(&decode(&bytes))).map_err(|cause| FileError::new(path, cause))
}

/// Without a byte-order mark, and with UTF-16 and UTF-32 turned into UTF-8. Other bytes stay as they are.
pub(super) fn narrowed(bytes: &[u8]) -> Cow<'_, [u8]> {
    let from_utf16 = |encoding: &'static Encoding| encoding.decode(bytes).0.into_owned();
    let from_utf32 = |number: fn([u8; 4]) -> u32| {
        let characters = bytes.as_chunks().0.iter().skip(1).map(|&chunk| char::from_u32(number(chunk)));
        characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect::<String>()
    };
    let text = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => return Cow::Borrowed(rest),
        [0xFF, 0xFE, 0, 0, ..] => from_utf32(u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => from_utf32(u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=255, 0, 1..=255, 0, ..] => from_utf16(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, 1..=255, ..] => from_utf16(UTF_16BE),
        _ => return Cow::Borrowed(bytes),
    };
    Cow::Owned(text.into_bytes())
}

/// As Unicode where the bytes are that, and otherwise in `code_page`.
pub(super) fn decode_with(bytes: &[u8], code_page: &'static Encoding) -> String {
    let bytes = narrowed(bytes);
    if !is_mostly_utf8(&bytes) {
        return code_page.decode(&bytes).0.into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), code_page.decode(chunk.invalid()).0]).collect()
}

/// Whether the text is in a code page that it does not name.
pub(super) fn is_legacy(bytes: &[u8]) -> bool {
    !is_mostly_utf8(&narrowed(bytes))
}

/// A stray byte that was pasted in does not change what the rest is.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let wide = |chunk: &Utf8Chunk| chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
    let (wide, stray) =
        bytes.utf8_chunks().fold((0, 0), |sum, chunk| (sum.0 + wide(&chunk), sum.1 + chunk.invalid().len()));
    wide >= 2 * stray
}

/// As Unicode where the bytes are that, and otherwise as Western European.
pub(super) fn decode(bytes: &[u8]) -> String {
    decode_with(bytes, WINDOWS_1252)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_unicode_reads_the_same() {
        let text = "file;Stück";
        let marked = format!("\u{feff}{text}");
        let forms: [Vec<u8>; 6] = [
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
            b"file;St\xfcck".to_vec(),
        ];
        for bytes in forms {
            assert_eq!(decode(&bytes), text);
        }
        assert_eq!(decode(&["Größe ".as_bytes(), b"\xb0"].concat()), "Größe °");
    }
}
