//! Covers a polygon with a few boxes that leave its holes and notches open.

use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, Point, SortByNumber};
use crate::nesting::constants::cover::*;

/// From the bottom up, and apart.
type Spans = Vec<[f64; 2]>;

#[derive(Clone, Debug)]
pub(super) struct Cover {
    /// The boxes may overlap. The largest comes first.
    pub boxes: Vec<Bounds>,
    pub area: f64,
}

/// How closely shapes are covered.
#[derive(Clone, Copy)]
pub(super) struct Coarseness {
    /// The area that a further box must uncover.
    pub toll: f64,
    /// The toll rises until there are no more.
    pub most_boxes: usize,
    /// Shorter lengths do not count.
    pub noise: f64,
}

impl Cover {
    pub(super) fn of(rings: &[Ring], coarseness: Coarseness) -> Self {
        let bounds = Bounds::of(rings.iter().flatten().copied());
        if bounds.is_empty() {
            return Self { boxes: Vec::new(), area: 0.0 };
        }
        if bounds.area() - rings.iter().map(|ring| polygon::signed_area(ring)).sum::<f64>() <= coarseness.toll {
            return Self { boxes: vec![bounds], area: bounds.area() };
        }
        let flip = |point: Point| Point::new(point.y, point.x);
        let flipped: Vec<Ring> = rings.iter().map(|ring| ring.iter().copied().map(flip).collect()).collect();
        let (mut best, mut rows) = (in_columns(rings, coarseness), in_columns(&flipped, coarseness));
        if rows.cost(coarseness) < best.cost(coarseness) {
            for each in rows.boxes.iter_mut() {
                *each = Bounds { min: flip(each.min), max: flip(each.max) };
            }
            best = rows;
        }
        best.boxes.sort_by_number(|each| -each.area());
        best
    }

    pub(super) fn cost(&self, coarseness: Coarseness) -> f64 {
        self.area + coarseness.toll * self.boxes.len() as f64
    }

    pub(super) fn bounds(&self) -> Bounds {
        self.boxes.iter().fold(Bounds::EMPTY, |all, &each| all.union(each))
    }
}

fn in_columns(rings: &[Ring], Coarseness { mut toll, most_boxes, noise }: Coarseness) -> Cover {
    let stops = stops(rings, toll, noise);
    let slabs: Vec<Spans> = stops.windows(2).map(|pair| spans_between(rings, pair[0], pair[1], noise)).collect();
    loop {
        let cover = divided(&stops, &slabs, toll, noise);
        if cover.boxes.len() <= most_boxes {
            return cover;
        }
        toll *= (cover.boxes.len() as f64 / most_boxes as f64).max(1.3);
    }
}

/// The cheapest division into columns, by dynamic programming.
fn divided(stops: &[f64], slabs: &[Spans], toll: f64, noise: f64) -> Cover {
    let mut cheapest = vec![(0.0, 0)];
    let mut spans = Spans::new();
    for end in 1..stops.len() {
        spans.clear();
        let mut best = (f64::INFINITY, 0);
        for start in (0..end).rev() {
            let width = stops[end] - stops[start];
            spans.extend(&slabs[start]);
            merge(&mut spans, toll / width);
            let cost = cheapest[start].0 + spans.iter().map(|[low, high]| (high - low) * width + toll).sum::<f64>();
            best = if cost <= best.0 { (cost, start) } else { best };
        }
        cheapest.push(best);
    }
    let (mut columns, mut end) = (Vec::new(), cheapest.len() - 1);
    while end > 0 {
        let start = cheapest[end].1;
        spans.clear();
        for slab in (start..end).rev() {
            spans.extend(&slabs[slab]);
            merge(&mut spans, toll / (stops[end] - stops[slab]));
        }
        columns.insert(0, ([stops[start], stops[end]], spans.clone()));
        end = start;
    }
    let area = |([left, right], spans): &([f64; 2], Spans)| {
        spans.iter().map(|[low, high]| (high - low) * (right - left)).sum::<f64>()
    };
    Cover { boxes: widened(&columns, noise), area: columns.iter().map(area).sum() }
}

