//! The codes that a machine knows beyond plain G-code: those that its post lists, and those in its blocks.

use super::statement::{CodeWord, Statement, value_of, without_comments};
use crate::job::{Block, Controller, Machine, Meaning, Placeholder, Units, filled_lines};
use std::collections::BTreeMap;

/// Stands for a placeholder in a block. It reads as a value that is not known.
const ANY: &str = "#<ANY>";

pub(in crate::post) struct Vocabulary {
    meanings: BTreeMap<String, Meaning>,
    /// How the lines of text begin that have a placeholder in them.
    beginnings: Vec<String>,
    /// The assignment that names the units, with its value for inches.
    units_key: Option<(String, String)>,
}

impl Vocabulary {
    pub fn of(machine: &Machine) -> Self {
        let dialect = machine.dialect();
        let mut own = Self { meanings: BTreeMap::new(), beginnings: Vec::new(), units_key: None };
        let kin = if machine.controller == Controller::Other { Controller::LinuxCnc } else { machine.controller };
        for (code, &meaning) in kin.shipped_dialect().codes.iter().chain(&dialect.codes) {
            own.meanings.extend(keys_in(code).into_iter().map(|key| (key, meaning)));
        }
        let texts = Block::ALL.map(|block| machine.block(block));
        for text in texts.into_iter().chain(machine.post().tab_blocks.values().map(String::as_str)) {
            for key in keys_in(text) {
                own.beginnings
                    .extend(key.split_once(ANY).map(|(start, _)| start.to_owned()).filter(|start| !start.is_empty()));
                own.meanings.entry(key).or_insert(Meaning::Other);
            }
            for line in text.lines().filter(|line| line.contains('=') && line.contains("{units}")) {
                own.units_key = keys_in(line).pop().map(|key| (key, dialect.numbers.inch_code.clone()));
            }
        }
        for (block, meaning) in [
            (Block::BeamOff, Meaning::BeamOff),
            (Block::EtchOff, Meaning::BeamOff),
            (Block::BeamOn, Meaning::Pierce),
            (Block::BeamOnInHole, Meaning::Pierce),
            (Block::PierceOnly, Meaning::Pierce),
            (Block::BeamOnInKerf, Meaning::Light),
            (Block::EtchOn, Meaning::Mark),
            (Block::HeadUp, Meaning::HeadUp),
            (Block::HeadDown, Meaning::HeadDown),
        ] {
            own.learn(machine, block, meaning);
        }
        own
    }

    /// Where no code of a block is known to do what the block is for, the likeliest one is taken to.
    fn learn(&mut self, machine: &Machine, block: Block, meaning: Meaning) {
        let (text, keys) = (machine.block(block), keys_in(machine.block(block)));
        let does_it = |key: &String| {
            self.meanings.get(key).is_some_and(|&own| own == meaning || (own.lights() && meaning.lights()))
        };
        let is_by_height =
            matches!(meaning, Meaning::HeadUp | Meaning::HeadDown) && words_in(text).iter().any(|word| word.0 == b'Z');
        if is_by_height || keys.iter().any(does_it) {
            return;
        }
        let is_spare = |key: &&String| self.meanings[*key] == Meaning::Other && !is_plain_code(key);
        let uses =
            |key: &&String| Block::ALL.iter().filter(|&&other| keys_in(machine.block(other)).contains(key)).count();
        let mut spare = Vec::from_iter(keys.iter().filter(is_spare));
        if meaning.lights() {
            spare.reverse();
        }
        if let Some(key) = spare.into_iter().min_by_key(uses) {
            self.meanings.insert(key.clone(), meaning);
        }
    }

    /// The name by which a code of these `words` is known, and what it does. An unknown one has its full name.
    pub(super) fn look_up(&self, code: CodeWord, words: &[CodeWord]) -> (String, Option<Meaning>) {
        let full = key(code, words);
        if let Some(&meaning) = self.meanings.get(&full) {
            return (full, Some(meaning));
        }
        let bare = key(code, &[]);
        match self.meanings.get(&bare) {
            Some(&meaning) => (bare, Some(meaning)),
            None if is_plain_code(&bare) => (bare, Some(Meaning::Other)),
            None => (full, None),
        }
    }

