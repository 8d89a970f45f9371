//! The ways to start a contour: the places, and the leads that fit there.

use super::contour_task::ContourTask;
use super::fit::{Fit, Fitted, Fitter, SCALES};
use super::tabs::PlacedTab;
use super::track::Spot;
use crate::cutting::TOLERANCE;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::task::Start;
use crate::geometry::{Bounds, Contour, Point};
use crate::job::{ContourType, LeadIn, LeadOut, StartKind};

/// A start goes this far out of its way for each step up in the order of preference.
const PREFERENCE_REACH: f64 = 8.0;

/// A spare start goes this far out of its way for each step by which it keeps its leads more as they were set.
const SPARE_REACH: f64 = 10_000.0;

/// Two sides whose directions have a lesser cosine run against each other, as the walls of a slot do.
const OPPOSITE_COSINE: f64 = -0.99;

/// The leads of one start.
#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct FittedLeads {
    pub lead_in: Fitted<LeadIn>,
    pub lead_out: Fitted<LeadOut>,
}

impl ContourTask {
    /// Those of its spots that the heat rules leave.
    pub fn wanted_spots(&self, strategy: &ContourCuttingStrategy, hints: &[Point]) -> Vec<Spot> {
        self.solid_spots.get().cloned().unwrap_or_else(|| self.spots(strategy, hints))
    }

    /// Where it may start, before leads are fitted. The places nearest to the `hints` are among them.
    pub fn spots(&self, strategy: &ContourCuttingStrategy, hints: &[Point]) -> Vec<Spot> {
        let track = &self.track;
        if let Some(along) = self.hand_start {
            return vec![track.spot(along)];
        }
        let nearest = hints.iter().map(|&hint| track.nearest(hint));
        let mut spots = track.spots(nearest, strategy.parameters.assignment.min_geometry_length);
        let fitter = strategy.fitter(track);
        let is_free = |along: f64| !self.tabs.iter().any(|tab| fitter.is_near(tab.middle, along));
        spots.retain(|spot| is_free(spot.along));
        let is_clear = |spot: &Spot| !self.is_at_narrow_mouth(strategy, spot.along);
        if spots.iter().any(is_clear) {
            spots.retain(is_clear);
        }
        if spots.is_empty() {
            let pairs = self.tabs.iter().zip(self.tabs.iter().cycle().skip(1));
            let between = |(a, b): (&PlacedTab, &PlacedTab)| {
                a.lead_in.along + track.ahead(a.lead_in.along, b.lead_out.along) / 2.0
            };
            spots.extend(pairs.map(|pair| track.spot(between(pair))));
        }
        spots
    }

    /// In a slot under two kerfs wide the kerfs merge, so a cut that began there would free its piece before it ends.
    fn is_at_narrow_mouth(&self, strategy: &ContourCuttingStrategy, along: f64) -> bool {
        let kerf = strategy.parameters.kerf;
        let at = strategy.geometry.parts[self.part].drawing_from_plate.apply(self.track.point(along));
        let near = self.beam.area.edges().meeting(Bounds::of([at]).grown(2.0 * kerf));
        let sides = near.filter(|side| side.length() > 2.0 * kerf && side.distance_to(at) <= 2.0 * kerf);
        let sides: Vec<_> =
            sides.map(|side| (side.nearest_point(at), side.tangent_at(side.nearest_fraction(at)))).collect();
        sides
            .iter()
            .any(|one| sides.iter().any(|other| one.1.dot(other.1) < OPPOSITE_COSINE && one.0.distance(other.0) < kerf))
    }

    /// Whether a perimeter's lead-in touches its kerf away from the start too, which may free the part before the end.
    fn grazes(&self, strategy: &ContourCuttingStrategy, lead_in: &Fitted<LeadIn>) -> bool {
        const STEPS_PER_KERF: f64 = 4.0;
        const MOST_STEPS: f64 = 100.0;
        let (reach, area) = (strategy.parameters.kerf + 2.0 * TOLERANCE, &self.beam.area);
        if self.beam.kind != ContourType::External || self.beam.is_convex {
            return false;
        }
        let lead = Contour::new(self.lead_in(lead_in)).placed(&strategy.geometry.parts[self.part].drawing_from_plate);
        let (length, mut along, mut is_away) = (lead.length(), 0.0, false);
        while along < length {
            let distance = area.edge_distance(lead.point_along(length - along), length + reach);
            if is_away && distance < reach {
                return true;
            }
            is_away |= distance >= reach;
            along += (distance - reach).abs().max(reach / STEPS_PER_KERF).max(length / MOST_STEPS);
        }
        false
    }

