//! The Stock tab, cut-offs and the export dialog.

use super::rig::{Rig, three_brackets};
use crate::app::workbench::ToolKind;
use crate::geometry::{Bounds, Point};
use crate::job::{Margins, StockShape};
use egui::{Key, Modifiers};

fn cut_off_box(rig: &Rig) -> Bounds {
    rig.job().plates[0].cut_offs[0].bounds()
}

fn open_export(rig: &mut Rig) {
    rig.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::E);
}

#[test]
fn stock_is_typed_added_and_removed() {
    let mut rig = Rig::with_job(three_brackets());
    rig.click("Stock");
    rig.click("Material, cost and clamps");
    rig.click("Add a clamp");
    rig.type_into("From the left", "700");
    assert_eq!(rig.job().plates[0].clamps[0].min, Point::new(700.0, 0.0));
    for (field, text) in [("On hand", "3"), ("Cost of one", "99,5"), ("Thickness", "1/8\""), ("Length (X)", "2 m")] {
        rig.type_into(field, text);
    }
    let stock = &rig.job().stock[0];
    assert_eq!((stock.count, stock.cost, stock.material.thickness()), (Some(3), Some(99.5), Some(3.175)));
    assert_eq!(stock.shape, StockShape::Rectangle { width: 2000.0, height: 600.0 });
    rig.harness.check_accessibility();

    rig.type_into("Length (X)", "0");
    assert!(rig.shows("must be more than 0"));
    rig.click("Add stock");
    rig.click("Coil");
    assert!(matches!(rig.job().stock[1].shape, StockShape::Coil { .. }));
    rig.click("Remove this stock");
    assert_eq!((rig.job().stock.len(), rig.job().plates[0].parts.len()), (1, 3));
}

#[test]
fn margins_are_one_value_until_each_side_is_asked_for() {
    let mut rig = Rig::with_job(three_brackets());
    rig.click("Stock");
    rig.type_into("Part spacing", "7");
    rig.type_into("Edge margin", "12");
    rig.click("A margin for each side");
    rig.type_into("Top margin", "30");
    assert_eq!((rig.job().spacing(), rig.job().margins), (7.0, Margins { top: 30.0, ..Margins::uniform(12.0) }));
    rig.click("A margin for each side");
    assert_eq!(rig.job().margins, Margins::uniform(12.0));
}

#[test]
fn the_offered_cut_off_is_moved_saved_and_chosen_as_stock() {
    let mut rig = Rig::with_job(three_brackets());
    rig.click("Add a cut-off");
    assert_eq!(cut_off_box(&rig).min.y, 266.0);
    rig.press(Key::C);
    rig.drag([800.0, 266.0], [800.0, 400.0]);
    assert!((cut_off_box(&rig).min.y - 400.0).abs() <= 1.0);
    rig.drag([800.0, 400.0], [800.0, 230.0]);
    assert_eq!(cut_off_box(&rig).min.y, 266.0, "it stops at the spacing");
    rig.type_into("From the bottom", "299.9");

    let path = rig.path("rest.remnant");
    rig.click("Save remnant…");
    rig.choose_path(&path);
    rig.click("Stock");
    rig.click("Add stock");
    rig.click("Remnant from a file…");
    rig.choose_path(&path);
    let StockShape::Outline(outline) = &rig.job().stock[1].shape else { panic!("no remnant") };
    assert!((outline.area() - 300_000.0).abs() < 1.0);
}

#[test]
fn a_cut_off_is_drawn_by_its_corners_but_never_through_a_part() {
    let mut rig = Rig::with_job(three_brackets());
    rig.bench_mut().use_tool(ToolKind::CutOff);
    rig.settle();
    rig.drag([350.0, 500.0], [350.0, 400.0]);
    assert!(rig.job().plates[0].cut_offs.is_empty() && rig.shows("closer to a part"));
    for corner in [[700.0, 100.0], [705.0, 350.0], [200.0, 355.0], [200.0, 355.0]] {
        rig.click_at(corner);
    }
    let drawn = cut_off_box(&rig);
    assert!(drawn.min.length() < 1e-6 && drawn.max.distance(Point::new(700.0, 350.0)) < 2.0, "{drawn:?}");
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert!(rig.job().plates[0].cut_offs.is_empty());
}

#[test]
fn prices_from_the_dialog_reach_the_part_table_and_the_next_job() {
    let mut rig = Rig::with_job(three_brackets());
    open_export(&mut rig);
    rig.click("Part table (CSV)");
    rig.type_into("Currency", "EUR");
    rig.type_into("Plate, per kg", "2");
    rig.harness.check_accessibility();
    rig.click("Export…");
    let path = rig.path("parts.csv");
    rig.choose_path(&path);
    assert!(std::fs::read_to_string(path).unwrap().trim_end().ends_with("28.26,EUR"));
    assert_eq!(rig.bench().settings.new_job.prices.per_kilogram, Some(2.0));
}

#[test]
fn numbered_drawings_replace_older_ones_only_when_asked() {
    let mut job = three_brackets();
    job.plates.push(job.plates[0].clone());
    let mut rig = Rig::with_job(job);
    let (chosen, old) = (rig.path("plate.dxf"), rig.path("plate-2.dxf"));
    std::fs::write(&old, "old").unwrap();
    open_export(&mut rig);
    rig.click("Drawings (DXF)");
    rig.click("Export…");
    rig.choose_path(&chosen);
    assert_eq!(std::fs::read_to_string(&old).unwrap(), "old");
    rig.click("Replace");
    assert!(std::fs::read_to_string(&old).unwrap().contains("LWPOLYLINE") && rig.path("plate-1.dxf").exists());
}

#[test]
fn a_drawing_in_cutting_order_holds_only_what_is_cut() {
    let mut rig = Rig::with_job(three_brackets());
    open_export(&mut rig);
    for name in ["Drawings (DXF)", "Only what is cut and etched, in cutting order", "Export…"] {
        rig.click(name);
    }
    rig.choose_path(&rig.path("order.dxf"));
    let drawing = dxf::Drawing::load_file(rig.path("order.dxf")).unwrap();
    assert_eq!(Vec::from_iter(drawing.entities().map(|entity| entity.common.layer.as_str())), ["CUT"; 6]);
}
