//! The choices by which a greedy layout is built.

use crate::nesting::clock::Clock;
use crate::nesting::features::Tuning;
use crate::nesting::problem::Problem;
use crate::nesting::shapes::Detail;

/// One way to build a layout.
#[derive(Clone, Copy, Debug)]
pub(in crate::nesting) struct Recipe {
    pub detail: Detail,
    pub order: PartOrder,
    /// With this, corners are matched; without, each part goes to the leftmost free place.
    pub matcher: Option<Tuning>,
    pub uses_lattices: bool,
    /// A part is laid together with the filling of its holes.
    pub uses_fillings: bool,
    /// 0 takes the orientation whose centre is leftmost, 1 the one whose right edge is, and below -1 the longest along
    /// X.
    pub lean: f64,
    /// Used while it lasts. Otherwise each plate is of the stock that is cheapest for the parts that it takes.
    pub preferred_stock_plate: Option<usize>,
}

/// Large parts come first in each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::nesting) enum PartOrder {
    Size,
    Priority,
    /// Sizes are blurred by chance, from this seed.
    Shuffled(u64),
}

impl Recipe {
    pub(in crate::nesting) fn plain(detail: Detail) -> Self {
        Self {
            detail,
            order: PartOrder::Size,
            matcher: None,
            uses_lattices: false,
            uses_fillings: false,
            lean: 0.5,
            preferred_stock_plate: None,
        }
    }

    /// The layout of boxes is always finished, so that a run which is stopped at once still has one.
    pub(super) fn must_yield(&self, clock: &Clock) -> bool {
        self.detail != Detail::Boxes && clock.is_interrupted()
    }

    pub(super) fn drawings(&self, problem: &Problem, demand: &[u32]) -> Vec<usize> {
        let mut rng = fastrand::Rng::with_seed(if let PartOrder::Shuffled(seed) = self.order { seed } else { 0 });
        let key = |drawing: usize| {
            let part_type = &problem.catalogue.part_types[drawing];
            match self.order {
                PartOrder::Size => (0, part_type.hull_area, drawing),
                PartOrder::Priority => (part_type.priority, part_type.hull_area, drawing),
                PartOrder::Shuffled(_) => (0, part_type.hull_area * 3f64.powf(rng.f64()), drawing),
            }
        };
        let mut keys: Vec<_> = (0..demand.len()).filter(|&drawing| demand[drawing] > 0).map(key).collect();
        keys.sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
        keys.into_iter().map(|key| key.2).collect()
    }
}
