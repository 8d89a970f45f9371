use crate::geometry::Point;
use crate::job::{Direction, LeadIn, LeadOut};
use std::collections::BTreeMap;

/// What the user set by hand on one part or on all parts of a drawing, in the drawing's own frame.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ManualEdits {
    /// By the contour's number in the drawing's region: 0 is the outline, and the holes follow.
    pub contours: BTreeMap<usize, ContourEdits>,
    pub label: Option<LabelPlace>,
    /// The numbers of the cutouts that are cut before the others, in their order.
    pub first_cutouts: Vec<usize>,
}

/// Where a label lies in its drawing's frame.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LabelPlace {
    pub centre: Point,
    /// Of the line along which the text runs. It is etched whichever way up reads better on the plate.
    pub angle_degrees: f64,
}

impl ManualEdits {
    pub fn contour(&self, number: usize) -> &ContourEdits {
        static NONE: ContourEdits =
            ContourEdits { start: None, lead_in: None, lead_out: None, direction: None, tabs: None };
        self.contours.get(&number).unwrap_or(&NONE)
    }

    pub fn contour_mut(&mut self, number: usize) -> &mut ContourEdits {
        self.contours.entry(number).or_default()
    }

    /// Whether any contour has a start, a lead or a direction of its own.
    pub fn has_manual_lead_ins(&self) -> bool {
        self.contours.values().any(ContourEdits::has_manual_leads)
    }

    /// These edits, with what they leave open taken from `usual`.
    pub(crate) fn over(&self, usual: &Self) -> Self {
        let mut all = usual.clone();
        for (&number, own) in &self.contours {
            all.contours.insert(number, own.over(usual.contour(number)));
        }
        all.label = self.label.or(usual.label);
        if !self.first_cutouts.is_empty() {
            all.first_cutouts.clone_from(&self.first_cutouts);
        }
        all
    }
    pub(crate) fn is_empty(&self) -> bool {
        self.label.is_none()
            && self.first_cutouts.is_empty()
            && self.contours.values().all(|own| *own == ContourEdits::default())
    }
}

/// What the user set by hand on one contour. `None` leaves a choice to the planner.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ContourEdits {
    /// The distance along the drawing's own contour.
    pub start: Option<f64>,
    pub lead_in: Option<LeadIn>,
    pub lead_out: Option<LeadOut>,
    pub direction: Option<Direction>,
    /// The middle of each tab, as a distance along the drawing's own contour. An empty list allows none.
    pub tabs: Option<Vec<f64>>,
}

impl ContourEdits {
    pub(crate) fn has_manual_leads(&self) -> bool {
        self.start.is_some() || self.lead_in.is_some() || self.lead_out.is_some() || self.direction.is_some()
    }

    /// These edits, with what they leave open taken from `usual`.
    pub(crate) fn over(&self, usual: &Self) -> Self {
        Self {
            start: self.start.or(usual.start),
            lead_in: self.lead_in.or(usual.lead_in),
            lead_out: self.lead_out.or(usual.lead_out),
            direction: self.direction.or(usual.direction),
            tabs: self.tabs.as_ref().or(usual.tabs.as_ref()).cloned(),
        }
    }
}
