//! A closed contour as an operation, and its moves from one of its starts.

use super::start::FittedLeads;
use crate::cutting::hold::HeldCircuit;
use crate::cutting::hold::rim::PlacedTab;
use crate::cutting::result::{Cut, CutKind, MoveKind, PlannedTab, Release};
use crate::cutting::shape::circuit::Circuit;
use crate::cutting::shape::fit::Fitted;
use crate::cutting::shape::site::Site;
use crate::geometry::SortByNumber;
use crate::job::{Fate, LeadIn, LeadOut};

#[derive(Debug)]
pub(in crate::cutting) struct ContourWork {
    pub circuit: Circuit,
    pub tabs: Vec<PlacedTab>,
    /// Unless a tab holds it.
    pub piece: Option<Release>,
    /// Its lead-out is left out, as it would end over the loose slug with a head that cannot lift.
    pub lacks_lead_out: bool,
}

impl ContourWork {
    pub fn new(site: &Site, HeldCircuit { mut circuit, tabs, is_tied, is_carrier }: HeldCircuit) -> Self {
        let piece = (!is_tied).then(|| circuit.piece(site));
        let ends_over_slug = !circuit.is_outline()
            && circuit.edits.lead_out.is_none()
            && matches!(circuit.leads.lead_out, LeadOut::Line { .. } | LeadOut::Arc { .. })
            && piece.as_ref().is_some_and(|slug| slug.fate != Fate::Drops);
        let lacks_lead_out = ends_over_slug && !site.machine.can_lift();
        // The parts that hang on a slug come loose with it.
        if lacks_lead_out || (ends_over_slug && is_carrier) {
            circuit.leads.lead_out = LeadOut::None;
        }
        Self { circuit, tabs, piece, lacks_lead_out }
    }

    /// One cut, and one more after each tab that the beam goes out for.
    pub fn cuts(&self, site: &Site, leads: &FittedLeads) -> Vec<Cut> {
        let (track, start) = (&self.circuit.track, leads.lead_in.along);
        let path = track.reindexed(start);
        let mut tabs = Vec::from_iter(self.tabs.iter().map(|tab| (track.ahead(start, tab.middle), tab)));
        tabs.sort_by_number(|tab| tab.0);
        let (mut cuts, mut cut, mut done) = (Vec::new(), self.pierced(&leads.lead_in, false), 0.0);
        for (middle, tab) in tabs {
            let (before, after) = (middle - tab.span / 2.0, middle + tab.span / 2.0);
            cut.extend(MoveKind::Path, path.stretch(done, before));
            if let Some(id) = site.machine_tab() {
                cut.extend(MoveKind::MachineTab(id), path.stretch(before, after));
            } else {
                cut.extend(MoveKind::LeadOut, track.lead_out(tab.lead_out.lead, tab.lead_out.along));
                cuts.push(std::mem::replace(&mut cut, self.pierced(&tab.lead_in, true)));
            }
            done = after;
        }
        let run = self.run_length(start);
        cut.extend(MoveKind::Path, path.stretch(done, if run < track.length { run } else { f64::INFINITY }));
        cut.extend(MoveKind::Overcut, path.stretch(0.0, run - track.length));
        cut.extend(MoveKind::LeadOut, track.lead_out(leads.lead_out.lead, leads.lead_out.along));
        if let Some(piece) = &self.piece {
            cut.release(piece.clone());
        }
        cuts.push(cut);
        cuts.retain(|cut| !cut.moves.is_empty());
        cuts
    }

    /// Where the cut from this start stops short of it, if it does.
    pub fn microtab(&self, leads: &FittedLeads) -> Option<PlannedTab> {
        let (Circuit { part, number, track, .. }, start) = (&self.circuit, leads.lead_in.along);
        let span = track.length - self.run_length(start);
        (span > 0.0).then(|| PlannedTab {
            part: *part,
            contour: *number,
            at: track.point(start - span / 2.0),
            span,
            is_microtab: true,
        })
    }

    /// How far the beam goes from a start: short of it by a microtab, or past it by the overcut. Neither meets a tab.
    pub(super) fn run_length(&self, start: f64) -> f64 {
        let Circuit { track, leads, .. } = &self.circuit;
        let tabs = self.tabs.iter().map(|tab| (track.ahead(start, tab.middle), tab.span));
        match leads.lead_out.gap() {
            0.0 => {
                let short_of_tab =
                    |(ahead, span): (f64, f64)| (ahead - span / 2.0 - leads.lead_out.reach_ahead()).max(0.0);
                track.length + tabs.map(short_of_tab).fold(leads.overcut.min(track.length), f64::min)
            }
            gap => tabs
                .map(|(ahead, span)| ahead + span)
                .fold(track.length - gap.min(track.length / 2.0), f64::max)
                .min(track.length),
        }
    }

    fn pierced(&self, lead_in: &Fitted<LeadIn>, follows_tab: bool) -> Cut {
        let Circuit { number, beam, track, edits, .. } = &self.circuit;
        let mut cut = Cut {
            contour: Some(*number),
            follows_tab,
            is_manual: edits.has_manual_leads(),
            scrap_side: Some(track.scrap_side),
            ..Cut::new(CutKind::Contour(beam.kind))
        };
        cut.extend(MoveKind::LeadIn, track.lead_in(lead_in.lead, lead_in.along));
        cut
    }
}
