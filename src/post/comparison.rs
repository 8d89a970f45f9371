//! Holds what a post writes against programs that run on the shop's machine. A match proves nothing: only a cut does.

use super::PostError;
use super::conventions::{Conventions, Shown};
use super::preview::preview;
use super::reading::{self, ReadError, ReadProgram};
use crate::job::{
    ArcStyle, CommentStyle, Controller, CuttingParameters, Dialect, FileFormat, LineNumbers, Machine, Units, Zeros,
};
use std::collections::BTreeSet;

/// A program that runs on the shop's machine.
#[derive(Clone, Debug)]
pub(crate) struct ShopProgram {
    /// Of its file.
    pub name: String,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Difference {
    pub what: String,
    /// The lines of the post's program, and those of the shop's. Either may be empty.
    pub ours: String,
    pub theirs: String,
    /// The comparison's copy of the post has this changed.
    pub is_certain: bool,
}

pub(crate) struct Comparison {
    pub differences: Vec<Difference>,
    /// The post with the changes that are certain.
    pub copy: Dialect,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum ComparisonError {
    #[error("{0}: {1}")]
    Unreadable(String, ReadError),
    #[error("{0} has no moves, so there is nothing to compare")]
    NoMoves(String),
    #[error("the post cannot write a sample to compare: {0}")]
    Unwritable(#[from] PostError),
}

/// A text, and what it does on the machine in hand.
struct Side<'a> {
    text: &'a str,
    read: ReadProgram,
}

impl<'a> Side<'a> {
    fn of(name: &str, text: &'a str, machine: &Machine) -> Result<Self, ComparisonError> {
        let read = reading::read(text, machine, reading::usual_units(machine));
        Ok(Self { text, read: read.map_err(|error| ComparisonError::Unreadable(name.to_owned(), error))? })
    }

    fn line(&self, number: u32) -> &'a str {
        self.text.lines().nth((number as usize).saturating_sub(1)).unwrap_or_default().trim()
    }

    fn lines(&self, codes: &[(String, u32)]) -> String {
        let mut numbers = Vec::from_iter(codes.iter().map(|(_, line)| *line));
        numbers.dedup();
        Vec::from_iter(numbers.into_iter().map(|number| self.line(number))).join("\n")
    }
}

/// A plain machine with the shipped post whose codes are most like those of the programs.
pub(crate) fn nearest_machine(programs: &[ShopProgram]) -> Machine {
    let mut nearest = (f64::MIN, Machine::default());
    for controller in Controller::ALL {
        let machine = Machine { controller, ..Machine::default() };
        let likeness = likeness(programs, &machine).unwrap_or(f64::MIN);
        if likeness > nearest.0 {
            nearest = (likeness, machine);
        }
    }
    nearest.1
}

/// The share of all codes that both sides use, and one more if the programs cut by this post's codes.
/// Its extension counts a little for it, and each code that it does not know a little against it.
fn likeness(programs: &[ShopProgram], machine: &Machine) -> Option<f64> {
    let sample = preview(machine, &CuttingParameters::default(), Units::Millimetres).ok()?;
    let ours = BTreeSet::from_iter(Side::of("", &sample, machine).ok()?.read.codes.into_keys());
    let mut unknown = 0;
    let (mut theirs, mut cuts, mut has_extension) = (BTreeSet::new(), false, false);
    for program in programs {
        // The start of a long program tells as much as all of it.
        let start = &program.text[..program.text.floor_char_boundary(200_000)];
        let is_drawing = machine.dialect().file.format != FileFormat::GCode;
        let read = Side::of("", if is_drawing { &program.text } else { start }, machine).ok()?.read;
        cuts |= !read.strokes.is_empty();
        unknown = unknown.max(read.summary().unknown_codes.len().min(5));
        has_extension |= program.extension() == Some(machine.dialect().file.extension.clone());
        theirs.extend(read.codes.into_keys());
    }
    let shared = ours.intersection(&theirs).count() as f64 / ours.union(&theirs).count().max(1) as f64;
    Some(shared + f64::from(cuts) + 0.1 * (f64::from(has_extension) - unknown as f64))
}

impl ShopProgram {
    fn extension(&self) -> Option<String> {
        self.name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase())
    }
}

