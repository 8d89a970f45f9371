//! Makes leads fit: first by moving the start, then by shrinking the lead, then by piercing at the roomiest point.

use super::plate_geometry::Misfit;
use super::reserved::LeadRoom;
use super::track::Track;
use crate::cutting::TOLERANCE;
use crate::job::{LeadIn, LeadOut};

/// The shares of its size at which a lead is tried, in turn.
pub(in crate::cutting) const SCALES: [f64; 5] = [1.0, 0.75, 0.5, 0.35, 0.25];
/// A lead that is shorter than this is none.
const SHORTEST_LEAD: f64 = 0.02;
/// Places with this share of the most room are as good as the roomiest.
const ROOMY_ENOUGH: f64 = 0.9;
const ROOM_HALVINGS: usize = 9;

/// What it took to fit a lead, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::cutting) enum Fit {
    AsSet,
    Shrunk,
    /// A straight lead from the point with the most room.
    Roomiest {
        keeps_clearance: bool,
    },
    /// There is no room for any lead.
    Dropped,
    /// It was set by hand, and so is kept although it does not fit.
    Kept(Misfit),
}

/// A lead at one of the places that were offered.
#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct Fitted<Lead> {
    pub along: f64,
    pub lead: Lead,
    pub fit: Fit,
}

/// Fits leads to one track.
pub(in crate::cutting) struct Fitter<'a> {
    pub room: LeadRoom<'a>,
    pub track: &'a Track,
    /// The leads may run into the kerf of this part.
    pub harmless_part: Option<usize>,
}

impl Fitter<'_> {
    /// The places where the lead fits with the least change. A lead that `is_exact` is never changed.
    pub fn lead_ins(&self, lead: LeadIn, places: &[f64], is_exact: bool) -> Vec<Fitted<LeadIn>> {
        for &scale in &SCALES[..if is_exact { 1 } else { SCALES.len() }] {
            let (lead, fit) = (lead.scaled(scale), if scale == 1.0 { Fit::AsSet } else { Fit::Shrunk });
            let fitting = places.iter().filter(|&&along| self.lead_in_misfit(lead, along).is_none());
            let fitting: Vec<_> = fitting.map(|&along| Fitted { along, lead, fit }).collect();
            if !fitting.is_empty() {
                return fitting;
            }
        }
        if !is_exact {
            return self.roomiest(lead, places);
        }
        let kept = |&along| Fitted { along, lead, fit: self.lead_in_misfit(lead, along).map_or(Fit::AsSet, Fit::Kept) };
        places.iter().map(kept).collect()
    }

    pub fn lead_out(&self, lead: LeadOut, along: f64, is_exact: bool) -> Fitted<LeadOut> {
        let anchor = self.track.exit(along, lead.is_straight());
        let misfit =
            |lead: LeadOut| self.room.misfit(anchor.lead_out(lead).as_slice(), anchor, 0.0, self.harmless_part);
        let (lead, fit) = match misfit(lead) {
            None => (lead, Fit::AsSet),
            Some(misfit) if is_exact => (lead, Fit::Kept(misfit)),
            Some(_) => {
                let shrunk = SCALES[1..].iter().map(|&scale| lead.scaled(scale)).find(|&lead| misfit(lead).is_none());
                shrunk.map_or((LeadOut::None, Fit::Dropped), |lead| (lead, Fit::Shrunk))
            }
        };
        Fitted { along, lead, fit }
    }

    pub fn lead_in_misfit(&self, lead: LeadIn, along: f64) -> Option<Misfit> {
        let anchor = self.track.entry(along, lead.is_straight());
        self.room.misfit(&anchor.lead_in(lead), anchor, self.clearance(lead), self.harmless_part)
    }

    fn clearance(&self, lead: LeadIn) -> f64 {
        let own = if let LeadIn::CleanHole { kerf, .. } = lead { kerf } else { 0.0 };
        self.room.site.parameters.pierce_clearance.max(own)
    }

    fn roomiest(&self, lead: LeadIn, places: &[f64]) -> Vec<Fitted<LeadIn>> {
        let clearance = self.clearance(lead);

        let rooms: Vec<f64> = places.iter().map(|&along| self.room_at(along, lead.length().max(clearance))).collect();
        let most = rooms.iter().copied().fold(0.0, f64::max);
        if most < SHORTEST_LEAD {
            return places.iter().map(|&along| Fitted { along, lead: LeadIn::None, fit: Fit::Dropped }).collect();
        }
        let roomy = places.iter().zip(rooms).filter(|(_, room)| *room >= ROOMY_ENOUGH * most);
        let fitted = |(&along, length): (&f64, f64)| {
            let keeps_clearance = length + self.room.site.parameters.kerf / 2.0 >= clearance - TOLERANCE;
            Fitted { along, lead: LeadIn::Line { length, angle_degrees: 90.0 }, fit: Fit::Roomiest { keeps_clearance } }
        };
        roomy.map(fitted).collect()
    }

    /// How far one can go along the normal, up to `limit`, before something else is nearer than the contour.
    fn room_at(&self, along: f64, limit: f64) -> f64 {
        let anchor = self.track.entry(along, false);
        let is_free = |length: f64| {
            let lead = anchor.lead_in(LeadIn::Line { length, angle_degrees: 90.0 });
            self.room.misfit(&lead, anchor, length + self.room.site.parameters.kerf / 2.0, self.harmless_part).is_none()
        };
        let (mut free, mut taken) = (0.0, limit.min(self.track.length));
        for _ in 0..ROOM_HALVINGS {
            let middle = f64::midpoint(free, taken);
            *if is_free(middle) { &mut free } else { &mut taken } = middle;
        }
        free
    }
}
