//! Spells numbers, and the blocks of lines and arcs.

use crate::cutting::MoveRounder;
use crate::geometry::{Point, Segment};
use crate::job::{Controller, Job, Plate, Units};

/// How a job's programs spell numbers.
#[derive(Clone, Copy)]
pub(super) struct Numbers {
    pub units: Units,
    decimals: usize,
    /// Some controls read a number without a point as thousandths.
    keeps_point: bool,
}

impl Numbers {
    pub fn of(job: &Job) -> Self {
        let (controller, units) = (job.machine.controller, job.program_units());
        Self { units, decimals: controller.decimals(units), keeps_point: controller == Controller::Cincinnati }
    }

    /// With no exponent, no trailing zeros and no minus before zero.
    pub fn number(self, value: f64) -> String {
        let text = format!("{value:.*}", self.decimals);
        let text = text.trim_end_matches('0').trim_end_matches('.');
        let text = if text == "-0" { "0" } else { text };
        if self.keeps_point && !text.contains('.') { format!("{text}.0") } else { text.to_owned() }
    }

    pub fn length(self, millimetres: f64) -> String {
        self.number(millimetres / self.units.millimetres())
    }

    pub fn units_word(self) -> &'static str {
        if self.units == Units::Inches { "G20" } else { "G21" }
    }
}

/// Knows where the control believes the head to be. A rapid comes first.
pub(super) struct MoveWriter {
    numbers: Numbers,
    rounder: MoveRounder,
    /// In the program's frame, but in millimetres.
    at: Point,
}

impl MoveWriter {
    pub fn new(job: &Job, plate: &Plate) -> Self {
        Self { numbers: Numbers::of(job), rounder: MoveRounder::new(job, plate), at: Point::ZERO }
    }

    /// Written even when the head is there already, as compensation may have left it elsewhere.
    pub fn rapid(&mut self, to: Point) -> String {
        self.at = self.rounder.point(to);
        format!("G0 {}", self.place(self.at))
    }

    /// No block for a move that rounds to nothing, and two or more for a large arc.
    pub fn cut(&mut self, segment: &Segment) -> Vec<String> {
        self.rounder.moves(&mut self.at, segment).iter().map(|rounded| self.block(rounded)).collect()
    }

    /// Written even when the head is there already.
    pub fn line(&mut self, to: Point) -> String {
        self.at = self.rounder.point(to);
        format!("G1 {}", self.place(self.at))
    }

    /// The kerf as the planner has judged it.
    pub fn kerf(&self, kerf: f64) -> String {
        self.numbers.length(self.rounder.length(kerf))
    }

    fn block(&self, segment: &Segment) -> String {
        let end = self.place(segment.end());
        let Segment::Arc(arc) = segment else { return format!("G1 {end}") };
        let centre = arc.centre - arc.start;
        let [i, j] = [centre.x, centre.y].map(|value| self.numbers.length(value));
        format!("G{} {end} I{i} J{j}", if arc.sweep < 0.0 { 2 } else { 3 })
    }

    fn place(&self, point: Point) -> String {
        format!("X{} Y{}", self.numbers.length(point.x), self.numbers.length(point.y))
    }
}
