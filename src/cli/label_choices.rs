//! The flags for the label that is etched on each part.

use super::values::{Length, set_length};
use crate::job::{LabelRules, Units};

#[derive(clap::Args)]
#[command(next_help_heading = "Cutting")]
pub(super) struct LabelChoices {
    /// Etch this text on each part, with {name}, {order} and {number}, a running number, filled in
    #[arg(long, value_name = "TEMPLATE")]
    label: Option<String>,
    /// Etch no labels
    #[arg(long, conflicts_with = "label")]
    no_label: bool,
    /// The height of a label's capital letters [default: 6 mm]
    #[arg(long, value_name = "LENGTH")]
    label_height: Option<Length>,
    /// The height down to which a label shrinks to fit [default: 3 mm]
    #[arg(long, value_name = "LENGTH")]
    label_least_height: Option<Length>,
    /// How far a label keeps from edges, holes and other lines [default: 3 mm]
    #[arg(long, value_name = "LENGTH")]
    label_clearance: Option<Length>,
}

impl LabelChoices {
    pub(super) fn apply(&self, rules: &mut LabelRules, units: Units) {
        if let Some(template) = self.label.as_deref().or(self.no_label.then_some("")) {
            template.clone_into(&mut rules.template);
        }
        set_length(&mut rules.height, &self.label_height, units);
        set_length(&mut rules.least_height, &self.label_least_height, units);
        set_length(&mut rules.clearance, &self.label_clearance, units);
    }
}
