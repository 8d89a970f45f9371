//! The free ground of a plate, as all its largest boxes. Any box is free just when one of them holds it.

use super::rect::Rect;
use crate::nesting::constants::refill::*;

#[derive(Clone, Default)]
pub(super) struct FreeRoom {
    boxes: Vec<Rect>,
    /// Narrower boxes are forgotten.
    least_side: i32,
    offcuts: [Vec<Rect>; 4],
    ranges: [Vec<Rect>; 2],
}

impl FreeRoom {
    #[inline(always)]
    pub(super) fn reset(&mut self, room: Rect, least_side: i32) {
        self.boxes.clear();
        self.boxes.push(room);
        self.least_side = least_side;
    }

    #[inline(always)]
    pub(super) fn boxes(&self) -> &[Rect] {
        &self.boxes
    }

    #[inline(always)]
    pub(super) fn take(&mut self, taken: Rect) {
        let mut index = 0;
        while let Some(&free) = self.boxes.get(index) {
            if !free.overlaps(taken) {
                index += 1;
                continue;
            }
            self.boxes.swap_remove(index);
            for side in 0..4 {
                let offcut = free.beside(taken, side);
                if offcut.size()[side % 2] >= self.least_side {
                    self.offcuts[side].push(offcut);
                }
            }
        }
        // An offcut can lie only within an untouched box, or within another from the same side.
        let untouched = self.boxes.len();
        for offcuts in &mut self.offcuts {
            for (index, &offcut) in offcuts.iter().enumerate() {
                let is_within = |others: &[Rect]| others.iter().fold(false, |any, other| any | other.covers(offcut));
                let is_within_later = offcuts[index + 1..].iter().any(|&other| other.covers(offcut) && other != offcut);
                if !(is_within_later || is_within(&offcuts[..index]) || is_within(&self.boxes[..untouched])) {
                    self.boxes.push(offcut);
                }
            }
            offcuts.clear();
        }
    }

    /// The ranges of moves, within `limits`, after which all these boxes are free.
    #[inline(always)]
    pub(super) fn moves_for(&mut self, boxes: &[Rect], limits: Rect) -> &[Rect] {
        let [ranges, narrowed] = &mut self.ranges;
        ranges.clear();
        ranges.push(limits);
        for (index, &each) in boxes.iter().enumerate() {
            narrowed.clear();
            for free in &self.boxes {
                let moves = free.moves_for(each);
                if !moves.exists() {
                    continue;
                }
                for range in ranges.iter() {
                    let both = range.intersection(moves);
                    if both.exists() && narrowed.len() < MOST_RANGES {
                        if index > 0 {
                            if narrowed.iter().any(|known| known.covers(both)) {
                                continue;
                            }
                            narrowed.retain(|&known| !both.covers(known));
                        }
                        narrowed.push(both);
                    }
                }
            }
            std::mem::swap(ranges, narrowed);
            if ranges.is_empty() {
                break;
            }
        }
        ranges
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_box_is_held_by_a_free_one_just_when_it_meets_nothing_taken() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut random = || {
            let corner = [rng.i32(0..80), rng.i32(0..80)];
            Rect::new(corner, corner.map(|side| side + rng.i32(1..20)))
        };
        let (mut free, mut taken) = (FreeRoom::default(), Vec::new());
        free.reset(Rect::new([0, 0], [100, 100]), 1);
        for _ in 0..40 {
            taken.push(random());
            free.take(taken[taken.len() - 1]);
            for probe in (0..100).map(|_| random()) {
                let is_held = free.boxes().iter().any(|each| each.covers(probe));
                assert_eq!(is_held, !taken.iter().any(|each| each.overlaps(probe)));
            }
        }
    }
}
