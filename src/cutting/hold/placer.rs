use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::shape::circuit::Circuit;
use crate::cutting::shape::reserved::{LeadRoom, Reserved};
use crate::cutting::shape::site::Site;
use crate::cutting::shape::track::Track;
use crate::geometry::Point;
use crate::job::TabRule;

/// Places the tabs of single parts and of groups, each clear of those before it.
pub(super) struct Placer<'a> {
    pub site: &'a Site,
    pub reserved: Reserved,
    pub findings: Vec<Finding>,
}

impl<'a> Placer<'a> {
    /// The cut-offs and the starts that were set by hand are there first.
    pub fn new(site: &'a Site, circuits: &[Vec<Circuit>]) -> Self {
        let mut reserved = Reserved::of_cut_offs(site);
        for Circuit { track, leads, hand_start, .. } in circuits.iter().flatten() {
            if let Some(along) = *hand_start {
                reserved.add_lead(&track.lead_in(leads.lead_in, along), track.point(along), site.parameters.kerf);
            }
        }
        let mut findings = Vec::new();
        if site.parameters.tabs_enabled && site.parameters.tab.by_bed && site.machine.bed.is_none() {
            findings.push(site.finding(
                Severity::Warning,
                None,
                site.plate_shape.bounds().centre(),
                FindingKind::NoBed,
            ));
        }
        Self { site, reserved, findings }
    }

    pub fn room(&self) -> LeadRoom<'_> {
        LeadRoom { site: self.site, reserved: &self.reserved }
    }

    /// Whether a contour may get a tab that nobody asked for, so as to hold another part.
    pub fn may_add_tab(&self, part: usize, number: usize) -> bool {
        self.site.drawing(part).tabs != TabRule::Never && self.site.parts[part].edits.contour(number).tabs.is_none()
    }

    /// How many tabs a contour of a part gets, and where along its track its two ends are, if they are to be held.
    pub fn wanted_tabs(&self, part: usize, number: usize, track: &Track) -> (usize, Option<[f64; 2]>) {
        let (holding, pose) = (self.site.holdings[part], &self.site.parts[part].pose);
        let ends = match holding.ends {
            Some(ends) if number == 0 => Some(ends.map(|end| track.nearest(pose.apply(end)))),
            _ => None,
        };
        (holding.tab_count(number, self.site.parameters.tab.placement, track.length), ends)
    }

    pub fn warn(&mut self, part: usize, at: Point, kind: FindingKind) {
        self.findings.push(self.site.finding(Severity::Warning, Some(part), at, kind));
    }
}
