//! The records of a STEP file (ISO 10303-21). Each is only found at first, and parsed when it is asked for.

use crate::files::Cause;
use crate::files::limits::{self, Budget};
use foldhash::fast::FixedState;
use std::cell::RefCell;
use std::collections::HashMap;

const DEEPEST_LIST: usize = 16;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value<'a> {
    Number(f64),
    /// With its quotes doubled and its escapes, as in the file.
    Text(&'a str),
    /// Such as `T` or `MILLI`, without the dots.
    Word(&'a str),
    Reference(u64),
    List(Vec<Value<'a>>),
    Unset,
}

/// One of the types that a record has, with its values. Most have only one.
pub(super) struct StepEntity<'a> {
    pub id: u64,
    pub name: &'a str,
    pub values: Vec<Value<'a>>,
}

pub(super) struct Exchange<'a> {
    /// The text after each `#id =`.
    records: HashMap<u64, &'a str, FixedState>,
    /// In the order of the file.
    ids: Vec<u64>,
    /// Records may name each other many times over.
    work: RefCell<Budget>,
}

pub(super) fn damaged(id: u64, what: &str) -> Cause {
    Cause::Damaged(format!("record #{id} {what}"))
}

impl<'a> Exchange<'a> {
    pub fn of(text: &'a str) -> Result<Self, Cause> {
        let mut file =
            Self { records: HashMap::default(), ids: Vec::new(), work: Budget::new(limits::STEP_WORK).into() };
        let mut rest = text;
        loop {
            rest = skip_blanks(rest);
            let Some(end) = statement_end(rest) else {
                return Err(Cause::Damaged("it is cut short".to_owned()));
            };
            let statement = &rest[..end];
            rest = &rest[end + 1..];
            if statement.trim_end().eq_ignore_ascii_case("END-ISO-10303-21") {
                return Ok(file);
            }
            if let Some((id, record)) = statement.strip_prefix('#').and_then(|named| named.split_once('='))
                && let Ok(id) = id.trim().parse()
            {
                file.records.insert(id, skip_blanks(record));
                file.ids.push(id);
                limits::STEP_RECORDS.check(file.ids.len())?;
            }
        }
    }

    /// The entities with just this one type.
    pub fn all(&self, name: &str) -> Result<Vec<StepEntity<'a>>, Cause> {
        let is_it =
            |id: &&u64| self.records[*id].strip_prefix(name).is_some_and(|rest| rest.trim_start().starts_with('('));
        self.ids.iter().filter(is_it).map(|&id| self.entity(id)).collect()
    }

    /// The entities whose one type ends so.
    pub fn all_ending(&self, ending: &str) -> Result<Vec<StepEntity<'a>>, Cause> {
        let is_it =
            |id: &&u64| self.records[*id].split('(').next().is_some_and(|name| name.trim_end().ends_with(ending));
        self.ids.iter().filter(is_it).map(|&id| self.entity(id)).collect()
    }

    /// The first type of a record.
    pub fn entity(&self, id: u64) -> Result<StepEntity<'a>, Cause> {
        self.entities(id)?.into_iter().next().ok_or_else(|| damaged(id, "is empty"))
    }

    pub fn entities(&self, id: u64) -> Result<Vec<StepEntity<'a>>, Cause> {
        let text = *self.records.get(&id).ok_or_else(|| damaged(id, "is missing"))?;
        limits::STEP_RECORD_MEGABYTES.check(text.len() >> 20)?;
        self.work.borrow_mut().spend(text.len())?;
        let mut parser = Parser { rest: text.strip_prefix('(').unwrap_or(text) };
        let mut entities = Vec::new();
        while let Some(name) = parser.name() {
            let Some(Value::List(values)) = parser.value(0) else { return Err(damaged(id, "cannot be read")) };
            entities.push(StepEntity { id, name, values });
        }
        Ok(entities)
    }
}

fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        match text.strip_prefix("/*") {
            Some(comment) => text = comment.split_once("*/").map_or("", |(_, rest)| rest),
            None => return text,
        }
    }
}

