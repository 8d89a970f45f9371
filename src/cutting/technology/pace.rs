//! Gives each move its feed and power. The time estimate and the posts only read them.

use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::{Cut, MoveKind};
use crate::job::Pace;

pub(in crate::cutting) fn slow_leads(cut: &mut Cut, strategy: &ContourCuttingStrategy) {
    let rules = &strategy.parameters.feed_rules;
    let lead_in = rules.lead_in.unwrap_or(Pace::new(strategy.machine.usual_lead_in_percent(), 100.0));
    for each in &mut cut.moves {
        each.pace = each.pace.at_most(match each.kind {
            MoveKind::LeadIn => lead_in,
            MoveKind::LeadOut => rules.lead_out.unwrap_or_default(),
            _ => Pace::FULL,
        });
    }
}
