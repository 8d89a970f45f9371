//! Puts parts or cutouts in order, by the centres of their boxes.

use super::tour;
use crate::geometry::{Bounds, BoxIndex, Point, SortByNumber};
use crate::job::{SequenceMethod, SequenceParameters};

/// Centres that differ by less than this are tied.
const TIE: f64 = 1e-3;

/// Each method gives positions in the list of boxes that it is asked about.
pub(in crate::cutting) struct Sequencer<'a> {
    pub parameters: &'a SequenceParameters,
    /// Where the head comes from.
    pub start: Point,
    pub edge_distance: &'a dyn Fn(Point) -> f64,
}

impl Sequencer<'_> {
    /// By the plate's method, but with each part before the one that has it in a hole.
    pub fn parts(&self, boxes: &[Bounds], hosts: &[Option<usize>]) -> Vec<usize> {
        guests_first(self.by_method(self.parameters.method, boxes), hosts)
    }

    /// With no method: by nearest neighbour from `goal`, backwards.
    pub fn cutouts(&self, method: Option<SequenceMethod>, boxes: &[Bounds], goal: Point) -> Vec<usize> {
        let backwards = |order: Vec<usize>| order.into_iter().rev().collect();
        match method {
            None => backwards(tour::nearest_neighbour(&centres(boxes), goal)),
            Some(SequenceMethod::LeastCode) => backwards(tour::least_code(&centres(boxes), goal)),
            Some(SequenceMethod::Fastest) => tour::shortest(&centres(boxes), self.start, Some(goal)),
            Some(SequenceMethod::Advanced) => self.by_size(boxes),
            Some(method) => self.by_method(method, boxes),
        }
    }

    fn by_method(&self, method: SequenceMethod, boxes: &[Bounds]) -> Vec<usize> {
        let centres = centres(boxes);
        let all: Vec<usize> = (0..boxes.len()).collect();
        let (x, y) = (|index: usize| centres[index].x, |index: usize| centres[index].y);
        match method {
            SequenceMethod::RightSide => sweep(bands(all, |index| -x(index), |_| TIE), y, false),
            SequenceMethod::LeftSide => sweep(bands(all, x, |_| TIE), y, false),
            SequenceMethod::BottomSide => sweep(bands(all, y, |_| TIE), x, false),
            // A column is as wide as the part that opens it.
            SequenceMethod::RightSideAlt => {
                sweep(bands(all, |index| -x(index), |index| boxes[index].width() / 2.0), y, true)
            }
            SequenceMethod::EdgeStart => self.edge_first(all, &centres),
            SequenceMethod::LeastCode => tour::least_code(&centres, self.start),
            SequenceMethod::Advanced => self.rows(all, &centres, self.parameters.alternate_rows_columns),
            SequenceMethod::Fastest => tour::shortest(&centres, self.start, None),
            SequenceMethod::Manual => all,
        }
    }

    fn edge_first(&self, all: Vec<usize>, centres: &[Point]) -> Vec<usize> {
        let distances: Vec<f64> = centres.iter().map(|&centre| (self.edge_distance)(centre)).collect();
        let mut order: Vec<usize> = Vec::new();
        for tied in bands(all, |index| distances[index], |_| TIE) {
            let head = order.last().map_or(self.start, |&last| centres[last]);
            let points: Vec<Point> = tied.iter().map(|&index| centres[index]).collect();
            order.extend(tour::nearest_neighbour(&points, head).into_iter().map(|index| tied[index]));
        }
        order
    }

    /// Rows or columns, beginning on the sides that are nearest to the head.
    fn rows(&self, items: Vec<usize>, centres: &[Point], alternates: bool) -> Vec<usize> {
        let middle = Bounds::of(items.iter().map(|&index| centres[index])).centre();
        let from_start = |index: usize| {
            let flip = |value: f64, is_flipped: bool| if is_flipped { -value } else { value };
            let (x, y) =
                (flip(centres[index].x, self.start.x > middle.x), flip(centres[index].y, self.start.y > middle.y));
            if self.parameters.in_columns { (x, y) } else { (y, x) }
        };
        let rows = bands(items, |index| from_start(index).0, |_| self.parameters.min_distance_between_rows_columns);
        sweep(rows, |index| from_start(index).1, alternates)
    }

    /// Small, medium and then large cutouts, as a large opening weakens the part.
    fn by_size(&self, boxes: &[Bounds]) -> Vec<usize> {
        const SMALL: usize = 0;
        const MEDIUM: usize = 1;
        let limits = [self.parameters.small_cutout, self.parameters.medium_cutout];
        let size_of = |each: &Bounds| limits.iter().filter(|&&limit| each.longer_side() > limit).count();
        let medium = BoxIndex::new(boxes.iter().copied().filter(|each| size_of(each) == MEDIUM));
        let mut classes = [Vec::new(), Vec::new(), Vec::new()];
        for (index, each) in boxes.iter().enumerate() {
            let is_near_medium = || medium.meeting(each.grown(self.parameters.distance_medium_small)).next().is_some();
            let size = size_of(each);
            classes[if size == SMALL && is_near_medium() { MEDIUM } else { size }].push(index);
        }
        let (centres, alternates) = (centres(boxes), self.parameters.alternate_cutouts_within_row_column);
        classes.into_iter().flat_map(|class| self.rows(class, &centres, alternates)).collect()
    }

    /// A short tour of the parts that lie in no hole. Each is preceded by a tour of those in its holes.
    pub fn family_tour(&self, centres: &[Point], hosts: &[Option<usize>]) -> Vec<usize> {
        let guests = guests(0..hosts.len(), hosts);
        let toured = |parts: &[usize], head: Point, end: Option<Point>| -> Vec<usize> {
            let points: Vec<Point> = parts.iter().map(|&part| centres[part]).collect();
            tour::shortest(&points, head, end).into_iter().map(|index| parts[index]).collect()
        };
        let outermost: Vec<usize> = (0..hosts.len()).filter(|&part| hosts[part].is_none()).collect();
        let mut waiting: Vec<usize> = toured(&outermost, self.start, None).into_iter().rev().collect();
        let mut is_opened = vec![false; hosts.len()];
        let mut order: Vec<usize> = Vec::with_capacity(hosts.len());
        while let Some(&part) = waiting.last() {
            if std::mem::replace(&mut is_opened[part], true) {
                order.extend(waiting.pop());
            } else {
                let head = order.last().map_or(self.start, |&last| centres[last]);
                waiting.extend(toured(&guests[part], head, None).into_iter().rev());
            }
        }
        order
    }
}

