//! The flags for feeds within a contour, for heat and for film.

use super::colon_list::ColonList;

use crate::job::{Corners, CuttingParameters, FeedRules, FilmPass, HoleTreatment, SmallHoles, Units};

#[derive(clap::Args)]
#[command(next_help_heading = "Feeds, corners, heat and film")]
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

    /// Keep each cut this far from the last ones [default: 0:2]
    #[arg(long, value_name = "LENGTH[:CUTS]")]
    heat_distance: Option<String>,

    /// Burn off protective film first: off, pierces or contours, with the power in percent and the feed per minute
    #[arg(long, value_name = "WHERE[:POWER[:FEED]]")]
    film: Option<String>,
    /// Burn off the film of the whole plate before its first cut, and not part by part
    #[arg(long, value_name = "true|false", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    film_first: Option<bool>,
}

impl TechnologyChoices {
    pub(super) fn apply(&self, set: &mut CuttingParameters, units: Units) -> Result<(), String> {
        let rules = &mut set.feed_rules;
        if self.feed_rules {
            *rules = rules.with_usual_values();
        }
        ColonList::read("--lead-feed", &self.lead_feed, units, |list| {
            let pace = list.pace(FeedRules::USUAL_LEAD)?;
            (rules.lead_in, rules.lead_out) = (Some(pace), Some(pace));
            Ok(())
        })?;
        ColonList::read("--small-holes", &self.small_holes, units, |list| {
            let usual = SmallHoles::default();
            rules.small_holes =
                Some(SmallHoles { diameter: list.length(usual.diameter)?, pace: list.pace(usual.pace)? });
            Ok(())
        })?;
        ColonList::read("--corners", &self.corners, units, |list| {
            rules.corners = match list.kind(Corners::KINDS, ["plain", "slow", "round", "loop"])? {
                Corners::Plain => Corners::Plain,
                Corners::Slow { distance, pace } => {
                    Corners::Slow { distance: list.length(distance)?, pace: list.pace(pace)? }
                }
                Corners::Round { radius } => Corners::Round { radius: list.length(radius)? },
                Corners::Loop { radius } => Corners::Loop { radius: list.length(radius)? },
            };
            Ok(())
        })?;
        ColonList::read("--tiny-holes", &self.tiny_holes, units, |list| {
            rules.tiny_holes.treatment = list.kind(HoleTreatment::ALL, ["cut", "pierce", "mark", "skip"])?;
            rules.tiny_holes.thicknesses = list.number(rules.tiny_holes.thicknesses)?;
            Ok(())
        })?;

        let heat = &mut set.heat;
        ColonList::read("--heat-distance", &self.heat_distance, units, |list| {
            heat.least_distance = list.length(0.0)?;
            heat.cuts_remembered = list.number(heat.cuts_remembered.into())?.round() as u32;
            Ok(())
        })?;

        let film = &mut set.film;
        ColonList::read("--film", &self.film, units, |list| {
            film.pass = list.kind(FilmPass::ALL, ["off", "pierces", "contours"])?;
            (film.power_percent, film.feed) = (list.number(film.power_percent)?, list.length(film.feed)?);
            Ok(())
        })?;
        film.whole_plate = self.film_first.unwrap_or(film.whole_plate);
        Ok(())
    }
}
