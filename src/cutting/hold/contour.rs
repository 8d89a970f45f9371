//! The tabs of a contour that is cut by itself.

use super::placer::Placer;
use super::rim::{PlacedTab, Rim, is_sound_bridge};
use crate::cutting::findings::finding::Severity;
use crate::cutting::findings::kinds::{FindingKind, LeadChange, Stroke};
use crate::cutting::shape::circuit::Circuit;
use crate::job::{Fate, LeadIn, LeadOut, TabKind};

#[derive(Clone, Debug)]
pub(in crate::cutting) struct HeldCircuit {
    pub circuit: Circuit,
    pub tabs: Vec<PlacedTab>,
    /// A tab or a microtab ties its piece to the metal round it.
    pub is_tied: bool,
    /// Tabs tie other parts to its piece.
    pub is_carrier: bool,
}

impl Placer<'_> {
    pub fn hold_circuit(&mut self, mut circuit: Circuit, is_carrier: bool) -> HeldCircuit {
        let (site, has_microtab) = (self.site, self.make_microtab_sound(&mut circuit));
        let Circuit { part, number, ref track, .. } = circuit;
        let rim = Rim {
            fitter: circuit.fitter(self.room(), true),
            span: site.parameters.tab.span(site.parameters.kerf),
            start: circuit.hand_start,
        };
        let is_needed = is_carrier && !has_microtab && self.may_add_tab(part, number);
        let (is_wanted, middles) = match &circuit.edits.tabs {
            Some(places) => {
                let middles = Vec::from_iter(places.iter().filter_map(|&along| circuit.on_track(site, along)));
                (!middles.is_empty(), middles)
            }
            None if is_needed || self.takes_tabs(&circuit) => {
                let (count, ends) = self.wanted_tabs(part, number, track);
                (true, rim.spread(count, ends, &track.middles(), |middle| !track.is_in_bay(middle)))
            }
            None => (false, Vec::new()),
        };
        let tabs = rim.tabs_at(middles);
        let is_tied = has_microtab || tabs.iter().any(|tab| tab.is_sound);
        if !is_tied && (!tabs.is_empty() || circuit.leads.lead_out.gap() > 0.0) {
            self.warn(part, track.point(0.0), FindingKind::WeakTabs);
        } else if !is_tied && is_wanted {
            self.warn(part, track.point(0.0), FindingKind::NoRoomForTab);
        }
        for tab in &tabs {
            self.reserve(&circuit, tab);
        }
        HeldCircuit { circuit, tabs, is_tied, is_carrier }
    }

    fn takes_tabs(&self, circuit: &Circuit) -> bool {
        let tab = &self.site.parameters.tab;
        if !self.site.holdings[circuit.part].allows_tabs(circuit.number) {
            false
        } else if circuit.is_outline() {
            true
        } else if tab.by_bed {
            circuit.piece(self.site).fate == Fate::MayTip
        } else {
            tab.suits_cutout(circuit.beam.ring.area.bounds())
        }
    }

    /// A lead-in that curves over a microtab would cut it away, and is made straight unless it was set by hand.
    /// Says whether there is a microtab that holds.
    fn make_microtab_sound(&mut self, circuit: &mut Circuit) -> bool {
        let (track, gap) = (&circuit.track, circuit.leads.lead_out.gap());
        if gap == 0.0 {
            return false;
        }
        let start = circuit.hand_start.unwrap_or(track.longest_middle());
        let holds = |lead_in| {
            is_sound_bridge(
                track.bridge((start - gap.min(track.length / 2.0), LeadOut::None), (start, lead_in)),
                self.site,
            )
        };
        let straight = LeadIn::Line { length: circuit.leads.lead_in.length(), angle_degrees: 90.0 };
        if holds(circuit.leads.lead_in) {
            return true;
        }
        if circuit.edits.lead_in.is_some() || !holds(straight) {
            return false;
        }
        circuit.leads.lead_in = straight;
        let kind = FindingKind::LeadChanged(Stroke::LeadIn, LeadChange::Straightened);
        self.findings.push(self.site.finding(Severity::Note, Some(circuit.part), track.point(start), kind));
        true
    }

    /// Keeps later leads off the tab and off its own leads, and tells what became of those.
    fn reserve(&mut self, circuit: &Circuit, tab: &PlacedTab) {
        let (site, track, PlacedTab { lead_out, lead_in, .. }) = (self.site, &circuit.track, tab);
        let [end, start] = [lead_out.along, lead_in.along].map(|along| track.point(along));
        self.reserved.add_tab([end, start]);
        self.reserved.add_lead(track.lead_out(lead_out.lead, lead_out.along).as_slice(), end, site.parameters.kerf);
        self.reserved.add_lead(&track.lead_in(lead_in.lead, lead_in.along), start, site.parameters.kerf);
        self.findings.extend(circuit.on_lead(site, Stroke::TabLeadOut, lead_out.fit, lead_out.along));
        self.findings.extend(circuit.on_lead(site, Stroke::TabLeadIn, lead_in.fit, lead_in.along));
        if let (TabKind::Machine { id }, None) = (site.parameters.tab.kind, site.machine_tab()) {
            self.findings.push(site.finding(Severity::Warning, None, start, FindingKind::NoMachineTab(id)));
        }
    }
}
