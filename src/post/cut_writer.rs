//! One cut of a program, from its rapid until the beam is off.

use super::modes::Mode;
use super::writer::{Work, Writer};
use crate::cutting::{Cut, CutKind, Move, MoveKind, Side};
use crate::job::{Block, ContourType, JobError, KerfCodes, Pace};
use crate::post::blocks::Blocks;

/// Words that wait for the next move, as a planned one may round to nothing.
#[derive(Default)]
struct Words {
    kerf: Option<String>,
    power: Option<String>,
    /// Wanted from here on.
    feed: Option<String>,
    written_feed: Option<String>,
}

impl Writer<'_> {
    pub(super) fn cut(&mut self, cut: &Cut) -> Result<(), JobError> {
        let work = if cut.kind.is_etched() { Work::Etching } else { Work::Cutting };
        let begins_run = self.run != Some(work);
        if begins_run {
            self.end_run()?;
        }
        self.run = Some(work);
        self.blocks.cut += 1;
        self.block(Block::BeforeRapid)?;
        if cut.rapid.head_up {
            self.block(Block::HeadUp)?;
        }
        if begins_run && work == Work::Etching {
            self.block(Block::EtchTool)?;
        }
        self.travel(cut)?;
        if begins_run && work == Work::Cutting {
            self.block(Block::GasOn)?;
        }

        self.blocks.kind = cut.kind;
        let kerf_round_beam =
            cut.compensation.as_ref().zip(self.job.machine.dialect().kerf.as_ref().filter(|codes| codes.round_beam));
        if let Some((compensation, codes)) = kerf_round_beam {
            self.word_line(if compensation.side == Side::Left { &codes.left } else { &codes.right })?;
        }
        self.lighting_block(self.lighting(cut))?;
        if cut.kind != CutKind::Pierce {
            self.cut_moves(cut)?;
            self.return_to_full_pace()?;
        }
        self.blocks.kind = Blocks::CUTTING;
        let has_own_end = work == Work::Etching && self.job.machine.has_block(Block::EtchOff);
        self.block(if has_own_end { Block::EtchOff } else { Block::BeamOff })?;
        if let Some((_, codes)) = kerf_round_beam {
            self.word_line(&codes.off)?;
        }
        if cut.moves.last().is_some_and(|last| last.holds_height) {
            self.block(Block::HeightFree)?;
        }
        Ok(())
    }

    fn travel(&mut self, cut: &Cut) -> Result<(), JobError> {
        let legs = cut.rapid.waypoints.len() - 1;
        for (index, &waypoint) in cut.rapid.waypoints.iter().enumerate().skip(1) {
            let line = self.moves.rapid(waypoint);
            if index == legs { self.page.last_rapid(self.blocks.cut, &line) } else { self.page.line(&line) }
        }
        if cut.rapid.head_up { self.block(Block::HeadDown) } else { Ok(()) }
    }

    fn lighting(&self, cut: &Cut) -> Block {
        let machine = &self.job.machine;
        let is_within_part = match cut.kind {
            CutKind::Contour(kind) => kind != ContourType::External,
            CutKind::Pierce => cut.contour.is_some_and(|contour| contour > 0),
            kind => matches!(kind, CutKind::Slit | CutKind::SlugCut),
        };
        match cut.kind {
            kind if kind.is_etched() => Block::EtchOn,
            CutKind::Pierce if machine.has_block(Block::PierceOnly) => Block::PierceOnly,
            _ if !cut.pierces(machine) => Block::BeamOnInKerf,
            _ if is_within_part && machine.has_block(Block::BeamOnInHole) => Block::BeamOnInHole,
            _ => Block::BeamOn,
        }
    }

    fn cut_moves(&mut self, cut: &Cut) -> Result<(), JobError> {
        let compensation = cut.compensation.as_ref().zip(self.job.machine.dialect().kerf.as_ref());
        let moves = compensation.map_or(&cut.moves, |(compensation, _)| &compensation.moves);
        let compensation = compensation.filter(|(_, codes)| !codes.round_beam);
        let past_lead_in =
            if cut.kind.is_etched() { None } else { moves.iter().position(|each| each.kind != MoveKind::LeadIn) };
        let (mut words, mut index) = (Words { feed: self.feed_word()?, ..Words::default() }, 0);
        let mut holds_height = false;
        for stretch in moves.chunk_by(|a, b| a.kind == b.kind) {
            if past_lead_in == Some(index) {
                self.block_within_cut(Block::AfterLeadIn, &mut words)?;
            }
            if let MoveKind::MachineTab(id) = stretch[0].kind {
                self.tab(id, stretch, &mut words)?;
                index += stretch.len();
                continue;
            }
            for each in stretch {
                self.change_pace(each.pace, &mut words)?;
                if std::mem::replace(&mut holds_height, each.holds_height) != each.holds_height {
                    self.block_within_cut(
                        if each.holds_height { Block::HeightHold } else { Block::HeightFree },
                        &mut words,
                    )?;
                }
                if let Some((compensation, codes)) = compensation.filter(|(each, _)| each.entry == index) {
                    self.begin_compensation(compensation.side, codes, &mut words)?;
                }
                self.write_move(each, &mut words);
                index += 1;
            }
        }
        compensation.map_or(Ok(()), |(_, codes)| self.end_compensation(cut, codes))
    }

    /// What the tab's block sets holds over the tab, and no further.
    fn tab(&mut self, id: u32, moves: &[Move], words: &mut Words) -> Result<(), JobError> {
        self.change_pace(moves[0].pace, words)?;
        self.modal_lines(words.power.take().as_slice());
        let before = self.modes.clone();
        self.modes.forget(&Mode::Feed);
        self.modal_lines(&self.blocks.tab_lines(id)?);
        let has_own_feed = self.modes.is_set(&Mode::Feed);
        words.written_feed = if has_own_feed { words.feed.clone() } else { None };
        for each in moves {
            if !has_own_feed {
                self.change_pace(Pace { feed_percent: each.pace.feed_percent, ..self.blocks.pace }, words)?;
            }
            self.write_move(each, words);
        }
        if has_own_feed {
            words.written_feed = None;
        }
        self.modal_lines(&self.modes.lines_back_to(&before, &self.blocks.power_word()?));
        Ok(())
    }

    /// The next move says its feed again if the block has set another, or made the control drop it.
    fn block_within_cut(&mut self, block: Block, words: &mut Words) -> Result<(), JobError> {
        self.modes.take_feed_of_moves();
        self.block(block)?;
        if !self.modes.has_feed_of_moves() {
            words.written_feed = None;
        }
        Ok(())
    }

    fn change_pace(&mut self, pace: Pace, words: &mut Words) -> Result<(), JobError> {
        let (machine, before) = (&self.job.machine, std::mem::replace(&mut self.blocks.pace, pace));
        if pace.feed_percent != before.feed_percent {
            words.feed = self.feed_word()?;
            self.block_within_cut(Block::FeedChange, words)?;
        }
        if pace.power_percent != before.power_percent {
            if machine.has_block(Block::PowerChange) {
                self.block_within_cut(Block::PowerChange, words)?;
            } else {
                words.power = self.blocks.word(&machine.dialect().words.power)?;
            }
        }
        Ok(())
    }

    /// Each cut starts from the full feed and power, and not every block that lights the beam says them.
    fn return_to_full_pace(&mut self) -> Result<(), JobError> {
        let machine = &self.job.machine;
        let lighting = [Block::BeamOn, Block::BeamOnInHole, Block::BeamOnInKerf, Block::PierceOnly, Block::EtchOn];
        if lighting.into_iter().all(|block| !machine.has_block(block) || machine.block(block).contains("{power")) {
            self.blocks.pace.power_percent = 100.0;
        }
        let mut words = Words::default();
        self.change_pace(Pace::FULL, &mut words)?;
        self.modal_lines(words.power.as_slice());
        Ok(())
    }

    fn feed_word(&self) -> Result<Option<String>, JobError> {
        let words = &self.job.machine.dialect().words;
        let is_slow = self.blocks.pace.feed_percent < 100.0 && !words.slow_feed.is_empty();
        self.blocks.word(if is_slow { &words.slow_feed } else { &words.feed })
    }

    fn write_move(&mut self, each: &Move, words: &mut Words) {
        for line in self.moves.cut(&each.segment) {
            let is_new_feed = words.feed != words.written_feed;
            if is_new_feed {
                words.written_feed.clone_from(&words.feed);
            }
            let mut feed = if is_new_feed { words.feed.clone() } else { None };
            if self.job.machine.dialect().words.feed_alone
                && let Some(feed) = feed.take()
            {
                self.page.line(&feed);
            }
            let power = words.power.take().inspect(|word| self.modes.read(word));
            let all = [words.kerf.take(), Some(line), feed, power];
            self.page.line(&all.into_iter().flatten().collect::<Vec<_>>().join(self.moves.gap));
        }
    }

    fn begin_compensation(&mut self, side: Side, codes: &KerfCodes, words: &mut Words) -> Result<(), JobError> {
        let code = self.blocks.word(if side == Side::Left { &codes.left } else { &codes.right })?;
        match code {
            Some(code) if codes.own_line => self.page.line(&code),
            _ => words.kerf = code,
        }
        Ok(())
    }

    fn word_line(&mut self, word: &str) -> Result<(), JobError> {
        if let Some(line) = self.blocks.word(word)? {
            self.page.line(&line);
        }
        Ok(())
    }

    fn end_compensation(&mut self, cut: &Cut, codes: &KerfCodes) -> Result<(), JobError> {
        self.word_line(&codes.off)?;
        if codes.standstill {
            let standstill = self.moves.line(cut.end());
            self.page.line(&standstill);
        }
        Ok(())
    }
}
