//! Refuses a post that could not write a sound program.

use super::template::filled_lines;
use super::{Dialect, FileFormat, LineNumbers};
use crate::job::checks::error::{require, within};
use crate::job::{Block, CodeWord, JobError};

impl Dialect {
    /// The first thing that is missing or makes no sense.
    pub fn validate(&self) -> Result<(), JobError> {
        let in_post =
            |error: JobError| JobError { what: format!("in the post \"{}\", {}", self.name, error.what), ..error };
        require(!self.name.trim().is_empty(), "the post", "has no name")?;
        self.check_style().and_then(|()| self.check_words()).and_then(|()| self.check_blocks()).map_err(in_post)
    }

    fn check_style(&self) -> Result<(), JobError> {
        let extension = &self.file.extension;
        let is_plain = (1..=8).contains(&extension.len()) && extension.chars().all(|each| each.is_ascii_alphanumeric());
        require(is_plain, "the extension", "must be one to eight letters or digits, with no dot")?;
        within("longest_line", self.file.longest_line as f64, 40.0..=10_000.0, "")?;
        // A coarser grid would move the beam further than the checks allow for.
        within("mm_decimals", self.numbers.mm_decimals as f64, 3.0..=6.0, "")?;
        within("inch_decimals", self.numbers.inch_decimals as f64, 4.0..=7.0, "")?;
        within("least_feed_percent", self.least_feed_percent, 0.0..=100.0, "%")?;
        within("lead_in_percent", self.lead_in_percent, self.least_feed_percent.max(1.0)..=100.0, "%")?;
        if let LineNumbers::Every { step, highest } = self.line_numbers {
            within("the highest line number", highest.into(), 1.0..=1e9, "")?;
            within("the step of the line numbers", step.into(), 1.0..=highest.into(), "")?;
        }
        Ok(())
    }

    fn check_words(&self) -> Result<(), JobError> {
        let words = &self.words;
        let mut optional = vec![
            ("feed", &words.feed),
            ("slow_feed", &words.slow_feed),
            ("power", &words.power),
            ("rapid", &words.rapid),
        ];
        let mut needed = Vec::new();
        if let Some(kerf) = &self.kerf {
            require(kerf.left != kerf.right, "the kerf", "has the same code for left and right")?;
            needed.extend([("left", &kerf.left), ("right", &kerf.right)]);
            optional.push(("off", &kerf.off));
        }
        for (words, least) in [(optional, 0), (needed, 1)] {
            for (key, text) in words {
                let what = format!("the word \"{key}\"");
                let lines = filled_lines(|| what.clone(), text, |_| Ok(String::new()))?;
                require((least..=1).contains(&lines.len()), &what, "must be one line")?;
            }
        }
        for (key, word, value) in [("slow_feed", &words.slow_feed, "feed"), ("power", &words.power, "power")] {
            let why = format!("has no placeholder for the {value}");
            require(word.is_empty() || word.contains(&format!("{{{value}")), &format!("the word \"{key}\""), &why)?;
        }
        let codes = [("mm_code", &self.numbers.mm_code), ("inch_code", &self.numbers.inch_code)];
        for (key, code) in codes.into_iter().chain(self.materials.values().map(|code| ("a material's code", code))) {
            let is_plain = code.chars().all(|each| each.is_ascii_alphanumeric() || " .-_".contains(each));
            require(
                is_plain && !code.is_empty(),
                key,
                "must be letters, digits, blanks, dots, hyphens or underscores",
            )?;
        }
        Ok(())
    }

    fn check_blocks(&self) -> Result<(), JobError> {
        if let FileFormat::Lxd { cut_channel, etch_channel } = self.file.format {
            within("cut_channel", cut_channel.into(), 1.0..=15.0, "")?;
            within("etch_channel", etch_channel.into(), 1.0..=15.0, "")?;
            require(cut_channel != etch_channel, "etch_channel", "must not be the channel that cuts")?;
            let is_plain = self.blocks.is_empty() && self.kerf.is_none() && self.lifts_by_itself;
            return require(is_plain, "an LXD file", "has no blocks and no kerf codes, and needs lifts_by_itself");
        }
        let name = |block: Block| format!("the block {block:?}");
        let mut needed = vec![Block::Header, Block::Footer, Block::BeamOn, Block::BeamOff];
        if !self.lifts_by_itself {
            needed.extend([Block::HeadUp, Block::HeadDown]);
        }
        for block in needed {
            require(self.blocks.contains_key(&block), &name(block), "is missing")?;
        }
        for (&block, text) in &self.blocks {
            filled_lines(|| name(block), text, |_| Ok(String::new()))?;
            require(!block.needs_code() || CodeWord::any_in(text), &name(block), "must not be empty")?;
        }
        Ok(())
    }
}
