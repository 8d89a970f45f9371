//! Shortens one plate of plain rectangles. It finds the rows of exact fits that clearing patches seldom does.
//!
//! The deepest gap in the front of the parts takes the waiting one that fits it best, and the search changes the order
//! that decides ties. After Wei, Hu, Leung and Zhang (2017).

use super::boxed_parts::BoxedParts;
use super::sheet::{Laid, PackedSheet};
use crate::nesting::constants::skyline::*;
use crate::nesting::run::Run;
use fastrand::Rng;
use rayon::prelude::*;

/// One way in which a rectangle can lie.
#[derive(Clone, Copy)]
struct Way {
    footprint: u32,
    along: i32,
    across: i32,
}

/// The way that wins a tie comes first. Both are the same for a part that may not turn.
type Rectangle = [Way; 2];

/// A stretch of the front, from `bottom` up to the next one's.
#[derive(Clone, Copy)]
struct Ledge {
    bottom: i32,
    x: i32,
}

/// The deepest stretch of the front, and how far its neighbours and the plate's end lie beyond it.
struct Gap {
    width: i32,
    below: i32,
    above: i32,
    depth: i32,
}

#[derive(Clone)]
struct Search<'a> {
    boxed: &'a BoxedParts,
    /// Its room ends short of the best layout.
    sheet: PackedSheet,
    order: Vec<Rectangle>,
    /// The area of the rectangles for which the order has no room.
    left_over: f64,
    /// A layout of them all, since the last meeting.
    found: Option<PackedSheet>,
    tolerance: i32,
    rng: Rng,
    evaluations: u64,
}

/// Gives the shortest layout found until the run's progress is `until`. One of other shapes comes back at once.
pub(super) fn shorten(
    run: &Run,
    boxed: &BoxedParts,
    mut best: PackedSheet,
    until: f64,
    mut on_meeting: impl FnMut(Option<&PackedSheet>),
) -> PackedSheet {
    let Some(order) = rectangles(boxed, &best) else { return best };
    let search = |_| Search {
        boxed,
        sheet: best.clone(),
        order: order.clone(),
        left_over: f64::INFINITY,
        found: None,
        tolerance: (EXACT * f64::from(best.room.size()[1])) as i32 + 1,
        rng: Rng::with_seed(run.next_seed()),
        evaluations: 0,
    };
    let mut searches = Vec::from_iter((0..rayon::current_num_threads()).map(search));
    let area: f64 = order.iter().map(area_of).sum();
    let heat = HEAT * area / order.len() as f64;
    let least_end = best.room.min()[0] + (area / f64::from(best.room.size()[1]) * (1.0 + EXACT)) as i32;
    while !run.clock.is_past(until) && best.end() > least_end {
        searches.par_iter_mut().for_each(|search| {
            search.aim_below(best.end());
            search.work(heat);
            run.clock.add(std::mem::take(&mut search.evaluations));
        });
        let shorter = searches.iter_mut().filter_map(|search| search.found.take()).min_by_key(PackedSheet::end);
        on_meeting(shorter.as_ref());
        best = shorter.unwrap_or(best);
    }
    best
}

/// The sheet's pieces from the longest round, if each is one box and nothing is in their way.
fn rectangles(boxed: &BoxedParts, sheet: &PackedSheet) -> Option<Vec<Rectangle>> {
    if sheet.laid.len() > MOST_PARTS || !boxed.stock_plates[sheet.stock_plate].obstacles.is_empty() {
        return None;
    }
    let mut order = Vec::new();
    for laid in &sheet.laid {
        let footprints = boxed.piece_of(laid).footprints.clone();
        if boxed.footprints[footprints.start].boxes.len() > 1 {
            return None;
        }
        order.push([footprints.start, footprints.end - 1].map(|footprint| {
            let [along, across] = boxed.footprints[footprint].bounds.size();
            Way { footprint: footprint as u32, along, across }
        }));
    }
    order.sort_by_key(|[way, _]| std::cmp::Reverse(way.along + way.across));
    Some(order)
}

fn area_of([way, _]: &Rectangle) -> f64 {
    f64::from(way.along) * f64::from(way.across)
}