impl Comparison {
    /// The codes of all `programs` count. The spelling, the header and the ending are those of the first.
    pub fn of(programs: &[ShopProgram], machine: &Machine, set: &CuttingParameters) -> Result<Self, ComparisonError> {
        let mut theirs = Vec::new();
        for program in programs {
            let side = Side::of(&program.name, &program.text, machine)?;
            if side.read.moves.is_empty() {
                return Err(ComparisonError::NoMoves(program.name.clone()));
            }
            theirs.push(side);
        }
        let first = theirs.first().ok_or_else(|| ComparisonError::NoMoves("the choice of programs".to_owned()))?;
        let sample = preview(machine, set, first.read.units.unwrap_or(Units::Millimetres))?;
        let ours = Side::of("the post's sample", &sample, machine)?;
        let mut comparison = Self { differences: Vec::new(), copy: machine.dialect().clone() };
        comparison.codes(&ours, &theirs);
        comparison.ends(&ours, first);
        comparison.libraries(&ours, &theirs);
        if machine.dialect().file.format == FileFormat::GCode {
            comparison.arcs(&ours, &theirs);
            comparison.numbers(&ours, first);
            comparison.spelling(&ours, first);
        }
        comparison.file(&programs[0]);
        Ok(comparison)
    }

    pub fn has_certain_changes(&self) -> bool {
        self.differences.iter().any(|each| each.is_certain)
    }

    fn add(&mut self, what: impl Into<String>, ours: &str, theirs: &str, is_certain: bool) {
        self.differences.push(Difference {
            what: what.into(),
            ours: ours.to_owned(),
            theirs: theirs.to_owned(),
            is_certain,
        });
    }

    /// Changes the copy, if it is still sound then.
    fn change(&mut self, what: impl Into<String>, ours: &str, theirs: &str, change: impl FnOnce(&mut Dialect)) {
        let mut copy = self.copy.clone();
        change(&mut copy);
        let is_sound = copy.validate().is_ok();
        self.add(what, ours, theirs, is_sound);
        if is_sound {
            self.copy = copy;
        }
    }

    fn codes(&mut self, ours: &Side, theirs: &[Side]) {
        for (code, &line) in &ours.read.codes {
            if theirs.iter().all(|side| !side.read.codes.contains_key(code)) {
                self.add(format!("The post writes {code}, and your programs never do."), ours.line(line), "", false);
            }
        }
        let mut told = BTreeSet::new();
        for side in theirs {
            for (code, &line) in &side.read.codes {
                if !ours.read.codes.contains_key(code) && told.insert(code) {
                    self.add(
                        format!("Your programs have {code}, and the post's sample has not."),
                        "",
                        side.line(line),
                        false,
                    );
                }
            }
        }
    }

    fn ends(&mut self, ours: &Side, theirs: &Side) {
        let ends =
            [("header", &ours.read.opening, &theirs.read.opening), ("ending", &ours.read.ending, &theirs.read.ending)];
        for (name, own, other) in ends {
            if !own.iter().map(|(code, _)| code).eq(other.iter().map(|(code, _)| code)) {
                self.add(format!("The {name} differs."), &ours.lines(own), &theirs.lines(other), false);
            }
        }
    }

    fn libraries(&mut self, ours: &Side, theirs: &[Side]) {
        for (name, line) in &ours.read.libraries {
            if theirs.iter().flat_map(|side| &side.read.libraries).all(|(known, _)| !known.eq_ignore_ascii_case(name)) {
                let others = BTreeSet::from_iter(
                    theirs.iter().flat_map(|side| side.read.libraries.iter().map(|(_, line)| side.line(*line))),
                );
                let what = format!(
                    "None of your programs loads the library {name}. Put one of yours into the parameter set, as its cut or etch library."
                );
                self.add(what, ours.line(*line), &Vec::from_iter(others).join("\n"), false);
            }
        }
    }

    fn arcs(&mut self, ours: &Side, theirs: &[Side]) {
        let commonest = |side: &Side| {
            let arcs = side.read.arcs;
            let styles = [
                (ArcStyle::CentreFromStart, arcs.from_start),
                (ArcStyle::AbsoluteCentre, arcs.absolute),
                (ArcStyle::Radius, arcs.by_radius),
            ];
            styles
                .into_iter()
                .filter(|(_, (count, _))| *count > 0)
                .max_by_key(|(_, (count, _))| *count)
                .map(|(style, (_, line))| (style, line))
        };
        let own_line = commonest(ours).map_or("", |(_, line)| ours.line(line));
        let Some((side, (style, line))) = theirs.iter().find_map(|side| Some((side, commonest(side)?))) else {
            return self.add("Your programs have no arc that shows how the control takes them.", own_line, "", false);
        };
        let how = match style {
            ArcStyle::AbsoluteCentre => "by I and J from the program's zero",
            ArcStyle::Radius => "by their radius",
            _ => "by I and J from their start",
        };
        if style != self.copy.arcs {
            self.change(format!("Your arcs are given {how}."), own_line, side.line(line), |post| post.arcs = style);
        }
    }

