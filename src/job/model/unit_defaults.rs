//! Round defaults for a shop that works in inches.

use crate::job::{CuttingParameters, Job, Margins, Stock, Units};

const INCH: f64 = 25.4;

impl Job {
    /// On the way to inches, a job with no plates gets round inch values in the place of the defaults that it still has.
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
        if (&self.cutting.id, self.spacing()) == (&metric.cutting.id, metric.spacing()) {
            self.cutting = self.cutting.clone().with_inch_spacing();
        }
    }
}

impl CuttingParameters {
    /// A shipped set as a job in these units takes it.
    pub(crate) fn with_spacing_in(self, units: Units) -> Self {
        if units == Units::Inches { self.with_inch_spacing() } else { self }
    }

    /// Rounded up to a sixteenth, so that the leads have no less room.
    pub(crate) fn with_inch_spacing(self) -> Self {
        let sixteenths = (self.part_spacing / INCH * 16.0 - 1e-6).ceil().max(0.0);
        Self { part_spacing: sixteenths / 16.0 * INCH, ..self }
    }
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
