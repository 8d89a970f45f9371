//! The stock library, cut plates and the defaults in inches.

use super::rig::{Rig, three_brackets};
use crate::app::workbench::ToolKind;
use crate::files::StockFile;
use crate::job::{Job, Material, Stock, StockLibrary};
use egui::{Key, Modifiers};

fn steel_brackets() -> Job {
    let mut job = three_brackets();
    job.drawings[0].material = Material::new("Steel", 3.0);
    job
}

fn file(rig: &Rig) -> StockFile {
    StockFile { path: rig.path("settings/stock.ron") }
}

fn counts(rig: &Rig) -> Vec<u32> {
    file(rig).read().unwrap().listed().iter().map(|entry| entry.count.unwrap()).collect()
}

fn clicks(rig: &mut Rig, names: &[&str]) {
    for name in names.iter() {
        rig.click(name);
    }
}

fn toggle_cut(rig: &mut Rig) {
    clicks(rig, &["Floor", "Mark as cut"]);
}

/// The brackets with a cut-off, and five of their plates in the library.
fn stocked() -> Rig {
    let mut rig = Rig::with_job(steel_brackets());
    let plates =
        Stock { count: Some(5), material: rig.job().drawings[0].material.clone(), ..rig.job().stock[0].clone() };
    rig.bench_mut().change_stock_library(move |library| Ok(library.add(plates.clone()).count), |_, _| {});
    rig.settle();
    rig.click("Add a cut-off");
    assert!(rig.bench().tool == ToolKind::Select);
    rig
}

fn beside(rig: &Rig, job: Job) -> Rig {
    let mut other = rig.second_window();
    other.bench_mut().replace_job(job, None);
    other.bench_mut().settings.nesting.seconds = 0.2;
    other.settle();
    other
}

#[test]
fn entries_are_added_changed_removed_put_back_and_used() {
    let mut rig = Rig::with_job(steel_brackets());
    clicks(&mut rig, &["Stock", "Library…"]);
    rig.type_into("How many", "4");
    clicks(&mut rig, &["Add these plates", "Add these plates"]);
    assert_eq!(counts(&rig), [8]);
    rig.type_into("Count of no. 1", "6");
    rig.type_into("Cost of no. 1", "150");
    rig.harness.check_accessibility();
    rig.click("Remove no. 1");
    assert!(counts(&rig).is_empty());
    clicks(&mut rig, &["Put back no. 1", "Use no. 1"]);
    let used = &rig.job().stock[0];
    assert_eq!((used.count, used.cost, used.material.name()), (Some(6), Some(150.0), "Steel"));

    rig.click("Add the job's stock");
    assert!(rig.shows("1000 × 600 mm") && rig.shows("No. 2"));
    std::fs::write(rig.path("rest.remnant"), include_str!("../../../tests/frozen/version-1.remnant")).unwrap();
    rig.click("Add a remnant…");
    rig.choose_path(&rig.path("rest.remnant"));
    assert!(rig.shows("Remnant no. 3"));
    rig.click("Draw on it");
    assert_eq!(Vec::from_iter(rig.job().stock.iter().map(|stock| stock.library_number)), [Some(1), Some(2)]);
}

#[test]
fn a_cut_plate_is_locked_and_the_library_follows_undo_redo_and_unmarking() {
    let mut rig = stocked();
    toggle_cut(&mut rig);
    assert_eq!(counts(&rig), [4, 1]);
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!((counts(&rig), rig.job().plates[0].is_cut()), (vec![5], false));
    rig.press_with(Modifiers::COMMAND, Key::Y);
    assert_eq!(counts(&rig), [4, 1]);

    let cut = rig.job().plates[0].clone();
    rig.drag([115.0, 215.0], [115.0, 115.0]);
    assert!(rig.shows("until it is unmarked"));
    rig.press(Key::Delete);
    rig.press(Key::F5);
    assert_eq!((&rig.job().plates[0], rig.job().plates[1].parts.len()), (&cut, 1));
    rig.click("Unmark it");
    assert_eq!((counts(&rig), rig.job().plates[0].is_cut()), (vec![5], false));
}

#[test]
fn a_remnant_that_another_window_has_cut_cannot_be_taken_back() {
    let mut rig = stocked();
    toggle_cut(&mut rig);
    let [mut other, mut late] = [(); 2].map(|()| beside(&rig, Job { plates: Vec::new(), ..steel_brackets() }));
    clicks(&mut late, &["Layout", "Draw on the stock library", "Stock"]);
    clicks(&mut other, &["Layout", "Draw on the stock library"]);
    other.press(Key::F5);
    toggle_cut(&mut other);
    assert_eq!(counts(&rig), [4], "the remnant went first");

    late.let_time_pass();
    late.wait_for("has less free than this job counts on");
    late.click("Draw on it again");
    assert!(late.job().stock.iter().all(|stock| !stock.is_remnant()));

    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert!(rig.job().plates[0].is_cut() && rig.shows("has since been cut"));
    toggle_cut(&mut rig);
    rig.click("Only unlock the plate");
    assert_eq!((counts(&rig), rig.job().plates[0].is_cut()), (vec![4], false));
    toggle_cut(&mut rig);
    rig.click("The same plate");
    assert_eq!((counts(&rig), rig.job().plates[0].is_cut()), (vec![4], true));
}

