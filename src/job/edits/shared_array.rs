//! Rows and columns of copies that share their cuts.

use super::grouping::GroupNumbers;
use crate::geometry::Point;
use crate::job::common_line::contacts::Contacts;
use crate::job::{
    Job, KERF_TOLERANCE, LayoutChecker, MovingParts, Part, Plate, PlateRules, Sharing, StraightEdge, Surroundings,
};
use std::collections::{BTreeMap, BTreeSet};

const AXES: [Point; 2] = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)];
/// So many pitches are tried along each axis, the widest first.
const MOST_PITCHES: usize = 8;
/// An edge sets a pitch when the cosine between its normal and the axis is at least this.
const LEAST_COSINE: f64 = 0.2;

/// Where the copies lie along one axis.
#[derive(Clone, Copy)]
struct Steps {
    within_group: f64,
    per_group: u32,
    /// From the first copy of one group to that of the next.
    between_groups: f64,
}

impl Steps {
    /// For copies of this size, which share no cut without a `pitch`.
    fn new(size: f64, pitch: Option<f64>, rules: &PlateRules) -> Self {
        let further = pitch.map_or(0.0, |pitch| ((rules.common_line.largest_group - size) / pitch).floor().max(0.0));
        let within_group = pitch.unwrap_or_default();
        let between_groups = further * within_group + size + rules.spacing;
        Self { within_group, per_group: (further as u32).saturating_add(1), between_groups }
    }

    fn offset(self, copy: u32) -> f64 {
        f64::from(copy / self.per_group) * self.between_groups + f64::from(copy % self.per_group) * self.within_group
    }
}

impl Job {
    /// Adds the copies of some parts that have room, a kerf apart along each axis on which they can share a cut.
    /// At the largest size of a group, the next begins at the spacing. A drawing that never shared now does with its
    /// copies.
    ///
    /// When they can share no cut, nothing is changed and the answer is false.
    pub(crate) fn add_shared_array(&mut self, index: usize, originals: &BTreeSet<usize>, counts: [u32; 2]) -> bool {
        let (mut sharing, mut plate) = (self.without_layout(), self.plates[index].clone());
        let mut parts: Vec<Part> = originals.iter().map(|&original| plate.parts[original].copy()).collect();
        for part in &mut parts {
            // A group has one pierce.
            part.edits.reset_leads(|contour| contour == 0);
            let rule = &mut sharing.drawings[part.drawing].sharing;
            if rule.is_never() {
                *rule = Sharing::WithCopies;
            }
        }
        let Some([across, up]) = steps(&sharing, &plate, &parts, counts) else { return false };

        let mut numbers = GroupNumbers::free_on(&plate);
        let mut groups = BTreeMap::from([((0, 0), numbers.take())]);
        for member in plate.with_their_groups(originals) {
            plate.parts[member].group = Some(groups[&(0, 0)]);
        }
        let (mut surroundings, mut copies) = (Surroundings::new(&sharing, &plate, &BTreeSet::new()), Vec::new());
        for (column, row) in (0..counts[0]).flat_map(|column| (0..counts[1]).map(move |row| (column, row))).skip(1) {
            let block = (column / across.per_group, row / up.per_group);
            let group = Some(*groups.entry(block).or_insert_with(|| numbers.take()));
            let moving = MovingParts::new(&sharing, parts.iter().map(|part| Part { group, ..part.clone() }));
            let shift = Point::new(across.offset(column), up.offset(row));
            if surroundings.shared_fit(&moving, shift).is_some() {
                surroundings.put_down(&moving, shift);
                copies.extend(moving.moved(shift));
            }
        }
        if !copies.is_empty() {
            self.drawings = sharing.drawings;
            self.add_parts(index, copies);
        }
        true
    }
}

/// Along X and along Y. `None` when no cut would be shared.
fn steps(job: &Job, plate: &Plate, parts: &[Part], counts: [u32; 2]) -> Option<[Steps; 2]> {
    let (checker, rules) = (LayoutChecker::new(job), PlateRules::of(job, plate));
    let is_sound = |shifts: &[Point]| share_soundly(&checker, rules, parts, shifts);
    let [across, mut up] = [0, 1].map(|axis| {
        let pitches = if counts[axis] > 1 { pitches(&checker, &rules, parts, AXES[axis]) } else { Vec::new() };
        pitches.into_iter().find(|&pitch| is_sound(&[AXES[axis] * pitch]))
    });
    if let Some((x, y)) = across.zip(up)
        && !is_sound(&[Point::new(x, 0.0), Point::new(0.0, y), Point::new(x, y)])
    {
        up = None;
    }
    let bounds = MovingParts::new(job, parts.iter().cloned()).bounds();
    let steps = [Steps::new(bounds.width(), across, &rules), Steps::new(bounds.height(), up, &rules)];
    steps.iter().any(|each| each.per_group > 1).then_some(steps)
}