impl Search<'_> {
    fn aim_below(&mut self, end: i32) {
        if self.sheet.room.max()[0] > end - self.tolerance {
            self.sheet.end_at(end - self.tolerance);
            self.left_over = f64::INFINITY;
        }
    }

    /// Does one quota of changes to the order. `heat` is the area that one may typically lose.
    fn work(&mut self, heat: f64) {
        while self.evaluations < QUOTA {
            let [first, second] = [(); 2].map(|()| self.rng.usize(..self.order.len()));
            let before = (self.order[first], self.order[second]);
            if self.rng.bool() {
                self.order[first].reverse();
            }
            self.order.swap(first, second);
            let left_over = self.lay_all();
            if left_over <= self.left_over - heat * self.rng.f64().ln() {
                self.left_over = left_over;
            } else {
                (self.order[first], self.order[second]) = before;
            }
            if left_over == 0.0 {
                self.found = Some(self.sheet.clone());
                self.aim_below(self.sheet.end());
            }
        }
    }

    /// Lays the sheet by the order, and gives the area that is left over.
    fn lay_all(&mut self) -> f64 {
        let ([start, bottom], [end, top]) = (self.sheet.room.min(), self.sheet.room.max());
        let mut waiting = self.order.clone();
        let mut front = vec![Ledge { bottom, x: start }, Ledge { bottom: top, x: end }];
        self.sheet.laid.clear();
        self.evaluations += 1;
        while !waiting.is_empty()
            && let Some(deepest) = (0..front.len() - 1).min_by_key(|&index| front[index].x)
            && front[deepest].x < end
        {
            let (ledge, next) = (front[deepest], front[deepest + 1]);
            let below = deepest.checked_sub(1).map_or(end, |index| front[index].x) - ledge.x;
            let gap = Gap { width: next.bottom - ledge.bottom, below, above: next.x - ledge.x, depth: end - ledge.x };
            self.evaluations += 1 + waiting.len() as u64 / 32;
            match self.best_fit(&waiting, &gap) {
                None => front[deepest].x += gap.below.min(gap.above),
                Some((index, way)) => {
                    waiting.remove(index);
                    let (x, mut y) = (ledge.x + way.along, ledge.bottom);
                    if gap.width - way.across <= self.tolerance {
                        front[deepest].x = x;
                    } else if self.goes_below(way, &gap) {
                        front[deepest].bottom += way.across;
                        front.insert(deepest, Ledge { bottom: y, x });
                    } else {
                        y = next.bottom - way.across;
                        front.insert(deepest + 1, Ledge { bottom: y, x });
                    }
                    let bounds = self.boxed.footprints[way.footprint as usize].bounds.moved([ledge.x, y]);
                    self.sheet.laid.push(Laid { bounds, footprint: way.footprint });
                }
            }
            front.dedup_by(|upper, lower| {
                let is_level = upper.bottom < top && (upper.x - lower.x).abs() <= self.tolerance;
                if is_level {
                    lower.x = lower.x.max(upper.x);
                }
                is_level
            });
        }
        waiting.iter().map(area_of).sum()
    }

    fn is_level(&self, length: i32, other: i32) -> bool {
        (length - other).abs() <= self.tolerance
    }

    /// Beside the neighbour that it is level with, or else the longer one.
    fn goes_below(&self, way: Way, gap: &Gap) -> bool {
        self.is_level(way.along, gap.below) || (!self.is_level(way.along, gap.above) && gap.below >= gap.above)
    }

    /// The first of the rectangles that fit the gap exactly on most sides, and its place in the order.
    fn best_fit(&self, waiting: &[Rectangle], gap: &Gap) -> Option<(usize, Way)> {
        let (mut best, mut most) = (None, 0);
        for (index, ways) in waiting.iter().enumerate() {
            for way in ways.iter().filter(|way| (way.across <= gap.width) & (way.along <= gap.depth)) {
                let [below, above] = [gap.below, gap.above].map(|side| u8::from(self.is_level(way.along, side)));
                let fit = if self.is_level(way.across, gap.width) { 3 + below + above } else { 1 + below.max(above) };
                if fit > most {
                    (best, most) = (Some((index, *way)), fit);
                }
            }
        }
        best
    }
}
