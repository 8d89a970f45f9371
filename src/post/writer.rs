//! The program of one plate.

use super::blocks::{self, Blocks};
use super::modes::{Mode, Modes};
use super::move_writer::{MoveWriter, Numbers};
use crate::cutting::{Cut, CutKind, MoveKind, PlateResult, Side};
use crate::job::{Block, CodeWord, Controller, CuttingParameters, Job, JobError, Plate};

/// The G-code for a plate's plan, for the job's machine. It is written whatever the plan's findings say.
///
/// The plan must be that of this job and plate, as a change of machine may change the plan.
pub(super) fn program_text(job: &Job, plate: &Plate, plan: &PlateResult) -> Result<String, JobError> {
    let mut writer = Writer::new(job, plate);
    writer.opening(plate, plan);
    writer.block(Block::Header)?;
    writer.header_power = writer.modes.known(&Mode::Power).map(str::to_owned);
    for (part, number) in plan.parts.iter().zip(plan.already_cut.len() + 1..) {
        let drawing = plate.parts.get(part.part).and_then(|part| job.drawings.get(part.drawing));
        writer.comment("PART", &format!("{number} {}", drawing.map_or("", |drawing| &drawing.name)));
        let mut group_cuts = if number == plan.already_cut.len() + 1 { plan.skipped_cuts } else { 0 };
        for cut in &part.cuts {
            if cut.kind == CutKind::Group {
                group_cuts += 1;
                writer.comment("CUT", &format!("{group_cuts}"));
            }
            writer.cut(cut)?;
        }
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
    cutting: &'a CuttingParameters,
    controller: Controller,
    numbers: Numbers,
    moves: MoveWriter,
    modes: Modes,
    /// The `S` word of the shop's header.
    header_power: Option<String>,
    text: String,
    labels: usize,
}

impl<'a> Writer<'a> {
    fn new(job: &'a Job, plate: &'a Plate) -> Self {
        Self {
            job,
            cutting: job.parameters_of(plate),
            controller: job.machine.controller,
            numbers: Numbers::of(job),
            moves: MoveWriter::new(job, plate),
            modes: Modes::new(job.machine.controller),
            header_power: None,
            text: String::new(),
            labels: 0,
        }
    }

    fn line(&mut self, line: &str) {
        self.text.extend([line, self.controller.line_end()]);
    }

    fn comment(&mut self, word: &'static str, text: &str) {
        self.line(&blocks::comment(self.controller, word, text));
    }

    fn blocks(&self) -> Blocks<'a> {
        Blocks { job: self.job, cutting: self.cutting }
    }

    /// Lines that may set modes. Those that the moves rely on are set back at once.
    fn modal_lines(&mut self, lines: &[String]) {
        for line in lines {
            self.modes.read(line);
            self.line(line);
        }
        if let Some(line) = self.modes.line_for_moves(self.numbers.units_word()) {
            self.modes.read(&line);
            self.line(&line);
        }
    }

    fn block(&mut self, block: Block) -> Result<(), JobError> {
        let mut lines = self.blocks().lines(block)?;
        match block {
            // The program has ended, and nothing may follow.
            Block::Footer => lines.iter().for_each(|line| self.line(line)),
            Block::BeamOn | Block::BeamOnInKerf | Block::EtchOn => {
                lines.splice(..0, self.missing_power(block, &lines)?);
                self.modal_lines(&lines);
            }
            _ => self.modal_lines(&lines),
        }
        Ok(())
    }

    /// A block that lights the beam and names no power would else take the one that another block has left.
    fn missing_power(&self, block: Block, lines: &[String]) -> Result<Option<String>, JobError> {
        let words: Vec<CodeWord> = lines.iter().flat_map(|line| CodeWord::all_in(line)).collect();
        let lacks_power =
            words.iter().any(|word| word.is(&["M3", "M4"])) && words.iter().all(|word| word.letter != 'S');
        if !lacks_power || !self.modes.is_set(&Mode::Power) {
            return Ok(None);
        }
        let wanted = match &self.header_power {
            Some(word) if block != Block::EtchOn => word.clone(),
            _ => self.blocks().power_word(block)?,
        };
        Ok((self.modes.known(&Mode::Power) != Some(&wanted)).then_some(wanted))
    }

    fn opening(&mut self, plate: &Plate, plan: &PlateResult) {
        let (job, size, units) = (self.job, plate.shape.bounds(), self.numbers.units);
        let [width, height] = [size.width(), size.height()].map(|length| units.format_length(length));
        self.comment("JOB", &job.name);
        self.comment("PLATE", &format!("{width} x {height} {}", units.symbol()));
        self.material_comments(plate);
        self.comment("PARAMETERS", &self.cutting.id);
        if !plan.already_cut.is_empty() || plan.skipped_cuts > 0 {
            self.comment("RESTART", &format!("from part {}", plan.already_cut.len() + 1));
        }
        if plan.restart_warning().is_some() {
            self.comment("WARNING", "take out the loose parts of this group first");
        }
        if plan.has_errors() {
            self.comment("WARNING", "posted although the checks found errors");
        }
    }

    /// What the plate does not say is taken from the set, as that is what the program is made for.
    fn material_comments(&mut self, plate: &Plate) {
        let (material, set, units) = (self.job.material_of(plate), self.cutting, self.job.units);
        if let Some(name) = [&material.name, &set.material].into_iter().find(|name| !name.trim().is_empty()) {
            self.comment("MATERIAL", name);
        }
        if let Some(thickness) = material.thickness.or(Some(set.thickness)).filter(|thickness| *thickness > 0.0) {
            self.comment("THICKNESS", &format!("{} {}", units.format_length(thickness), units.symbol()));
        }
    }

    fn cut(&mut self, cut: &Cut) -> Result<(), JobError> {
        self.travel(cut)?;
        self.block(if cut.kind.is_etched() {
            Block::EtchOn
        } else if cut.pierces(&self.job.machine) {
            Block::BeamOn
        } else {
            Block::BeamOnInKerf
        })?;
        let moves = cut.compensation.as_ref().map_or(&cut.moves, |each| &each.moves);
        let mut written_feed = None;
        let mut index = 0;
        for stretch in moves.chunk_by(|a, b| a.kind == b.kind) {
            let mut feed = Some(self.feed_word(cut, stretch[0].kind));
            let mut before_tab = None;
            if let MoveKind::MachineTab(id) = stretch[0].kind {
                before_tab = Some(self.modes.clone());
                self.modes.forget(&Mode::Feed);
                self.modal_lines(&self.blocks().tab_lines(id)?);
                // The block's own feed holds over the tab.
                (written_feed, feed) = (None, feed.filter(|_| !self.modes.is_set(&Mode::Feed)));
            }
            for each in stretch {
                let mut entry = cut.compensation.as_ref().filter(|compensation| compensation.entry == index);
                for mut block in self.moves.cut(&each.segment) {
                    if let Some(compensation) = entry.take() {
                        block = format!("{} {block}", self.compensation_words(compensation.side));
                    }
                    if let Some(word) = feed.as_ref().filter(|_| feed != written_feed) {
                        block = format!("{block} {word}");
                        written_feed.clone_from(&feed);
                    }
                    self.line(&block);
                }
                index += 1;
            }
            if let Some(before) = before_tab {
                self.modal_lines(&self.modes.lines_back_to(&before, &self.blocks().power_word(Block::BeamOn)?));
            }
        }
        if cut.compensation.is_some() {
            self.end_compensation(cut);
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

    fn end_compensation(&mut self, cut: &Cut) {
        self.line("G40");
        // LinuxCNC takes the kerf back on its next move, which would else drag a lift sideways over the loose piece.
        if self.controller == Controller::LinuxCnc {
            let standstill = self.moves.line(cut.end());
            self.line(&standstill);
        }
    }

    fn compensation_words(&self, side: Side) -> String {
        let code = if side == Side::Left { "G41" } else { "G42" };
        match self.controller {
            // Plain G41 takes the kerf from a tool, and with none loaded it offsets by nothing.
            Controller::LinuxCnc => format!("{code}.1 D{}", self.moves.kerf(self.cutting.kerf)),
            _ => code.to_owned(),
        }
    }

    fn feed_word(&self, cut: &Cut, kind: MoveKind) -> String {
        let cutting = self.cutting;
        match self.controller {
            // The variable holds the feed of the loaded library.
            Controller::Cincinnati if kind == MoveKind::LeadIn => "F[#148*0.5]".to_owned(),
            Controller::Cincinnati => "F#148".to_owned(),
            _ => {
                format!("F{}", self.numbers.length(if cut.kind.is_etched() { cutting.etch_feed } else { cutting.feed }))
            }
        }
    }
}
