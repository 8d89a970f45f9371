//! The program of one plate.

use super::blocks::{self, Blocks};
use super::dialect::program_units;
use super::move_writer::MoveWriter;
use crate::cutting::{Cut, MoveKind, PlateResult, Side};
use crate::job::{Block, Controller, Job, JobError, Plate, Units};

/// The G-code for a plate's plan, for the job's machine. It is written whatever the plan's findings say.
///
/// The plan must be that of this job and plate, as a change of machine may change the plan.
pub(super) fn program_text(job: &Job, plate: &Plate, plan: &PlateResult) -> Result<String, JobError> {
    let (controller, units) = (job.machine.controller, program_units(job));
    let moves = MoveWriter::new(controller, units, job.machine.post().lines_only, job.origin(plate));
    let mut writer = Writer { job, controller, units, moves, text: String::new(), labels: 0 };
    writer.opening(plate, plan);
    writer.block(Block::Header)?;
    for (part, number) in plan.parts.iter().zip(plan.already_cut.len() + 1..) {
        let drawing = plate.parts.get(part.part).and_then(|part| job.drawings.get(part.drawing));
        writer.comment("PART", &format!("{number} {}", drawing.map_or("", |drawing| &drawing.name)));
        part.cuts.iter().try_for_each(|cut| writer.cut(cut))?;
    }
    for (cut, number) in plan.cut_offs.iter().zip(1..) {
        writer.comment("CUT-OFF", &format!("{number}"));
        writer.cut(cut)?;
    }
    writer.block(Block::HeadUp)?;
    writer.block(Block::Footer)?;
    Ok(writer.text)
}

struct Writer<'a> {
    job: &'a Job,
    controller: Controller,
    units: Units,
    moves: MoveWriter,
    text: String,
    labels: usize,
}

impl Writer<'_> {
    fn line(&mut self, line: &str) {
        self.text.extend([line, self.controller.line_end()]);
    }

    fn comment(&mut self, word: &'static str, text: &str) {
        self.line(&blocks::comment(self.controller, word, text));
    }

    fn blocks(&self) -> Blocks<'_> {
        Blocks { job: self.job, units: self.units, moves: &self.moves }
    }

    fn block(&mut self, block: Block) -> Result<(), JobError> {
        self.blocks().lines(block)?.iter().for_each(|line| self.line(line));
        Ok(())
    }

    fn opening(&mut self, plate: &Plate, plan: &PlateResult) {
        let (job, size) = (self.job, plate.shape.bounds());
        let [width, height] = [size.width(), size.height()].map(|length| self.units.format_length(length));
        self.comment("JOB", &job.name);
        self.comment("PLATE", &format!("{width} x {height} {}", self.units.symbol()));
        self.comment("PARAMETERS", &job.cutting.id);
        if !plan.already_cut.is_empty() {
            self.comment("RESTART", &format!("from part {}", plan.already_cut.len() + 1));
        }
        if plan.has_errors() {
            self.comment("WARNING", "posted although the checks found errors");
        }
    }

    fn cut(&mut self, cut: &Cut) -> Result<(), JobError> {
        self.travel(cut)?;
        self.block(if cut.kind.is_etched() { Block::EtchOn } else { Block::BeamOn })?;
        let mut compensation = cut.compensation.as_ref().map(|each| self.compensation_words(each.side));
        let (mut feed, mut before) = (String::new(), MoveKind::LeadIn);
        for each in cut.compensation.as_ref().map_or(&cut.moves, |each| &each.moves) {
            if let MoveKind::MachineTab(id) = each.kind
                && before != each.kind
            {
                self.blocks().tab_lines(id)?.iter().for_each(|line| self.line(line));
            }
            let wanted = self.feed_word(cut, each.kind);
            for mut block in self.moves.cut(&each.segment) {
                if let Some(words) = compensation.take() {
                    block = format!("{words} {block}");
                }
                if feed != wanted {
                    block = format!("{block} {wanted}");
                    feed.clone_from(&wanted);
                }
                self.line(&block);
            }
            before = each.kind;
        }
        if cut.compensation.is_some() {
            self.line("G40");
        }
        self.block(Block::BeamOff)
    }

    fn travel(&mut self, cut: &Cut) -> Result<(), JobError> {
        if cut.rapid.head_up {
            self.block(Block::HeadUp)?;
        }
        let legs = cut.rapid.waypoints.len() - 1;
        for (index, &waypoint) in cut.rapid.waypoints.iter().enumerate().skip(1) {
            let mut block = self.moves.rapid(waypoint);
            if self.controller == Controller::Cincinnati && index == legs {
                self.labels += 1;
                block = format!("N{} {block}", self.labels);
            }
            self.line(&block);
        }
        if cut.rapid.head_up { self.block(Block::HeadDown) } else { Ok(()) }
    }

    fn compensation_words(&self, side: Side) -> String {
        let code = if side == Side::Left { "G41" } else { "G42" };
        match self.controller {
            // Plain G41 takes the kerf from a tool, and with none loaded it offsets by nothing.
            Controller::LinuxCnc => format!("{code}.1 D{}", self.moves.length(self.job.cutting.kerf)),
            _ => code.to_owned(),
        }
    }

    fn feed_word(&self, cut: &Cut, kind: MoveKind) -> String {
        let cutting = &self.job.cutting;
        match self.controller {
            // The variable holds the feed of the loaded library.
            Controller::Cincinnati if kind == MoveKind::LeadIn => "F[#148*0.5]".to_owned(),
            Controller::Cincinnati => "F#148".to_owned(),
            _ => format!("F{}", self.moves.length(if cut.kind.is_etched() { cutting.etch_feed } else { cutting.feed })),
        }
    }
}
