//! Anneals one plate towards the parts that are worth most at given prices.

use super::boxed_parts::BoxedParts;
use super::one_by_one::PlateFill;
use super::sheet::{PackedSheet, Pool};
use crate::nesting::constants::one_by_one::*;
use crate::nesting::run::Run;

/// Begins with those pieces of `start` that the `demand` has. The prices are areas.
pub(in crate::nesting) fn enrich(
    run: &Run,
    boxed: &BoxedParts,
    start: &PackedSheet,
    demand: &[u32],
    prices: &[f64],
    quotas: u32,
    rng: &mut fastrand::Rng,
) -> PackedSheet {
    let prices = Vec::from_iter(prices.iter().map(|price| (price / (boxed.cell * boxed.cell)) as f32));
    let (mut sheet, mut pool) = (PackedSheet::empty(boxed, start.stock_plate), Pool::new(boxed, demand));
    for laid in &start.laid {
        if pool.has(boxed.piece_of(laid)) {
            pool.take(boxed, boxed.piece_of(laid));
            sheet.laid.push(*laid);
        }
    }
    let mut fill = PlateFill::new(boxed, sheet, pool, &prices, rng.u64(..));
    let first_heat = MOST_HEAT_TO_ENRICH * rng.f64();
    for left in (0..quotas).rev() {
        let heat = first_heat * f64::from(left) / f64::from(quotas);
        fill.work(run, boxed, &prices, heat);
        if run.clock.is_interrupted() {
            break;
        }
    }
    fill.best.1
}
