//! What each line does to the head and the beam.

use super::outcome::{Beam, ReadError, ReadMove, ReadProgram, Stroke};
use super::statement::{CodeWord, value_of};
use super::vocabulary::{Vocabulary, is_code};
use crate::geometry::{Arc, Point, Segment};
use crate::job::{ArcStyle, Machine, Meaning, Units};
use std::f64::consts::TAU;

const FARTHEST: f64 = 1e7;
/// Of the codes before the first move, and of those after the last cut.
const MOST_AT_AN_END: usize = 60;
const MOST_LIBRARIES: usize = 100;
const SAME_HEIGHT: f64 = 1e-3;

/// What the X, Y and Z of a line are for.
#[derive(Clone, Copy, PartialEq)]
enum Axes {
    Move,
    MoveFromMachineZero,
    SetOrigin,
    SetLocalOrigin,
    GoHome,
    /// They belong to a dwell, or to a code that is not known.
    Other,
}

pub(super) struct Control {
    /// The line that is running, from 1.
    pub line: u32,
    program: ReadProgram,
    vocabulary: Vocabulary,
    lifts_by_itself: bool,
    units: Units,
    /// 0 to 3, for G0 to G3.
    motion: u8,
    is_incremental: bool,
    has_absolute_centres: bool,
    is_compensating: bool,
    /// X, Y and Z in millimetres from the machine's zero: the head, and the shifts of G92 and of G52.
    head: [f64; 3],
    origin: [f64; 3],
    local_origin: [f64; 3],
    /// Z when the beam was last on.
    cutting_z: Option<f64>,
    head_up: bool,
    /// The code that has lit the beam.
    lit_by: Option<Meaning>,
    power: Option<f64>,
    library: Option<usize>,
    stroke: Option<Stroke>,
    has_fed: bool,
}

impl Control {
    pub fn new(machine: &Machine, units: Units) -> Self {
        Self {
            line: 0,
            program: ReadProgram::default(),
            vocabulary: Vocabulary::of(machine),
            lifts_by_itself: machine.dialect().lifts_by_itself,
            units,
            motion: 0,
            is_incremental: false,
            has_absolute_centres: machine.dialect().arcs == ArcStyle::AbsoluteCentre,
            is_compensating: false,
            head: [0.0; 3],
            origin: [0.0; 3],
            local_origin: [0.0; 3],
            cutting_z: None,
            head_up: false,
            lit_by: None,
            power: None,
            library: None,
            stroke: None,
            has_fed: false,
        }
    }

    pub fn finish(mut self) -> ReadProgram {
        self.end_stroke();
        self.program
    }

    /// The value of one of the variables in which the control keeps the head's place.
    pub fn variable(&self, name: &str) -> Option<f64> {
        let axis = ["5021", "5022"].iter().position(|own| *own == name)?;
        Some(self.head[axis] / self.units.millimetres())
    }

    pub fn doubt(&mut self, what: &str) -> Result<(), ReadError> {
        self.program.doubts.add(what, self.line)
    }

    pub fn note_code(&mut self, key: &str) {
        if !self.program.codes.contains_key(key) {
            self.program.codes.insert(key.to_owned(), self.line);
        }
        let end = if self.program.moves.is_empty() { &mut self.program.opening } else { &mut self.program.ending };
        if end.len() < MOST_AT_AN_END {
            end.push((key.to_owned(), self.line));
        }
    }

    /// A line that is not made of words.
    pub fn text(&mut self, key: &str, value: &str) -> Result<(), ReadError> {
        if let Some(units) = self.vocabulary.units_named_by(key, value) {
            self.set_units(units);
        }
        self.obey(key, self.vocabulary.look_up_text(key))
    }

    pub fn words(&mut self, words: &[CodeWord], library: Option<&str>) -> Result<(), ReadError> {
        if let Some(name) = library {
            self.load(name);
        }
        if let Some(power) = value_of(words, b'S') {
            self.power = Some(power).filter(|power| power.is_finite());
        }
        let (mut axes, mut has_motion, mut has_own_code) = (Axes::Move, false, false);
        for &word in words.iter().filter(|word| is_code(**word)) {
            if word.0 == b'G' && [0.0, 1.0, 2.0, 3.0].contains(&word.1) {
                (self.motion, has_motion) = (word.1 as u8, true);
                continue;
            }
            let (key, meaning) = self.vocabulary.look_up(word, words);
            self.obey(&key, meaning)?;
            has_own_code = true;
            axes = self.set_mode(&key).unwrap_or(axes);
            if word.0 == b'G' && (meaning.is_none() || [10.0, 65.0, 68.0].contains(&word.1)) && axes == Axes::Move {
                axes = Axes::Other;
            }
            if let (b'M', Some(Meaning::Light), Some(output)) = (word.0, meaning, value_of(words, b'Q')) {
                self.power = Some(output).filter(|power| power.is_finite());
            }
        }
        if !has_own_code {
            for &(letter, _) in words.iter().filter(|word| !b"GNXYZIJKRFSPQDHT".contains(&word.0)) {
                self.program.unknown.add(&char::from(letter).to_string(), self.line)?;
            }
        }
        if self.beam() == Beam::Off {
            self.end_stroke();
        }
        self.use_axes(if has_motion && axes == Axes::Other { Axes::Move } else { axes }, words)
    }

