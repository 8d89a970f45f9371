//! The blocks of a program that come from text: the controller's standard ones, or the shop's own.

use super::move_writer::Numbers;
use crate::job::{Block, CodeWord, Controller, CuttingParameters, Job, JobError};
use deunicode::deunicode;

/// How far LinuxCNC may round a corner to keep its speed.
const BLEND: f64 = 0.02;
const LONGEST_COMMENT: usize = 64;

/// What may stand in braces in a block.
pub(crate) const PLACEHOLDERS: [&str; 9] =
    ["units", "feed", "power", "pierce", "library", "cut_z", "lift_z", "blend", "gap"];

/// Refuses the first of the shop's own blocks that could not be written.
pub(crate) fn check_blocks(job: &Job) -> Result<(), JobError> {
    job.machine.validate()?;
    let post = job.machine.post();
    for cutting in job.parameter_sets() {
        let blocks = Blocks { job, cutting };
        post.blocks.keys().try_for_each(|&block| blocks.lines(block).map(drop))?;
        post.tab_blocks.keys().try_for_each(|&id| blocks.tab_lines(id).map(drop))?;
    }
    Ok(())
}

/// Fills in the blocks of one job, with the values of one of its parameter sets.
#[derive(Clone, Copy)]
pub(super) struct Blocks<'a> {
    pub job: &'a Job,
    pub cutting: &'a CuttingParameters,
}

impl Blocks<'_> {
    pub fn lines(&self, block: Block) -> Result<Vec<String>, JobError> {
        let machine = &self.job.machine;
        let text = machine.post().blocks.get(&block).map_or(machine.controller.standard_block(block), String::as_str);
        let name = format!("the block \"{}\"", block.label());
        self.filled(&name, text, block == Block::EtchOn)
    }

    pub fn tab_lines(&self, id: u32) -> Result<Vec<String>, JobError> {
        let text = self.job.machine.post().tab_blocks.get(&id).map_or("", String::as_str);
        self.filled(&format!("the block of machine tab {id}"), text, false)
    }

    /// The `S` word for what the block lights.
    pub fn power_word(&self, block: Block) -> Result<String, JobError> {
        Ok(format!("S{}", self.value("power", block == Block::EtchOn)?))
    }

    fn filled(&self, name: &str, text: &str, is_etching: bool) -> Result<Vec<String>, JobError> {
        let refusal = |why: String| JobError { what: name.to_owned(), why };
        let mut text = text.trim_start_matches('\u{feff}').replace('\t', " ");
        for placeholder in PLACEHOLDERS {
            let braced = format!("{{{placeholder}}}");
            if text.contains(&braced) {
                text = text.replace(&braced, &self.value(placeholder, is_etching)?);
            }
        }
        let longest = self.job.machine.controller.longest_line();
        let check = |line: &str| match line {
            _ if line.contains(['{', '}']) => {
                Err(format!("has \"{line}\", but knows only {{{}}}", PLACEHOLDERS.join("}, {")))
            }
            _ if !line.chars().all(|letter| matches!(letter, ' '..='~')) => {
                Err(format!("has \"{line}\", which is not plain ASCII"))
            }
            _ if line.len() > longest => Err(format!("has a line of more than {longest} characters")),
            _ if self.compensates_again(line) => {
                Err(format!("has \"{line}\", which would compensate the kerf a second time"))
            }
            _ => Ok(line.to_owned()),
        };
        text.lines().map(str::trim).filter(|line| !line.is_empty()).map(|line| check(line).map_err(refusal)).collect()
    }

    fn compensates_again(&self, line: &str) -> bool {
        let is_compensated = self.cutting.kerf > 0.0 || self.job.machine.compensates_kerf();
        is_compensated && CodeWord::all_in(line).iter().any(|word| word.is(&["G41", "G42", "G41.1", "G42.1"]))
    }

    fn value(&self, placeholder: &str, is_etching: bool) -> Result<String, JobError> {
        let (cutting, post, numbers) = (self.cutting, self.job.machine.post(), Numbers::of(self.job));
        let (feed, percent) = if is_etching {
            (cutting.etch_feed, cutting.etch_power_percent)
        } else {
            (cutting.feed, cutting.power_percent)
        };
        Ok(match placeholder {
            "units" => numbers.units_word().to_owned(),
            "feed" => numbers.length(feed),
            "power" => numbers.number(post.full_power * percent / 100.0),
            "pierce" => numbers.number(cutting.pierce_secs),
            "library" if is_etching => library("the etch library", &cutting.etch_library)?,
            "library" => library("the cut library", &cutting.cut_library)?,
            "cut_z" => numbers.length(post.cut_z),
            "lift_z" => numbers.length(post.cut_z + post.lift_height),
            "blend" => numbers.length(BLEND),
            _ => numbers.length(cutting.tab.gap),
        })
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

fn is_harmless(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || matches!(letter, '.' | '-' | '_')
}

/// The fixed first `word` and the few letters allowed keep a user's `text` from acting as a command.
pub(super) fn comment(controller: Controller, word: &'static str, text: &str) -> String {
    let text = deunicode(text);
    let words = text.split(|letter: char| !is_harmless(letter)).filter(|word| !word.is_empty());
    let mut text = [word].into_iter().chain(words).collect::<Vec<_>>().join(" ").to_ascii_uppercase();
    text.truncate(LONGEST_COMMENT);
    let text = text.trim_end();
    if controller == Controller::Cincinnati { format!("( {text} )") } else { format!("({text})") }
}