#[test]
fn one_file_in_two_windows_is_struck_off_once_and_a_typed_count_loses_no_cut() {
    let mut rig = stocked();
    let (job, path) = (rig.job().clone(), rig.path("order.nest"));
    let mut other = rig.second_window();
    for window in [&mut rig, &mut other] {
        window.bench_mut().replace_job(job.clone(), Some(path.clone()));
        window.settle();
    }
    clicks(&mut other, &["Stock", "Library…", "Count of no. 1"]);
    toggle_cut(&mut rig);
    other.let_time_pass();
    other.type_into("Count of no. 1", "15");
    assert_eq!(counts(&rig), [14, 1]);
    assert!(other.shows("Remnant no. 2"));
    other.click("Close");
    toggle_cut(&mut other);
    other.click("The same plate");
    assert!(other.job().plates[0].is_cut() && counts(&rig) == [14, 1]);

    other.bench_mut().replace_job(job, Some(path));
    toggle_cut(&mut other);
    other.click("Cut once more");
    assert_eq!(counts(&rig), [13, 2]);
}

#[test]
fn a_damaged_library_is_reported_and_left_alone() {
    let mut rig = stocked();
    std::fs::write(file(&rig).path, "(nestwright: ").unwrap();
    toggle_cut(&mut rig);
    assert!(!rig.job().plates[0].is_cut() && rig.shows("cannot follow"));
    clicks(&mut rig, &["Stock", "Library…"]);
    assert!(rig.shows("is left alone") && !rig.shows("Add these plates"));
    assert_eq!(std::fs::read_to_string(file(&rig).path).unwrap(), "(nestwright: ");
}

#[test]
fn inches_bring_round_defaults_to_this_job_or_else_to_the_next() {
    let size = |rig: &Rig| rig.job().stock[0].describe_size(rig.job().units);
    let mut rig = Rig::new();
    clicks(&mut rig, &["mm", "Inches"]);
    assert_eq!((size(&rig), rig.job().margins.left), ("120 × 60 in".to_owned(), 12.7));

    let mut rig = Rig::with_job(three_brackets());
    clicks(&mut rig, &["mm", "Inches"]);
    assert_eq!(rig.job().margins.left, 10.0);
    clicks(&mut rig, &["File", "New", "Don't save"]);
    assert_eq!(size(&rig), "120 × 60 in");
}

/// As another program would hold it.
fn held_lock(rig: &Rig) -> std::fs::File {
    let lock = std::fs::File::options().write(true).open(file(rig).path.with_extension("lock")).unwrap();
    lock.lock().unwrap();
    lock
}

#[test]
fn the_window_goes_on_while_a_mark_waits_for_the_lock_and_takes_no_edit() {
    let mut rig = stocked();
    rig.click("Floor");
    let lock = held_lock(&rig);
    rig.tap("Mark as cut");
    assert!(rig.shows("Updating the stock library") && !rig.job().plates[0].is_cut());
    assert!(!rig.bench_mut().edit_plate("Delete", |plate| plate.parts.clear()));
    drop(lock);
    rig.settle();
    assert_eq!((counts(&rig), rig.job().plates[0].is_cut(), rig.job().plates[0].parts.len()), (vec![4, 1], true, 3));
}

#[test]
fn changes_that_wait_for_the_lock_show_at_once_and_land_in_order() {
    let mut rig = stocked();
    rig.bench_mut().read_stock_library().unwrap();
    let lock = held_lock(&rig);
    for count in [9, 7, 8] {
        let recount = move |library: &mut StockLibrary| library.entry_mut(1).map(|entry| entry.count = Some(count));
        rig.bench_mut().change_stock_library(recount, |_, ()| {});
        assert_eq!(rig.bench_mut().read_stock_library().unwrap().listed()[0].count, Some(count));
    }
    assert_eq!(counts(&rig), [5]);
    drop(lock);
    rig.settle();
    assert_eq!(counts(&rig), [8]);
}

#[test]
fn identical_plates_are_marked_in_one_step_and_asked_about_once() {
    let mut rig = stocked();
    let (mut job, path) = (rig.job().clone(), rig.path("order.nest"));
    job.plates[0].cut_offs.clear();
    job.plates = vec![job.plates[0].clone(); 3];
    let mark_all = |rig: &mut Rig| {
        rig.bench_mut().replace_job(job.clone(), Some(path.clone()));
        rig.bench_mut().messages.clear();
        rig.settle();
        rig.control("Plates 1–3").click_secondary();
        rig.settle();
        rig.click("Mark all 3 as cut");
    };
    let cut = |rig: &Rig| rig.job().plates.iter().filter(|plate| plate.is_cut()).count();
    mark_all(&mut rig);
    assert_eq!((counts(&rig), cut(&rig)), (vec![2], 3));
    mark_all(&mut rig);
    rig.click("The same plates");
    assert_eq!((counts(&rig), cut(&rig)), (vec![2], 3));
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!((counts(&rig), cut(&rig)), (vec![5], 0));
}

#[test]
fn the_list_of_materials_offers_those_of_the_library_as_it_is_when_opened() {
    let mut rig = stocked();
    clicks(&mut rig, &["bracket, 3 of 4 nested", "Choose a material"]);
    assert!(rig.shows("In this job") && !rig.shows("In the stock library"));
    rig.press(Key::Escape);
    let material = Material::new("Hardox 450", 8.0);
    let plates = Stock { material: material.clone(), ..Stock::rectangle(2000.0, 1000.0) };
    file(&rig).change_checked(|library| Ok(library.add(plates).count)).unwrap().unwrap();
    rig.bench_mut().drawing = Some(0);
    rig.settle();
    clicks(&mut rig, &["Choose a material", "Hardox 450, 8 mm"]);
    assert_eq!(rig.job().drawings[0].material, material);
}
