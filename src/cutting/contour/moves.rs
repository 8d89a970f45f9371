//! The moves of a contour, from one of its starts.

use super::contour_task::ContourTask;
use super::fit::Fitted;
use super::starts::FittedLeads;
use super::tabs::PlacedTab;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::{Cut, CutKind, MoveKind};
use crate::geometry::{Contour, Segment};
use crate::job::{LeadIn, LeadOut};

impl ContourTask {
    /// One cut, and one more after each tab that the beam goes out for.
    pub fn cuts(&self, strategy: &ContourCuttingStrategy, leads: &FittedLeads) -> Vec<Cut> {
        let (start, gap) = (leads.lead_in.along, strategy.parameters.tab.gap);
        let path = self.track.reindexed(start);
        let mut tabs: Vec<(f64, &PlacedTab)> =
            self.tabs.iter().map(|tab| (self.track.ahead(start, tab.middle), tab)).collect();
        tabs.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut cuts = Vec::new();
        let mut cut = self.pierced(&leads.lead_in, false);
        let mut done = 0.0;
        for (middle, tab) in tabs {
            let (before, after) = (middle - gap / 2.0, middle + gap / 2.0);
            cut.extend(MoveKind::Path, path.stretch(done, before));
            if let Some(id) = strategy.machine_tab() {
                cut.extend(MoveKind::MachineTab(id), path.stretch(before, after));
            } else {
                cut.extend(MoveKind::LeadOut, self.lead_out(&tab.lead_out));
                cuts.push(std::mem::replace(&mut cut, self.pierced(&tab.lead_in, true)));
            }
            done = after;
        }
        let run = self.run_length(start, gap);
        cut.extend(MoveKind::Path, path.stretch(done, if run < self.track.length { run } else { f64::INFINITY }));
        cut.extend(MoveKind::Overcut, path.stretch(0.0, run - self.track.length));
        cut.extend(MoveKind::LeadOut, self.lead_out(&leads.lead_out));
        cut.frees = self.comes_loose().then(|| Contour::new(path.segments));
        cuts.push(cut);
        cuts.retain(|cut| !cut.moves.is_empty());
        cuts
    }

    /// How far the beam goes from a start: short of it by a microtab, or past it by the overcut. Neither meets a tab.
    pub(super) fn run_length(&self, start: f64, tab_gap: f64) -> f64 {
        let length = self.track.length;
        let tab_middles = self.tabs.iter().map(|tab| self.track.ahead(start, tab.middle));
        match self.leads.lead_out.gap() {
            0.0 => {
                let short_of_tab = |ahead: f64| (ahead - tab_gap / 2.0 - self.leads.lead_out.reach_ahead()).max(0.0);
                length + tab_middles.map(short_of_tab).fold(self.leads.overcut.min(length), f64::min)
            }
            gap => tab_middles.map(|ahead| ahead + tab_gap).fold(length - gap.min(length / 2.0), f64::max).min(length),
        }
    }

    pub fn lead_in(&self, fitted: &Fitted<LeadIn>) -> Vec<Segment> {
        self.track.entry(fitted.along, fitted.lead.is_straight()).lead_in(fitted.lead)
    }

    pub fn lead_out(&self, fitted: &Fitted<LeadOut>) -> Option<Segment> {
        self.track.exit(fitted.along, fitted.lead.is_straight()).lead_out(fitted.lead)
    }

    fn pierced(&self, lead_in: &Fitted<LeadIn>, follows_tab: bool) -> Cut {
        let mut cut = Cut {
            contour: Some(self.number),
            follows_tab,
            is_manual: self.edits.has_manual_leads(),
            ..Cut::new(CutKind::Contour(self.beam.kind))
        };
        cut.extend(MoveKind::LeadIn, self.lead_in(lead_in));
        cut
    }
}
