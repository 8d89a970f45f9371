//! A lead as a flag gives it: `line:3:90`.

use super::colon_list::ColonList;
use crate::job::{LeadIn, LeadOut};

pub(super) fn lead_in(list: &mut ColonList) -> Result<LeadIn, String> {
    let names = ["none", "line", "arc", "line-arc", "line-line", "clean-hole"];
    Ok(match list.kind(LeadIn::KINDS, names).map_err(not_a_lead)? {
        LeadIn::None => LeadIn::None,
        LeadIn::Line { length, angle_degrees } => {
            LeadIn::Line { length: list.length(length)?, angle_degrees: list.number(angle_degrees)? }
        }
        LeadIn::Arc { radius, sweep_degrees } => {
            LeadIn::Arc { radius: list.length(radius)?, sweep_degrees: list.number(sweep_degrees)? }
        }
        LeadIn::LineArc { length, angle_degrees, radius } => LeadIn::LineArc {
            length: list.length(length)?,
            angle_degrees: list.number(angle_degrees)?,
            radius: list.length(radius)?,
        },
        LeadIn::LineLine { length, angle_degrees, second_length, turn_degrees } => LeadIn::LineLine {
            length: list.length(length)?,
            angle_degrees: list.number(angle_degrees)?,
            second_length: list.length(second_length)?,
            turn_degrees: list.number(turn_degrees)?,
        },
        LeadIn::CleanHole { length, radius, kerf } => {
            LeadIn::CleanHole { length: list.length(length)?, radius: list.length(radius)?, kerf: list.length(kerf)? }
        }
    })
}

pub(super) fn lead_out(list: &mut ColonList) -> Result<LeadOut, String> {
    Ok(match list.kind(LeadOut::KINDS, ["none", "line", "arc", "microtab"]).map_err(not_a_lead)? {
        LeadOut::None => LeadOut::None,
        LeadOut::Line { length, angle_degrees } => {
            LeadOut::Line { length: list.length(length)?, angle_degrees: list.number(angle_degrees)? }
        }
        LeadOut::Arc { radius } => LeadOut::Arc { radius: list.length(radius)? },
        LeadOut::Microtab { gap } => LeadOut::Microtab { gap: list.length(gap)? },
    })
}

fn not_a_lead(advice: String) -> String {
    format!("that is not a lead; {advice}")
}