/// The same order, but with each part before the one that has it in a hole.
pub(super) fn guests_first(order: Vec<usize>, hosts: &[Option<usize>]) -> Vec<usize> {
    let guests = guests(order.iter().copied(), hosts);
    let mut is_done = vec![false; hosts.len()];
    let mut finished = Vec::with_capacity(hosts.len());
    for part in order {
        finish(part, &guests, &mut is_done, &mut finished);
    }
    finished
}

fn centres(boxes: &[Bounds]) -> Vec<Point> {
    boxes.iter().map(Bounds::centre).collect()
}

/// Sorts by `key`, and groups what lies within `reach` of each group's first.
fn bands(mut items: Vec<usize>, key: impl Fn(usize) -> f64, reach: impl Fn(usize) -> f64) -> Vec<Vec<usize>> {
    items.sort_by_number(|&item| key(item));
    let mut bands: Vec<Vec<usize>> = Vec::new();
    for item in items {
        match bands.last_mut() {
            Some(band) if key(item) - key(band[0]) <= reach(band[0]) => band.push(item),
            _ => bands.push(vec![item]),
        }
    }
    bands
}

/// Runs through each band by rising `key`, or by rising and falling in turn.
fn sweep(mut bands: Vec<Vec<usize>>, key: impl Fn(usize) -> f64, alternates: bool) -> Vec<usize> {
    for (number, band) in bands.iter_mut().enumerate() {
        band.sort_by_number(|&each| key(each));
        if alternates && number % 2 == 1 {
            band.reverse();
        }
    }
    bands.concat()
}

/// For each part, those that lie in its holes, in the given order.
fn guests(order: impl Iterator<Item = usize>, hosts: &[Option<usize>]) -> Vec<Vec<usize>> {
    let mut guests = vec![Vec::new(); hosts.len()];
    for part in order {
        if let Some(host) = hosts[part] {
            guests[host].push(part);
        }
    }
    guests
}

