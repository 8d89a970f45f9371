//! Refuses cutting parameters, machines and hand-set values that make no sense.

use super::error::{Checked, refuse, within};
use crate::job::{
    Block, CommonLine, CuttingParameters, Job, JobError, LeadIn, LeadOut, Machine, ManualEdits, Part, Process, Tab,
    TabKind, TabPlacement, TabRule,
};
use std::ops::RangeInclusive;

const LEAD_ANGLE: RangeInclusive<f64> = 1.0..=179.0;
const DISTANCE: RangeInclusive<f64> = 0.0..=1e6;
const CLEARANCE: RangeInclusive<f64> = 0.0..=1000.0;
const SPEED: RangeInclusive<f64> = 1.0..=1e7;
const WAIT: RangeInclusive<f64> = 0.0..=600.0;
const POWER: RangeInclusive<f64> = 0.1..=100.0;

impl Job {
    /// The first value that makes no sense for planning: of [`Job::validate`], the parameters, the machine or an edit.
    pub(crate) fn validate_for_cutting(&self) -> Checked {
        self.validate()?;
        self.cutting.validate()?;
        for Process { material, cutting } in &self.processes {
            let of_material = |error: JobError| JobError {
                what: format!("for \"{}\", {}", material.describe(self.units), error.what),
                ..error
            };
            cutting.validate().map_err(of_material)?;
        }
        self.machine.validate()?;
        for (plate, number) in self.plates.iter().zip(1..) {
            let has_edits = |part: &&Part| !(part.edits.is_empty() && self.drawings[part.drawing].edits.is_empty());
            let set = self.parameters_of(plate);
            for part in plate.parts.iter().filter(has_edits) {
                let owner = format!("\"{}\" on plate {number}", self.drawings[part.drawing].name);
                check_edits(&owner, &self.edits_of(part), set)?;
            }
            if plate.parts.iter().any(|part| self.drawings[part.drawing].tabs == TabRule::Always) {
                check_tab(&set.tab, set.kerf)?;
            }
            let lengths = plate.cut_offs.iter().map(|cut_off| cut_off.length());
            for length in lengths {
                within(&format!("a cut-off on plate {number}"), length, 0.01..=1e7, " mm long")?;
            }
        }
        Ok(())
    }
}

impl CuttingParameters {
    /// The first value that makes no sense.
    pub fn validate(&self) -> Result<(), JobError> {
        within("the kerf", self.kerf, 0.0..=20.0, " mm")?;
        within("the thickness", self.thickness, CLEARANCE, " mm")?;
        within("the part spacing", self.part_spacing, DISTANCE, " mm")?;
        within("the pierce clearance", self.pierce_clearance, CLEARANCE, " mm")?;
        for rule in &self.hole_leads {
            within("the size of the holes with their own leads", rule.diameter, DISTANCE, " mm")?;
        }
        let by_size = self.hole_leads.iter().map(|rule| ("small round holes", &rule.leads));
        let by_type =
            [("perimeters", &self.external), ("round holes", &self.arc_circle), ("other cutouts", &self.internal)];
        for (owner, leads) in by_type.into_iter().chain(by_size) {
            check_lead_in(owner, leads.lead_in)?;
            check_lead_out(owner, leads.lead_out, self.kerf)?;
            within(&format!("the overcut of {owner}"), leads.overcut, CLEARANCE, " mm")?;
        }
        if self.tabs_enabled || self.external.lead_out.gap() > 0.0 {
            check_tab(&self.tab, self.kerf)?;
        }
        let sequence = &self.sequence;
        within("the distance between rows or columns", sequence.min_distance_between_rows_columns, DISTANCE, " mm")?;
        within("the size of a small cutout", sequence.small_cutout, DISTANCE, " mm")?;
        within("the size of a medium cutout", sequence.medium_cutout, sequence.small_cutout..=1e6, " mm")?;
        within("the distance from a small cutout to a medium one", sequence.distance_medium_small, DISTANCE, " mm")?;
        within("the shortest segment for a start", self.assignment.min_geometry_length, DISTANCE, " mm")?;
        within("the size of a slug that drops clear", self.rapids.slug_drop_size, DISTANCE, " mm")?;
        within("the longest head-down rapid", self.rapids.longest_head_down, DISTANCE, " mm")?;
        within("the shortest shared span", self.common_line.shortest_span, CommonLine::SHORTEST_EDGE..=1e6, " mm")?;
        within("the size of the largest group", self.common_line.largest_group, 1.0..=1e6, " mm")?;
        self.feed_rules.validate()?;
        self.heat.validate()?;
        self.scrap_cuts.validate()?;
        self.film.validate()?;
        self.label.validate()?;
        within("the feed", self.feed, SPEED, " mm/min")?;
        within("the etch feed", self.etch_feed, SPEED, " mm/min")?;
        within("the power", self.power_percent, POWER, "%")?;
        within("the etch power", self.etch_power_percent, POWER, "%")?;
        within("the pierce time", self.pierce_secs, WAIT, " s")
    }
}

