//! A parameter set for each material.

use super::cutting_panels::choose;
use super::rig::{Rig, three_brackets};
use crate::files::testing::{circle, dxf};
use crate::geometry::{Bounds, Point};
use crate::job::{Block, Drawing, Job, Material, RapidPlanner, SequenceMethod};
use egui::{Key, Modifiers};
use std::sync::Arc;

/// A plate of three brackets for each material.
fn job_of(materials: &[(&str, f64)]) -> Job {
    let mut job = three_brackets();
    let (drawing, plate) = (job.drawings.remove(0), job.plates.remove(0));
    for (index, &(name, thickness)) in materials.iter().enumerate() {
        let material = Material::new(name, thickness);
        job.drawings.push(Drawing { name: name.to_lowercase(), quantity: 3, material, ..drawing.clone() });
        job.plates.push(plate.clone());
        for part in job.plates[index].parts.iter_mut() {
            part.drawing = index;
        }
    }
    job
}

fn steel_and_stainless() -> Rig {
    let mut rig = Rig::with_job(job_of(&[("Steel", 8.0), ("304", 1.5)]));
    rig.bench_mut().messages.clear();
    rig
}

fn set_names(job: &Job) -> Vec<&str> {
    job.materials().iter().map(|material| job.parameters_for(material).map_or("", |set| &set.id)).collect()
}

#[test]
fn a_material_gets_its_set_in_the_step_that_brings_it_in() {
    let mut rig = Rig::new();
    std::fs::write(rig.path("disc.dxf"), dxf(&circle(0.0, 0.0, 20.0))).unwrap();
    let list = "file,qty,material,thickness\ndisc.dxf,2,S235,8\ndisc.dxf,2,Aluminium,3";
    std::fs::write(rig.path("list.csv"), list).unwrap();
    rig.drop_files(&[&rig.path("list.csv")]);
    assert_eq!(set_names(rig.job()), ["steel-8mm", "aluminium-3mm"]);

    let imported = rig.job().clone();
    let row = format!("{}, 0 of 2 nested", imported.drawings[1].name);
    rig.click(&row);
    rig.type_into("Thickness", "5");
    assert_eq!(set_names(rig.job()), ["steel-8mm", "aluminium-5mm"]);
    rig.bench_mut().undo();
    assert_eq!(*rig.job(), imported);
    rig.bench_mut().undo();
    assert!(rig.job().processes.is_empty());
}

#[test]
fn a_job_without_sets_is_told_which_it_gets_and_keeps_its_layout() {
    let job = job_of(&[("Steel", 8.0)]);
    let rig = Rig::with_job(job.clone());
    assert!(rig.shows("takes the parameter set \"steel-8mm\"") && !rig.bench().document.is_dirty());
    let plate = &rig.job().plates[0];
    assert_eq!((&plate.parts, rig.job().spacing_of(plate)), (&job.plates[0].parts, job.spacing()));
}

#[test]
fn the_cutting_tab_edits_the_set_of_the_plate_in_view_and_replans_only_that() {
    let mut rig = steel_and_stainless();
    let steel_plan = Arc::clone(rig.bench().plan(0).unwrap());
    for name in ["Cutting", "Plate 2"] {
        rig.click(name);
    }
    choose(&mut rig, "Rapids", "Safe height");
    let planners = |job: &Job| [0, 1].map(|plate| job.parameters_of(&job.plates[plate]).rapids.planner);
    assert_eq!(planners(rig.job()), [RapidPlanner::Avoid, RapidPlanner::SafeHeight]);
    assert_eq!(rig.bench().plan(1).unwrap().estimate.lifts, 5);
    assert!(Arc::ptr_eq(rig.bench().plan(0).unwrap(), &steel_plan));

    choose(&mut rig, "Set for", "Steel, 8 mm");
    choose(&mut rig, "Rapids", "Direct");
    assert_eq!((rig.bench().plate_index(), planners(rig.job())), (0, [RapidPlanner::Direct, RapidPlanner::SafeHeight]));
    rig.harness.check_accessibility();
}

#[test]
fn the_spacing_the_order_and_the_comparison_belong_to_the_plate_in_view() {
    let mut rig = steel_and_stainless();
    let methods = |job: &Job| [0, 1].map(|plate| job.parameters_of(&job.plates[plate]).sequence.method);
    let spacings = |job: &Job| [0, 1].map(|plate| job.spacing_of(&job.plates[plate]));
    for name in ["Plate 2", "Stock"] {
        rig.click(name);
    }
    rig.type_into("Part spacing", "101");
    assert_eq!(spacings(rig.job()), [5.0, 101.0]);
    assert!(rig.bench().misplaced(0).is_empty() && rig.bench().misplaced(1).len() == 3);
    rig.type_into("Part spacing", "0.1");
    assert!(rig.shows("less than the kerf"));
    rig.type_into("Part spacing", "6");
    rig.click("Use it for all materials");
    assert_eq!(spacings(rig.job()), [6.0, 6.0]);

    let steel = rig.job().plates[0].clone();
    rig.press(Key::O);
    rig.click_at([315.0, 215.0]);
    assert_eq!((methods(rig.job()), &rig.job().plates[0]), ([SequenceMethod::Fastest; 2], &steel));
    assert!(rig.job().plates[1].parts.iter().any(|part| part.pin.is_some()));
    for name in ["Review", "Compare…"] {
        rig.click(name);
    }
    rig.wait_for("The quickest is first");
    rig.click("Left side with Direct");
    assert_eq!(methods(rig.job()), [SequenceMethod::Fastest, SequenceMethod::LeftSide]);
}