/// The shifts along an axis that bring an edge of a copy to one kerf from an edge of the original.
fn pitches(checker: &LayoutChecker, rules: &PlateRules, parts: &[Part], axis: Point) -> Vec<f64> {
    let edges = parts.iter().flat_map(|part| checker.edges(part));
    let long: Vec<StraightEdge> = edges.filter(|edge| edge.length() >= rules.common_line.shortest_span).collect();
    let mut pitches = Vec::new();
    for own in long.iter().filter(|edge| edge.outwards().dot(axis) >= LEAST_COSINE) {
        for theirs in &long {
            let Some(facing) = own.facing(theirs) else { continue };
            let pitch = (rules.kerf - facing.gap()) / own.outwards().dot(axis);
            if pitch > rules.kerf + KERF_TOLERANCE && own.span_with(&theirs.moved(axis * pitch), rules.kerf).is_some() {
                pitches.push(pitch);
            }
        }
    }
    pitches.sort_by(|a, b| b.total_cmp(a));
    pitches.dedup_by(|a, b| (*a - *b).abs() < KERF_TOLERANCE);
    pitches.truncate(MOST_PITCHES);
    pitches
}

/// Whether the parts and their copies at these shifts share cuts, and break no rule between them.
fn share_soundly(checker: &LayoutChecker, rules: PlateRules, parts: &[Part], shifts: &[Point]) -> bool {
    let copies = shifts.iter().flat_map(|&shift| parts.iter().map(move |part| part.moved(shift)));
    let all: Vec<Part> = parts.iter().cloned().chain(copies).collect();
    let contacts = Contacts::new(checker, &all, rules, |_, _| true);
    let are_of_two_copies = |a: usize, b: usize| a / parts.len() != b / parts.len();
    let is_sound = |(a, b): (usize, usize)| {
        !are_of_two_copies(a, b)
            || checker.clash(&all[a], &all[b], &rules).is_none()
            || contacts.are_joined(a, b) && contacts.fault(a, b).is_none()
    };
    contacts.spans.iter().any(|span| are_of_two_copies(span.parts[0], span.parts[1]))
        && checker.neighbours(&all, rules.spacing).into_iter().all(is_sound)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Contour, Pose, Region, testing};
    use crate::job::Drawing;

    fn one(outline: Contour) -> Job {
        let mut job = Job { drawings: vec![Drawing::new("part", Region::solid(outline))], ..Job::default() };
        job.plates.push(job.empty_plate(0));
        job.plates[0].parts.push(Part::new(0, Pose::at(Point::new(200.0, 200.0))));
        job
    }

    /// The size of each group.
    fn arrayed(job: &mut Job, counts: [u32; 2]) -> Option<Vec<usize>> {
        let before = job.clone();
        if !job.add_shared_array(0, &BTreeSet::from([0]), counts) {
            assert_eq!(*job, before);
            return None;
        }
        job.mend_groups_since(&before);
        assert_eq!(job.layout_faults(&job.plates[0]), []);
        Some(job.groups(&job.plates[0]).iter().map(Vec::len).collect())
    }

    fn polygon(corners: &[[f64; 2]]) -> Contour {
        Contour::polygon(corners.iter().map(|&corner| Point::from(corner)))
    }

    #[test]
    fn a_further_group_begins_at_the_largest_size() {
        let mut job = one(Region::rectangle(100.0, 50.0).outline);
        job.cutting.common_line.largest_group = 310.0;
        assert_eq!(arrayed(&mut job, [5, 7]), Some(vec![18, 3, 12, 2]));
        assert_eq!((job.drawings[0].sharing, job.drawings[0].quantity), (Sharing::WithCopies, 35));
    }

    #[test]
    fn only_straight_edges_that_face_each_other_are_shared() {
        let trapezoid = polygon(&[[0.0, 0.0], [100.0, 0.0], [70.0, 50.0], [30.0, 50.0]]);
        assert_eq!(arrayed(&mut one(trapezoid), [3, 2]), Some(vec![2, 2, 2]));
        let slanted = polygon(&[[0.0, 0.0], [100.0, 0.0], [130.0, 50.0], [30.0, 50.0]]);
        assert_eq!(arrayed(&mut one(slanted), [4, 1]), Some(vec![4]));
        assert_eq!(arrayed(&mut one(Contour::circle(Point::ZERO, 40.0)), [3, 2]), None);
    }

    #[test]
    fn no_array_breaks_a_rule() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..25 {
            let (width, height, slant) = (30.0 + 300.0 * rng.f64(), 30.0 + 300.0 * rng.f64(), 40.0 * rng.f64());
            let slant = if rng.bool() { slant } else { 0.0 };
            let mut job = one(polygon(&[[0.0, 0.0], [width, 0.0], [width + slant, height], [slant, height]]));
            job.drawings.push(Drawing::new("in the way", testing::region(&mut rng, 60.0)));
            job.plates[0].parts.push(Part::new(1, Pose::at(Point::new(750.0, 400.0 + 400.0 * rng.f64()))));
            assert!(arrayed(&mut job, [rng.u32(2..7), rng.u32(1..7)]).is_some_and(|groups| !groups.is_empty()));
        }
    }
}