impl Machine {
    /// The first value that makes no sense.
    pub fn validate(&self) -> Result<(), JobError> {
        within("the rapid speed", self.rapid_speed, SPEED, " mm/min")?;
        within("the acceleration", self.acceleration, SPEED, " mm/s²")?;
        within("the time to lift", self.lift_secs, WAIT, " s")?;
        within("the time to lower", self.lower_secs, WAIT, " s")?;
        within("the head's clearance", self.head_clearance, CLEARANCE, " mm")?;
        within("the machine's longest head-down rapid", self.longest_head_down, DISTANCE, " mm")?;
        within("the distance of a pierce from the plate's edge", self.edge_inset, CLEARANCE, " mm")?;
        within("the run past the plate's edge", self.edge_overrun, CLEARANCE, " mm")?;
        if let Some(bed) = self.bed {
            within("the pitch of the slats", bed.pitch, 5.0..=1e4, " mm")?;
            within("the offset of the slats", bed.offset, -1e5..=1e5, " mm")?;
            within("how far a plate may lie askew", bed.askew, CLEARANCE, " mm")?;
        }
        self.validate_dialect()?;
        let post = self.post();
        within("the S value of full power", post.full_power, 0.001..=1e6, "")?;
        within("the cutting height", post.cut_z, -1e4..=1e4, " mm")?;
        within("the lift height", post.lift_height, 0.1..=1e4, " mm")?;
        let is_blank = |block: &Block| post.blocks.get(block).is_some_and(|text| text.trim().is_empty());
        match Block::ALL.into_iter().filter(|block| block.needs_code()).find(is_blank) {
            Some(block) => refuse(&format!("the block \"{}\"", block.label()), "must not be empty"),
            None => Ok(()),
        }
    }
}

fn check_edits(owner: &str, edits: &ManualEdits, parameters: &CuttingParameters) -> Checked {
    for contour in edits.contours.values() {
        contour.lead_in.map_or(Ok(()), |lead| check_lead_in(owner, lead))?;
        contour.lead_out.map_or(Ok(()), |lead| check_lead_out(owner, lead, parameters.kerf))?;
        if !contour.start.iter().chain(contour.tabs.iter().flatten()).all(|along| along.is_finite()) {
            return refuse(&format!("a start or tab of {owner}"), "has no place");
        }
        if contour.tabs.as_ref().is_some_and(|tabs| !tabs.is_empty()) {
            check_tab(&parameters.tab, parameters.kerf)?;
        }
    }
    Ok(())
}

fn check_lead_in(owner: &str, lead: LeadIn) -> Checked {
    let what = |value: &str| format!("the lead-in {value} of {owner}");
    let size = |name: &str, value: f64| within(&what(name), value, LeadIn::SIZES, " mm");
    let angle = |degrees: f64| within(&what("angle"), degrees, LEAD_ANGLE, "°");
    match lead {
        LeadIn::None => Ok(()),
        LeadIn::Line { length, angle_degrees } => size("length", length).and(angle(angle_degrees)),
        LeadIn::Arc { radius, sweep_degrees } => {
            size("radius", radius).and(within(&what("sweep"), sweep_degrees, 1.0..=270.0, "°"))
        }
        LeadIn::LineArc { length, angle_degrees, radius } => {
            size("length", length).and(angle(angle_degrees)).and(size("radius", radius))
        }
        LeadIn::LineLine { length, angle_degrees, second_length, turn_degrees } => size("length", length)
            .and(angle(angle_degrees))
            .and(size("second length", second_length))
            .and(within(&what("turn"), turn_degrees, -179.0..=179.0, "°")),
        LeadIn::CleanHole { length, radius, kerf } => {
            size("length", length).and(size("radius", radius)).and(within(&what("kerf"), kerf, 0.0..=20.0, " mm"))
        }
    }
}

fn check_lead_out(owner: &str, lead: LeadOut, kerf: f64) -> Checked {
    let what = |value: &str| format!("the lead-out {value} of {owner}");
    match lead {
        LeadOut::None => Ok(()),
        LeadOut::Line { length, angle_degrees } => within(&what("length"), length, LeadIn::SIZES, " mm").and(within(
            &what("angle"),
            angle_degrees,
            LEAD_ANGLE,
            "°",
        )),
        LeadOut::Arc { radius } => within(&what("radius"), radius, LeadIn::SIZES, " mm"),
        LeadOut::Microtab { gap } => check_gap(&format!("the microtab of {owner}"), gap, kerf),
    }
}

fn check_tab(tab: &Tab, kerf: f64) -> Checked {
    within("the tab's width", tab.width, Tab::WIDTHS, " mm")?;
    check_lead_in("tabs", tab.lead_in)?;
    if matches!(tab.lead_out, LeadOut::Microtab { .. }) {
        return refuse("the lead-out of tabs", "cannot be a microtab: widen the tab instead");
    }
    check_lead_out("tabs", tab.lead_out, kerf)?;
    within("the smallest cutout with tabs", tab.min_cutout, DISTANCE, " mm")?;
    within("the largest cutout with tabs", tab.max_cutout, tab.min_cutout..=1e6, " mm")?;
    within("the length of a small part", tab.by_size.small, DISTANCE, " mm")?;
    within("the slenderness of a thin part", tab.by_size.slenderness, 2.0..=1000.0, "")?;
    if let TabKind::Breaker { depth, lead_in_length, angle_degrees } = tab.kind {
        within("the breaker's depth", depth, 0.01..=20.0, " mm")?;
        within("the breaker's lead-in length", lead_in_length, CLEARANCE, " mm")?;
        within("the breaker's angle", angle_degrees, 10.0..=170.0, "°")?;
    }
    match tab.placement {
        TabPlacement::Count(count) => within("the number of tabs", count.into(), 1.0..=1000.0, ""),
        TabPlacement::Distance(distance) => within("the distance between tabs", distance, 1.0..=1e6, " mm"),
    }
}

fn check_gap(what: &str, gap: f64, kerf: f64) -> Checked {
    within(what, gap, 0.01..=100.0, " mm")?;
    if gap > kerf { Ok(()) } else { refuse(what, format!("must be wider than the kerf of {kerf} mm to hold anything")) }
}
