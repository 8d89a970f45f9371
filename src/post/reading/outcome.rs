//! What comes of reading a program.

use crate::geometry::{Point, Segment};
use crate::job::Units;
use std::collections::BTreeMap;
use std::ops::Range;

/// With the other limits of reading, it keeps a program under 2 GB.
const MOST_MOVES: usize = 4_000_000;
const MOST_ODDITIES: usize = 1000;
const MOST_LINES_OF_AN_ODDITY: usize = 20;

/// Why a program cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    #[error("more than {limit} {what}, which is the limit")]
    OverLimit { what: &'static str, limit: usize },
    #[error("line {0}: the sub-programs or jumps do not come to an end")]
    Endless(u32),
    #[error("this is no program: {0}")]
    NoProgram(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Beam {
    Off,
    Cutting,
    Marking,
}

/// A line or an arc, in millimetres from the machine's zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ReadMove {
    pub segment: Segment,
    /// From 1.
    pub line: u32,
    pub is_rapid: bool,
    pub head_up: bool,
    pub beam: Beam,
}

impl ReadMove {
    /// Controls that leave the beam on for a rapid keep it dark there.
    pub fn burns(&self) -> bool {
        self.beam != Beam::Off && !self.is_rapid
    }
}

/// The moves from where the beam lights to where it goes out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stroke {
    pub moves: Range<usize>,
    pub line: u32,
    pub has_pierced: bool,
    pub is_mark: bool,
    /// The control offsets it for the kerf.
    pub is_compensated: bool,
    pub power: Option<f64>,
    /// An index into the program's libraries.
    pub library: Option<usize>,
}

/// A code that is not known, or something else that is odd, with where it stands.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Oddity {
    #[serde(rename = "code")]
    pub what: String,
    /// The first of them, each once.
    pub lines: Vec<u32>,
    /// How often it was met.
    pub count: usize,
}

impl std::fmt::Display for Oddity {
    fn fmt(&self, to: &mut std::fmt::Formatter) -> std::fmt::Result {
        let lines = Vec::from_iter(self.lines.iter().map(u32::to_string)).join(", ");
        let more = if self.lines.len() == MOST_LINES_OF_AN_ODDITY { " and on" } else { "" };
        write!(to, "{}: line{} {lines}{more}", self.what, if self.lines.len() > 1 { "s" } else { "" })
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Oddities(BTreeMap<String, Oddity>);

impl Oddities {
    pub(super) fn add(&mut self, what: &str, line: u32) -> Result<(), ReadError> {
        let what =
            String::from_iter(what.chars().take(80).map(|letter| if letter.is_control() { '?' } else { letter }));
        let oddity = self.0.entry(what.clone()).or_insert(Oddity { what, lines: Vec::new(), count: 0 });
        oddity.count += 1;
        if oddity.lines.len() < MOST_LINES_OF_AN_ODDITY && !oddity.lines.contains(&line) {
            oddity.lines.push(line);
        }
        if self.0.len() > MOST_ODDITIES {
            return Err(ReadError::NoProgram(format!("it has more than {MOST_ODDITIES} different unknown codes")));
        }
        Ok(())
    }

    /// In the order of the text.
    pub fn listed(&self) -> Vec<Oddity> {
        let mut all = Vec::from_iter(self.0.values().cloned());
        all.sort_by_key(|oddity| oddity.lines[0]);
        all
    }
}

/// How many arcs can only be read in each way, with the line of the first.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ArcCounts {
    pub from_start: (usize, u32),
    pub absolute: (usize, u32),
    pub by_radius: (usize, u32),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ReadProgram {
    pub moves: Vec<ReadMove>,
    pub strokes: Vec<Stroke>,
    pub unknown: Oddities,
    pub doubts: Oddities,
    /// The program's zero at its first cut.
    pub first_origin: Point,
    /// The last that it named.
    pub units: Option<Units>,
    /// All but G0 to G3, each with its first line.
    pub codes: BTreeMap<String, u32>,
    /// The codes before the first move and after the last cut, with their lines.
    pub opening: Vec<(String, u32)>,
    pub ending: Vec<(String, u32)>,
    /// Each with its first line.
    pub libraries: Vec<(String, u32)>,
    pub arcs: ArcCounts,
}

impl ReadProgram {
    pub(super) fn add(&mut self, each: ReadMove) -> Result<(), ReadError> {
        if self.moves.len() == MOST_MOVES {
            return Err(ReadError::OverLimit { what: "moves in a program", limit: MOST_MOVES });
        }
        self.moves.push(each);
        Ok(())
    }

    /// Most controls mark with the codes that cut. A mark then has no pierce, and a power or a library of its own.
    pub(super) fn tell_marks_from_cuts(&mut self) {
        let process = |stroke: &Stroke| (stroke.power.map(f64::to_bits), stroke.library);
        let piercing =
            std::collections::BTreeSet::from_iter(self.strokes.iter().filter(|each| each.has_pierced).map(process));
        let most_power = self.strokes.iter().filter_map(|stroke| stroke.power).fold(0.0, f64::max);
        for stroke in &mut self.strokes {
            let is_weak = stroke.power.is_some_and(|power| power < most_power / 2.0);
            stroke.is_mark |= if piercing.is_empty() { is_weak } else { !piercing.contains(&process(stroke)) };
            if stroke.is_mark {
                for each in &mut self.moves[stroke.moves.clone()] {
                    each.beam = Beam::Marking;
                }
            }
        }
    }
}
