//! The free rectangles of a plate that are worth keeping, found from boxes alone.

use crate::geometry::{Bounds, Point, SAME_POINT, polygon};
use crate::job::{Job, Part, Plate};

/// No shop stores more pieces of one plate, however small it lets them be.
const MOST_TO_A_PLATE: usize = 6;

/// The rectangles of `plate` that overlap no `taken` box, reach its right or top edge, and are at least `least` each
/// way. Each is the largest that those before it leave, so none overlap.
///
/// They may touch the boxes: grow those by the room that a cut needs. The cost is two sorts of the boxes.
pub(crate) fn usable_rectangles(plate: Bounds, taken: &[Bounds], least: f64) -> Vec<Bounds> {
    let least = (least - SAME_POINT).max(SAME_POINT);
    let mut from_right = SeenFromRight::new(plate, taken.iter().copied());
    let mut from_top = SeenFromRight::new(transposed(plate), taken.iter().copied().map(transposed));
    let mut found = Vec::new();
    while found.len() < MOST_TO_A_PLATE {
        // The last of equals wins, and the right end is the one that nesting keeps free.
        let candidates = [from_top.largest(least).map(transposed), from_right.largest(least)];
        let Some(largest) = candidates.into_iter().flatten().max_by(|a, b| a.area().total_cmp(&b.area())) else {
            break;
        };
        from_right.take(largest);
        from_top.take(transposed(largest));
        found.push(largest);
    }
    found
}

impl Job {
    /// The plate's [`usable_rectangles`] by the job's least remnant, with sides where cut-offs may run: on round
    /// numbers, and clear of parts and clamps. On stock that is no rectangle, they are rectangles of its box.
    pub(crate) fn usable_rectangles(&self, plate: &Plate) -> Vec<Bounds> {
        self.usable_rectangles_beside(plate, Vec::new())
    }

    /// One box, or a staircase of them where that one has room for a remnant beside the part.
    fn boxes_round(&self, part: &Part) -> Vec<Bounds> {
        const STEPS: f64 = 24.0;
        const FLATNESS: f64 = 0.05;
        let (whole, outline) = (self.part_bounds(part), &self.drawings[part.drawing].region.outline);
        if whole.shorter_side() < self.least_remnant
            || whole.area() - outline.signed_area() < self.least_remnant.powi(2)
        {
            return vec![whole];
        }
        let (step, mut boxes) = (whole.width() / STEPS, vec![Bounds::EMPTY; STEPS as usize]);
        for (from, to) in polygon::edges(&outline.placed(&part.pose).flattened(FLATNESS)) {
            let pieces = ((to.x - from.x).abs() / step * 4.0).ceil().max(1.0);
            for piece in 0..pieces as usize {
                let ends = [piece, piece + 1].map(|end| from.lerp(to, end as f64 / pieces));
                let own = &mut boxes[(((ends[0].x - whole.min.x) / step) as usize).min(STEPS as usize - 1)];
                *own = own.union(Bounds::of(ends).grown(FLATNESS));
            }
        }
        boxes
    }

    /// The usable rectangles of what some more boxes leave.
    pub(super) fn usable_rectangles_beside(&self, plate: &Plate, mut taken: Vec<Bounds>) -> Vec<Bounds> {
        let (sheet, gap) = (plate.shape.bounds(), self.cut_off_gap(plate));
        let room_round = |bounds: Bounds, room: f64| self.units.round_outwards(bounds.grown(room));
        for part in &plate.parts {
            taken.extend(self.boxes_round(part).into_iter().map(|bounds| room_round(bounds, gap)));
        }
        let clamp_room = gap.max(self.clamp_clearance(plate));
        let mut clamps: Vec<Bounds> = plate.clamps.iter().map(|&zone| room_round(zone, clamp_room)).collect();
        // A remnant may lie under a clamp, so a clamp counts only once a cut would run into it.
        loop {
            let found = usable_rectangles(sheet, &taken, self.least_remnant);
            let is_in_the_way = |clamp: &mut Bounds| {
                let zone = clamp.intersection(sheet).grown(-SAME_POINT);
                found.iter().any(|rectangle| rectangle.meets(&zone) && !rectangle.covers(&zone))
            };
            let count = taken.len();
            taken.extend(clamps.extract_if(.., is_in_the_way));
            if taken.len() == count {
                return found;
            }
        }
    }
}

/// A plate, and its boxes in the order in which a line meets them that comes from the right edge.
struct SeenFromRight {
    plate: Bounds,
    boxes: Vec<Bounds>,
}

impl SeenFromRight {
    fn new(plate: Bounds, boxes: impl Iterator<Item = Bounds>) -> Self {
        let mut boxes: Vec<Bounds> = boxes.filter(|each| each.meets(&plate.grown(-SAME_POINT))).collect();
        boxes.sort_unstable_by(|a, b| b.max.x.total_cmp(&a.max.x));
        Self { plate, boxes }
    }

    fn take(&mut self, taken: Bounds) {
        self.boxes.insert(self.boxes.partition_point(|each| each.max.x > taken.max.x), taken);
    }

