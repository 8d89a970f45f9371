//! Nesting some of the parts: the others are locked for the length of the run, or left out of it.

use crate::geometry::Pose;
use crate::job::{CommonLine, Job, KERF_TOLERANCE, Part, Plate, PlateId, Rotation};
use std::collections::BTreeSet;

/// Figures of two layouts that differ by less than this share are the same.
const SAME_FIGURE: f64 = 1e-6;

/// Which parts a run may move or add. Locked parts, and posted and cut plates, stay in any case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum NestScope {
    All,
    /// The parts that are wanted but on no plate, and more extras.
    Unplaced,
    /// These parts of one plate. The other plates are not touched.
    Parts {
        plate: usize,
        parts: BTreeSet<usize>,
    },
}

impl NestScope {
    fn covers(&self, index: usize, plate: &Plate) -> bool {
        !plate.is_fixed() && !matches!(self, Self::Parts { plate, .. } if *plate != index)
    }

    /// Whether the part with this index on a plate that is covered may move.
    fn frees(&self, index: usize) -> bool {
        match self {
            Self::All => true,
            Self::Unplaced => false,
            Self::Parts { parts, .. } => parts.contains(&index),
        }
    }
}

/// The job to nest in the place of the real one.
pub(crate) struct ScopedJob {
    pub job: Job,
    scope: NestScope,
    /// The plates of the real job.
    found: Vec<Plate>,
}

impl ScopedJob {
    pub(crate) fn new(original: &Job, scope: &NestScope) -> Self {
        let mut job = original.clone();
        let found = std::mem::take(&mut job.plates);
        for (index, plate) in found.iter().enumerate() {
            if scope.covers(index, plate) {
                let mut plate = plate.clone();
                for (index, part) in plate.parts.iter_mut().enumerate() {
                    part.locked |= !scope.frees(index);
                }
                job.plates.push(plate);
            } else if let Some(stock) = plate.stock.and_then(|stock| job.stock.get_mut(stock))
                && !stock.is_coil()
            {
                stock.count = stock.count.map(|count| count.saturating_sub(1));
            }
        }
        let current = job.current_revisions();
        let gone_out = found.iter().filter(|plate| plate.is_fixed()).flat_map(|plate| &plate.parts);
        for part in gone_out.filter(|part| part.loss.is_none()) {
            let drawing = &mut job.drawings[current[part.drawing]];
            let wanted = if drawing.quantity > 0 { &mut drawing.quantity } else { &mut drawing.extras };
            *wanted = wanted.saturating_sub(1);
        }
        let on_other_plates = found
            .iter()
            .enumerate()
            .filter(|(index, plate)| !scope.covers(*index, plate))
            .flat_map(|(_, plate)| &plate.parts);
        let staying = Vec::from_iter(
            job.plates
                .iter()
                .flat_map(|plate| &plate.parts)
                .filter(|part| part.locked)
                .chain(on_other_plates)
                .map(|part| (part.drawing, part.pose)),
        );
        job.keep_grain_of(staying);
        if matches!(scope, NestScope::Parts { .. }) {
            for (drawing, placed) in job.placed_counts().into_iter().enumerate() {
                (job.drawings[drawing].quantity, job.drawings[drawing].extras) = (placed, 0);
            }
        }
        Self { job, scope: scope.clone(), found }
    }

    pub(crate) fn is_partial(&self) -> bool {
        self.scope != NestScope::All || self.found.iter().any(Plate::is_fixed)
    }

    /// Where the plate that had this index is after the run. A run of all parts keeps only those with locked parts.
    pub(crate) fn new_index(&self, plate: usize) -> Option<usize> {
        if self.scope != NestScope::All || self.found.get(plate)?.is_fixed() {
            return Some(plate);
        }
        let earlier = self.found[..plate].iter().filter(|each| !each.is_fixed() && has_locked_part(each)).count();
        let mut places = (0..self.found.len()).filter(|&index| !self.found[index].is_fixed());
        if has_locked_part(&self.found[plate]) { places.nth(earlier) } else { None }
    }

    /// The real job's plates for a layout of [`Self::job`], unless a partial run has found nothing as good as it had.
    pub(crate) fn adopted(&self, layout: Vec<Plate>) -> Option<Vec<Plate>> {
        let layout = self.with_ids(layout);
        match self.scope {
            NestScope::All => Some(self.with_fixed_plates(layout)),
            NestScope::Parts { .. } if self.is_worse(&layout) => None,
            _ => Some(self.merged(layout)),
        }
    }

    /// Plates with locked parts keep their ids. The others are new, and get ids that no plate of the real job had.
    pub(crate) fn with_ids(&self, mut layout: Vec<Plate>) -> Vec<Plate> {
        for plate in layout.iter_mut().filter(|plate| !has_locked_part(plate)) {
            plate.id = PlateId::default();
        }
        Plate::give_ids(&mut layout, &self.found);
        layout
    }

