//! Parts beyond a drawing's quantity. No part is marked as one: they are only counted.

use crate::job::{Drawing, Job, counted};

/// The parts of a whole job, with the extras counted apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct PartCount {
    pub wanted: usize,
    /// Without the extras.
    pub nested: usize,
    pub extras_allowed: usize,
    pub extras_nested: usize,
}

impl PartCount {
    /// `12 of 50 extras`, for a job that has any.
    pub(crate) fn describe_extras(&self) -> Option<String> {
        (self.extras_allowed > 0)
            .then(|| format!("{} of {}", self.extras_nested, counted(self.extras_allowed, "extra")))
    }
}

impl Drawing {
    /// How many of so many placed parts are extras.
    pub(crate) fn extras_among(&self, placed: u32) -> u32 {
        placed.saturating_sub(self.quantity).min(self.extras)
    }

    /// How many extras may still join so many placed parts. None may while a wanted one is missing.
    pub(crate) fn extras_after(&self, placed: u32) -> u32 {
        if placed < self.quantity { 0 } else { self.extras - self.extras_among(placed) }
    }
}

impl Job {
    /// How many of each drawing's placed parts are extras.
    pub fn placed_extras(&self) -> Vec<u32> {
        self.drawings.iter().zip(self.placed_counts()).map(|(drawing, placed)| drawing.extras_among(placed)).collect()
    }

    pub(crate) fn has_extras(&self) -> bool {
        self.drawings.iter().any(|drawing| drawing.extras > 0)
    }

    pub(crate) fn part_count(&self) -> PartCount {
        let mut count = PartCount::default();
        for (drawing, placed) in self.drawings.iter().zip(self.placed_counts()) {
            let extras = drawing.extras_among(placed);
            count.wanted += drawing.quantity as usize;
            count.nested += (placed - extras) as usize;
            count.extras_allowed += drawing.extras as usize;
            count.extras_nested += extras as usize;
        }
        count
    }
}

#[cfg(test)]
mod tests {
    use crate::geometry::{Pose, Region};
    use crate::job::{Drawing, Job, Part};

    #[test]
    fn parts_added_by_hand_use_up_the_extras_before_they_raise_the_quantity() {
        let shim = Drawing { quantity: 2, extras: 3, ..Drawing::new("shim", Region::rectangle(10.0, 10.0)) };
        let mut job = Job { drawings: vec![shim], ..Job::default() };
        job.plates.push(job.empty_plate(0));
        for (added, quantity, extras) in [(1, 2, 0), (3, 2, 2), (2, 3, 3)] {
            job.add_parts(0, vec![Part::new(0, Pose::default()); added]);
            assert_eq!((job.drawings[0].quantity, job.placed_extras()), (quantity, vec![extras]));
        }
    }
}
