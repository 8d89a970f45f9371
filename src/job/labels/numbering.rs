//! The running number: it counts the parts of the whole job from 1, plate by plate.

use super::template::{Template, Token};
use crate::job::{Job, Plate};

impl Job {
    /// The number of the plate's first part, if its labels show numbers. A plate that is not the job's follows the last.
    pub(crate) fn first_label_number(&self, plate: &Plate) -> Option<usize> {
        let template = Template::parse(&self.parameters_of(plate).label.template).ok()?;
        template.has(Token::Number).then(|| {
            // Plates may be alike, so only a copy is looked up by its contents.
            let own = self.plates.iter().position(|each| std::ptr::eq(each, plate));
            let index = own.or_else(|| self.plates.iter().position(|each| each == plate));
            1 + self.plates.iter().take(index.unwrap_or(usize::MAX)).map(|each| each.parts.len()).sum::<usize>()
        })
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