/// Where columns may end: at tall edges, and at even steps where the outline slants or curves.
fn stops(rings: &[Ring], toll: f64, noise: f64) -> Vec<f64> {
    let bounds = Bounds::of(rings.iter().flatten().copied());
    let mut edges: Vec<(Point, Point)> = rings.iter().flat_map(|ring| polygon::edges(ring)).collect();
    let slant: f64 = edges.iter().map(|(from, to)| (to.x - from.x).abs().min((to.y - from.y).abs())).sum();
    let steps =
        if slant * slant > toll { (1.5 * (bounds.area() / toll).sqrt()).clamp(2.0, MOST_EVEN_STEPS) as u32 } else { 1 };
    let mut stops: Vec<f64> =
        (0..=steps).map(|step| bounds.min.x + bounds.width() * f64::from(step) / f64::from(steps)).collect();
    let height = |(from, to): &(Point, Point)| (to.y - from.y).abs();
    edges.retain(|edge| height(edge) > 0.15 * toll.sqrt() && height(edge) > 2.0 * (edge.1.x - edge.0.x).abs());
    edges.sort_by_number(|edge| -height(edge));
    stops.extend(edges.iter().take(MOST_TALL_EDGES).flat_map(|(from, to)| [from.x, to.x]));
    stops.sort_by(f64::total_cmp);
    stops.dedup_by(|next, kept| *next - *kept < noise);
    stops
}

/// The heights at which there is metal anywhere between `left` and `right`.
fn spans_between(rings: &[Ring], left: f64, right: f64, noise: f64) -> Spans {
    let middle = f64::midpoint(left, right);
    let (left, right) = ((left + noise).min(middle), (right - noise).max(middle));
    let (mut spans, mut crossings) = (Spans::new(), Vec::new());
    for (from, to) in rings.iter().flat_map(|ring| polygon::edges(ring)) {
        let (from, to) = if from.x <= to.x { (from, to) } else { (to, from) };
        if to.x < left || from.x > right {
            continue;
        }
        let height = |x: f64| from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x);
        let first = if from.x < left - noise { height(left - noise) } else { from.y };
        let last = if to.x > right + noise { height(right + noise) } else { to.y };
        spans.push([first.min(last), first.max(last)]);
        if from.x <= middle && middle < to.x {
            crossings.push(height(middle));
        }
    }
    crossings.sort_by(f64::total_cmp);
    spans.extend(crossings.chunks_exact(2).map(|pair| [pair[0], pair[1]]));
    merge(&mut spans, noise);
    spans
}

/// Joins the spans that are less than `gap` apart.
fn merge(spans: &mut Spans, gap: f64) {
    spans.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
    spans.dedup_by(|next, kept| {
        let joins = next[0] - kept[1] < gap;
        if joins {
            kept[1] = kept[1].max(next[1]);
        }
        joins
    });
}

/// Each box is drawn on through the columns that hold it, since a larger box rules out more places at once.
fn widened(columns: &[([f64; 2], Spans)], noise: f64) -> Vec<Bounds> {
    let mut boxes: Vec<Bounds> = Vec::new();
    for (index, (_, spans)) in columns.iter().enumerate() {
        for &[low, high] in spans {
            let holds =
                |other: &usize| columns[*other].1.iter().any(|span| span[0] <= low + noise && high <= span[1] + noise);
            let first = (0..index).rev().take_while(holds).last().unwrap_or(index);
            let last = (index + 1..columns.len()).take_while(holds).last().unwrap_or(index);
            let wide = Bounds { min: Point::new(columns[first].0[0], low), max: Point::new(columns[last].0[1], high) };
            if !boxes.iter().any(|known| known.grown(noise).covers(&wide)) {
                boxes.push(wide);
            }
        }
    }
    boxes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::testing;

    #[test]
    fn the_boxes_hold_all_of_a_polygon_and_are_few() {
        for seed in 0..100 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let corner = |index: u32| Point::from_angle(f64::from(index) * 0.4) * testing::between(rng, 20.0, 100.0);
            let rings = [(0..15).map(corner).collect::<Ring>()];
            let cover = Cover::of(&rings, Coarseness { toll: 60.0, most_boxes: 8, noise: 1e-3 });
            let boxes: Vec<Ring> = cover.boxes.iter().map(|each| each.grown(2e-3).corners().to_vec()).collect();
            assert_eq!(polygon::difference(&rings, &polygon::union(&boxes).concat()).len(), 0, "seed {seed}");
            assert!(boxes.len() <= 8 && cover.area < cover.bounds().area(), "seed {seed}");
        }
    }
}
