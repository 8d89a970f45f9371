use super::{nested, options, squares, tight_job};
use crate::job::{Drawing, Material, Stock, StockShape};
use crate::nesting::UnplacedReason;

#[test]
fn the_cheapest_stock_is_taken_within_its_count() {
    let priced = |side, count, cost| Stock { count, cost: Some(cost), ..Stock::rectangle(side, side) };
    let stock = vec![priced(200.0, None, 10.0), priced(200.0, Some(1), 5.0), priced(100.0, None, 4.0)];
    let layout = nested(&tight_job(vec![squares(100.0, 9)], stock), &options(200_000));
    assert_eq!(layout.plates.iter().map(|plate| plate.stock.unwrap()).collect::<Vec<_>>(), [1, 0, 2]);
}

#[test]
fn materials_never_share_a_plate() {
    let material = |name: &str| Material::new(name, 2.0);
    let drawings =
        ["steel", "brass", "Steel", "gold"].map(|name| Drawing { material: material(name), ..squares(10.0, 2) });
    let stock = ["STEEL", "brass"].map(|name| Stock { material: material(name), ..Stock::rectangle(100.0, 100.0) });
    let layout = nested(&tight_job(drawings.into(), stock.into()), &options(100_000));
    assert_eq!(layout.plates.iter().map(|plate| plate.parts.len()).collect::<Vec<_>>(), [4, 2]);
    assert_eq!((layout.unplaced[0].drawing, layout.unplaced[0].reason), (3, UnplacedReason::NoStock));
}

#[test]
fn a_large_order_repeats_its_plates() {
    let job = tight_job(vec![squares(50.0, 400), squares(25.0, 1600)], vec![Stock::rectangle(200.0, 100.0)]);
    let layout = nested(&job, &options(300_000));
    assert_eq!(layout.plates.len(), 100);
    assert!(layout.plates[0].is_copy_of(&layout.plates[1]));
}

/// Largest first takes 55 plates here. Only 51 + 26 + 23 and 27 + 27 + 23 + 23 leave no waste.
#[test]
fn a_production_run_is_cut_from_the_plates_that_suit_each_other() {
    let strip = |(width, count)| {
        super::drawing(crate::geometry::Region::rectangle(width, 20.0), count, crate::job::Rotation::Fixed)
    };
    let drawings = [(51.0, 30), (27.0, 30), (26.0, 30), (23.0, 60)].map(strip);
    let layout = nested(&tight_job(drawings.into(), vec![Stock::rectangle(100.0, 20.0)]), &options(3_000_000));
    assert_eq!((layout.plates.len(), layout.unplaced.len()), (45, 0));
}

#[test]
fn a_production_run_keeps_to_the_stock_on_hand() {
    for seed in 0..6 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let drawings = Vec::from_iter((0..3).map(|_| squares(f64::from(rng.u32(20..70)), rng.u32(20..60))));
        let cheap = Stock { count: Some(rng.u32(1..6)), cost: Some(1.0), ..Stock::rectangle(150.0, 100.0) };
        let job = tight_job(drawings, vec![cheap, Stock { cost: Some(3.0), ..Stock::rectangle(200.0, 100.0) }]);
        let layout = nested(&job, &options(1_000_000));
        let taken = layout.plates.iter().filter(|plate| plate.stock == Some(0)).count() as u32;
        assert_eq!((Some(taken), layout.unplaced.len()), (job.stock[0].count, 0), "seed {seed}");
    }
}

#[test]
fn a_coil_is_one_plate_as_long_as_it_is_used() {
    for quantity in [10, 5000] {
        let job = tight_job(vec![squares(10.0, quantity)], vec![Stock::new(StockShape::Coil { height: 50.0 })]);
        let layout = nested(&job, &options(100_000));
        assert_eq!(layout.plates.len(), 1);
        assert!((layout.plates[0].shape.bounds().width() / f64::from(2 * quantity) - 1.0).abs() < 1e-3);
    }
}

#[test]
fn too_few_plates_are_all_filled() {
    let stock = Stock { count: Some(20), ..Stock::rectangle(100.0, 100.0) };
    let layout = nested(&tight_job(vec![squares(50.0, 100)], vec![stock]), &options(100_000));
    assert_eq!((layout.unplaced[0].count, layout.unplaced[0].reason), (20, UnplacedReason::OutOfStock));
}