fn finish(part: usize, guests: &[Vec<usize>], is_done: &mut [bool], finished: &mut Vec<usize>) {
    if !std::mem::replace(&mut is_done[part], true) {
        for &guest in guests[part].iter() {
            finish(guest, guests, is_done, finished);
        }
        finished.push(part);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use SequenceMethod::*;

    fn square(x: f64, y: f64, size: f64) -> Bounds {
        Bounds::of([Point::new(x, y)]).grown(size / 2.0)
    }

    fn with_sequencer<T>(method: SequenceMethod, start: Point, ask: impl Fn(&Sequencer) -> T) -> T {
        let parameters = SequenceParameters { method, ..SequenceParameters::default() };
        let edge_distance = |at: Point| at.x.min(at.y).min(400.0 - at.x).min(400.0 - at.y);
        ask(&Sequencer { parameters: &parameters, start, edge_distance: &edge_distance })
    }

    /// 0 1 2 are the bottom row of a grid, and 6 7 8 the top one.
    fn grid_order(method: SequenceMethod, start: Point, hosts: &[Option<usize>; 9]) -> Vec<usize> {
        let rows = [100.0, 200.0, 300.0];
        let boxes: Vec<Bounds> = rows.iter().flat_map(|&y| rows.map(|x| square(x, y, 50.0))).collect();
        with_sequencer(method, start, |sequencer| sequencer.parts(&boxes, hosts))
    }

    #[test]
    fn each_method_orders_a_grid_by_its_rule() {
        let order = |method| grid_order(method, Point::new(400.0, 400.0), &[None; 9]);
        assert_eq!(order(RightSide), [2, 5, 8, 1, 4, 7, 0, 3, 6]);
        assert_eq!(order(LeftSide), [0, 3, 6, 1, 4, 7, 2, 5, 8]);
        assert_eq!(order(BottomSide), [0, 1, 2, 3, 4, 5, 6, 7, 8]);
        assert_eq!(order(RightSideAlt), [2, 5, 8, 7, 4, 1, 0, 3, 6]);
        assert_eq!(order(Advanced), [8, 7, 6, 3, 4, 5, 2, 1, 0]);
        assert_eq!(order(Manual), [0, 1, 2, 3, 4, 5, 6, 7, 8]);
        assert_eq!((order(EdgeStart)[0], order(EdgeStart)[8]), (8, 4));
        assert_eq!((order(LeastCode)[0], order(Fastest)[0]), (8, 8));
        assert_eq!(grid_order(Advanced, Point::ZERO, &[None; 9]), [0, 1, 2, 5, 4, 3, 6, 7, 8]);
    }

    #[test]
    fn every_method_finishes_a_part_before_its_host() {
        let mut hosts = [None; 9];
        (hosts[4], hosts[0], hosts[7]) = (Some(8), Some(4), Some(1));
        for method in SequenceMethod::ALL {
            let order = grid_order(method, Point::new(400.0, 400.0), &hosts);
            let place = |part| order.iter().position(|&each| each == part).unwrap();
            assert!(
                order.len() == 9 && place(0) < place(4) && place(4) < place(8) && place(7) < place(1),
                "{method:?}"
            );
        }
    }

    #[test]
    fn advanced_cuts_small_then_medium_then_large() {
        let (large, medium) = (square(0.0, 0.0, 300.0), square(400.0, 0.0, 100.0));
        let boxes = [large, medium, square(465.0, 0.0, 10.0), square(900.0, 0.0, 10.0)];
        let order = with_sequencer(Advanced, Point::ZERO, |each| each.cutouts(Some(Advanced), &boxes, Point::ZERO));
        assert_eq!(order, [3, 1, 2, 0], "the small one beside the medium one goes with it");
    }

    #[test]
    fn the_plain_chain_ends_nearest_to_the_perimeter_start() {
        let boxes = [10.0, 50.0, 30.0].map(|x| square(x, 0.0, 5.0));
        assert_eq!(with_sequencer(LeastCode, Point::ZERO, |each| each.cutouts(None, &boxes, Point::ZERO)), [1, 2, 0]);
    }
}