#[test]
fn a_material_without_a_set_is_offered_the_nearest_wherever_it_shows() {
    for way in ["Cutting", "Review", "Step 4: Export"] {
        let mut rig = Rig::with_job(job_of(&[("Titanium", 2.0)]));
        rig.click(way);
        assert!(
            rig.shows("no parameter set for \"Titanium, 2 mm\"") && rig.bench().plan(0).unwrap().result.has_errors()
        );
        rig.click("Use a copy of the nearest set");
        assert!(set_names(rig.job())[0].starts_with("copy of"), "{way}");
        assert!(!rig.shows("no parameter set for") && !rig.bench().plan(0).unwrap().result.has_errors(), "{way}");
    }
}

#[test]
fn the_export_dialog_shows_each_plate_with_its_own_set() {
    let mut rig = steel_and_stainless();
    rig.press_with(Modifiers::COMMAND, Key::E);
    rig.wait_for("PARAMETERS STEEL-8MM");
    let second = crate::post::program_name(rig.job(), 1);
    choose(&mut rig, "Program", &second);
    rig.wait_for("PARAMETERS STAINLESS-1.5MM");
    assert!(rig.shows("304, 1.5 mm"));
}

#[test]
fn a_copy_that_is_saved_for_its_material_is_found_in_the_next_job() {
    let mut rig = Rig::with_job(job_of(&[("Titanium", 2.0)]));
    for name in ["Cutting", "Use a copy of the nearest set", "Save as…", "Use it for Titanium, 2 mm in other jobs too"]
    {
        rig.click(name);
    }
    rig.type_into("Name to save under", "Argon");
    rig.bench_mut().replace_job(job_of(&[("titanium", 2.0)]), None);
    assert_eq!(set_names(rig.job()), ["Argon"]);
}

#[test]
fn a_chosen_set_keeps_the_layout_sound_and_offers_to_nest_again() {
    let mut job = three_brackets();
    job.plates[0].parts[1].pose.offset.x = 205.0;
    let mut rig = Rig::with_job(job);
    rig.click("Cutting");
    choose(&mut rig, "Parameter set", "steel-8mm");
    assert!(rig.bench().misplaced(0).is_empty() && !rig.bench().plan(0).unwrap().result.has_errors());
    assert!(rig.shows("asks for a spacing of 10 mm"));
    rig.click("Nest again");
    assert_eq!(rig.job().spacing_of(&rig.job().plates[0]), 10.0);
    assert!(rig.bench().misplaced(0).is_empty() && !rig.shows("asks for a spacing"));
}

#[test]
fn the_list_of_sets_begins_with_those_for_the_material() {
    let mut rig = steel_and_stainless();
    for name in ["Plate 2", "Cutting", "Parameter set"] {
        rig.click(name);
    }
    let names = ["stainless-1.5mm", "stainless-0.5mm", "stainless-10mm", "steel-3mm", "cl-980-steel-10ga"];
    let tops = names.map(|name| rig.find(name).rect().top());
    assert!(tops.is_sorted(), "{tops:?}");
    rig.click("cl-980-steel-10ga");
    assert_eq!(set_names(rig.job()), ["steel-8mm", "cl-980-steel-10ga"]);
}

#[test]
fn a_chosen_machine_brings_its_own_sets_in_one_step() {
    let mut rig = Rig::with_job(three_brackets());
    rig.click("Machine");
    choose(&mut rig, "Machine", "cl-980");
    assert!(rig.job().cutting.machine == "cl-980" && rig.shows("takes the place of \"steel-3mm\""));
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(*rig.job(), three_brackets());
}

#[test]
fn a_wider_head_marks_the_parts_beside_a_clamp() {
    let mut job = three_brackets();
    job.plates[0].clamps.push(Bounds::of([Point::new(0.0, 200.0), Point::new(90.0, 240.0)]));
    let mut rig = Rig::with_job(job);
    assert!(rig.bench().misplaced(0).is_empty());
    rig.click("Machine");
    rig.type_into("Head clearance", "12");
    assert_eq!(*rig.bench().misplaced(0), [0].into());
}

#[test]
fn the_machine_tab_limits_head_down_travel_or_says_that_the_head_cannot_lift() {
    let mut rig = Rig::with_job(three_brackets());
    rig.click("Machine");
    rig.type_into("Head down up to", "1");
    assert_eq!(rig.bench().plan(0).unwrap().estimate.lifts, 5);
    rig.bench_mut()
        .edit("Empty a block", |job| drop(job.machine.post_mut().blocks.insert(Block::HeadUp, String::new())));
    rig.settle();
    assert!(rig.shows("cannot lift its head") && !rig.shows("Head down up to"));
}
