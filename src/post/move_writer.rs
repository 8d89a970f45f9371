//! Spells numbers, and the blocks of lines and arcs.

use crate::cutting::MoveRounder;
use crate::geometry::{Point, Segment};
use crate::job::MoveWords;
use crate::job::{ArcStyle, Job, Plate, Units, Zeros};

/// How a job's programs spell numbers.
#[derive(Clone, Copy)]
pub(super) struct Numbers {
    pub units: Units,
    decimals: usize,
    zeros: Zeros,
}

impl Numbers {
    pub fn of(job: &Job) -> Self {
        Self {
            units: job.program_units(),
            decimals: job.program_decimals(),
            zeros: job.machine.dialect().numbers.zeros,
        }
    }

    /// With no exponent and no minus before zero.
    pub fn number(self, value: f64) -> String {
        let text = trimmed(value, self.decimals);
        match self.zeros {
            Zeros::AfterPoint if !text.contains('.') => format!("{text}.0"),
            Zeros::Point if !text.contains('.') => format!("{text}."),
            Zeros::All => format!("{:.*}", self.decimals, if text == "0" { 0.0 } else { value }),
            _ => text,
        }
    }

    pub fn length(self, millimetres: f64) -> String {
        self.number(millimetres / self.units.millimetres())
    }
}

/// With no trailing zeros. `decimals` is at least 1.
pub(super) fn trimmed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    let text = text.trim_end_matches('0').trim_end_matches('.');
    if text == "-0" { "0" } else { text }.to_owned()
}

/// Knows where the control believes the head to be. A rapid comes first.
pub(super) struct MoveWriter {
    numbers: Numbers,
    rounder: MoveRounder,
    arcs: ArcStyle,
    words: MoveWords,
    /// What stands between two words.
    pub gap: &'static str,
    /// In the program's frame, but in millimetres.
    at: Point,
}

impl MoveWriter {
    pub fn new(job: &Job, plate: &Plate) -> Self {
        let dialect = job.machine.dialect();
        let gap = if dialect.words.blanks { " " } else { "" };
        Self {
            numbers: Numbers::of(job),
            rounder: MoveRounder::new(job, plate),
            arcs: dialect.arcs,
            words: dialect.words.clone(),
            gap,
            at: Point::ZERO,
        }
    }

    /// Written even when the head is there already, as compensation may have left it elsewhere.
    pub fn rapid(&mut self, to: Point) -> String {
        self.at = self.rounder.point(to);
        let line = self.straight(0, self.at);
        if self.words.rapid.is_empty() { line } else { format!("{line}{}{}", self.gap, self.words.rapid) }
    }

    /// No block for a move that rounds to nothing, and two or more for a large arc.
    pub fn cut(&mut self, segment: &Segment) -> Vec<String> {
        self.rounder.moves(&mut self.at, segment).iter().map(|rounded| self.block(rounded)).collect()
    }

    /// Written even when the head is there already.
    pub fn line(&mut self, to: Point) -> String {
        self.at = self.rounder.point(to);
        self.straight(1, self.at)
    }

    fn block(&self, segment: &Segment) -> String {
        let Segment::Arc(arc) = segment else { return self.straight(1, segment.end()) };
        let (end, gap) = (self.straight(if arc.sweep < 0.0 { 2 } else { 3 }, arc.end), self.gap);
        if self.arcs == ArcStyle::Radius {
            return format!("{end}{gap}R{}", self.numbers.length(arc.radius()));
        }
        let centre = if self.arcs == ArcStyle::AbsoluteCentre { arc.centre } else { arc.centre - arc.start };
        let mut line = end;
        for (letter, value) in [('I', centre.x), ('J', centre.y)] {
            let number = self.numbers.length(value);
            if !self.words.drops_zero_centres || number.contains(|digit| matches!(digit, '1'..='9')) {
                line += &format!("{gap}{letter}{number}");
            }
        }
        line
    }

    fn straight(&self, code: u8, to: Point) -> String {
        let ([x, y], gap) = ([to.x, to.y].map(|value| self.numbers.length(value)), self.gap);
        let digits = if self.words.two_digits { 2 } else { 1 };
        format!("G{code:0digits$}{gap}X{x}{gap}Y{y}")
    }
}