    fn obey(&mut self, key: &str, meaning: Option<Meaning>) -> Result<(), ReadError> {
        match meaning {
            None => self.program.unknown.add(key, self.line)?,
            Some(lighting @ (Meaning::Pierce | Meaning::Light | Meaning::Mark)) => {
                self.lit_by = Some(lighting);
                if self.beam() != Beam::Off {
                    self.open_stroke().has_pierced |= lighting == Meaning::Pierce;
                }
            }
            Some(Meaning::BeamOff) => {
                self.lit_by = None;
                self.end_stroke();
            }
            Some(Meaning::HeadUp) => self.head_up = true,
            Some(Meaning::HeadDown) => self.head_up = false,
            Some(Meaning::Other) => {}
        }
        self.note_code(key);
        Ok(())
    }

    /// Gives what the line's axes are for, if the code says so.
    fn set_mode(&mut self, key: &str) -> Option<Axes> {
        match key {
            "G4" => {
                if let Some(stroke) = self.stroke.as_mut().filter(|stroke| stroke.moves.is_empty()) {
                    stroke.has_pierced = true;
                }
                return Some(Axes::Other);
            }
            "G20" => self.set_units(Units::Inches),
            "G21" => self.set_units(Units::Millimetres),
            "G28" | "G30" => return Some(Axes::GoHome),
            "G40" => self.is_compensating = false,
            "G41" | "G42" | "G41.1" | "G42.1" => self.is_compensating = true,
            "G52" => return Some(Axes::SetLocalOrigin),
            "G53" => return Some(Axes::MoveFromMachineZero),
            "G90" | "G91" => self.is_incremental = key == "G91",
            "G90.1" | "G91.1" => self.has_absolute_centres = key == "G90.1",
            "G92" => return Some(Axes::SetOrigin),
            "G92.1" => (self.origin, self.local_origin) = ([0.0; 3], [0.0; 3]),
            _ => {}
        }
        None
    }

    fn set_units(&mut self, units: Units) {
        (self.units, self.program.units) = (units, Some(units));
    }

    fn load(&mut self, name: &str) {
        let libraries = &mut self.program.libraries;
        self.library = libraries.iter().position(|(known, _)| known == name);
        if self.library.is_none() && libraries.len() < MOST_LIBRARIES {
            self.library = Some(libraries.len());
            libraries.push((name.to_owned(), self.line));
        }
    }

    fn beam(&self) -> Beam {
        match self.lit_by {
            None => Beam::Off,
            Some(_) if self.power == Some(0.0) => Beam::Off,
            Some(Meaning::Mark) => Beam::Marking,
            Some(_) => Beam::Cutting,
        }
    }

    fn open_stroke(&mut self) -> &mut Stroke {
        (self.head_up, self.cutting_z) = (false, Some(self.head[2]));
        let (next, is_mark) = (self.program.moves.len(), self.lit_by == Some(Meaning::Mark));
        let stroke =
            self.stroke.get_or_insert(Stroke { moves: next..next, line: self.line, is_mark, ..Stroke::default() });
        if stroke.moves.is_empty() {
            (stroke.power, stroke.library) = (self.power, self.library);
        }
        stroke
    }

    fn end_stroke(&mut self) {
        self.program.strokes.extend(self.stroke.take().filter(|stroke| stroke.has_pierced || !stroke.moves.is_empty()));
    }

    fn length(&self, words: &[CodeWord], letter: u8) -> Option<f64> {
        value_of(words, letter).map(|value| value * self.units.millimetres())
    }

    fn shift(&self) -> Point {
        Point::new(self.origin[0] + self.local_origin[0], self.origin[1] + self.local_origin[1])
    }

