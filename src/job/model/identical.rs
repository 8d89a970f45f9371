//! Which plates are identical: those that one program cuts.

use crate::job::{Job, Material, Part, Plate};

/// What decides a plate's program. Locks, the numbers of groups and, unless it is set by hand, the order of parts do
/// not.
pub(crate) struct Pattern<'a> {
    plate: &'a Plate,
    material: Material,
    spacing: f64,
    /// It has no parts, or their labels show running numbers.
    is_unique: bool,
    /// Indices into the plate's parts, in the order that identical plates share.
    order: Vec<usize>,
    /// For each of those, its group, numbered in the order of first use.
    groups: Vec<Option<u32>>,
}

impl<'a> Pattern<'a> {
    pub(crate) fn of(job: &Job, plate: &'a Plate) -> Self {
        let (parts, material) = (&plate.parts, job.material_of(plate));
        let is_unique = parts.is_empty() || job.first_label_number(plate).is_some();
        // Where the plate says too little of its material, the first part says the rest.
        let is_of_material = |part: &Part| {
            let alone = Plate {
                parts: vec![part.clone()],
                material: plate.material.clone(),
                stock: plate.stock,
                ..Plate::default()
            };
            job.material_of(&alone).is_same(&material)
        };
        let mut order: Vec<usize> = (0..parts.len()).collect();
        if !is_unique && !job.is_ordered_by_hand(plate) {
            let key = |index: usize| {
                let Part { drawing, pose, .. } = &parts[index];
                (*drawing, pose.offset.x, pose.offset.y, pose.rotation_degrees, pose.mirrored)
            };
            order.sort_by(|&a, &b| key(a).partial_cmp(&key(b)).unwrap_or(a.cmp(&b)));
            if !is_of_material(&parts[order[0]]) {
                order.retain(|&index| index != 0);
                order.insert(0, 0);
            }
        }
        let mut numbers = std::collections::BTreeMap::new();
        let mut renumber = |group: u32| {
            let next = numbers.len() as u32;
            *numbers.entry(group).or_insert(next)
        };
        let groups = order.iter().map(|&index| parts[index].group.map(&mut renumber)).collect();
        Self { plate, spacing: job.spacing_of(plate), material, is_unique, order, groups }
    }

    /// For each part of its plate, the index of the same part on an identical one.
    pub(crate) fn indices_in(&self, other: &Self) -> Vec<usize> {
        let mut indices = vec![0; self.order.len()];
        for (&own, &theirs) in self.order.iter().zip(&other.order) {
            indices[own] = theirs;
        }
        indices
    }

    fn parts(&self) -> impl Iterator<Item = &'a Part> {
        self.order.iter().map(|&index| &self.plate.parts[index])
    }

    pub(crate) fn is_identical_to(&self, other: &Self) -> bool {
        let (own, theirs) = (self.plate, other.plate);
        let is_same =
            |(a, b): (&Part, &Part)| (a.drawing, a.pose, &a.edits, a.pin) == (b.drawing, b.pose, &b.edits, b.pin);
        !self.is_unique
            && !other.is_unique
            && self.order.len() == other.order.len()
            && self.parts().zip(other.parts()).all(is_same)
            && (self.spacing, &self.groups) == (other.spacing, &other.groups)
            && (&own.shape, &own.clamps, &own.cut_offs) == (&theirs.shape, &theirs.clamps, &theirs.cut_offs)
            && self.material.is_same(&other.material)
    }
}

impl Job {
    /// [`Self::identical_plates`], apart where they have not come equally far.
    pub(crate) fn plates_alike_in_state(&self) -> Vec<Vec<usize>> {
        let mut sets = Vec::new();
        for identical in self.identical_plates() {
            let mut by_state = std::collections::BTreeMap::<_, Vec<usize>>::new();
            for index in identical {
                let plate = &self.plates[index];
                let program = plate.posting.as_ref().map(|posting| (posting.tool_path, posting.revision));
                let with_losses = plate.parts.iter().any(|part| part.loss.is_some()).then_some(index);
                by_state.entry((plate.state(), program, with_losses)).or_default().push(index);
            }
            sets.extend(by_state.into_values());
        }
        sets.sort();
        sets
    }

    /// The index of every plate, with those of identical plates together. All lists rise, and so do their first items.
    pub(crate) fn identical_plates(&self) -> Vec<Vec<usize>> {
        let mut found: Vec<(Pattern, Vec<usize>)> = Vec::new();
        for (index, plate) in self.plates.iter().enumerate() {
            let pattern = Pattern::of(self, plate);
            match found.iter_mut().rev().find(|(known, _)| known.is_identical_to(&pattern)) {
                Some((_, plates)) => plates.push(index),
                None => found.push((pattern, vec![index])),
            }
        }
        found.into_iter().map(|(_, plates)| plates).collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::cutting::testing::{block, bracket, job_of};
    use crate::geometry::{Bounds, Point};
    use crate::job::{Job, Material, Plate, SequenceMethod};

    fn two_plates() -> Job {
        let mut job = job_of([bracket(), block(300.0, 100.0, 50.0, 50.0)]);
        job.plates.push(job.plates[0].clone());
        job
    }

    #[test]
    fn locks_group_numbers_and_the_order_of_parts_make_no_other_plate() {
        let mut job = two_plates();
        (job.plates[0].parts[0].group, job.plates[1].parts[0].group) = (Some(3), Some(8));
        job.plates[1].parts[0].locked = true;
        job.plates[1].parts.reverse();
        assert_eq!(job.identical_plates(), [[0, 1]]);
        job.cutting.sequence.method = SequenceMethod::Manual;
        assert_eq!(job.identical_plates(), [[0], [1]]);
    }

    #[test]
    fn whatever_changes_the_program_makes_another_plate() {
        let changes: [fn(&mut Plate); 8] = [
            |plate| plate.parts[0].pose.offset.x += 0.001,
            |plate| plate.parts[0].pose.mirrored = true,
            |plate| plate.parts[0].edits.contour_mut(0).tabs = Some(vec![5.0]),
            |plate| plate.parts[0].group = Some(1),
            |plate| plate.spacing = Some(50.0),
            |plate| plate.material = Material::new("", 2.0),
            |plate| plate.clamps.push(Bounds::of([Point::ZERO]).grown(5.0)),
            |plate| plate.cut_offs = plate.cuts_across(Point::new(700.0, 0.0), Point::new(0.0, 1.0)),
        ];
        for change in changes {
            let mut job = two_plates();
            change(&mut job.plates[1]);
            assert_eq!(job.identical_plates(), [[0], [1]]);
        }
    }

    #[test]
    fn plates_with_running_numbers_are_never_identical() {
        let mut job = two_plates();
        job.cutting.label.template = "{name}".into();
        assert_eq!(job.identical_plates(), [[0, 1]]);
        job.cutting.label.template = "{n}".into();
        assert_eq!(job.identical_plates(), [[0], [1]]);
    }
}
