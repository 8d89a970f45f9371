use super::fit::{Fit, Fitter};
use super::kerf::BeamLoop;
use super::plate_geometry::Misfit;
use super::reserved::LeadRoom;
use super::site::Site;
use super::track::Track;
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::{FindingKind, LeadChange, Stroke};
use crate::cutting::result::{Obstacle, Release};
use crate::job::{ContourEdits, ContourType, HoleTreatment, Leads};
use std::sync::Arc;

/// One closed path of the beam on the plate, with the leads that are wanted for it.
#[derive(Clone, Debug)]
pub(in crate::cutting) struct Circuit {
    pub part: usize,
    /// Of its contour in the drawing's region.
    pub number: usize,
    pub beam: Arc<BeamLoop>,
    pub track: Track,
    pub leads: Leads,
    pub hand_start: Option<f64>,
    pub edits: ContourEdits,
    /// The edits that were made on this very part. They are kept even where they do not fit.
    pub own: ContourEdits,
}

impl Circuit {
    /// Round each contour of a part, but for the holes that are too small to be cut.
    pub fn all_of(room: LeadRoom, part: usize) -> Vec<Self> {
        let site = room.site;
        let (shape, mut all) = (&site.geometry.parts[part].shape, Vec::new());
        for (number, contour) in shape.region.contours().enumerate() {
            if number == 0 || site.parameters.treatment_of(contour) == HoleTreatment::Cut {
                let edits = site.parts[part].edits.contour(number);
                for beam in shape.loops(number) {
                    let own = site.own_edits[part].contour(number).clone();
                    let mut circuit = Self { own, ..Self::new(site, part, number, beam, edits) };
                    if circuit.is_cramped_at_drawings_start(room) {
                        circuit.hand_start = None;
                    }
                    all.push(circuit);
                }
            }
        }
        all
    }

    pub fn new(site: &Site, part: usize, number: usize, beam: &Arc<BeamLoop>, edits: &ContourEdits) -> Self {
        let parameters = &site.parameters;
        let direction = edits.direction.unwrap_or(parameters.direction(beam.kind));
        let path = beam.ring.path.placed(&site.parts[part].pose);
        let track = Track::new(path, beam.kind, direction, parameters.kerf, &beam.bays);
        let drawn = site.drawing(part).region.contour(number);
        let mut leads = *parameters.leads_of(beam.kind, drawn);
        leads.lead_in = edits.lead_in.unwrap_or(leads.lead_in);
        leads.lead_out = edits.lead_out.unwrap_or(leads.lead_out);
        if site.machine.compensates_kerf() {
            // A control takes up the kerf during the lead-in, and may meet the contour a little late.
            leads.overcut = leads.overcut.max(parameters.kerf);
        }
        let circuit = Self {
            part,
            number,
            beam: Arc::clone(beam),
            track,
            leads,
            hand_start: None,
            edits: edits.clone(),
            own: edits.clone(),
        };
        Self { hand_start: edits.start.and_then(|along| circuit.on_track(site, along)), ..circuit }
    }

    pub fn is_outline(&self) -> bool {
        self.beam.kind == ContourType::External
    }

    /// Whether a neighbour leaves no sound pierce at the start that was set for all copies.
    fn is_cramped_at_drawings_start(&self, room: LeadRoom) -> bool {
        if self.own.start.is_some() || !self.is_outline() {
            return false;
        }
        let Some(start) = self.hand_start else {
            return false;
        };
        let fitted = self.fitter(room, false).lead_ins(self.leads.lead_in, &[start], false);
        fitted.iter().all(|lead| matches!(lead.fit, Fit::Dropped | Fit::Roomiest { keeps_clearance: false }))
    }

    /// Tells of a copy on which the drawing's hand work could not be cut as it was set.
    pub fn on_hand_work(&self, site: &Site, fits: [Fit; 2], along: f64) -> Option<Finding> {
        let is_fitted = |is_set: bool, fit: Fit| is_set && !matches!(fit, Fit::AsSet | Fit::Kept(_));
        let has_moved =
            self.hand_start.is_none() && self.edits.start.and_then(|start| self.on_track(site, start)).is_some();
        let is_changed = has_moved
            || is_fitted(self.edits.lead_in.is_some(), fits[0])
            || is_fitted(self.edits.lead_out.is_some(), fits[1]);
        is_changed.then(|| {
            site.finding(Severity::Warning, Some(self.part), self.track.point(along), FindingKind::HandWorkFitted)
        })
    }

    /// Where a place on the drawing's contour lies along the track, unless another loop passes nearer to it.
    pub fn on_track(&self, site: &Site, along: f64) -> Option<f64> {
        let point = site.point_on(self.part, self.number, along)?;
        Arc::ptr_eq(site.loop_at(self.part, self.number, point)?, &self.beam).then(|| self.track.nearest(point))
    }

    /// What it goes round, once that is loose.
    pub fn piece(&self, site: &Site) -> Release {
        let is_bay = self.number == 0 && !self.is_outline();
        let what = if is_bay { Obstacle::Scrap } else { Obstacle::Piece { part: self.part, contour: self.number } };
        site.loose(what, &self.beam.ring, site.parts[self.part].pose, self.track.bounds)
    }

    pub fn fitter<'a>(&'a self, room: LeadRoom<'a>, has_tabs: bool) -> Fitter<'a> {
        // A lead that meets the kerf of its hole again divides the slug, which matters only if that is to be held.
        let is_held = has_tabs || self.leads.lead_out.gap() > 0.0;
        let is_harmless = self.beam.is_convex || !(self.is_outline() || is_held);
        Fitter { room, track: &self.track, harmless_part: is_harmless.then_some(self.part) }
    }

    /// What the user should know of a lead that had to be fitted.
    pub fn on_lead(&self, site: &Site, lead: Stroke, fit: Fit, along: f64) -> Option<Finding> {
        let (severity, change) = match fit {
            Fit::Shrunk => (Severity::Note, LeadChange::Shortened),
            Fit::Roomiest { keeps_clearance } if keeps_clearance || !self.is_outline() => {
                (Severity::Note, LeadChange::AtRoomiestPoint)
            }
            Fit::Roomiest { .. } => (Severity::Warning, LeadChange::ShortOfClearance),
            Fit::Dropped => (Severity::Warning, LeadChange::LeftOut),
            Fit::Kept(misfit @ (Misfit::PierceTooNear { .. } | Misfit::JoinsKerf)) => {
                (Severity::Warning, LeadChange::KeptByHand(site.describe(misfit, self.part)))
            }
            // The checks report the other misfits as errors.
            Fit::AsSet | Fit::Kept(_) => return None,
        };
        Some(site.finding(severity, Some(self.part), self.track.point(along), FindingKind::LeadChanged(lead, change)))
    }
}
