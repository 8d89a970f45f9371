//! Finds the boxes that meet a box while they keep moving, as the AND of four bit sets.
//!
//! Each axis is cut into slabs. For each slab one set holds the boxes that start at or before it, and one those
//! that end at or after it. A look-up reads a word for 64 boxes, and a short move flips only a few bits.

use crate::geometry::{Bounds, Point};

/// First and last slab along X, then along Y.
type SlabSpan = [u32; 4];

#[derive(Clone, Debug)]
pub(super) struct SlabIndex {
    min: Point,
    slabs_per_length: Point,
    slabs: [u32; 2],
    words: usize,
    /// The sets of all slabs: starts along X, ends along X, starts along Y, ends along Y.
    sets: [Vec<u64>; 4],
    spans: Vec<SlabSpan>,
}

impl SlabIndex {
    /// Boxes may lie outside `area`, where they are found less sharply.
    pub(super) fn new(area: Bounds, slab_width: f64) -> Self {
        let count = |length: f64, most: f64| (length / slab_width).clamp(1.0, most) as u32;
        let slabs = [count(area.width(), 2048.0), count(area.height(), 512.0)];
        let per_length = |count: u32, length: f64| f64::from(count) / length.max(slab_width);
        let slabs_per_length = Point::new(per_length(slabs[0], area.width()), per_length(slabs[1], area.height()));
        Self { min: area.min, slabs_per_length, slabs, words: 0, sets: Default::default(), spans: Vec::new() }
    }

    #[inline(always)]
    fn span(&self, bounds: Bounds) -> SlabSpan {
        let [x, y] = [0, 1].map(|axis| f64::from(self.slabs[axis] - 1));
        let (from, scale, last) = (self.min, self.slabs_per_length, [x, x, y, y]);
        let slabs = [
            (bounds.min.x - from.x) * scale.x,
            (bounds.max.x - from.x) * scale.x,
            (bounds.min.y - from.y) * scale.y,
            (bounds.max.y - from.y) * scale.y,
        ];
        let mut span = [0; 4];
        for side in 0..4 {
            let slab = if slabs[side] > 0.0 { slabs[side] } else { 0.0 };
            // Adding 2^52 rounds to a whole number and leaves it in the low bits, without the checks of a cast.
            span[side] = (if slab < last[side] { slab } else { last[side] } + 2f64.powi(52)).to_bits() as u32;
        }
        span
    }

    /// Replaces all boxes.
    pub(super) fn reset(&mut self, boxes: impl Iterator<Item = Bounds>) {
        self.spans = boxes.map(|bounds| self.span(bounds)).collect();
        self.rebuild(self.spans.len().div_ceil(64));
    }

    fn rebuild(&mut self, words: usize) {
        self.words = words;
        for (side, set) in self.sets.iter_mut().enumerate() {
            set.clear();
            set.resize(self.slabs[side / 2] as usize * words, 0);
            for (index, span) in self.spans.iter().enumerate() {
                set[span[side] as usize * words + index / 64] |= 1 << (index % 64);
            }
            if side % 2 == 0 {
                for word in words..set.len() {
                    set[word] |= set[word - words];
                }
            } else {
                for word in (words..set.len()).rev() {
                    set[word - words] |= set[word];
                }
            }
        }
    }

    pub(super) fn push(&mut self, bounds: Bounds) {
        let (index, span) = (self.spans.len(), self.span(bounds));
        if index == self.words * 64 {
            self.rebuild(self.words + 1 + self.words / 4);
        }
        self.spans.push(span);
        for (side, &slab) in span.iter().enumerate() {
            self.flip(index, side, if side % 2 == 0 { slab..self.slabs[side / 2] } else { 0..slab + 1 });
        }
    }

    pub(super) fn set(&mut self, index: usize, bounds: Bounds) {
        let (old, new) = (self.spans[index], self.span(bounds));
        self.spans[index] = new;
        for side in 0..4 {
            let shift = side as u32 % 2;
            self.flip(index, side, old[side].min(new[side]) + shift..old[side].max(new[side]) + shift);
        }
    }

    /// Whether the sets are what building them afresh would give.
    pub(super) fn agrees_with(&self, boxes: impl Iterator<Item = Bounds>) -> bool {
        let mut fresh = self.clone();
        fresh.spans = boxes.map(|bounds| self.span(bounds)).collect();
        fresh.rebuild(self.words);
        fresh.sets == self.sets
    }

    fn flip(&mut self, index: usize, side: usize, slabs: std::ops::Range<u32>) {
        for slab in slabs {
            self.sets[side][slab as usize * self.words + index / 64] ^= 1 << (index % 64);
        }
    }

    /// The indices of the boxes that meet `bounds`, and of a few that just miss it.
    #[inline(always)]
    pub(super) fn meeting(&self, bounds: Bounds) -> Meeting<'_> {
        let [left, right, bottom, top] = self.span(bounds);
        let set = |side: usize, slab: u32| &self.sets[side][slab as usize * self.words..][..self.words];
        Meeting {
            sets: [set(0, right), set(1, left), set(2, top), set(3, bottom)],
            next_word: 0,
            bits: 0,
            left_out: usize::MAX,
        }
    }
}

pub(super) struct Meeting<'a> {
    sets: [&'a [u64]; 4],
    next_word: usize,
    bits: u64,
    left_out: usize,
}

impl Meeting<'_> {
    #[inline(always)]
    pub(super) fn without(self, index: usize) -> Self {
        Self { left_out: index, ..self }
    }
}

impl Iterator for Meeting<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            let ([a, b, c, d], word) = (self.sets, self.next_word);
            let left_out = u64::from(self.left_out / 64 == word) << (self.left_out % 64);
            self.bits = a.get(word)? & b[word] & c[word] & d[word] & !left_out;
            self.next_word += 1;
        }
        let index = (self.next_word - 1) * 64 + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(index)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::testing;

    #[test]
    fn pushed_and_moved_boxes_are_found_as_in_a_fresh_index() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut random = || {
            let corner = testing::point(&mut rng, 120.0);
            Bounds::of([corner, corner + testing::point(&mut rng, 30.0)])
        };
        let mut index = SlabIndex::new(Bounds::of([Point::ZERO]).grown(100.0), 3.0);
        let mut fresh = index.clone();
        let mut boxes: Vec<Bounds> = (0..200).map(|_| random()).collect();
        for &bounds in boxes.iter() {
            index.push(bounds);
        }
        for step in 0..300 {
            boxes[step % 200] = random();
            index.set(step % 200, boxes[step % 200]);
            fresh.reset(boxes.iter().copied());
            let query = random();
            let found: Vec<usize> = index.meeting(query).collect();
            assert_eq!(found, fresh.meeting(query).collect::<Vec<_>>());
            assert!((0..200).all(|each| !boxes[each].meets(&query) || found.contains(&each)));
        }
    }
}