    /// Names the plates, by their numbers before the run, whose cut-off is not among `plates`.
    pub(crate) fn cut_off_warning(&self, plates: &[Plate]) -> Option<String> {
        let is_kept = |index: usize| {
            let plate = self.new_index(index).and_then(|index| plates.get(index));
            self.found[index].is_fixed() || plate.is_some_and(|plate| plate.cut_offs == self.found[index].cut_offs)
        };
        let lost = (0..self.found.len()).filter(|&index| !self.found[index].cut_offs.is_empty() && !is_kept(index));
        let numbers: Vec<String> = lost.map(|index| (index + 1).to_string()).collect();
        match &numbers[..] {
            [] => None,
            [one] => Some(format!("the cut-off on plate {one} was removed, as the layout has changed")),
            _ => Some(format!("the cut-offs on plates {} were removed, as the layout has changed", numbers.join(", "))),
        }
    }

    /// The layout with the fixed plates, which keep their numbers, as far as there are plates to go before them.
    pub(crate) fn with_fixed_plates(&self, mut layout: Vec<Plate>) -> Vec<Plate> {
        for (index, plate) in self.found.iter().enumerate().filter(|(_, plate)| plate.is_fixed()) {
            layout.insert(index.min(layout.len()), plate.clone());
        }
        layout
    }

    /// Each plate keeps its place and the user's own locks. New plates take the place of emptied ones, or come last.
    fn merged(&self, layout: Vec<Plate>) -> Vec<Plate> {
        let (given, mut new): (Vec<Plate>, Vec<Plate>) = layout.into_iter().partition(has_locked_part);
        let (mut given, mut scoped) = (given.into_iter(), self.job.plates.iter());
        let mut plates = Vec::new();
        for (index, found) in self.found.iter().enumerate() {
            let plate = if !self.scope.covers(index, found) {
                None
            } else if scoped.next().is_some_and(has_locked_part) {
                given.next().and_then(|nested| self.added_to(found, nested))
            } else {
                let is_like = |new: &Plate| new.stock == found.stock && found.material.serves(&new.material);
                let successor = new.iter().position(|new| is_like(new) || !found.parts.is_empty());
                successor.map(|successor| Plate { id: found.id, ..new.remove(successor) })
            };
            plates.push(plate.map_or_else(|| found.clone(), |plate| self.with_cut_off_of(found, plate)));
        }
        plates.extend(new);
        plates
    }

    /// `None` if the run neither moved nor added a part on this plate.
    fn added_to(&self, found: &Plate, nested: Plate) -> Option<Plate> {
        let stays = |(index, part): &(usize, &Part)| part.locked || !self.scope.frees(*index);
        let staying = found.parts.iter().enumerate().filter(stays).map(|(_, part)| part);
        let laid: Vec<&Part> = nested.parts.iter().filter(|part| !part.locked).collect();
        let parts: Vec<Part> = staying.chain(laid).cloned().collect();
        (parts != found.parts).then_some(Plate { parts, ..nested })
    }

    fn with_cut_off_of(&self, found: &Plate, plate: Plate) -> Plate {
        let is_sound = plate.shape == found.shape && self.job.check_cut_off(&plate, &found.cut_offs).is_ok();
        Plate { cut_offs: if is_sound { found.cut_offs.clone() } else { Vec::new() }, ..plate }
    }

    /// Losing a part is worse in any case. Otherwise any layout beats one in which a part that may move breaks a rule.
    fn is_worse(&self, layout: &[Plate]) -> bool {
        let found = &self.job.plates;
        let count = |plates: &[Plate]| plates.iter().map(|plate| plate.parts.len()).sum::<usize>();
        if count(layout) < count(found) {
            return true;
        }
        if found.iter().any(|plate| self.breaks_a_rule(plate)) {
            return false;
        }
        let differs = |(new, old): &(f64, f64)| (new - old).abs() > SAME_FIGURE * new.abs().max(old.abs());
        let costs = self.cost(layout).zip(self.cost(found));
        let ([waste, reach], [old_waste, old_reach]) = (self.figures(layout), self.figures(found));
        let shared = |plates: &[Plate]| plates.iter().map(|plate| self.job.shared_length(plate)).sum::<f64>();
        let [shared, old_shared] = [layout, found].map(|plates| (shared(plates) / KERF_TOLERANCE).round());
        let spared = if shared > old_shared { CommonLine::UTILISATION_TO_SPARE } else { 0.0 };
        let figures = [(waste - spared, old_waste), (-shared, -old_shared), (reach, old_reach)];
        costs.into_iter().chain(figures).find(differs).is_some_and(|(new, old)| new > old)
    }