    /// What a start at this spot costs against the most preferred kind, as a distance.
    pub fn penalty(strategy: &ContourCuttingStrategy, spot: Spot) -> f64 {
        let preference = &strategy.parameters.assignment.preference;
        PREFERENCE_REACH * preference.iter().position(|kind| *kind == spot.kind).unwrap_or(preference.len()) as f64
    }

    /// Those of the spots whose leads fit with the least change. There is always one.
    pub fn starts(&self, strategy: &ContourCuttingStrategy, spots: &[Spot]) -> Vec<Start> {
        let fitter = strategy.fitter(&self.track);
        let places: Vec<f64> = spots.iter().map(|spot| spot.along).collect();
        let lead_ins = fitter.lead_ins(self.leads.lead_in, &places, self.edits.lead_in.is_some());
        let mut all: Vec<FittedLeads> =
            lead_ins.into_iter().map(|lead_in| self.with_lead_out(&fitter, lead_in)).collect();
        let clear: Vec<FittedLeads> =
            all.iter().copied().filter(|leads| !self.grazes(strategy, &leads.lead_in)).collect();
        if !clear.is_empty() {
            all = clear;
        }
        if all.iter().any(|leads| leads.lead_out.fit == Fit::AsSet) {
            all.retain(|leads| leads.lead_out.fit == Fit::AsSet);
        }
        all.into_iter().map(|leads| self.start(strategy, leads)).collect()
    }

    /// Every start whose leads fit, also those with a shorter lead-in, which pierces further from the neighbours.
    pub fn spare_starts(&self, strategy: &ContourCuttingStrategy) -> Vec<Start> {
        let spots = self.spots(strategy, &[]);
        let mut starts = self.starts(strategy, &spots);
        if self.edits.lead_in.is_some() || self.leads.lead_in == LeadIn::None {
            return starts;
        }
        let fitter = strategy.fitter(&self.track);
        for (scale, rank) in SCALES.into_iter().zip(1..) {
            let (lead, fit) = (self.leads.lead_in.scaled(scale), if scale == 1.0 { Fit::AsSet } else { Fit::Shrunk });
            for spot in spots.iter().filter(|spot| fitter.lead_in_misfit(lead, spot.along).is_none()) {
                let start = self.start(strategy, self.with_lead_out(&fitter, Fitted { along: spot.along, lead, fit }));
                starts.push(Start { penalty: start.penalty + SPARE_REACH * f64::from(rank), ..start });
            }
        }
        starts
    }

    fn with_lead_out(&self, fitter: &Fitter, lead_in: Fitted<LeadIn>) -> FittedLeads {
        let end = lead_in.along + self.run_length(lead_in.along, fitter.parameters.tab.gap);
        FittedLeads { lead_in, lead_out: fitter.lead_out(self.leads.lead_out, end, self.edits.lead_out.is_some()) }
    }

    fn start(&self, strategy: &ContourCuttingStrategy, leads: FittedLeads) -> Start {
        let FittedLeads { lead_in, lead_out } = leads;
        let entry = self.track.entry(lead_in.along, lead_in.lead.is_straight());
        let exit = self.track.exit(lead_out.along, lead_out.lead.is_straight());
        let last_move = exit.lead_out(lead_out.lead);
        let spot = self.track.spot(lead_in.along);
        let outwards = if self.beam.kind == ContourType::External { exit.normal } else { -exit.normal };
        let is_on_smooth_edge = last_move.is_none() && spot.kind != StartKind::Corner;
        Start {
            pierce: entry.pierce(lead_in.lead),
            exit: last_move.map_or(exit.point, |segment| segment.end()),
            outwards: (self.comes_loose() && is_on_smooth_edge).then_some(outwards),
            penalty: Self::penalty(strategy, spot),
            leads: Some(leads),
        }
    }
}
