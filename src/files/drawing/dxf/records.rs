//! The group codes of a text or binary DXF file, gathered into records.

use crate::files::{Cause, limits};
use dxf::ExpectedType;

pub(super) const BINARY_SENTINEL: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
/// A vertex has up to this many groups that are kept.
const GROUPS_PER_VERTEX: usize = 4;

#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    Text(&'a [u8]),
    Number(f64),
}

/// The number by which one record names another.
pub(super) type Handle = u64;

/// One code and its value.
#[derive(Clone, Copy)]
pub(super) struct CodePair<'a> {
    pub(super) code: i32,
    value: Value<'a>,
    /// The line of a text file.
    line: u32,
}

impl<'a> CodePair<'a> {
    pub(super) fn new(code: i32, value: Value<'a>) -> Self {
        Self { code, value, line: 0 }
    }

    pub(super) fn text(&self) -> &'a [u8] {
        match self.value {
            Value::Text(text) => text,
            Value::Number(_) => b"",
        }
    }

    pub(super) fn handle(&self) -> Option<Handle> {
        match self.value {
            Value::Text(digits) => Handle::from_str_radix(str::from_utf8(digits).ok()?, 16).ok(),
            Value::Number(number) => Some(number as Handle),
        }
    }

    pub(super) fn number(&self) -> Result<f64, Cause> {
        let text = match self.value {
            Value::Number(number) if number.is_finite() => return Ok(number),
            Value::Number(number) => return Err(Cause::Damaged(format!("{number} is not a finite number"))),
            Value::Text(text) => String::from_utf8_lossy(text),
        };
        let number = text.parse::<f64>().or_else(|_| text.replace(',', ".").parse()).ok();
        number
            .filter(|number| number.is_finite())
            .ok_or_else(|| Cause::Damaged(format!("line {}: {text:.40?} is not a finite number", self.line)))
    }
}

/// An entity, a table entry or the head of a section: a group with code 0 and those that follow it.
#[derive(Default)]
pub(super) struct Record<'a> {
    /// In capitals.
    pub(super) kind: String,
    pub(super) groups: Vec<CodePair<'a>>,
}

impl<'a> Record<'a> {
    pub(super) fn all(&self, code: i32) -> impl Iterator<Item = &CodePair<'a>> {
        self.groups.iter().filter(move |group| group.code == code)
    }

    pub(super) fn text(&self, code: i32) -> Option<&'a [u8]> {
        self.all(code).next().map(CodePair::text)
    }

    pub(super) fn handle(&self, code: i32) -> Option<Handle> {
        self.all(code).next()?.handle()
    }

    pub(super) fn number(&self, code: i32, default: f64) -> Result<f64, Cause> {
        self.all(code).next().map_or(Ok(default), CodePair::number)
    }

    pub(super) fn integer(&self, code: i32, default: i32) -> Result<i32, Cause> {
        Ok(self.number(code, default.into())? as i32)
    }

    pub(super) fn numbers(&self, code: i32) -> Result<Vec<f64>, Cause> {
        self.all(code).map(CodePair::number).collect()
    }
}

/// Reads records one by one.
pub(super) struct Records<'a> {
    rest: &'a [u8],
    form: Form,
    line: u32,
    last_code: i32,
    next_kind: Option<&'a [u8]>,
}

#[derive(Clone, Copy)]
enum Form {
    Text {
        line_end: u8,
    },
    /// Up to R12, a code takes one byte.
    Binary {
        has_wide_codes: bool,
    },
}

