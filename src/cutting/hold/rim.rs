//! Where along the path round one piece its tabs go.

use crate::cutting::TOLERANCE;
use crate::cutting::shape::fit::{Fit, Fitted, Fitter};
use crate::cutting::shape::kerf::WEB;
use crate::cutting::shape::site::Site;
use crate::cutting::shape::track::Track;
use crate::geometry::SortByNumber;
use crate::job::{LeadIn, LeadOut};

/// A tab's middle keeps so many of its spans away from corners, starts and other tabs.
pub(super) const DISTANCE_IN_SPANS: f64 = 2.5;
/// The places that are tried to each side of a tab's even position.
const TRIES: usize = 8;

/// A gap in a track, with the leads that fit before and after it.
#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct PlacedTab {
    pub middle: f64,
    /// Of the gap.
    pub span: f64,
    pub lead_out: Fitted<LeadOut>,
    pub lead_in: Fitted<LeadIn>,
    /// Enough metal is left in it to rely on.
    pub is_sound: bool,
}

impl PlacedTab {
    pub fn is_near(&self, track: &Track, along: f64) -> bool {
        track.apart(self.middle, along) < 0.999 * DISTANCE_IN_SPANS * self.span
    }
}

/// Whether a tab holds, across which the beam's centre stays this far from itself.
pub(in crate::cutting) fn is_sound_bridge(bridge: f64, site: &Site) -> bool {
    let kerf = site.parameters.kerf;
    bridge > kerf + (kerf / 2.0).min(2.0 * WEB) + TOLERANCE
}

/// The path round a part, a slug or a member of a group.
pub(super) struct Rim<'a> {
    pub fitter: Fitter<'a>,
    /// Of a tab with straight leads.
    pub span: f64,
    /// Where the cut starts, if that was set by hand.
    pub start: Option<f64>,
}

impl Rim<'_> {
    /// The middles of tabs: evenly, as far as there is room, and with one at each of the `ends`. Each moves to where
    /// the rim `is_open`, where it misses corners and where its leads fit. If nothing near is open, it goes to the
    /// nearest of the `spare` places that is.
    pub fn spread(
        &self,
        wanted: usize,
        ends: Option<[f64; 2]>,
        spare: &[f64],
        is_open: impl Fn(f64) -> bool,
    ) -> Vec<f64> {
        let (track, distance) = (self.fitter.track, DISTANCE_IN_SPANS * self.span);
        let count = (wanted as f64).min((track.length / (2.0 * distance)).floor());
        let step = (track.length / count / 2.0 - distance) / TRIES as f64;
        let corners = track.corners();
        let is_near = |one: f64, other: &f64| track.apart(one, *other) < 0.999 * distance;
        let mut middles: Vec<f64> = Vec::new();
        for even in self.even_places(count, ends) {
            let is_free = |place: &f64| is_open(*place) && !middles.iter().any(|other| is_near(*place, other));
            let near =
                (1..=2 * TRIES).map(|tried| even + step * (tried / 2) as f64 * if tried % 2 == 0 { 1.0 } else { -1.0 });
            let mut places = Vec::from_iter(near.filter(is_free));
            if places.is_empty() {
                places.extend(spare.iter().copied().filter(is_free));
                places.sort_by_number(|place| track.apart(*place, even));
            }
            let off_corners =
                || places.iter().filter(|&&place| !corners.iter().chain(&self.start).any(|at| is_near(place, at)));
            let best =
                off_corners().find(|&&place| self.leads_fit_at(place)).or(off_corners().next()).or(places.first());
            middles.extend(best);
        }
        middles
    }

    fn even_places(&self, count: f64, ends: Option<[f64; 2]>) -> Vec<f64> {
        let track = self.fitter.track;
        let evenly = |first: f64, length: f64, count: f64| {
            (0..count as u32).map(move |index| first + length * f64::from(index) / count)
        };
        match ends {
            Some([one, other]) if count >= 2.0 => {
                let there = track.ahead(one, other);
                let share = (count * there / track.length).round().clamp(1.0, count - 1.0);
                evenly(one, there, share).chain(evenly(other, track.length - there, count - share)).collect()
            }
            _ => evenly(track.longest_middle(), track.length, count).collect(),
        }
    }

    /// Tabs with their middles at these places. One that lies on the start gives way, and overlapping ones merge.
    pub fn tabs_at(&self, mut middles: Vec<f64>) -> Vec<PlacedTab> {
        let track = self.fitter.track;
        if middles.is_empty() || track.length < 2.0 * DISTANCE_IN_SPANS * self.span {
            return Vec::new();
        }
        let span = self.span_for_leads();
        for middle in &mut middles {
            let covered_start = self.start.filter(|&start| track.apart(*middle, start) < span);
            *middle = covered_start.map_or(*middle, |start| start + span).rem_euclid(track.length);
        }
        middles.sort_by(f64::total_cmp);
        let overlap = |a: f64, b: f64| track.apart(a, b) < 1.1 * span;
        middles.dedup_by(|a, b| overlap(*a, *b));
        if matches!(middles[..], [first, .., last] if overlap(first, last)) {
            middles.pop();
        }
        middles.into_iter().filter_map(|middle| self.tab_at(middle, span)).collect()
    }

    /// The beam stays on over a machine's tab.
    fn leads(&self) -> (LeadOut, LeadIn) {
        let site = self.fitter.room.site;
        if site.machine_tab().is_some() {
            (LeadOut::None, LeadIn::None)
        } else {
            (site.parameters.tab.lead_out, site.parameters.tab.lead_in)
        }
    }

    /// Leads that lean over the gap need a longer one to leave the tab its width.
    fn span_for_leads(&self) -> f64 {
        const MOST_WIDENINGS: usize = 24;
        let (track, (lead_out, lead_in)) = (self.fitter.track, self.leads());
        let (middle, mut span) = (track.longest_middle(), self.span);
        for _ in 0..MOST_WIDENINGS {
            let bridge = track.bridge((middle - span / 2.0, lead_out), (middle + span / 2.0, lead_in));
            if bridge > 0.9 * self.span || 2.0 * DISTANCE_IN_SPANS * span > track.length {
                break;
            }
            span += (self.span - bridge) / 2.0;
        }
        span
    }

    fn leads_fit_at(&self, middle: f64) -> bool {
        let (lead_out, lead_in) = self.leads();
        self.fitter.lead_in_misfit(lead_in, middle + self.span / 2.0).is_none()
            && self.fitter.lead_out(lead_out, middle - self.span / 2.0, true).fit == Fit::AsSet
    }

    fn tab_at(&self, middle: f64, span: f64) -> Option<PlacedTab> {
        let (track, (lead_out, lead_in)) = (self.fitter.track, self.leads());
        let lead_in = self.fitter.lead_ins(lead_in, &[middle + span / 2.0], false).pop()?;
        let lead_out = self.fitter.lead_out(lead_out, middle - span / 2.0, false);
        let bridge = track.bridge((lead_out.along, lead_out.lead), (lead_in.along, lead_in.lead));
        let site = self.fitter.room.site;
        let is_sound = (site.machine_tab().is_some() || is_sound_bridge(bridge, site)) && !track.is_in_bay(middle);
        Some(PlacedTab { middle, span, lead_out, lead_in, is_sound })
    }
}
