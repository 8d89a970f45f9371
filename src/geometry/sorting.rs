//! Sorts by a length, an area or any other `f64`.

pub(crate) trait SortByNumber<T> {
    /// From the least key to the greatest. Items with equal keys keep their order.
    ///
    /// Only the keys are sorted, so the sort is compiled once, and not for each place that calls it.
    fn sort_by_number(&mut self, key: impl FnMut(&T) -> f64);
}

impl<T> SortByNumber<T> for [T] {
    fn sort_by_number(&mut self, mut key: impl FnMut(&T) -> f64) {
        self.sort_by_cached_key(|item| in_total_order(key(item)));
    }
}

/// An integer that compares as [`f64::total_cmp`] compares the number.
fn in_total_order(number: f64) -> u64 {
    if number.is_sign_negative() { !number.to_bits() } else { number.to_bits() | 1 << 63 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_gives_the_order_of_a_stable_sort_by_comparison() {
        let mut rng = fastrand::Rng::with_seed(1);
        let special = [0.0, -0.0, 1.0, -1.0, f64::INFINITY, f64::NEG_INFINITY];
        for count in 0..200 {
            let mut number = || if rng.bool() { special[rng.usize(..special.len())] } else { rng.f64() - 0.5 };
            let mut items = Vec::from_iter((0..count).map(|index| (number(), index)));
            let mut expected = items.clone();
            expected.sort_by(|a, b| a.0.total_cmp(&b.0));
            items.sort_by_number(|item| item.0);
            assert_eq!(items, expected);
        }
    }
}
