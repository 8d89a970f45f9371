//! The flags for feeds within a contour, and for heat.

use super::cutting_choices::one_of;
use super::values::{self, Length};
use crate::job::{Corners, CuttingParameters, FeedRules, HoleTreatment, Pace, PrePierce, SmallHoles, Units};
use clap::builder::PossibleValue;

#[derive(clap::Args)]
pub(super) struct TechnologyChoices {
    /// Slow down on leads, in small holes and at sharp corners, by the usual values where the set has none
    #[arg(long)]
    feed_rules: bool,
    /// The feed and power of leads, in percent of the set's
    #[arg(long, value_name = "FEED[:POWER]")]
    lead_feed: Option<String>,
    /// Holes up to this size, and their feed and power in percent [default: 80:100]
    #[arg(long, value_name = "LENGTH[:FEED[:POWER]]")]
    small_holes: Option<String>,
    /// Sharp corners: plain, slow:LENGTH:FEED:POWER, round:RADIUS or loop:RADIUS. Values may be left off
    #[arg(long, value_name = "KIND")]
    corners: Option<String>,
    /// Round holes under so many thicknesses: cut, pierce, mark or skip [default: cut:0.5]
    #[arg(long, value_name = "WHAT[:THICKNESSES]")]
    tiny_holes: Option<String>,
    /// How often each line is cut
    #[arg(long, value_name = "N")]
    passes: Option<u32>,
    /// Keep each cut this far from the last ones [default: 0:2]
    #[arg(long, value_name = "LENGTH[:CUTS]")]
    heat_distance: Option<String>,
    /// End each perimeter on the side that hangs on the uncut plate
    #[arg(long, value_name = "true|false", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    last_side: Option<bool>,
    /// Make the pierces of each part, or of the plate, first
    #[arg(long, value_name = "WHICH", value_parser = one_of(&PrePierce::ALL, pre_pierce_name), ignore_case = true)]
    pre_pierce: Option<PrePierce>,
}

impl TechnologyChoices {
    pub(super) fn apply(&self, set: &mut CuttingParameters, units: Units) -> Result<(), String> {
        let rules = &mut set.feed_rules;
        if self.feed_rules {
            *rules = rules.with_usual_values();
        }
        Words::read("--lead-feed", &self.lead_feed, units, |words| {
            let pace = words.pace(FeedRules::USUAL_LEAD)?;
            (rules.lead_in, rules.lead_out) = (Some(pace), Some(pace));
            Ok(())
        })?;
        Words::read("--small-holes", &self.small_holes, units, |words| {
            let usual = SmallHoles::default();
            rules.small_holes =
                Some(SmallHoles { diameter: words.length(usual.diameter)?, pace: words.pace(usual.pace)? });
            Ok(())
        })?;
        Words::read("--corners", &self.corners, units, |words| {
            rules.corners = match Corners::KINDS[words.one_of(["plain", "slow", "round", "loop"])?] {
                Corners::Plain => Corners::Plain,
                Corners::Slow { distance, pace } => {
                    Corners::Slow { distance: words.length(distance)?, pace: words.pace(pace)? }
                }
                Corners::Round { radius } => Corners::Round { radius: words.length(radius)? },
                Corners::Loop { radius } => Corners::Loop { radius: words.length(radius)? },
            };
            Ok(())
        })?;
        Words::read("--tiny-holes", &self.tiny_holes, units, |words| {
            rules.tiny_holes.treatment = HoleTreatment::ALL[words.one_of(["cut", "pierce", "mark", "skip"])?];
            rules.tiny_holes.thicknesses = words.number(rules.tiny_holes.thicknesses)?;
            Ok(())
        })?;
        rules.passes = self.passes.unwrap_or(rules.passes);

        let heat = &mut set.heat;
        Words::read("--heat-distance", &self.heat_distance, units, |words| {
            heat.least_distance = words.length(0.0)?;
            heat.cuts_remembered = words.number(heat.cuts_remembered.into())?.round() as u32;
            Ok(())
        })?;
        heat.last_side_on_solid = self.last_side.unwrap_or(heat.last_side_on_solid);
        heat.pre_pierce = self.pre_pierce.unwrap_or(heat.pre_pierce);
        Ok(())
    }
}

/// The values of a flag, with colons between them. Those that are left off take their usual value.
struct Words<'a> {
    rest: std::str::Split<'a, char>,
    units: Units,
}

impl<'a> Words<'a> {
    fn read(
        flag: &str,
        text: &'a Option<String>,
        units: Units,
        take: impl FnOnce(&mut Self) -> Result<(), String>,
    ) -> Result<(), String> {
        let Some(text) = text else { return Ok(()) };
        let mut words = Self { rest: text.split(':'), units };
        let taken = take(&mut words);
        let whole = if words.rest.next().is_some() { Err("it has too many values".to_owned()) } else { Ok(()) };
        taken.and(whole).map_err(|why| format!("{flag} {text}: {why}"))
    }

    fn one_of<const N: usize>(&mut self, names: [&str; N]) -> Result<usize, String> {
        let word = self.rest.next().unwrap_or_default();
        let position = names.iter().position(|name| name.eq_ignore_ascii_case(word));
        position.ok_or_else(|| format!("give one of {}", names.join(", ")))
    }

    fn length(&mut self, usual: f64) -> Result<f64, String> {
        self.rest.next().map_or(Ok(usual), |word| Ok(word.parse::<Length>()?.millimetres(self.units)))
    }

    fn number(&mut self, usual: f64) -> Result<f64, String> {
        self.rest.next().map_or(Ok(usual), |word| values::number(word.trim_end_matches('%')))
    }

    fn pace(&mut self, usual: Pace) -> Result<Pace, String> {
        Ok(Pace::new(self.number(usual.feed_percent)?, self.number(usual.power_percent)?))
    }
}

fn pre_pierce_name(which: PrePierce) -> PossibleValue {
    PossibleValue::new(match which {
        PrePierce::Off => "off",
        PrePierce::Part => "part",
        PrePierce::Plate => "plate",
    })
}
