use super::feed_rules::{HoleTreatment, TinyHoles};
use crate::geometry::Contour;
use crate::job::{
    AssignmentParameters, CommonLine, ContourType, Direction, FeedRules, Film, HeatRules, HoleLeads, LabelRules, Leads,
    RapidParameters, ScrapCuts, SequenceParameters, Tab,
};

/// How one material is cut on one machine.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CuttingParameters {
    /// The name under which the set is saved and chosen.
    pub id: String,
    /// The name of the machine that the set is meant for.
    pub machine: String,
    pub material: String,
    pub grade: String,
    pub thickness: f64,
    pub note: String,
    pub kerf: f64,
    pub part_spacing: f64,
    /// The least distance from a pierce to any part.
    pub pierce_clearance: f64,
    pub perimeter_direction: Direction,
    pub cutout_direction: Direction,
    pub external: Leads,
    pub arc_circle: Leads,
    /// A round hole takes the smallest of these that it is no larger than, and else `arc_circle`.
    pub hole_leads: Vec<HoleLeads>,
    pub internal: Leads,
    /// Tabs that were placed by hand are cut either way.
    pub tabs_enabled: bool,
    pub tab: Tab,
    pub sequence: SequenceParameters,
    pub assignment: AssignmentParameters,
    pub rapids: RapidParameters,
    pub common_line: CommonLine,
    pub feed_rules: FeedRules,
    pub heat: HeatRules,
    pub scrap_cuts: ScrapCuts,
    pub film: Film,
    pub label: LabelRules,
    /// Per minute.
    pub feed: f64,
    pub power_percent: f64,
    pub pierce_secs: f64,
    /// Per minute.
    pub etch_feed: f64,
    pub etch_power_percent: f64,
    /// The process library that a Cincinnati control loads for cutting.
    pub cut_library: String,
    /// The process library that a Cincinnati control loads for etching.
    pub etch_library: String,
}

impl CuttingParameters {
    pub fn leads(&self, contour: ContourType) -> &Leads {
        match contour {
            ContourType::External => &self.external,
            ContourType::ArcCircle => &self.arc_circle,
            ContourType::Internal => &self.internal,
        }
    }

    /// The leads of a contour as it is `drawn`, which go by its size if it is a round hole.
    pub(crate) fn leads_of(&self, kind: ContourType, drawn: Option<&Contour>) -> &Leads {
        /// A hole that was meant to be of just a limit's size may be drawn so much larger.
        const DRAWN_WITHIN: f64 = 0.01;
        let (ContourType::ArcCircle, Some(hole)) = (kind, drawn) else { return self.leads(kind) };
        let diameter = hole.length() / std::f64::consts::PI;
        let fitting = self.hole_leads.iter().filter(|rule| diameter <= rule.diameter + DRAWN_WITHIN);
        fitting.min_by(|a, b| a.diameter.total_cmp(&b.diameter)).map_or(&self.arc_circle, |rule| &rule.leads)
    }

    pub fn leads_mut(&mut self, contour: ContourType) -> &mut Leads {
        match contour {
            ContourType::External => &mut self.external,
            ContourType::ArcCircle => &mut self.arc_circle,
            ContourType::Internal => &mut self.internal,
        }
    }

    pub(crate) fn direction(&self, contour: ContourType) -> Direction {
        if contour == ContourType::External { self.perimeter_direction } else { self.cutout_direction }
    }
}

impl Default for CuttingParameters {
    fn default() -> Self {
        Self {
            id: "steel-3mm".into(),
            machine: String::new(),
            material: "Mild steel".into(),
            grade: "S235".into(),
            thickness: 3.0,
            note: "Feeds and powers are starting values: prove them on your machine.".into(),
            kerf: 0.2,
            part_spacing: 5.0,
            pierce_clearance: 0.8,
            perimeter_direction: Direction::Clockwise,
            cutout_direction: Direction::CounterClockwise,
            external: Leads::default(),
            arc_circle: Leads::default(),
            hole_leads: Vec::new(),
            internal: Leads::default(),
            tabs_enabled: false,
            tab: Tab::default(),
            sequence: SequenceParameters::default(),
            assignment: AssignmentParameters::default(),
            rapids: RapidParameters::default(),
            common_line: CommonLine::default(),
            feed_rules: FeedRules::default(),
            heat: HeatRules::default(),
            scrap_cuts: ScrapCuts::default(),
            film: Film::default(),
            label: LabelRules::default(),
            feed: 3500.0,
            power_percent: 100.0,
            pierce_secs: 0.3,
            etch_feed: 8000.0,
            etch_power_percent: 10.0,
            cut_library: "MS3MM.lib".into(),
            etch_library: "ETCH.lib".into(),
        }
    }
}

impl CuttingParameters {
    /// What is done at this hole of a drawing.
    pub(crate) fn treatment_of(&self, hole: &Contour) -> HoleTreatment {
        const LEAST_ROUNDNESS: f64 = 0.9;
        let TinyHoles { treatment, thicknesses } = self.feed_rules.tiny_holes;
        if treatment == HoleTreatment::Cut {
            return treatment;
        }
        let (bounds, length) = (hole.bounds(), hole.length());
        let is_round = 4.0 * std::f64::consts::PI * hole.signed_area().abs() >= LEAST_ROUNDNESS * length * length;
        let is_tiny = is_round && bounds.longer_side() < thicknesses * self.thickness - 1e-6;
        // A pierce is at least a kerf wide.
        let would_widen = treatment == HoleTreatment::Pierce && bounds.shorter_side() < self.kerf;
        if is_tiny && !would_widen { treatment } else { HoleTreatment::Cut }
    }
}
