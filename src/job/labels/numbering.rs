//! The running number: it counts the parts of the whole job from 1, plate by plate.
//! A cut plate keeps the numbers that are etched on it, and the other plates pass them by.

use super::template::{Template, Token};
use crate::job::{Job, Plate};
use std::ops::Range;

impl Job {
    /// The number of the plate's first part, if its labels show numbers. A plate that is not the job's follows the
    /// last.
    pub(crate) fn first_label_number(&self, plate: &Plate) -> Option<usize> {
        let template = Template::parse(&self.parameters_of(plate).label.template).ok()?;
        template.has(Token::Number).then(|| {
            let earlier = &self.plates[..self.plate_index(plate).unwrap_or(self.plates.len())];
            self.first_number_after(earlier, plate)
        })
    }

    fn first_number_after(&self, earlier: &[Plate], plate: &Plate) -> usize {
        let mut etched: Vec<_> = self.plates.iter().filter_map(Plate::etched_numbers).collect();
        etched.sort_by_key(|numbers| numbers.start);
        let (mut etched, mut next, mut first) = (etched.into_iter().peekable(), 1, 1);
        for plate in earlier.iter().chain([plate]) {
            let own = plate.etched_numbers();
            while let Some(taken) = etched.next_if(|taken| own.is_none() && taken.start < next + plate.parts.len()) {
                next = next.max(taken.end);
            }
            first = own.map_or(next, |numbers| numbers.start);
            // Never back into a gap, so that marking a plate renumbers no other.
            next = next.max(first + plate.parts.len());
        }
        first
    }

    /// Fixes the numbers that a plate has now, as it is marked as cut.
    pub(crate) fn keep_label_numbers(&mut self, index: usize) {
        let first = self.first_label_number(&self.plates[index]).and_then(|first| u32::try_from(first).ok());
        self.plates[index].first_number = self.plates[index].first_number.or(first);
    }

    /// For each part. They go by drawing and then by place, so no change of the cutting order changes one.
    pub(super) fn label_numbers(&self, plate: &Plate) -> Vec<usize> {
        let mut numbers = vec![0; plate.parts.len()];
        let Some(first) = self.first_label_number(plate) else { return numbers };
        let mut order: Vec<usize> = (0..plate.parts.len()).collect();
        order.sort_by_cached_key(|&index| {
            let (part, centre) = (&plate.parts[index], self.part_bounds(&plate.parts[index]).centre());
            (part.drawing, [centre.x, centre.y].map(|value| (value * 100.0).round() as i64))
        });
        for (index, number) in order.into_iter().zip(first..) {
            numbers[index] = number;
        }
        numbers
    }
}

impl Plate {
    fn etched_numbers(&self) -> Option<Range<usize>> {
        self.first_number.map(|first| first as usize..first as usize + self.parts.len())
    }
}
