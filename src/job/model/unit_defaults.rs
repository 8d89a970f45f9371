//! Round defaults for a shop that works in inches.

use crate::job::{CuttingParameters, Job, LeadIn, LeadOut, Margins, Stock, Units, starting_values};

const INCH: f64 = 25.4;

impl Job {
    /// On the way to inches, a job with no plates gets round inch values in the place of the defaults that it still
    /// has.
    pub(crate) fn change_units(&mut self, units: Units) {
        let was_metric = std::mem::replace(&mut self.units, units) == Units::Millimetres;
        if !was_metric || units != Units::Inches || !self.plates.is_empty() {
            return;
        }
        let metric = Self::default();
        if self.stock == metric.stock {
            self.stock = vec![Stock::rectangle(120.0 * INCH, 60.0 * INCH)];
        }
        if self.margins == metric.margins {
            self.margins = Margins::uniform(0.5 * INCH);
        }
        if self.least_remnant == metric.least_remnant {
            self.least_remnant = 12.0 * INCH;
        }
        for set in self.parameter_sets_mut() {
            if let Some(shipped) = starting_values::named(&set.id) {
                // What the user has typed stays as it was typed.
                *set = shipped.clone().rounded_for(units).with_changes(&shipped, set).for_purpose_of(set);
            }
        }
    }
}

impl CuttingParameters {
    /// A shipped set as a job in these units takes it.
    pub(crate) fn rounded_for(mut self, units: Units) -> Self {
        if units != Units::Inches {
            return self;
        }
        // Up, so that the leads have no less room.
        self.part_spacing = (self.part_spacing / INCH * 16.0 - 1e-6).ceil().max(0.0) / 16.0 * INCH;
        for feed in [&mut self.feed, &mut self.etch_feed, &mut self.film.feed] {
            round_to(feed, 1.0);
        }
        for fine in [&mut self.kerf, &mut self.pierce_clearance, &mut self.tab.width] {
            round_to(fine, 0.001);
        }
        for leads in [&mut self.external, &mut self.arc_circle, &mut self.internal] {
            round_lead_in(&mut leads.lead_in);
            round_to(&mut leads.overcut, 0.005);
            if let LeadOut::Arc { radius } = &mut leads.lead_out {
                round_to(radius, 0.005);
            }
        }
        round_lead_in(&mut self.tab.lead_in);
        let (tab, label, shared) = (&mut self.tab, &mut self.label, &mut self.common_line);
        for small in [
            &mut tab.min_cutout,
            &mut label.height,
            &mut label.least_height,
            &mut label.clearance,
            &mut shared.shortest_span,
        ] {
            round_to(small, 0.125);
        }
        for large in [&mut tab.max_cutout, &mut tab.by_size.small, &mut shared.largest_group] {
            round_to(large, 1.0);
        }
        self
    }

    fn for_purpose_of(self, other: &Self) -> Self {
        let Self { id, machine, material, grade, thickness, note, .. } = other.clone();
        Self { id, machine, material, grade, thickness, note, ..self }
    }
}

fn round_lead_in(lead: &mut LeadIn) {
    let sizes = match lead {
        LeadIn::None => Vec::new(),
        LeadIn::Line { length: size, .. } | LeadIn::Arc { radius: size, .. } => vec![size],
        LeadIn::LineArc { length, radius, .. } => vec![length, radius],
        LeadIn::LineLine { length, second_length, .. } => vec![length, second_length],
        LeadIn::CleanHole { length, radius, kerf } => vec![length, radius, kerf],
    };
    for size in sizes {
        round_to(size, 0.005);
    }
}

/// To the nearest multiple of so many inches.
fn round_to(millimetres: &mut f64, inches: f64) {
    let step = inches * INCH;
    *millimetres = ((*millimetres / step).round() * step * 1e6).round() / 1e6;
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_inches(mut job: Job) -> Job {
        job.change_units(Units::Inches);
        job
    }

    #[test]
    fn only_untouched_defaults_become_round_inches() {
        let job = in_inches(Job::default());
        assert_eq!(job.stock[0].describe_size(job.units), "120 × 60 in");
        let lengths = [job.margins.top, job.spacing(), job.least_remnant];
        assert_eq!(lengths.map(|length| job.units.format_length(length)), ["0.5", "0.25", "12"]);

        let mut own = Job { stock: vec![Stock::rectangle(2500.0, 1250.0)], ..Job::default() };
        own.set_spacing(4.0);
        let job = in_inches(own.clone());
        assert_eq!((&job.stock, job.spacing(), job.margins.top), (&own.stock, 4.0, 12.7));
    }

    #[test]
    fn a_layout_keeps_all_its_values() {
        let mut job = Job::default();
        job.plates.push(job.empty_plate(0));
        assert_eq!(in_inches(job.clone()), Job { units: Units::Inches, ..job });
    }
}
