//! Comparing stock sizes.

use super::rig::Rig;
use crate::geometry::Region;
use crate::job::{Drawing, Job, Material, Rotation, StockShape};
use egui::{Key, Modifiers};

/// With the dialog open on four steel panels of 950 and two aluminium ones of 1200, and stock of 3000 × 1500.
fn rig_with_panels() -> Rig {
    let panels = |name: &str, side: f64, quantity: u32| Drawing {
        quantity,
        material: Material::new(name, 3.0),
        rotation: Rotation::Fixed,
        ..Drawing::new(name, Region::rectangle(side, side))
    };
    let drawings = vec![panels("Steel", 950.0, 4), panels("Aluminium", 1200.0, 2)];
    let mut rig = Rig::with_job(Job { drawings, ..Job::default() });
    rig.click("Stock");
    rig.click("Compare sizes…");
    rig
}

fn compare(rig: &mut Rig) {
    rig.tap("Compare");
    rig.wait_until(|rig| !rig.shows("Stop comparing"));
}

#[test]
fn the_best_size_is_marked_taken_and_undone() {
    let mut rig = rig_with_panels();
    rig.type_into("Time in all", "0.3");
    rig.click("4000 × 2000 mm");
    for (field, text) in [("Length", "2450"), ("Width", "1230")] {
        rig.type_into(field, text);
    }
    rig.click("Add this size");
    compare(&mut rig);
    for text in ["2000 × 1000 mm, best", "2450 × 1230 mm, best", "No part fits", "Area stands in"] {
        assert!(rig.shows(text), "{text}");
    }
    assert!(!rig.shows("Take 4000"));
    rig.harness.check_accessibility();

    let before = rig.job().stock.clone();
    rig.click("Take 2000 × 1000 mm: Steel, 3 mm");
    let [aluminium, steel] = &rig.job().stock[..] else { panic!("two kinds of stock") };
    assert_eq!((aluminium.material.name(), &aluminium.shape), ("Aluminium", &before[0].shape));
    assert_eq!(steel.shape, StockShape::Rectangle { width: 2000.0, height: 1000.0 });
    assert!(rig.shows("2450 × 1230 mm, best"), "the figures still hold");
    rig.press(Key::Escape);
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(rig.job().stock, before);
}

#[test]
fn a_new_price_clears_the_figures_and_then_ranks_them_by_cost() {
    let mut rig = rig_with_panels();
    rig.type_into("Time in all", "0.3");
    compare(&mut rig);
    rig.type_into("Plate, per kg", "2");
    assert!(!rig.shows(", best"));
    compare(&mut rig);
    assert!(rig.shows("Cost by size: Steel") && !rig.shows("Area stands in"));
}
