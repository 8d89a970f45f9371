//! Carries what a user has set from one parameter set over to another.

use crate::job::CuttingParameters;

impl CuttingParameters {
    /// With the choices of `other` that do not depend on the material: order, starts, rapids, directions, which
    /// parts get tabs, and the text of labels.
    pub(crate) fn with_choices_of(mut self, other: &Self) -> Self {
        if other.tabs_enabled {
            (self.tab.by_size.enabled, self.tab.by_bed) = (other.tab.by_size.enabled, other.tab.by_bed);
        }
        if other.label.is_on() {
            self.label.template.clone_from(&other.label.template);
        }
        let Self { perimeter_direction, cutout_direction, tabs_enabled, sequence, rapids, .. } = *other;
        let assignment = other.assignment.clone();
        Self { perimeter_direction, cutout_direction, tabs_enabled, sequence, rapids, assignment, ..self }
    }

    /// With each value in which `changed` differs from the `original` that it was made from.
    pub(crate) fn with_changes(mut self, original: &Self, changed: &Self) -> Self {
        macro_rules! carry {
            ($($field:ident),*) => {
                // The pattern makes a new field an error here until it is listed.
                let Self { id: _, machine: _, material: _, grade: _, thickness: _, note: _, $($field),* } = changed;
                $(if *$field != original.$field {
                    self.$field.clone_from($field);
                })*
            };
        }
        carry! {
            kerf, part_spacing, pierce_clearance, perimeter_direction, cutout_direction, external, arc_circle, hole_leads, internal,
            tabs_enabled, tab, sequence, assignment, rapids, common_line, feed, power_percent, pierce_secs, etch_feed,
            etch_power_percent, cut_library, etch_library, feed_rules, heat, scrap_cuts, film, label
        }
        self
    }
}
