//! Spells numbers, and the blocks of lines and arcs.

use crate::cutting::MoveRounder;
use crate::geometry::{Point, Segment};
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
            gap,
            at: Point::ZERO,
        }
    }

    /// Written even when the head is there already, as compensation may have left it elsewhere.
    pub fn rapid(&mut self, to: Point) -> String {
        self.at = self.rounder.point(to);
        self.straight("G0", self.at)
    }

    /// No block for a move that rounds to nothing, and two or more for a large arc.
    pub fn cut(&mut self, segment: &Segment) -> Vec<String> {
        self.rounder.moves(&mut self.at, segment).iter().map(|rounded| self.block(rounded)).collect()
    }

    /// Written even when the head is there already.
    pub fn line(&mut self, to: Point) -> String {
        self.at = self.rounder.point(to);
        self.straight("G1", self.at)
    }

    fn block(&self, segment: &Segment) -> String {
        let Segment::Arc(arc) = segment else { return self.straight("G1", segment.end()) };
        let (end, gap) = (self.straight(if arc.sweep < 0.0 { "G2" } else { "G3" }, arc.end), self.gap);
        if self.arcs == ArcStyle::Radius {
            return format!("{end}{gap}R{}", self.numbers.length(arc.radius()));
        }
        let centre = if self.arcs == ArcStyle::AbsoluteCentre { arc.centre } else { arc.centre - arc.start };
        let [i, j] = [centre.x, centre.y].map(|value| self.numbers.length(value));
        format!("{end}{gap}I{i}{gap}J{j}")
    }

    fn straight(&self, code: &str, to: Point) -> String {
        let ([x, y], gap) = ([to.x, to.y].map(|value| self.numbers.length(value)), self.gap);
        format!("{code}{gap}X{x}{gap}Y{y}")
    }
}