/// Where the semicolon is that stands in no text and no comment.
fn statement_end(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    loop {
        match bytes.get(at)? {
            b';' => return Some(at),
            b'\'' => at += 1 + text[at + 1..].find('\'')?,
            b'/' if bytes.get(at + 1) == Some(&b'*') => at += 3 + text[at + 2..].find("*/")?,
            _ => {}
        }
        at += 1;
    }
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn take_while(&mut self, is_taken: impl Fn(u8) -> bool) -> &'a str {
        let (taken, rest) =
            self.rest.split_at(self.rest.bytes().take_while(|&byte| byte.is_ascii() && is_taken(byte)).count());
        self.rest = rest;
        taken
    }

    fn takes(&mut self, sign: char) -> bool {
        self.rest = skip_blanks(self.rest);
        let rest = self.rest.strip_prefix(sign);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn name(&mut self) -> Option<&'a str> {
        self.rest = skip_blanks(self.rest);
        Some(self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_')).filter(|name| !name.is_empty())
    }

    fn value(&mut self, depth: usize) -> Option<Value<'a>> {
        if depth > DEEPEST_LIST {
            return None;
        }
        if self.takes('(') {
            let mut values = Vec::new();
            while !self.takes(')') {
                values.push(self.value(depth + 1)?);
                self.takes(',');
            }
            return Some(Value::List(values));
        }
        if self.takes('#') {
            return self.take_while(|byte| byte.is_ascii_digit()).parse().ok().map(Value::Reference);
        }
        if self.takes('$') || self.takes('*') {
            return Some(Value::Unset);
        }
        if self.takes('\'') {
            return self.text();
        }
        match self.rest.as_bytes() {
            [b'.', next, ..] if next.is_ascii_alphabetic() => {
                self.takes('.');
                let word = self.name()?;
                self.takes('.').then_some(Value::Word(word))
            }
            // A value in its type, such as `LENGTH_MEASURE(25.4)`.
            [first, ..] if first.is_ascii_alphabetic() => {
                self.name();
                let Value::List(values) = self.value(depth + 1)? else { return None };
                values.into_iter().next()
            }
            _ => self
                .take_while(|byte| byte.is_ascii_digit() || b"+-.Ee".contains(&byte))
                .parse()
                .ok()
                .map(Value::Number),
        }
    }

    fn text(&mut self) -> Option<Value<'a>> {
        let mut end = self.rest.find('\'')?;
        while self.rest[end + 1..].starts_with('\'') {
            end += 2 + self.rest[end + 2..].find('\'')?;
        }
        let text = &self.rest[..end];
        self.rest = &self.rest[end + 1..];
        Some(Value::Text(text))
    }
}

impl<'a> StepEntity<'a> {
    fn lacks(&self, what: &str) -> Cause {
        damaged(self.id, &format!("({}) lacks {what}", self.name))
    }

    pub fn number(&self, index: usize) -> Result<f64, Cause> {
        match self.values.get(index) {
            Some(Value::Number(number)) if number.is_finite() => Ok(*number),
            _ => Err(self.lacks("a number")),
        }
    }

    pub fn reference(&self, index: usize) -> Result<u64, Cause> {
        match self.values.get(index) {
            Some(Value::Reference(id)) => Ok(*id),
            _ => Err(self.lacks("a reference")),
        }
    }

    pub fn is_false(&self, index: usize) -> bool {
        self.word(index) == "F"
    }

    pub fn word(&self, index: usize) -> &'a str {
        if let Some(Value::Word(word)) = self.values.get(index) { word } else { "" }
    }

    /// From a list, or from a list of lists.
    fn items(&self, index: usize) -> impl Iterator<Item = &Value<'a>> {
        fn opened<'v, 'a>(value: &'v Value<'a>) -> &'v [Value<'a>] {
            if let Value::List(values) = value { values } else { std::slice::from_ref(value) }
        }
        self.values.get(index).into_iter().flat_map(opened).flat_map(opened)
    }

    pub fn references(&self, index: usize) -> Vec<u64> {
        self.items(index).filter_map(|value| if let Value::Reference(id) = value { Some(*id) } else { None }).collect()
    }

    pub fn numbers(&self, index: usize) -> Vec<f64> {
        self.items(index)
            .filter_map(|value| if let Value::Number(number) = value { Some(*number) } else { None })
            .collect()
    }

    /// On one line, and with its escapes read.
    pub fn text(&self, index: usize) -> String {
        let Some(Value::Text(raw)) = self.values.get(index) else { return String::new() };
        let raw = raw[..raw.floor_char_boundary(2000)].replace("''", "'").replace(['\r', '\n'], "");
        let (mut text, mut rest) = (String::new(), raw.as_str());
        while let Some((before, escape)) = rest.split_once('\\') {
            text += before;
            if let Some((digits, after)) = escape.strip_prefix("X2\\").and_then(|open| open.split_once("\\X0\\")) {
                let units = (0..digits.len() / 4)
                    .filter_map(|at| u16::from_str_radix(digits.get(4 * at..4 * at + 4)?, 16).ok());
                text += &String::from_utf16_lossy(&Vec::from_iter(units));
                rest = after;
            } else if let Some(byte) =
                escape.strip_prefix("X\\").and_then(|digits| u8::from_str_radix(digits.get(..2)?, 16).ok())
            {
                text.push(char::from(byte));
                rest = &escape[4..];
            } else if let Some(&low) =
                escape.strip_prefix("S\\").and_then(|after| after.as_bytes().first()).filter(|low| low.is_ascii())
            {
                text.push(char::from(low + 128));
                rest = &escape[3..];
            } else {
                text.push('\\');
                rest = escape.strip_prefix('\\').unwrap_or(escape);
            }
        }
        (text + rest).replace(char::is_control, " ").trim().to_owned()
    }
}
