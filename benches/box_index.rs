//! Our own index of boxes against rstar's, at what the planner does with it: build once, then search round each box.

use nestwright::geometry::{Bounds, BoxIndex, Point};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use std::hint::black_box;
use std::time::Instant;

fn main() {
    println!("| Boxes | Ours, µs | rstar, µs | Ratio |\n|--:|--:|--:|--:|");
    let mut rng = fastrand::Rng::with_seed(1);
    for count in [20, 2_000, 200_000] {
        let mut point = |size: f64| Point::new(rng.f64(), rng.f64()) * size;
        let mut random = |_| {
            let corner = point(f64::from(count).sqrt());
            Bounds::of([corner, corner + point(2.0)])
        };
        let boxes = Vec::from_iter((0..count).map(&mut random));
        assert_eq!(with_ours(&boxes), with_rstar(&boxes));
        let [ours, theirs] = [with_ours, with_rstar].map(|search| least_micros(search, &boxes));
        println!("| {count} | {ours:.1} | {theirs:.1} | {:.2} |", ours / theirs);
    }
}

fn with_ours(boxes: &[Bounds]) -> usize {
    let index = BoxIndex::new(boxes.iter().copied());
    boxes.iter().map(|&area| index.meeting(area).sum::<usize>()).sum()
}

fn with_rstar(boxes: &[Bounds]) -> usize {
    let envelope = |bounds: &Bounds| AABB::<[f64; 2]>::from_corners(bounds.min.into(), bounds.max.into());
    let entry = |(number, bounds)| GeomWithData::new(Rectangle::from_aabb(envelope(bounds)), number);
    let tree = RTree::bulk_load(boxes.iter().enumerate().map(entry).collect());
    boxes.iter().flat_map(|area| tree.locate_in_envelope_intersecting(envelope(area))).map(|found| found.data).sum()
}

fn least_micros(search: fn(&[Bounds]) -> usize, boxes: &[Bounds]) -> f64 {
    let timed = |_| {
        let started = Instant::now();
        black_box(search(black_box(boxes)));
        started.elapsed().as_secs_f64() * 1e6
    };
    (0..5 + 100_000 / boxes.len()).map(timed).fold(f64::INFINITY, f64::min)
}
