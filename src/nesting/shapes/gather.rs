use crate::geometry::{Bounds, Point};

/// Orders things so that each run of `block` of them lies close together.
pub(super) fn gather<T>(things: &mut [T], block: usize, place: impl Fn(&T) -> Point + Copy) {
    if things.len() <= block {
        return;
    }
    let bounds = Bounds::of(things.iter().map(place));
    let key = |thing: &T| if bounds.width() > bounds.height() { place(thing).x } else { place(thing).y };
    let half = things.len().div_ceil(block) / 2 * block;
    things.select_nth_unstable_by(half, |a, b| key(a).total_cmp(&key(b)));
    let (low, high) = things.split_at_mut(half);
    gather(low, block, place);
    gather(high, block, place);
}
