//! One closed contour to cut: its track, the leads that are wanted, its tabs, and whether it comes loose.

use super::fit::{Fit, Fitted};
use super::kerf::BeamLoop;
use super::lead::bridge_between;
use super::tabs::PlacedTab;
use super::track::{Spot, Track};
use crate::cutting::TOLERANCE;
use crate::cutting::rapids::hazards::drops_clear;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::job::{ContourEdits, ContourType, LeadIn, LeadOut, Leads};
use std::cell::OnceCell;
use std::sync::Arc;

/// A tab counts as holding when the beam's centre stays this many kerfs from itself across it.
const SOUND_TAB_IN_KERFS: f64 = 1.5;

#[derive(Debug)]
pub(in crate::cutting) struct ContourTask {
    pub part: usize,
    pub number: usize,
    pub beam: Arc<BeamLoop>,
    pub track: Track,
    pub leads: Leads,
    pub tabs: Vec<PlacedTab>,
    /// Tabs were asked for, but the contour is too short for one.
    pub lacks_tabs: bool,
    /// Its lead-out is left out, as it would end over the loose slug with a head that cannot lift.
    pub lacks_lead_out: bool,
    /// A tab or a microtab holds the piece.
    is_held: bool,
    pub hand_start: Option<f64>,
    /// The starts at which a perimeter ends on solid plate, where that is asked for.
    pub solid_spots: OnceCell<Vec<Spot>>,
    pub(super) edits: ContourEdits,
}

impl ContourTask {
    pub fn new(
        strategy: &ContourCuttingStrategy,
        (part, number): (usize, usize),
        beam: &Arc<BeamLoop>,
        edits: &ContourEdits,
    ) -> Self {
        let parameters = &strategy.parameters;
        let direction = edits.direction.unwrap_or(parameters.direction(beam.kind));
        let path = beam.path.placed(&strategy.geometry.parts[part].pose);
        let track = Track::new(path, beam.kind, direction, parameters.kerf);
        let mut leads = *parameters.leads(beam.kind);
        leads.lead_in = edits.lead_in.unwrap_or(leads.lead_in);
        leads.lead_out = edits.lead_out.unwrap_or(leads.lead_out);
        if strategy.machine.compensates_kerf() {
            // A control takes up the kerf during the lead-in, and may meet the contour a little late.
            leads.overcut = leads.overcut.max(parameters.kerf);
        }
        let on_track = |along: f64| {
            let (nearest, point) = strategy.loop_at(part, number, along)?;
            Arc::ptr_eq(nearest, beam).then(|| track.nearest(point))
        };
        let hand_start = edits.start.and_then(on_track);
        let fitter = strategy.fitter(&track);
        let holding = strategy.holdings[part];
        let takes_tabs = holding.allows_tabs(number)
            && (beam.kind == ContourType::External || parameters.tab.suits_cutout(beam.area.bounds()));
        let (wants_tabs, tabs) = match &edits.tabs {
            Some(places) => {
                let middles: Vec<f64> = places.iter().copied().filter_map(on_track).collect();
                (!middles.is_empty(), fitter.tabs_at(middles, hand_start))
            }
            None if takes_tabs => {
                let count = holding.tab_count(number, parameters.tab.placement, track.length);
                let ends = holding.ends.filter(|_| number == 0);
                let ends = ends.map(|ends| ends.map(|end| track.nearest(strategy.parts[part].pose.apply(end))));
                (true, fitter.spread_tabs(count, ends, hand_start))
            }
            None => (false, Vec::new()),
        };
        let lacks_tabs = wants_tabs && tabs.is_empty();
        let (beam, edits) = (Arc::clone(beam), edits.clone());
        let task = Self {
            part,
            number,
            beam,
            track,
            leads,
            tabs,
            lacks_tabs,
            lacks_lead_out: false,
            is_held: false,
            hand_start,
            solid_spots: OnceCell::new(),
            edits,
        };
        let mut task = Self { is_held: task.has_sound_tab(strategy), ..task };
        if task.edits.lead_out.is_none() && task.ends_over_loose_slug(strategy) {
            task.lacks_lead_out = !strategy.machine.can_lift();
            if task.lacks_lead_out || task.slug_carries_parts(strategy) {
                task.leads.lead_out = LeadOut::None;
            }
        }
        task
    }

    /// Tabs tie the parts in a hole to its slug, so they come loose with it.
    fn slug_carries_parts(&self, strategy: &ContourCuttingStrategy) -> bool {
        let has_tabs = || strategy.holdings.iter().any(|holding| holding.allows_tabs(0));
        (has_tabs() || strategy.parameters.external.lead_out.gap() > 0.0)
            && strategy.geometry.has_guest(self.part, &self.beam.area, self.track.bounds)
    }

    fn ends_over_loose_slug(&self, strategy: &ContourCuttingStrategy) -> bool {
        self.beam.kind != ContourType::External
            && matches!(self.leads.lead_out, LeadOut::Line { .. } | LeadOut::Arc { .. })
            && self.is_in_the_way(strategy)
    }

    /// Whether the lowered head must keep clear of its piece once it is cut.
    pub fn is_in_the_way(&self, strategy: &ContourCuttingStrategy) -> bool {
        self.comes_loose() && !drops_clear(self.beam.kind, self.track.bounds, strategy.parameters.rapids.slug_drop_size)
    }

    pub fn comes_loose(&self) -> bool {
        !self.is_held
    }

    /// Whether it has tabs or a microtab, and yet nothing holds it.
    pub fn has_only_weak_tabs(&self) -> bool {
        !self.is_held && (!self.tabs.is_empty() || self.leads.lead_out.gap() > 0.0)
    }

    /// A lead that curves over its gap can cut the tab away.
    fn has_sound_tab(&self, strategy: &ContourCuttingStrategy) -> bool {
        let holds = |lead_out: &Fitted<LeadOut>, lead_in: &Fitted<LeadIn>| {
            let (end, start) = (self.track.point(lead_out.along), self.track.point(lead_in.along));
            let bridge = bridge_between((end, self.lead_out(lead_out).as_slice()), (start, &self.lead_in(lead_in)));
            bridge > SOUND_TAB_IN_KERFS * strategy.parameters.kerf + TOLERANCE
        };
        let (along, lead, fit) =
            (self.hand_start.unwrap_or(self.track.longest_middle()), self.leads.lead_out, Fit::AsSet);
        let has_microtab = lead.gap() > 0.0
            && holds(
                &Fitted { along: along - lead.gap().min(self.track.length / 2.0), lead, fit },
                &Fitted { along, lead: self.leads.lead_in, fit },
            );
        has_microtab
            || self.tabs.iter().any(|tab| strategy.machine_tab().is_some() || holds(&tab.lead_out, &tab.lead_in))
    }
}