impl<'a> Records<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Result<Self, Cause> {
        let (rest, form) = match bytes.strip_prefix(BINARY_SENTINEL) {
            Some(rest) => (rest, Form::Binary { has_wide_codes: matches!(rest, [0, 0, ..] | [0xE7, 0x03, ..]) }),
            None => {
                let has_line_feeds = bytes.trim_ascii().iter().take(4096).any(|&byte| byte == b'\n');
                (bytes, Form::Text { line_end: if has_line_feeds { b'\n' } else { b'\r' } })
            }
        };
        let mut records = Self { rest, form, line: 0, last_code: 0, next_kind: None };
        let is_dxf = records.gather(&mut Vec::new()).is_ok() && records.next_kind.is_some();
        if is_dxf { Ok(records) } else { Err(Cause::Unusable("this is not a DXF, DWG or SVG drawing".to_owned())) }
    }

    /// Fills `record` with the next one, or says that there is none.
    pub(super) fn read(&mut self, record: &mut Record<'a>) -> Result<bool, Cause> {
        let Some(kind) = self.next_kind.take() else { return Ok(false) };
        record.kind.clear();
        record.kind.extend(kind.iter().take(40).filter(|byte| byte.is_ascii_graphic()).map(|&byte| char::from(byte)));
        record.kind.make_ascii_uppercase();
        record.groups.clear();
        // Anything may follow the end mark.
        if record.kind != "EOF" {
            self.gather(&mut record.groups)?;
        }
        Ok(true)
    }

    fn gather(&mut self, groups: &mut Vec<CodePair<'a>>) -> Result<(), Cause> {
        // An embedded object uses the codes of its entity again, with other meanings.
        let mut is_embedded = false;
        while let Some(group) = self.group()? {
            match group.code {
                0 => {
                    self.next_kind = Some(group.text());
                    break;
                }
                101 => is_embedded = true,
                1..=79 | 92..=97 | 144 | 210..=230 | 290 | 350 | 360 | 370 | 420 | 1040 | 1070 if !is_embedded => {
                    groups.push(group)
                }
                _ => {}
            }
            limits::VERTICES.check(groups.len() / GROUPS_PER_VERTEX)?;
        }
        Ok(())
    }

    fn group(&mut self) -> Result<Option<CodePair<'a>>, Cause> {
        let found = match self.form {
            Form::Text { line_end } => self.text_group(line_end)?,
            Form::Binary { has_wide_codes } => self.binary_group(has_wide_codes),
        };
        Ok(found.map(|(code, value)| CodePair { code, value, line: self.line }))
    }

    fn text_group(&mut self, line_end: u8) -> Result<Option<(i32, Value<'a>)>, Cause> {
        while let Some(line) = self.text_line(line_end) {
            if let Some(code) = str::from_utf8(line).ok().and_then(|line| line.parse().ok()) {
                self.last_code = code;
                return Ok(self.text_line(line_end).map(|value| (code, Value::Text(value))));
            }
            // Some programs break a note or a comment over several lines.
            let continues_text = matches!(self.last_code, 1 | 3 | 999 | 1000);
            if !line.is_empty() && !continues_text && !self.rest.is_empty() {
                let line = String::from_utf8_lossy(&line[..line.len().min(40)]);
                return Err(Cause::Damaged(format!("line {}: {line:?} is not a group code", self.line)));
            }
        }
        Ok(None)
    }

    fn text_line(&mut self, line_end: u8) -> Option<&'a [u8]> {
        const END_OF_DOS_FILE: &[u8] = b"\x1a";
        self.line += 1;
        let line = self.until(line_end)?;
        Some(line.strip_suffix(END_OF_DOS_FILE).unwrap_or(line).trim_ascii())
    }

    fn until(&mut self, end: u8) -> Option<&'a [u8]> {
        if self.rest.is_empty() {
            return None;
        }
        let length = self.rest.iter().position(|&byte| byte == end).unwrap_or(self.rest.len());
        let taken = &self.rest[..length];
        self.rest = self.rest.get(length + 1..).unwrap_or_default();
        Some(taken)
    }

    fn binary_group(&mut self, has_wide_codes: bool) -> Option<(i32, Value<'a>)> {
        const WIDE_CODE_FOLLOWS: u8 = 255;
        let narrow = if has_wide_codes { WIDE_CODE_FOLLOWS } else { self.bytes::<1>()?[0] };
        let code = if narrow == WIDE_CODE_FOLLOWS { i16::from_le_bytes(self.bytes()?).into() } else { narrow.into() };
        let number = match ExpectedType::new(code).unwrap_or(ExpectedType::Str) {
            ExpectedType::Str => return Some((code, Value::Text(self.until(0)?))),
            ExpectedType::Binary => {
                let [length] = self.bytes()?;
                return Some((code, Value::Text(self.rest.split_off(..usize::from(length))?)));
            }
            ExpectedType::Boolean if has_wide_codes => self.bytes::<1>()?[0].into(),
            ExpectedType::Boolean | ExpectedType::Short => i16::from_le_bytes(self.bytes()?).into(),
            ExpectedType::Integer => i32::from_le_bytes(self.bytes()?).into(),
            ExpectedType::Long => i64::from_le_bytes(self.bytes()?) as f64,
            ExpectedType::Double => f64::from_le_bytes(self.bytes()?),
        };
        Some((code, Value::Number(number)))
    }

    fn bytes<const COUNT: usize>(&mut self) -> Option<[u8; COUNT]> {
        let (bytes, rest) = self.rest.split_first_chunk()?;
        self.rest = rest;
        Some(*bytes)
    }
}