    fn breaks_a_rule(&self, plate: &Plate) -> bool {
        self.job.misplaced_parts(plate).iter().any(|&part| !plate.parts[part].locked)
            || plate.parts.iter().any(|part| !part.locked && !self.job.follows_rule(part))
    }

    fn cost(&self, plates: &[Plate]) -> Option<f64> {
        plates.iter().map(|plate| self.job.stock_cost(plate)).sum()
    }

    /// Less is better: the waste, and how far along X the parts that may move reach.
    fn figures(&self, plates: &[Plate]) -> [f64; 2] {
        let moving = plates.iter().flat_map(|plate| &plate.parts).filter(|part| !part.locked);
        let reach = moving.map(|part| self.job.part_bounds(part).max.x).fold(0.0, f64::max);
        [1.0 - self.job.utilisation(plates).of_stock, reach]
    }
}

fn has_locked_part(plate: &Plate) -> bool {
    plate.parts.iter().any(|part| part.locked)
}

impl Job {
    /// Where a drawing may lie along or across, the first of these parts of it decides for all.
    pub(crate) fn keep_grain_of(&mut self, parts: impl IntoIterator<Item = (usize, Pose)>) {
        for (drawing, pose) in parts {
            let rule = &mut self.drawings[drawing].rotation;
            if *rule == Rotation::EitherGrain {
                *rule = Rotation::grain_of(pose.rotation_degrees);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Point, Pose, Region};
    use crate::job::{Drawing, Stock};

    fn squares_at(job: &Job, places: &[[f64; 2]]) -> Plate {
        Plate {
            parts: places.iter().map(|&at| Part::new(0, Pose::at(Point::from(at)))).collect(),
            ..job.empty_plate(0)
        }
    }

    /// Two plates of three in stock, each with two squares. The run may move the second square of the second plate.
    fn scoped(second: [f64; 2]) -> ScopedJob {
        let stock = vec![Stock { count: Some(3), ..Stock::rectangle(1000.0, 500.0) }];
        let mut job = Job { stock, ..Job::default() };
        job.drawings.push(Drawing { quantity: 9, ..Drawing::new("square", Region::rectangle(100.0, 100.0)) });
        job.plates = [[300.0, 10.0], second].map(|at| squares_at(&job, &[[400.0, 300.0], at])).into();
        job.give_ids();
        ScopedJob::new(&job, &NestScope::Parts { plate: 1, parts: [1].into() })
    }

    fn moved_to(scoped: &ScopedJob, at: [f64; 2]) -> Vec<Plate> {
        let mut layout = scoped.job.plates.clone();
        layout[0].parts[1].pose = Pose::at(at.into());
        layout
    }

    #[test]
    fn a_selection_sees_its_own_plate_and_the_stock_that_the_others_leave() {
        let job = scoped([200.0, 10.0]).job;
        assert_eq!((job.plates.len(), job.stock[0].count, job.drawings[0].quantity), (1, Some(2), 2));
    }

    #[test]
    fn a_selection_is_adopted_only_where_it_is_no_worse() {
        let scoped = scoped([200.0, 10.0]);
        let plates = scoped.adopted(moved_to(&scoped, [10.0, 10.0])).unwrap();
        let moved = Plate { id: scoped.found[1].id, ..squares_at(&scoped.job, &[[400.0, 300.0], [10.0, 10.0]]) };
        assert_eq!(plates, [scoped.found[0].clone(), moved]);

        let mut short = scoped.job.plates.clone();
        short[0].parts.pop();
        let spilled = [short.clone(), vec![squares_at(&scoped.job, &[[10.0, 10.0]])]].concat();
        for worse in [moved_to(&scoped, [250.0, 10.0]), moved_to(&scoped, [600.0, 10.0]), short, spilled] {
            assert_eq!(scoped.adopted(worse), None);
        }
    }

    #[test]
    fn a_selection_that_shares_more_is_adopted_though_it_reaches_further() {
        let mut scoped = scoped([10.0, 10.0]);
        let mut layout = moved_to(&scoped, [299.8, 300.0]);
        assert_eq!(scoped.adopted(layout.clone()), None);
        for part in layout[0].parts.iter_mut() {
            part.group = Some(1);
        }
        scoped.job.drawings[0].sharing = crate::job::Sharing::WithCopies;
        assert!(scoped.adopted(layout).is_some());
    }

    #[test]
    fn a_part_that_overlaps_may_go_anywhere() {
        let scoped = scoped([390.0, 290.0]);
        assert!(scoped.adopted(moved_to(&scoped, [600.0, 10.0])).is_some());
    }
}
