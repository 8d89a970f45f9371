//! The program of one plate: its opening, its parts in order, and its end.

use super::blocks::Blocks;
use super::modes::{Mode, Modes};
use super::move_writer::MoveWriter;
use super::page::Page;
use super::page::PartLines;
use super::reading::Vocabulary;
use super::{lxd, read_back};
use crate::cutting::{CutKind, PlateResult};
use crate::job::FileFormat;
use crate::job::{Block, CodeWord, Job, JobError, Plate, Thickness, plate_runs};
use crate::post::Origin;
use crate::post::origin::ORIGIN_WORD;

/// Few enough that no number is cut short.
const RUNS_IN_A_COMMENT: usize = 4;

/// What the opening comments of a program say, beyond its job and plate.
pub(super) struct Heading<'a> {
    /// The indices of the plates that it is to cut.
    pub copies: &'a [usize],
    pub origin: Option<&'a Origin>,
    /// With its date.
    pub revision: Option<(u32, &'a str)>,
    pub has_errors: bool,
    /// The lines that light the beam are left out.
    pub is_dry_run: bool,
}

/// A program as it was written.
pub(super) struct Written {
    pub text: String,
    pub lines: PartLines,
    /// Where the text, read back, does something else than the plan.
    pub fault: Option<String>,
}

/// The program for a plate's plan, for the job's machine. It is written whatever the plan's findings say.
///
/// The plan must be that of this job and plate, as a change of machine may change the plan, and have no cut that is
/// [unwritable](crate::cutting::Cut::unwritable).
pub(super) fn program_text(
    job: &Job,
    plate: &Plate,
    plan: &PlateResult,
    heading: &Heading,
) -> Result<Written, JobError> {
    let mut writer = Writer::new(job, plate);
    writer.dark = heading.is_dry_run.then(|| Vocabulary::of(&job.machine));
    let lines = match job.machine.dialect().file.format {
        FileFormat::GCode => g_code(&mut writer, plate, plan, heading)?,
        FileFormat::Lxd { cut_channel, etch_channel } => {
            writer.page.line(lxd::DECLARATION);
            writer.opening(plate, plan, heading);
            lxd::write(&mut writer.page, job, plate, plan, [cut_channel, etch_channel])
        }
    };
    let text = writer.page.finish()?;
    let fault = read_back::fault(job, plate, plan, &text, heading.is_dry_run);
    Ok(Written { text, lines, fault })
}

fn g_code(writer: &mut Writer, plate: &Plate, plan: &PlateResult, heading: &Heading) -> Result<PartLines, JobError> {
    let (job, mut lines) = (writer.job, PartLines::default());
    writer.block(Block::FileStart)?;
    writer.opening(plate, plan, heading);

    writer.block(Block::Header)?;
    writer.header_power = writer.modes.known(&Mode::Power).map(str::to_owned);
    if writer.blocks.cutting.cut_library.trim().parse::<u32>().is_ok() {
        writer.block(Block::MaterialNumber)?;
    }
    for (part, number) in plan.parts.iter().zip(plan.already_cut.len() + 1..) {
        let drawing = plate.parts.get(part.part).and_then(|part| job.drawings.get(part.drawing));
        let (first_line, mut cut_lines) = (writer.page.next_line(), Vec::new());
        writer.page.comment("PART", &format!("{number} {}", drawing.map_or("", |drawing| &drawing.name)));
        writer.blocks.part = number;
        writer.block(Block::PartStart)?;
        let mut group_cuts = if number == plan.already_cut.len() + 1 { plan.skipped_cuts } else { 0 };
        for cut in &part.cuts {
            if cut.kind == CutKind::Group {
                group_cuts += 1;
                cut_lines.push(writer.page.next_line());
                writer.page.comment("CUT", &format!("{group_cuts}"));
            }
            writer.cut(cut)?;
        }
        writer.block(Block::PartEnd)?;
        lines.parts.push((first_line, cut_lines));
    }
    lines.end = writer.page.next_line();
    let (mut skeleton_cuts, mut cut_offs) = (0, 0);
    for cut in &plan.cut_offs {
        if cut.kind != CutKind::Film {
            let (word, count) = if cut.kind == CutKind::Skeleton {
                ("SKELETON", &mut skeleton_cuts)
            } else {
                ("CUT-OFF", &mut cut_offs)
            };
            *count += 1;
            writer.page.comment(word, &count.to_string());
        }
        writer.cut(cut)?;
    }
    writer.end_run()?;
    writer.block(Block::HeadUp)?;
    writer.block(Block::Footer)?;
    Ok(lines)
}

/// What a run of successive cuts does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Work {
    Cutting,
    Etching,
}

