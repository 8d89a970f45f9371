//! What stays in force after a block, so that a shop's block cannot change the moves that follow it.

use crate::job::{ArcStyle, CodeWord, Controller, Job};
use std::collections::BTreeMap;

/// The setting after a subroutine, which may have changed it.
const UNKNOWN: &str = "?";
/// The feed that the moves have set, which are not read.
const FEED_OF_MOVES: &str = "F";

/// In the order in which they are set back, with the beam last.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mode {
    Plane,
    Units,
    Distance,
    ArcCentres,
    FeedMeaning,
    Feed,
    Library,
    Gas,
    Power,
    /// By the output's number.
    Analogue(String),
    /// By the output's number.
    Digital(String),
    Beam,
}

/// For each mode that a block has set, the line that would set it so again.
#[derive(Clone)]
pub(super) struct Modes {
    controller: Controller,
    /// `None` for a control that is told its units in another way.
    units_word: Option<&'static str>,
    centres_word: &'static str,
    settings: BTreeMap<Mode, String>,
    /// The calls whose meaning the post gives, and which set no mode.
    known_calls: Vec<Vec<CodeWord>>,
}

impl Modes {
    pub fn new(job: &Job) -> Self {
        let dialect = job.machine.dialect();
        let units_code = dialect.numbers.code(job.program_units());
        Self {
            controller: job.machine.controller,
            units_word: ["G20", "G21"].into_iter().find(|word| *word == units_code),
            centres_word: if dialect.arcs == ArcStyle::AbsoluteCentre { "G90.1" } else { "G91.1" },
            settings: BTreeMap::new(),
            known_calls: dialect
                .codes
                .keys()
                .map(|code| CodeWord::all_in(code))
                .filter(|words| words.iter().any(CodeWord::is_call))
                .collect(),
        }
    }

    pub fn known(&self, mode: &Mode) -> Option<&str> {
        self.settings.get(mode).map(String::as_str).filter(|setting| *setting != UNKNOWN)
    }

    pub fn is_set(&self, mode: &Mode) -> bool {
        self.settings.contains_key(mode)
    }

    pub fn forget(&mut self, mode: &Mode) {
        self.settings.remove(mode);
    }

    /// Call it before a block within a cut, and [`Self::has_feed_of_moves`] after it.
    pub fn take_feed_of_moves(&mut self) {
        self.settings.insert(Mode::Feed, FEED_OF_MOVES.to_owned());
    }

    /// Whether no line has set, dropped or hidden the feed since.
    pub fn has_feed_of_moves(&self) -> bool {
        self.known(&Mode::Feed) == Some(FEED_OF_MOVES)
    }

    pub fn read(&mut self, line: &str) {
        let words = CodeWord::all_in(line);
        // The names of its variables and macros are not words.
        if self.controller == Controller::CincinnatiCi && words.iter().any(|word| word.value.parse::<f64>().is_err()) {
            return;
        }
        if self.known_calls.contains(&words) {
            return;
        }
        // LinuxCNC drops the feed at a word that says what feeds mean.
        if words.iter().any(|word| word.is(&["G93", "G94", "G95"])) {
            self.forget(&Mode::Feed);
        }
        for word in &words {
            if word.is_call() {
                let power = self.is_set(&Mode::Power).then_some(Mode::Power);
                for mode in [Mode::Units, Mode::Distance, Mode::Feed].into_iter().chain(power) {
                    self.settings.insert(mode, UNKNOWN.to_owned());
                }
            } else if let Some((mode, setting)) = self.setting(word, &words, line) {
                self.settings.insert(mode, setting);
            }
        }
    }

    fn setting(&self, word: &CodeWord, words: &[CodeWord], line: &str) -> Option<(Mode, String)> {
        let value = |letter| words.iter().find(|word| word.letter == letter).map(|word| word.value.clone());
        let (code, is_cincinnati) = (word.text(), self.controller == Controller::Cincinnati);
        Some(match code.as_str() {
            "G17" | "G18" | "G19" => (Mode::Plane, code),
            "G20" | "G21" => (Mode::Units, code),
            "G90" | "G91" => (Mode::Distance, code),
            "G90.1" | "G91.1" => (Mode::ArcCentres, code),
            "G93" | "G94" | "G95" => (Mode::FeedMeaning, code),
            _ if word.letter == 'F' => (Mode::Feed, code),
            "G89" if is_cincinnati => (Mode::Library, line.to_owned()),
            // A cut is taken up again without a pierce.
            "G84" | "G85" if is_cincinnati => (Mode::Beam, "G85".to_owned()),
            "M35" | "M135" if is_cincinnati => (Mode::Beam, code),
            _ if is_cincinnati => return None,
            // Its M7 to M10 fire the torch and the marker.
            _ if self.controller == Controller::Hypertherm => return None,
            _ if word.letter == 'S' => (Mode::Power, code),
            "M3" | "M4" | "M5" => (Mode::Beam, code),
            "M7" | "M8" | "M9" => (Mode::Gas, code),
            "M62" | "M63" | "M64" | "M65" => (Mode::Digital(value('P')?), format!("{code} P{}", value('P')?)),
            "M67" | "M68" => (Mode::Analogue(value('E')?), format!("{code} E{} Q{}", value('E')?, value('Q')?)),
            _ => return None,
        })
    }

    /// The line, if one is needed, that makes the control read the post's moves as they are meant.
    pub fn line_for_moves(&self) -> Option<String> {
        let mut words = Vec::new();
        for (mode, word) in [
            (Mode::Plane, Some("G17")),
            (Mode::Units, self.units_word),
            (Mode::Distance, Some("G90")),
            (Mode::ArcCentres, Some(self.centres_word)),
            (Mode::FeedMeaning, Some("G94")),
        ] {
            let Some(word) = word else { continue };
            // Not every control knows the other words, so they only undo what a block has done.
            let must_be_said = matches!(mode, Mode::Units | Mode::Distance);
            if self.settings.get(&mode).map_or(must_be_said, |setting| setting != word) {
                words.push(word);
            }
        }
        (!words.is_empty()).then(|| words.join(" "))
    }

    /// The lines that bring the beam back to how it was `before`. The power falls back on `power_word`.
    pub fn lines_back_to(&self, before: &Self, power_word: &str) -> Vec<String> {
        let mut lines = Vec::new();
        for (mode, now) in self.settings.range(Mode::Library..) {
            if before.settings.get(mode) == Some(now) {
                continue;
            }
            // Outputs are off until a program sets them.
            let untouched = match mode {
                Mode::Power => Some(power_word.to_owned()),
                Mode::Analogue(output) => Some(format!("{} E{output} Q0", &now[..3])),
                Mode::Digital(_) => Some(now.replace("M62", "M63").replace("M64", "M65")),
                _ => None,
            };
            lines.extend(before.known(mode).map(str::to_owned).or(untouched).filter(|line| line != now));
        }
        lines
    }
}
