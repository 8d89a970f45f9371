//! The value of a flag that has colons between its parts: `slow:2:50`.

use super::values::{self, Length};
use crate::job::{Pace, Units};

/// The parts that are not read yet. Those that are left off take their usual value.
pub(super) struct ColonList<'a> {
    rest: std::str::Split<'a, char>,
    units: Units,
}

impl<'a> ColonList<'a> {
    /// What `take` makes of the flag's text, if the flag was given. It must take all the parts.
    pub(super) fn read<T>(
        flag: &str,
        text: &'a Option<String>,
        units: Units,
        take: impl FnOnce(&mut Self) -> Result<T, String>,
    ) -> Result<Option<T>, String> {
        let Some(text) = text else { return Ok(None) };
        let mut list = Self { rest: text.split(':'), units };
        let taken = take(&mut list).map_err(|why| format!("{flag} {text}: {why}"))?;
        match list.rest.next() {
            Some(_) => Err(format!("{flag} {text}: it has too many values")),
            None => Ok(Some(taken)),
        }
    }

    /// Each of the `kinds` has the name at its own place in `names`.
    pub(super) fn kind<T: Copy, const N: usize>(&mut self, kinds: [T; N], names: [&str; N]) -> Result<T, String> {
        let word = self.rest.next().unwrap_or_default();
        let position = names.iter().position(|name| name.eq_ignore_ascii_case(word));
        position.map(|position| kinds[position]).ok_or_else(|| format!("give one of {}", names.join(", ")))
    }

    pub(super) fn length(&mut self, usual: f64) -> Result<f64, String> {
        self.rest.next().map_or(Ok(usual), |word| Ok(word.parse::<Length>()?.millimetres(self.units)))
    }

    pub(super) fn number(&mut self, usual: f64) -> Result<f64, String> {
        self.rest.next().map_or(Ok(usual), |word| values::number(word.trim_end_matches('%')))
    }

    pub(super) fn pace(&mut self, usual: Pace) -> Result<Pace, String> {
        Ok(Pace::new(self.number(usual.feed_percent)?, self.number(usual.power_percent)?))
    }
}