    fn use_axes(&mut self, axes: Axes, words: &[CodeWord]) -> Result<(), ReadError> {
        let mut given = [b'X', b'Y', b'Z'].map(|letter| self.length(words, letter));
        let is_unknown = |value: &Option<f64>| value.is_some_and(|value| value.is_nan() || value.abs() > FARTHEST);
        // A height from a variable, or from the machine's own zero, is one that is meant to be safe.
        let is_safe_height = is_unknown(&given[2]) || matches!(axes, Axes::MoveFromMachineZero | Axes::GoHome);
        if is_safe_height && given[2].take().is_some() {
            self.head_up = true;
        }
        if axes != Axes::Other && given.iter().any(is_unknown) {
            return self.doubt("a place that cannot be worked out is passed over");
        }
        let mut target = self.head;
        for (axis, value) in given.into_iter().enumerate() {
            let Some(value) = value else { continue };
            match axes {
                Axes::Move if self.is_incremental => target[axis] += value,
                Axes::Move => target[axis] = value + self.origin[axis] + self.local_origin[axis],
                Axes::MoveFromMachineZero => target[axis] = value,
                Axes::GoHome => target[axis] = 0.0,
                Axes::SetOrigin => self.origin[axis] = self.head[axis] - self.local_origin[axis] - value,
                Axes::SetLocalOrigin => self.local_origin[axis] = value,
                Axes::Other => {}
            }
        }
        if matches!(axes, Axes::SetOrigin | Axes::SetLocalOrigin | Axes::Other) {
            return Ok(());
        }
        let has_centre = self.motion >= 2 && words.iter().any(|word| matches!(word.0, b'I' | b'J'));
        if given[0].is_some() || given[1].is_some() || has_centre {
            self.go(if axes == Axes::GoHome { 0 } else { self.motion }, Point::new(target[0], target[1]), words)?;
        }
        self.head = target;
        if given[2].is_some() {
            self.head_up = self.cutting_z.is_none_or(|cutting| (target[2] - cutting).abs() > SAME_HEIGHT);
        }
        Ok(())
    }

    fn go(&mut self, motion: u8, end: Point, words: &[CodeWord]) -> Result<(), ReadError> {
        let start = Point::new(self.head[0], self.head[1]);
        let arc = if motion >= 2 { self.arc(start, end, motion == 2, words)? } else { None };
        let (segment, beam) = (arc.map_or(Segment::line(start, end), Segment::Arc), self.beam());
        let (is_rapid, is_compensating) = (motion == 0, self.is_compensating);
        if !is_rapid && !std::mem::replace(&mut self.has_fed, true) {
            self.program.first_origin = self.shift();
        }
        if is_rapid || beam == Beam::Off {
            self.end_stroke();
            if !self.has_fed {
                self.program.first_origin = self.shift();
            }
        } else {
            let stroke = self.open_stroke();
            stroke.moves.end += 1;
            stroke.is_compensated |= is_compensating;
            self.program.ending.clear();
        }
        let head_up = self.head_up || (self.lifts_by_itself && is_rapid);
        self.program.add(ReadMove { segment, line: self.line, is_rapid, head_up, beam })
    }

    /// `None` for an arc that cannot be made, which is then drawn as a line.
    fn arc(
        &mut self,
        start: Point,
        end: Point,
        is_clockwise: bool,
        words: &[CodeWord],
    ) -> Result<Option<Arc>, ReadError> {
        let sense = if is_clockwise { -1.0 } else { 1.0 };
        let centre = match self.length(words, b'R') {
            Some(radius) => {
                count(&mut self.program.arcs.by_radius, self.line);
                centre_by_radius(start, end, radius, sense)
            }
            None => self.centre_by_words(start, end, words)?,
        };
        let Some(centre) = centre.filter(|centre| (1e-6..FARTHEST).contains(&centre.distance(start))) else {
            return self.doubt("an arc that does not reach its end is read as a line").map(|()| None);
        };
        let arc = Arc { start, end, centre, sweep: sense };
        let turn = if start.distance(end) < 1e-6 { TAU } else { arc.turn_to(end) };
        Ok(Some(Arc { sweep: sense * turn, ..arc }))
    }

    fn centre_by_words(&mut self, start: Point, end: Point, words: &[CodeWord]) -> Result<Option<Point>, ReadError> {
        let [i, j] = [b'I', b'J'].map(|letter| self.length(words, letter).unwrap_or(0.0));
        let fitting = |centre: Point| {
            let radius = centre.distance(start);
            Some(centre).filter(|centre| (centre.distance(end) - radius).abs() <= 0.08 + 1e-3 * radius.min(500.0))
        };
        let [from_start, absolute] = [start, self.shift()].map(|zero| fitting(zero + Point::new(i, j)));
        match (from_start, absolute) {
            (Some(_), None) => count(&mut self.program.arcs.from_start, self.line),
            (None, Some(_)) => count(&mut self.program.arcs.absolute, self.line),
            _ => {}
        }
        let (told, other) = if self.has_absolute_centres { (absolute, from_start) } else { (from_start, absolute) };
        if told.is_none() && other.is_some() {
            self.doubt("I and J only fit in the other sense than the post's, and are read so from here on")?;
            self.has_absolute_centres ^= true;
        }
        Ok(told.or(other))
    }
}

fn count((number, first_line): &mut (usize, u32), line: u32) {
    if *number == 0 {
        *first_line = line;
    }
    *number += 1;
}

/// A negative radius asks for more than half a turn.
fn centre_by_radius(start: Point, end: Point, radius: f64, sense: f64) -> Option<Point> {
    let half = (end - start) / 2.0;
    if half.length() < 1e-6 || radius.abs() < half.length() - 0.03 {
        return None;
    }
    let height = (radius * radius - half.dot(half)).max(0.0).sqrt();
    Some(start + half + half.unit().left() * (height * sense * radius.signum()))
}
