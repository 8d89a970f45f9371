use super::*;
use crate::geometry::Bounds;
use crate::job::{CuttingParameters, Material};
use crate::nesting::Engine;

fn material(name: &str) -> Material {
    Material::new(name, 2.0)
}

fn squares_of(name: &str, quantity: u32, priority: i32) -> Drawing {
    Drawing { material: material(name), priority, ..squares(100.0, quantity) }
}

#[test]
fn each_material_keeps_its_own_spacing_and_has_its_own_remnant() {
    let mut job =
        tight_job(vec![squares_of("brass", 3, 0), squares_of("copper", 3, 0)], vec![Stock::rectangle(2000.0, 100.0)]);
    for (name, part_spacing) in [("brass", 2.0), ("copper", 20.0)] {
        job.choose_parameters(&material(name), CuttingParameters { part_spacing, ..CuttingParameters::default() });
    }
    let layout = nested(&job, &options(50_000));
    let ends = layout
        .plates
        .iter()
        .map(|plate| plate.parts.iter().map(|part| job.part_bounds(part).max.x).fold(0.0, f64::max));
    assert_eq!(ends.map(f64::round).collect::<Vec<_>>(), [304.0, 340.0]);
    assert!((layout.utilisation.of_stock - 600.0 / 644.0).abs() < 0.002);
}

#[test]
fn a_plate_keeps_what_its_stock_says_of_its_material() {
    let stock = Stock { material: Material::new("", 8.0), ..Stock::rectangle(500.0, 500.0) };
    let drawing = Drawing { material: Material::named("steel"), ..squares(100.0, 2) };
    let layout = nested(&tight_job(vec![drawing], vec![stock]), &options(10_000));
    assert_eq!(layout.plates[0].material, Material::new("steel", 8.0));
}

#[test]
fn priority_decides_which_material_gets_scarce_stock() {
    let drawings = vec![
        squares_of("brass", 8, 0),
        squares_of("copper", 4, 1),
        squares_of("brass", 4, 2),
        squares_of("copper", 4, -1),
    ];
    let job = tight_job(drawings, vec![Stock { count: Some(2), ..Stock::rectangle(201.0, 201.0) }]);
    let layout = nested(&job, &options(50_000));
    assert_eq!(Job { plates: layout.plates, ..job }.placed_counts(), [0, 4, 4, 0]);
}

#[test]
fn both_engines_leave_the_head_its_room_at_a_clamp() {
    let zone = Bounds::of([Point::new(0.0, 0.0), Point::new(60.0, 120.0)]);
    let mut job =
        tight_job(vec![squares(40.0, 20)], vec![Stock { clamps: vec![zone], ..Stock::rectangle(600.0, 200.0) }]);
    job.machine.head_clearance = 12.0;
    for engine in [Engine::Auto, Engine::Features] {
        let layout = nested(&job, &NestOptions { engine, ..options(50_000) });
        let corners = layout.plates[0].parts.iter().flat_map(|part| job.part_bounds(part).corners());
        let nearest = corners.map(|corner| zone.distance_to(corner)).fold(f64::INFINITY, f64::min);
        assert!((12.09..13.0).contains(&nearest), "{engine:?}: {nearest}");
    }
}

#[test]
fn a_later_material_gets_better_than_boxes_before_the_first_is_searched() {
    let wedges = |name| Drawing {
        material: material(name),
        ..drawing(polygon(&[(0, 0), (200, 0), (0, 100)]), 8, Rotation::Any)
    };
    let job = tight_job(vec![wedges("brass"), wedges("copper")], vec![Stock::rectangle(3000.0, 101.0)]);
    let (options, heard) = (options(1_000_000), std::sync::Mutex::new(Vec::new()));
    let listen = |layout: &Layout| {
        let copper = layout.plates.iter().flat_map(|plate| &plate.parts).filter(|part| part.drawing == 1);
        let mut ends = heard.lock().unwrap();
        ends.push(copper.map(|part| job.part_bounds(part).max.x).fold(0.0, f64::max));
        if ends.len() == 2 {
            options.stop.stop();
        }
    };
    nest(&job, &options, listen).unwrap();
    let ends = heard.into_inner().unwrap();
    assert!(ends[1] < 0.75 * ends[0], "{ends:?}");
}
