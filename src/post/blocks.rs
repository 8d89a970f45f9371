//! Fills in the text of a post: its blocks, the machine's own, and the words on its moves.

use super::move_writer::{Numbers, trimmed};
use super::page::is_harmless;
use crate::cutting::{CutKind, MoveRounder};
use crate::job::{
    Block, CodeWord, ContourType, CuttingParameters, Job, JobError, Pace, Placeholder, Plate, filled_lines,
};

/// How far LinuxCNC may round a corner to keep its speed.
const BLEND: f64 = 0.02;
/// Of a share or a percentage.
const SHARE_DECIMALS: usize = 4;

/// Refuses the first of the shop's own blocks that could not be written.
#[cfg(any(feature = "gui", test))]
pub(crate) fn check_blocks(job: &Job) -> Result<(), JobError> {
    job.machine.validate()?;
    let (post, plate) = (job.machine.post(), Plate::from_stock(0, &crate::job::Stock::rectangle(1.0, 1.0), 0.0));
    for cutting in job.parameter_sets() {
        let blocks = Blocks::new(job, &plate, cutting);
        for &block in post.blocks.keys() {
            Blocks { kind: if block == Block::EtchOn { CutKind::Mark } else { blocks.kind }, ..blocks }.lines(block)?;
        }
        post.tab_blocks.keys().try_for_each(|&id| blocks.tab_lines(id).map(drop))?;
    }
    Ok(())
}

/// The values that hold at one place in a plate's program.
#[derive(Clone, Copy)]
pub(super) struct Blocks<'a> {
    job: &'a Job,
    plate: &'a Plate,
    pub cutting: &'a CuttingParameters,
    /// What the beam is on for.
    pub kind: CutKind,
    pub pace: Pace,
    /// The number of the latest part, and that of the latest cut.
    pub part: usize,
    pub cut: usize,
}

impl<'a> Blocks<'a> {
    /// Between cuts, the values are those of cutting.
    pub const CUTTING: CutKind = CutKind::Contour(ContourType::External);

    pub fn new(job: &'a Job, plate: &'a Plate, cutting: &'a CuttingParameters) -> Self {
        Self { job, plate, cutting, kind: Self::CUTTING, pace: Pace::FULL, part: 0, cut: 0 }
    }

    pub fn lines(&self, block: Block) -> Result<Vec<String>, JobError> {
        self.filled(|| format!("the block \"{}\"", block.label()), self.job.machine.block(block))
    }

    pub fn tab_lines(&self, id: u32) -> Result<Vec<String>, JobError> {
        let text = self.job.machine.post().tab_blocks.get(&id).map_or("", String::as_str);
        self.filled(|| format!("the block of machine tab {id}"), text)
    }

    /// One of the post's words. `None` when it is empty.
    pub fn word(&self, text: &str) -> Result<Option<String>, JobError> {
        Ok(filled_lines(|| "a word of the post".to_owned(), text, |placeholder| self.value(placeholder))?.pop())
    }

    pub fn power_word(&self) -> Result<String, JobError> {
        Ok(format!("S{}", self.value(Placeholder::Power)?))
    }

    fn filled(&self, name: impl Fn() -> String, text: &str) -> Result<Vec<String>, JobError> {
        let lines = filled_lines(&name, text, |placeholder| self.value(placeholder))?;
        let longest = self.job.machine.dialect().file.longest_line;
        let fault = |line: &String| match line {
            _ if line.len() > longest => Some(format!("has a line of more than {longest} characters")),
            _ if self.compensates_again(line) => {
                Some(format!("has \"{line}\", which would compensate the kerf a second time"))
            }
            _ => None,
        };
        match lines.iter().find_map(fault) {
            Some(why) => Err(JobError { what: name(), why }),
            None => Ok(lines),
        }
    }

    fn compensates_again(&self, line: &str) -> bool {
        let is_compensated = self.cutting.kerf > 0.0 || self.job.machine.compensates_kerf();
        is_compensated && CodeWord::all_in(line).iter().any(|word| word.is(&["G41", "G42", "G41.1", "G42.1"]))
    }

    fn value(&self, placeholder: Placeholder) -> Result<String, JobError> {
        let (job, cutting, pace) = (self.job, self.cutting, self.pace);
        let (post, numbers) = (job.machine.post(), Numbers::of(job));
        let (feed, percent) = self.kind.feed_and_power(cutting);
        let percent = percent * (pace.power_percent / 100.0);
        let material = || job.material_of(self.plate).completed_by(&cutting.purpose());
        Ok(match placeholder {
            Placeholder::Units => job.machine.dialect().numbers.code(numbers.units).to_owned(),
            Placeholder::Feed => numbers.length(feed * (pace.feed_percent / 100.0)),
            Placeholder::FeedPercent => trimmed(pace.feed_percent, SHARE_DECIMALS),
            Placeholder::FeedShare => trimmed(pace.feed_percent / 100.0, SHARE_DECIMALS),
            Placeholder::Power => numbers.number(post.full_power * percent / 100.0),
            Placeholder::PowerPercent => trimmed(percent, SHARE_DECIMALS),
            Placeholder::Pierce => numbers.number(cutting.pierce_secs),
            Placeholder::PierceMilliseconds => format!("{:.0}", cutting.pierce_secs * 1000.0),
            Placeholder::Library if self.kind == CutKind::Film && !cutting.film.library.trim().is_empty() => {
                library("the film library", &cutting.film.library)?
            }
            Placeholder::Library if self.kind.is_etched() => library("the etch library", &cutting.etch_library)?,
            Placeholder::Library => library("the cut library", &cutting.cut_library)?,
            Placeholder::CutZ => numbers.length(post.cut_z),
            Placeholder::LiftZ => numbers.length(post.cut_z + post.lift_height),
            Placeholder::Blend => numbers.length(BLEND),
            Placeholder::Gap => numbers.length(cutting.tab.span(cutting.kerf)),
            // As the planner has judged it.
            Placeholder::Kerf => numbers.length(MoveRounder::new(job, self.plate).length(cutting.kerf)),
            Placeholder::Material => job.machine.material_code(&material()).map(str::to_owned).ok_or_else(|| {
                self.lack(&format!("has no code for the material \"{}\": add it to its `materials`", material().name()))
            })?,
            Placeholder::Thickness => numbers.length(material().thickness().ok_or_else(|| {
                self.lack("needs the plate's thickness, and neither the plate nor its parameter set has one")
            })?),
            Placeholder::PlateX => numbers.length(self.plate.shape.bounds().width()),
            Placeholder::PlateY => numbers.length(self.plate.shape.bounds().height()),
            Placeholder::Part => self.part.to_string(),
            Placeholder::Cut => self.cut.to_string(),
        })
    }

    fn lack(&self, why: &str) -> JobError {
        JobError { what: format!("the post \"{}\"", self.job.machine.dialect().name), why: why.to_owned() }
    }
}

fn library(what: &str, name: &str) -> Result<String, JobError> {
    let name = name.trim();
    let why = if name.is_empty() {
        "has no name, and the control cannot cut without one"
    } else if !name.chars().all(is_harmless) {
        "may have only letters, digits, dots, hyphens and underscores in its name"
    } else {
        return Ok(name.to_owned());
    };
    Err(JobError { what: what.into(), why: why.into() })
}