    pub(super) fn look_up_text(&self, key: &str) -> Option<Meaning> {
        let by_beginning = || self.beginnings.iter().find(|start| key.starts_with(*start));
        let templated =
            |start: &String| self.meanings.range(format!("{start}{ANY}")..).next().map(|(_, meaning)| meaning);
        self.meanings.get(key).or_else(|| templated(by_beginning()?)).copied()
    }

    pub(super) fn units_named_by(&self, key: &str, value: &str) -> Option<Units> {
        let (_, inches) = self.units_key.as_ref().filter(|(own, _)| own == key)?;
        Some(if value.trim_matches('"') == inches { Units::Inches } else { Units::Millimetres })
    }

    /// Whether this line of a program lights the beam.
    pub fn lights(&self, line: &str) -> bool {
        let mut code = String::new();
        without_comments(line, &mut code);
        match Statement::of(&code, &|_| f64::NAN) {
            Statement::Words { words, .. } => words
                .iter()
                .filter(|word| is_code(**word))
                .any(|&word| self.look_up(word, &words).1.is_some_and(Meaning::lights)),
            Statement::Text { key, .. } => self.look_up_text(&key).is_some_and(Meaning::lights),
            Statement::Routine { name, .. } => self.look_up_text(&call_key(&name)).is_some_and(Meaning::lights),
            _ => false,
        }
    }
}

/// Every control reads these alike. The reader acts on some, and the others change nothing that it shows.
fn is_plain_code(key: &str) -> bool {
    const CODES: [&str; 36] = [
        "G0", "G1", "G2", "G3", "G4", "G9", "G17", "G20", "G21", "G28", "G40", "G41", "G41.1", "G42", "G42.1", "G49",
        "G52", "G53", "G54", "G61", "G64", "G80", "G90", "G90.1", "G91", "G91.1", "G92", "G92.1", "G94", "M0", "M1",
        "M2", "M8", "M9", "M30", "M99",
    ];
    CODES.contains(&key)
}

pub(super) fn is_code(word: CodeWord) -> bool {
    matches!(word.0, b'G' | b'M')
}

pub(super) fn call_key(name: &str) -> String {
    format!("O{name}CALL")
}

/// An M code goes by the macro, the output or the tool that it names too, and by whether it sets an output to zero.
fn key((letter, number): CodeWord, words: &[CodeWord]) -> String {
    let mut key = format!("{}{number}", char::from(letter));
    if letter == b'M' || number == 65.0 {
        for &(letter, value) in words.iter().filter(|(letter, value)| b"PE$T".contains(letter) && value.is_finite()) {
            key += &format!("{}{value}", char::from(letter));
        }
        if value_of(words, b'Q') == Some(0.0) {
            key += "Q0";
        }
    }
    key
}

/// The lines of a block without comments and blanks, and with its placeholders filled.
fn code_lines(block: &str) -> Vec<String> {
    let value = |placeholder| match placeholder {
        Placeholder::Units => Ok("G21".to_owned()),
        Placeholder::Cut | Placeholder::Part => Ok("1".to_owned()),
        _ => Ok(ANY.to_owned()),
    };
    let mut lines = filled_lines(String::new, block, value).unwrap_or_default();
    for line in &mut lines {
        without_comments(&line.clone(), line);
    }
    lines
}

fn words_in(block: &str) -> Vec<CodeWord> {
    let mut all = Vec::new();
    for line in code_lines(block) {
        if let Statement::Words { words, .. } = Statement::of(&line, &|_| f64::NAN) {
            all.extend(words);
        }
    }
    all
}

fn keys_in(block: &str) -> Vec<String> {
    let mut keys = Vec::new();
    for line in code_lines(block) {
        match Statement::of(&line, &|_| f64::NAN) {
            Statement::Words { words, .. } => {
                keys.extend(words.iter().filter(|word| is_code(**word)).map(|&word| key(word, &words)))
            }
            Statement::Text { key, .. } => keys.push(key),
            Statement::Routine { name, .. } => keys.push(call_key(&name)),
            _ => {}
        }
    }
    keys
}
