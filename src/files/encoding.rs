//! The text that a file's bytes stand for.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};
use oem_cp::code_table::DECODING_TABLE_CP_MAP;
use oem_cp::code_table_type::TableType;
use std::borrow::Cow;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// A code page that a file declares.
#[derive(Clone, Copy)]
pub(super) enum CodePage {
    Web(&'static Encoding),
    /// One of those that encoding_rs does not have.
    Dos(&'static TableType),
}

impl CodePage {
    /// By a label of XML, or a value of `$DWGCODEPAGE` such as `ANSI_1251` or `dos850`.
    pub(super) fn named(label: &str) -> Option<Self> {
        let label = label.to_lowercase();
        let number = label.trim_start_matches("ansi_").trim_start_matches("dos").parse::<u16>().ok();
        let web_label = match number {
            Some(932) => "shift_jis".to_owned(),
            Some(936) => "gbk".to_owned(),
            Some(949) => "euc-kr".to_owned(),
            Some(950) => "big5".to_owned(),
            Some(number) => format!("windows-{number}"),
            None => label,
        };
        match Encoding::for_label(web_label.as_bytes()) {
            // A label that was read as ASCII cannot be right about UTF-16, and UTF-8 needs none.
            Some(encoding) if encoding.output_encoding() == UTF_8 => None,
            Some(encoding) => Some(Self::Web(encoding)),
            None => DECODING_TABLE_CP_MAP.get(&number?).map(Self::Dos),
        }
    }
}

/// A byte-order mark and UTF-8 overrule the declared code page, as many programs declare one and write Unicode.
pub(super) fn decode(bytes: &[u8], declared: Option<CodePage>) -> Cow<'_, str> {
    /// So many bytes are enough for the detector, which is slow.
    const SAMPLE: usize = 1 << 16;
    if bytes.is_ascii() {
        return UTF_8.decode(bytes).0;
    }
    let sample = &bytes[Encoding::ascii_valid_up_to(bytes).saturating_sub(16)..];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample[..sample.len().min(SAMPLE)], sample.len() <= SAMPLE);
    match (detector.guess(None, Utf8Detection::Allow), declared) {
        (detected, Some(CodePage::Web(declared))) if detected != UTF_8 => declared.decode(bytes).0,
        (detected, Some(CodePage::Dos(table))) if detected != UTF_8 => table.decode_string_lossy(bytes).into(),
        (detected, _) => detected.decode(bytes).0,
    }
}

/// A Mac may write a letter and its accent apart, which neither the font nor a layer's name would match.
pub(super) fn composed(text: Cow<'_, str>) -> Cow<'_, str> {
    if is_nfc(&text) { text } else { text.nfc().collect::<String>().into() }
}

/// A file with a byte-order mark as UTF-8 without one. Any other stays as it is, since it may be binary.
pub(super) fn without_mark(bytes: &[u8]) -> Cow<'_, [u8]> {
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding.decode(bytes).0.into_owned().into_bytes().into(),
        None => bytes.into(),
    }
}