    /// The largest free rectangle on the right edge.
    fn largest(&self, least: f64) -> Option<Bounds> {
        let mut best: Option<Bounds> = None;
        let mut consider = |left: f64, (bottom, top): (f64, f64)| {
            let rectangle = Bounds { min: Point::new(left, bottom), max: Point::new(self.plate.max.x, top) };
            if rectangle.shorter_side() >= least && best.is_none_or(|best| rectangle.area() > best.area()) {
                best = Some(rectangle);
            }
        };
        // The stretches of Y in which the line has met no box yet.
        let mut lanes = vec![(self.plate.min.y, self.plate.max.y)];
        for each in &self.boxes {
            let is_blocked = |&(bottom, top): &(f64, f64)| each.min.y < top && bottom < each.max.y;
            while let Some(index) = lanes.iter().position(is_blocked) {
                let (bottom, top) = lanes.swap_remove(index);
                consider(each.max.x, (bottom, top));
                let beside = [(bottom, each.min.y), (each.max.y, top)];
                lanes.extend(beside.into_iter().filter(|(bottom, top)| top - bottom >= least));
            }
            if lanes.is_empty() {
                break;
            }
        }
        for lane in lanes {
            consider(self.plate.min.x, lane);
        }
        best
    }
}

fn transposed(bounds: Bounds) -> Bounds {
    Bounds { min: Point::new(bounds.min.y, bounds.min.x), max: Point::new(bounds.max.y, bounds.max.x) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Pose, Region};
    use crate::job::{Drawing, Part, Stock};

    fn rectangle([left, bottom, right, top]: [u32; 4]) -> Bounds {
        Bounds::of([Point::new(left.into(), bottom.into()), Point::new(right.into(), top.into())])
    }

    fn assert_finds(taken: &[[u32; 4]], expected: &[[u32; 4]]) {
        let [taken, expected] = [taken, expected].map(|boxes| Vec::from_iter(boxes.iter().copied().map(rectangle)));
        assert_eq!(usable_rectangles(rectangle([0, 0, 3000, 1500]), &taken, 300.0), expected);
    }

    #[test]
    fn an_l_and_a_stepped_corner_are_divided_with_the_largest_piece_first() {
        assert_finds(&[[0, 0, 2000, 1100]], &[[2000, 0, 3000, 1500], [0, 1100, 2000, 1500]]);
        assert_finds(&[[0, 0, 2700, 800]], &[[0, 800, 3000, 1500], [2700, 0, 3000, 800]]);
        assert_finds(&[[0, 0, 1000, 1400], [1000, 0, 2900, 600]], &[[1000, 600, 3000, 1500]]);
        assert_finds(&[[0, 0, 2701, 1201]], &[]);
    }

    #[test]
    fn each_rectangle_is_the_largest_that_trying_all_of_them_finds() {
        let mut rng = fastrand::Rng::with_seed(3);
        let overlap = |a: &Bounds, b: &Bounds| a.intersection(*b).area() > 0.0;
        let spans = |end: u32| (0..end).flat_map(move |from| (from + 2..=end).map(move |to| (from, to)));
        let all = spans(12).flat_map(|(left, right)| spans(8).map(move |(bottom, top)| [left, bottom, right, top]));
        let on_an_edge: Vec<Bounds> = all.filter(|each| each[2] == 12 || each[3] == 8).map(rectangle).collect();
        for _ in 0..200 {
            let mut taken = Vec::new();
            for _ in 0..rng.u32(1..7) {
                let (x, y) = (rng.u32(0..12), rng.u32(0..8));
                taken.push(rectangle([x, y, x + rng.u32(1..5), y + rng.u32(1..5)]));
            }
            let found = usable_rectangles(rectangle([0, 0, 12, 8]), &taken, 2.0);
            for place in 0..MOST_TO_A_PLATE.min(found.len() + 1) {
                let free = on_an_edge.iter().filter(|each| !taken.iter().any(|other| overlap(each, other)));
                assert_eq!(found.get(place).map(Bounds::area), free.clone().map(Bounds::area).reduce(f64::max));
                assert!(found.get(place).is_none_or(|found| free.clone().any(|each| each == found)));
                taken.extend(found.get(place));
            }
        }
    }

    #[test]
    fn a_clamp_moves_only_the_side_that_would_run_into_it() {
        let mut job = Job::default();
        job.drawings.push(Drawing::new("panel", Region::rectangle(1990.0, 1390.0)));
        let mut plate = Plate::from_stock(0, &Stock::rectangle(3000.0, 1500.0), 0.0);
        plate.parts.push(Part::new(0, Pose::at(Point::new(10.0, 10.0))));
        plate.clamps.push(rectangle([2500, 1450, 2600, 1500]));
        assert_eq!(job.usable_rectangles(&plate), [rectangle([2006, 0, 3000, 1500])]);
        plate.clamps.push(rectangle([1950, 1450, 2020, 1500]));
        assert_eq!(job.usable_rectangles(&plate), [rectangle([2026, 0, 3000, 1500])]);
    }
}
