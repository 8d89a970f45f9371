//! Changing and removing drawings, many at a time.

use crate::job::{Drawing, Job, Part};

impl Job {
    /// The number of the colour in which a drawing is shown. It stays with the drawing when others are removed.
    pub(crate) fn colour_of(&self, drawing: usize) -> usize {
        self.drawings[drawing].id.0.checked_sub(1).map_or(drawing, |colour| colour as usize)
    }

    /// Removes drawings with their earlier revisions, and all their parts.
    pub(crate) fn remove_drawings(&mut self, indices: &[usize]) {
        let mut is_removed = vec![false; self.drawings.len()];
        for (index, current) in self.current_revisions().into_iter().enumerate() {
            is_removed[index] = indices.contains(&index) || indices.contains(&current);
        }
        let (mut kept, mut new_index) = (Vec::new(), Vec::new());
        for (index, drawing) in self.drawings.iter().enumerate() {
            new_index.push(kept.len());
            if !is_removed[index] {
                kept.push(drawing.clone());
            }
        }

        self.drawings = kept;
        for plate in &mut self.plates {
            plate.parts.retain(|part| !is_removed[part.drawing]);
            for part in &mut plate.parts {
                part.drawing = new_index[part.drawing];
            }
        }
    }

    /// After a change of their material, their parts come off the plates that they may no longer share.
    /// Parts that change together stay together.
    pub(crate) fn change_drawings(&mut self, indices: &[usize], mut change: impl FnMut(&mut Drawing)) {
        let mut is_changed = vec![false; self.drawings.len()];
        for &index in indices {
            let before = self.drawings[index].material.clone();
            change(&mut self.drawings[index]);
            is_changed[index] |= before != self.drawings[index].material;
        }
        let material = |part: &Part| &self.drawings[part.drawing].material;
        for plate in &mut self.plates {
            let unchanged = plate.parts.iter().find(|part| !is_changed[part.drawing]).map(material);
            let kept = unchanged.or_else(|| plate.parts.iter().map(material).find(|own| plate.material.serves(own)));
            plate.parts.retain(|part| {
                let own = material(part);
                !is_changed[part.drawing] || (plate.material.serves(own) && kept.is_some_and(|kept| kept.is_same(own)))
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::geometry::{Pose, Region};
    use crate::job::{Drawing, Job, Material, Part};

    fn one_plate_of(count: usize) -> Job {
        let drawings = (0..count).map(|index| Drawing::new(index.to_string(), Region::rectangle(9.0, 9.0))).collect();
        let mut job = Job { drawings, ..Job::default() };
        job.plates.push(job.empty_plate(0));
        job.plates[0].parts = (0..count).map(|index| Part::new(index, Pose::default())).collect();
        job.give_ids();
        job
    }

    #[test]
    fn colours_and_parts_stay_with_their_drawings_through_removals() {
        let (mut job, mut rng) = (one_plate_of(40), fastrand::Rng::with_seed(3));
        while job.drawings.len() > 3 {
            job.remove_drawings(&[(); 3].map(|()| rng.usize(..job.drawings.len())));
            for (index, drawing) in job.drawings.iter().enumerate() {
                assert_eq!(job.colour_of(index).to_string(), drawing.name);
                assert_eq!(job.plates[0].parts[index].drawing, index);
            }
        }
        job.drawings.push(Drawing::default());
        job.give_ids();
        assert!((1..job.drawings.len()).all(|index| job.colour_of(index - 1) < job.colour_of(index)));
    }

    #[test]
    fn parts_that_change_their_material_together_stay_on_their_plate() {
        for (changed, placed) in [(&[0, 1, 2][..], [1, 1, 1]), (&[0, 2], [0, 1, 0])] {
            let mut job = one_plate_of(3);
            job.change_drawings(changed, |drawing| drawing.material = Material::named("Brass"));
            assert_eq!(job.placed_counts(), placed);
        }
        let mut job = one_plate_of(3);
        job.plates[0].material = job.plates[0].material.renamed("Steel");
        job.change_drawings(&[0, 1, 2], |drawing| drawing.material = Material::named("Brass"));
        assert_eq!(job.placed_counts(), [0; 3]);
    }
}