    fn numbers(&mut self, ours: &Side, theirs: &Side) {
        let (own, other) = (Conventions::of(ours.text), Conventions::of(theirs.text));
        let units = ours.read.units.or(self.copy.numbers.units).unwrap_or(Units::Millimetres);
        if let Some(their_units) = theirs.read.units.filter(|their_units| *their_units != units) {
            let what = format!(
                "Your programs are in {}, and the post's in {}. Set the machine's program units.",
                their_units.symbol(),
                units.symbol()
            );
            self.add(what, line_of(own.decimals), line_of(other.decimals), false);
        } else if let Some((decimals, line)) =
            other.decimals.filter(|(count, _)| *count < self.copy.numbers.decimals(units))
        {
            let what = format!(
                "Your numbers have at most {decimals} decimals, and the post's {}.",
                self.copy.numbers.decimals(units)
            );
            self.change(what, line_of(own.decimals), line, |post| match units {
                Units::Inches => post.numbers.inch_decimals = decimals,
                _ => post.numbers.mm_decimals = decimals,
            });
        }
        if let Some((zeros, line)) = other.zeros.filter(|(zeros, _)| *zeros != self.copy.numbers.zeros) {
            let example = match zeros {
                Zeros::Trimmed => "5",
                Zeros::Point => "5.",
                Zeros::AfterPoint => "5.0",
                Zeros::All => "5.000",
            };
            let what = format!("Your programs write a whole number as \"{example}\".");
            self.change(what, line_of(own.zeros.map(|(_, line)| (0, line)).or(own.decimals)), line, |post| {
                post.numbers.zeros = zeros
            });
        }
    }

    fn spelling(&mut self, ours: &Side, theirs: &Side) {
        let (own, other) = (Conventions::of(ours.text), Conventions::of(theirs.text));
        if let Some((two_digits, line)) = other.two_digits.filter(|(has, _)| *has != self.copy.words.two_digits) {
            let what = if two_digits { "Your programs write G01 for G1." } else { "Your programs write G1 for G01." };
            self.change(what, line_of(own.two_digits), line, |post| post.words.two_digits = two_digits);
        }
        if let Some((blanks, line)) = other.blanks.filter(|(has, _)| *has != self.copy.words.blanks) {
            let what = format!("Your moves have {} between their words.", if blanks { "blanks" } else { "no blanks" });
            self.change(what, line_of(own.blanks), line, |post| post.words.blanks = blanks);
        }
        match (own.comments, other.comments) {
            (Some((own, own_line)), Some((style, line))) if own != style => {
                let signs =
                    if style == CommentStyle::Semicolon { "follow a semicolon" } else { "stand in parentheses" };
                self.change(format!("Your comments {signs}."), own_line, line, |post| post.comments = style);
            }
            (Some((_, line)), None) => {
                self.add("The post writes comments, and your program has none.", line, "", false)
            }
            _ => {}
        }
        let numbers_all = matches!(self.copy.line_numbers, LineNumbers::Every { .. });
        if let Some((numbers, line)) = other.numbers_moves.filter(|(has, _)| *has != numbers_all) {
            let what = format!("Your moves have {}.", if numbers { "line numbers" } else { "no line numbers" });
            self.add(what, line_of(own.numbers_moves), line, false);
        }
    }

    fn file(&mut self, program: &ShopProgram) {
        let crlf = Conventions::of(&program.text).crlf;
        if crlf != self.copy.file.crlf {
            let [own, other] = if crlf { ["LF", "CR LF"] } else { ["CR LF", "LF"] };
            self.change(format!("Your lines end in {other}."), own, other, |post| post.file.crlf = crlf);
        }
        if let Some(extension) = program.extension().filter(|own| !own.eq_ignore_ascii_case(&self.copy.file.extension))
        {
            let own = format!(".{}", self.copy.file.extension);
            self.change(format!("Your file's name ends in .{extension}."), &own, &program.name, |post| {
                post.file.extension = extension
            });
        }
    }
}

fn line_of<T>(convention: Shown<'_, T>) -> &str {
    convention.map_or("", |(_, line)| line)
}
