//! Where the tabs of a contour go.

use super::fit::{Fit, Fitted, Fitter};
use crate::geometry::Segment;
use crate::job::{LeadIn, LeadOut, TabKind};

/// A tab keeps this many gaps away from corners, starts and other tabs.
const BERTH_IN_GAPS: f64 = 2.0;
/// The places that are tried to each side of a tab's even position.
const TRIES: usize = 8;

/// A gap in a track, with the leads that fit before and after it.
#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct PlacedTab {
    pub middle: f64,
    pub lead_out: Fitted<LeadOut>,
    pub lead_in: Fitted<LeadIn>,
}

impl Fitter<'_> {
    /// How far a tab's middle keeps from corners, starts and other tabs.
    pub fn tab_berth(&self) -> f64 {
        (BERTH_IN_GAPS + 0.5) * self.parameters.tab.gap
    }

    /// Evenly, as far as the contour has room, and with one at each of the `ends`. Each moves to where it misses
    /// corners and its leads fit.
    pub fn spread_tabs(&self, wanted: usize, ends: Option<[f64; 2]>, start: Option<f64>) -> Vec<PlacedTab> {
        let (length, berth) = (self.track.length, self.tab_berth());
        let count = (wanted as f64).min((length / (2.0 * berth)).floor());
        let pitch = length / count;
        let step = (pitch / 2.0 - berth) / TRIES as f64;
        let corners = self.track.corners();
        let evenly = |first: f64, span: f64, count: f64| {
            (0..count as u32).map(move |index| first + span * f64::from(index) / count)
        };
        let evens: Vec<f64> = match ends.filter(|_| count >= 2.0) {
            Some([one, other]) => {
                let there = self.track.ahead(one, other);
                let share = (count * there / length).round().clamp(1.0, count - 1.0);
                evenly(one, there, share).chain(evenly(other, length - there, count - share)).collect()
            }
            None => evenly(self.track.longest_middle(), length, count).collect(),
        };
        let place = |even: f64| {
            let tries =
                (1..=2 * TRIES).map(|tried| even + step * (tried / 2) as f64 * if tried % 2 == 0 { 1.0 } else { -1.0 });
            let mut off_corners =
                tries.filter(|&middle| !corners.iter().chain(&start).any(|&at| self.is_near(middle, at)));
            let fallback = off_corners.clone().next().unwrap_or(even);
            off_corners.find(|&middle| self.leads_fit_at(middle)).unwrap_or(fallback)
        };
        self.tabs_at(evens.into_iter().map(place).collect(), start)
    }

    /// Tabs with their middles at these places. One that lies on the `start` gives way, and overlapping ones merge.
    pub fn tabs_at(&self, mut middles: Vec<f64>, start: Option<f64>) -> Vec<PlacedTab> {
        let gap = self.parameters.tab.gap;
        if self.track.length < 2.0 * self.tab_berth() {
            return Vec::new();
        }
        for middle in &mut middles {
            let covered_start = start.filter(|&start| self.apart(*middle, start) < gap);
            *middle = covered_start.map_or(*middle, |start| start + gap).rem_euclid(self.track.length);
        }
        middles.sort_by(f64::total_cmp);
        let overlap = |a: f64, b: f64| self.apart(a, b) < 1.1 * gap;
        middles.dedup_by(|a, b| overlap(*a, *b));
        if matches!(middles[..], [first, .., last] if overlap(first, last)) {
            middles.pop();
        }
        middles.into_iter().filter_map(|middle| self.tab_at(middle)).collect()
    }

    pub fn is_near(&self, tab_middle: f64, place: f64) -> bool {
        self.apart(tab_middle, place) < self.tab_berth() * 0.999
    }

    /// The score of a breaker tab: from scrap, across the middle of the gap, into the part.
    pub fn score(&self, part: usize, tab: &PlacedTab) -> Option<Segment> {
        let TabKind::Breaker { depth, lead_in_length, angle_degrees } = self.parameters.tab.kind else { return None };
        let anchor = self.track.entry(tab.middle, false);
        let outwards = anchor.direction(angle_degrees);
        let end = anchor.point - outwards * ((depth + self.parameters.kerf / 2.0) / outwards.dot(anchor.normal));
        let from = |share: f64| Segment::line(anchor.point + outwards * (lead_in_length * share), end);
        let is_clear = |score: &Segment| {
            self.geometry.touched_part(score, |other| other != part).is_none()
                && self.geometry.stock_misfit(score, crate::cutting::TOLERANCE).is_none()
        };
        [1.0, 0.5].map(from).into_iter().find(is_clear).or(Some(from(0.0)))
    }

    fn apart(&self, a: f64, b: f64) -> f64 {
        self.track.ahead(a, b).min(self.track.ahead(b, a))
    }

    fn leads_fit_at(&self, middle: f64) -> bool {
        let tab = &self.parameters.tab;
        self.lead_in_misfit(tab.lead_in, middle + tab.gap / 2.0).is_none()
            && self.lead_out(tab.lead_out, middle - tab.gap / 2.0, true).fit == Fit::AsSet
    }

    fn tab_at(&self, middle: f64) -> Option<PlacedTab> {
        let tab = &self.parameters.tab;
        let lead_in = self.lead_ins(tab.lead_in, &[middle + tab.gap / 2.0], false).pop()?;
        Some(PlacedTab { middle, lead_out: self.lead_out(tab.lead_out, middle - tab.gap / 2.0, false), lead_in })
    }
}
