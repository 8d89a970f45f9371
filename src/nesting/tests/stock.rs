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