pub(super) struct Writer<'a> {
    pub job: &'a Job,
    pub blocks: Blocks<'a>,
    pub moves: MoveWriter,
    pub modes: Modes,
    pub page: Page<'a>,
    pub run: Option<Work>,
    /// The `S` word of the shop's header.
    header_power: Option<String>,
    /// In a dry run, it tells which lines light the beam.
    dark: Option<Vocabulary>,
}

impl<'a> Writer<'a> {
    fn new(job: &'a Job, plate: &'a Plate) -> Self {
        Self {
            job,
            blocks: Blocks::new(job, plate, job.parameters_of(plate)),
            moves: MoveWriter::new(job, plate),
            modes: Modes::new(job),
            page: Page::new(job.machine.dialect()),
            run: None,
            header_power: None,
            dark: None,
        }
    }

    /// Lines that may set modes. Those that the moves rely on are set back at once.
    pub fn modal_lines(&mut self, lines: &[String]) {
        for line in lines {
            if self.dark.as_ref().is_some_and(|vocabulary| vocabulary.lights(line)) {
                continue;
            }
            self.modes.read(line);
            self.page.line(line);
        }
        if let Some(line) = self.modes.line_for_moves() {
            self.modes.read(&line);
            self.page.line(&line);
        }
    }

    pub fn block(&mut self, block: Block) -> Result<(), JobError> {
        let lines = self.blocks.lines(block)?;
        match block {
            // The program has not begun, or has ended.
            Block::FileStart | Block::Footer => lines.iter().for_each(|line| self.page.line(line)),
            _ => self.modal_lines(&lines),
        }
        Ok(())
    }

    /// A block that lights the beam and names no power would else take the one that another block has left.
    pub fn lighting_block(&mut self, block: Block) -> Result<(), JobError> {
        let mut lines = self.blocks.lines(block)?;
        let words: Vec<CodeWord> = lines.iter().flat_map(|line| CodeWord::all_in(line)).collect();
        let lacks_power =
            words.iter().any(|word| word.is(&["M3", "M4"])) && words.iter().all(|word| word.letter != 'S');
        if lacks_power && self.modes.is_set(&Mode::Power) {
            let wanted = match &self.header_power {
                Some(word) if block != Block::EtchOn => word.clone(),
                _ => self.blocks.power_word()?,
            };
            if self.modes.known(&Mode::Power) != Some(&wanted) {
                lines.insert(0, wanted);
            }
        }
        self.modal_lines(&lines);
        Ok(())
    }

    pub fn end_run(&mut self) -> Result<(), JobError> {
        match self.run.take() {
            Some(Work::Cutting) => self.block(Block::GasOff),
            Some(Work::Etching) => self.block(Block::CutTool),
            None => Ok(()),
        }
    }

    fn opening(
        &mut self,
        plate: &Plate,
        plan: &PlateResult,
        &Heading { copies, origin, revision, has_errors, is_dry_run }: &Heading,
    ) {
        let (job, size, units) = (self.job, plate.shape.bounds(), self.job.program_units());
        let [width, height] = [size.width(), size.height()].map(|length| units.format_length(length));
        self.page.comment("JOB", &job.name);
        self.page.comment("PLATE", &format!("{width} x {height} {}", units.symbol()));
        if copies.len() > 1 {
            self.page.comment("COPIES", &copies.len().to_string());
            for runs in plate_runs(copies, |index| (index + 1).to_string(), "-").chunks(RUNS_IN_A_COMMENT) {
                self.page.comment("FOR PLATES", &runs.join(" "));
            }
        }
        if let Some((revision, date)) = revision {
            self.page.comment("REVISION", &format!("{revision} of {date}"));
        }
        self.material_comments(plate);
        self.page.comment("PARAMETERS", &self.blocks.cutting.id);
        if !plan.already_cut.is_empty() || plan.skipped_cuts > 0 {
            self.page.comment("RESTART", &format!("from part {}", plan.already_cut.len() + 1));
        }
        if plan.restart_warning().is_some() {
            self.page.comment("WARNING", "take out the loose parts of this group first");
        }
        if has_errors {
            self.page.comment("WARNING", "posted although the checks found errors");
        }
        if is_dry_run {
            self.page.comment("DRY RUN", "with the beam off");
        }
        if let Some(origin) = origin {
            self.page.comment(ORIGIN_WORD, &origin.stamp(copies).to_string());
        }
    }

    /// What the plate does not say is taken from the set, as that is what the program is made for.
    fn material_comments(&mut self, plate: &Plate) {
        let (material, units) =
            (self.job.material_of(plate).completed_by(&self.blocks.cutting.purpose()), self.job.units);
        if material.has_name() {
            self.page.comment("MATERIAL", material.name());
        }
        if let Some(thickness) = material.thickness() {
            self.page.comment("THICKNESS", &Thickness::Millimetres(thickness).describe(units));
        }
    }
}
