//! The ways to start a contour: the places, and the leads that fit there.

use super::contour::ContourWork;
use super::start::{FittedLeads, Start};
use crate::cutting::hold::rim::{PlacedTab, is_sound_bridge};
use crate::cutting::shape::circuit::Circuit;
use crate::cutting::shape::fit::{Fit, Fitted, Fitter, SCALES};
use crate::cutting::shape::reserved::LeadRoom;
use crate::cutting::shape::site::Site;
use crate::cutting::shape::track::Spot;
use crate::geometry::Point;
use crate::job::{Fate, LeadIn, LeadOut, StartKind};

/// A start goes this far out of its way for each step up in the order of preference.
const PREFERENCE_REACH: f64 = 8.0;
/// A spare start goes this far out of its way for each step by which it keeps its leads more as they were set.
const SPARE_REACH: f64 = 10_000.0;

impl ContourWork {
    /// Where it may start, before leads are fitted. The places nearest to the `hints` are among them.
    pub fn spots(&self, site: &Site, hints: &[Point]) -> Vec<Spot> {
        let track = &self.circuit.track;
        if let Some(along) = self.circuit.hand_start {
            return vec![track.spot(along)];
        }
        let nearest = hints.iter().map(|&hint| track.nearest(hint));
        let mut spots = track.spots(nearest, site.parameters.assignment.min_geometry_length);
        spots.retain(|spot| !self.tabs.iter().any(|tab| tab.is_near(track, spot.along)));
        keep_if_any(&mut spots, |spot| !track.is_in_bay(spot.along));
        if spots.is_empty() {
            let pairs = self.tabs.iter().zip(self.tabs.iter().cycle().skip(1));
            let between = |(a, b): (&PlacedTab, &PlacedTab)| {
                a.lead_in.along + track.ahead(a.lead_in.along, b.lead_out.along) / 2.0
            };
            spots.extend(pairs.map(|pair| track.spot(between(pair))));
        }
        spots
    }

    /// The starts at the spots whose leads fit with the least change. There is always one.
    pub fn starts(&self, room: LeadRoom, spots: &[Spot]) -> Vec<Start> {
        let (Circuit { leads, own, .. }, fitter) = (&self.circuit, self.circuit.fitter(room, !self.tabs.is_empty()));
        let mut places = Vec::from_iter(spots.iter().map(|spot| spot.along));
        keep_if_any(&mut places, |&along| self.spares_microtab(room.site, leads.lead_in, along));
        let lead_ins = fitter.lead_ins(leads.lead_in, &places, own.lead_in.is_some());
        let mut all = Vec::from_iter(lead_ins.into_iter().map(|lead_in| self.with_lead_out(&fitter, lead_in)));
        keep_if_any(&mut all, |leads| leads.lead_out.fit == Fit::AsSet);
        all.into_iter().map(|leads| self.start(room.site, leads)).collect()
    }

    /// Every start whose leads fit, also those with a shorter lead-in, which pierces further from the neighbours.
    pub fn spare_starts(&self, room: LeadRoom) -> Vec<Start> {
        let spots = self.spots(room.site, &[]);
        let mut starts = self.starts(room, &spots);
        for (scale, rank) in SCALES.into_iter().zip(1..) {
            let scaled = self.scaled_starts(room, &spots, scale).into_iter();
            starts
                .extend(scaled.map(|start| Start { penalty: start.penalty + SPARE_REACH * f64::from(rank), ..start }));
        }
        starts
    }

    /// The starts at the spots where the lead-in fits at this share of its size. One that was set by hand is never
    /// changed.
    pub fn scaled_starts(&self, room: LeadRoom, spots: &[Spot], scale: f64) -> Vec<Start> {
        let (Circuit { leads, own, .. }, fitter) = (&self.circuit, self.circuit.fitter(room, !self.tabs.is_empty()));
        if own.lead_in.is_some() || leads.lead_in == LeadIn::None {
            return Vec::new();
        }
        let (lead, fit) = (leads.lead_in.scaled(scale), if scale == 1.0 { Fit::AsSet } else { Fit::Shrunk });
        let fits = |along: &f64| {
            self.spares_microtab(room.site, lead, *along) && fitter.lead_in_misfit(lead, *along).is_none()
        };
        let places = spots.iter().map(|spot| spot.along).filter(fits);
        places.map(|along| self.start(room.site, self.with_lead_out(&fitter, Fitted { along, lead, fit }))).collect()
    }

    /// In an inside corner, even a straight lead leans over the microtab.
    fn spares_microtab(&self, site: &Site, lead_in: LeadIn, start: f64) -> bool {
        let Circuit { track, leads, .. } = &self.circuit;
        leads.lead_out.gap() == 0.0
            || is_sound_bridge(track.bridge((start + self.run_length(start), LeadOut::None), (start, lead_in)), site)
    }

    fn with_lead_out(&self, fitter: &Fitter, lead_in: Fitted<LeadIn>) -> FittedLeads {
        let (Circuit { leads, own, .. }, end) = (&self.circuit, lead_in.along + self.run_length(lead_in.along));
        FittedLeads { lead_in, lead_out: fitter.lead_out(leads.lead_out, end, own.lead_out.is_some()) }
    }

    fn start(&self, site: &Site, leads: FittedLeads) -> Start {
        let (FittedLeads { lead_in, lead_out }, track) = (leads, &self.circuit.track);
        let exit = track.exit(lead_out.along, lead_out.lead.is_straight());
        let (last_move, kind) = (exit.lead_out(lead_out.lead), track.spot(lead_in.along).kind);
        let outwards = if self.circuit.is_outline() { exit.normal } else { -exit.normal };
        let is_in_the_way = self.piece.as_ref().is_some_and(|piece| piece.fate != Fate::Drops);
        let preference = &site.parameters.assignment.preference;
        Start {
            pierce: track.entry(lead_in.along, lead_in.lead.is_straight()).pierce(lead_in.lead),
            exit: last_move.map_or(exit.point, |segment| segment.end()),
            outwards: (is_in_the_way && last_move.is_none() && kind != StartKind::Corner).then_some(outwards),
            penalty: PREFERENCE_REACH
                * preference.iter().position(|each| *each == kind).unwrap_or(preference.len()) as f64,
            leads: Some(leads),
        }
    }
}

/// Keeps those that pass a test, unless none does.
fn keep_if_any<T>(all: &mut Vec<T>, test: impl Fn(&T) -> bool) {
    if all.iter().any(&test) {
        all.retain(test);
    }
}
