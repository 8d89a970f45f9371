use super::rig::{Rig, three_brackets};
use crate::app::recovery::Recovery;
use crate::app::settings::{Settings, Theme};
use crate::files::{load_job, versioned};
use egui::{Key, Modifiers, ViewportEvent, ViewportId};

#[test]
fn the_empty_window_says_how_to_begin() {
    let rig = Rig::new();
    assert!(rig.shows("Drop your parts here") && rig.shows("Try the sample job"));
    rig.harness.check_accessibility();
}

#[test]
fn a_job_is_saved_by_a_typed_path_and_opens_the_same() {
    let mut rig = Rig::with_job(three_brackets());
    rig.type_into("Quantity of bracket", "7");
    assert!(rig.bench().document.is_dirty());
    rig.press_with(Modifiers::COMMAND, Key::S);
    rig.choose_path(&rig.path("first"));
    assert!(!rig.bench().document.is_dirty());
    let mut other = Rig::new();
    other.drop_files(&[&rig.path("first.nest")]);
    assert_eq!(other.job(), rig.job());
    assert_eq!(other.job().drawings[0].quantity, 7);
}

fn edited() -> Rig {
    let mut rig = Rig::with_job(three_brackets());
    rig.type_into("Quantity of bracket", "7");
    rig
}

fn press_close_button(rig: &mut Rig) {
    rig.harness.input_mut().viewports.entry(ViewportId::ROOT).or_default().events.push(ViewportEvent::Close);
    rig.settle();
}

#[test]
fn a_value_that_is_still_being_typed_is_saved_too() {
    let mut rig = Rig::with_job(three_brackets());
    rig.tap("Quantity of bracket");
    rig.harness.event(egui::Event::Text("12".into()));
    rig.press_with(Modifiers::COMMAND, Key::S);
    rig.choose_path(&rig.path("typed.nest"));
    assert_eq!(load_job(&rig.path("typed.nest")).unwrap().drawings[0].quantity, 12);
}

#[test]
fn closing_with_unsaved_work_asks_first() {
    let mut rig = edited();
    press_close_button(&mut rig);
    rig.click("Cancel");
    assert!(!rig.bench().may_close);
    press_close_button(&mut rig);
    rig.click("Save");
    rig.choose_path(&rig.path("kept.nest"));
    assert!(rig.bench().may_close);
    assert_eq!(load_job(&rig.path("kept.nest")).unwrap(), *rig.job());
    let mut next = rig.restarted();
    assert!(next.bench().dialogs.is_empty());
    next.click("File");
    next.click("Open recent");
    next.click("kept.nest");
    assert_eq!(next.job().drawings[0].quantity, 7);
}

#[test]
fn a_failed_save_keeps_the_window_open_and_the_old_file_whole() {
    let mut rig = edited();
    let path = rig.path("guarded.nest");
    std::fs::write(&path, "old").unwrap();
    let mut permissions = std::fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    press_close_button(&mut rig);
    rig.click("Save");
    rig.choose_path(&path);
    rig.click("Replace");
    assert!(rig.shows("Could not save") && !rig.bench().may_close && rig.bench().document.is_dirty());
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
}

#[test]
fn a_damaged_or_missing_file_is_refused_and_the_job_stays() {
    let mut rig = edited();
    std::fs::write(rig.path("torn.nest"), "(nestwright: \"nest\", vers").unwrap();
    rig.drop_files(&[&rig.path("torn.nest")]);
    assert!(rig.shows("torn.nest: the file is damaged"));
    rig.press_with(Modifiers::COMMAND, Key::O);
    rig.choose_path(&rig.path("gone.nest"));
    assert!(rig.shows("There is no file"));
    assert_eq!(rig.job().drawings[0].quantity, 7);
}

#[test]
fn a_new_job_drops_the_old_one_only_when_the_user_says_so() {
    let mut rig = edited();
    rig.press_with(Modifiers::COMMAND, Key::N);
    assert_eq!(rig.job().drawings.len(), 1);
    rig.click("Don't save");
    assert!(rig.job().drawings.is_empty() && !rig.bench().document.is_dirty());
}

#[test]
fn work_is_kept_while_the_window_runs_and_recovered_after_a_crash() {
    let mut rig = edited();
    let job = rig.job().clone();
    let copies = |rig: &Rig| {
        let paths = std::fs::read_dir(rig.path("recovery")).unwrap().map(|entry| entry.unwrap().path());
        paths.filter(|path| path.extension().is_some_and(|extension| extension == "ron")).count()
    };
    rig.let_time_pass();
    rig.wait_until(|rig| copies(rig) == 1);
    assert!(rig.second_window().bench().dialogs.is_empty(), "a running window's work is not offered");
    let mut rig = rig.restarted();
    rig.click("Later");
    let mut rig = rig.restarted();
    rig.click("Recover");
    assert!(*rig.job() == job && rig.bench().document.is_dirty() && copies(&rig) == 1);
    rig.press_with(Modifiers::COMMAND, Key::Q);
    rig.click("Don't save");
    let rig = rig.restarted();
    assert!(rig.bench().dialogs.is_empty() && copies(&rig) == 0);
}

#[test]
fn an_autosave_that_failed_is_tried_again_with_no_further_edit() {
    let mut rig = edited();
    let lock = std::fs::read_dir(rig.path("recovery")).unwrap().next().unwrap().unwrap().path();
    let copy = lock.with_extension("ron");
    std::fs::remove_file(&copy).ok();
    std::fs::create_dir(&copy).unwrap();
    rig.bench_mut().edit("Rename", |job| job.name = "Kept".into());
    rig.let_time_pass();
    rig.wait_for("Autosave failed");
    std::fs::remove_dir(&copy).unwrap();
    rig.let_time_pass();
    rig.wait_for("Autosave works again");
    assert_eq!(versioned::load::<Recovery>(&copy).unwrap().job.name, "Kept");
}

#[test]
fn settings_of_a_newer_version_are_left_alone() {
    let rig = Rig::new();
    let (path, newer) =
        (rig.path("settings").join("settings.ron"), "(nestwright: \"settings\", version: 99, content: ())");
    std::fs::create_dir_all(rig.path("settings")).unwrap();
    std::fs::write(&path, newer).unwrap();
    let mut second = rig.second_window();
    assert!(second.shows("a newer Nestwright"));
    second.press(Key::N);
    drop(second);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), newer);
}

#[test]
fn version_1_of_the_settings_and_of_a_recovery_copy_still_reads() {
    let settings: Settings = versioned::parse(include_str!("../../../tests/frozen/settings-1.ron")).unwrap();
    assert_eq!((settings.theme, settings.nesting.seconds, settings.layers.order), (Theme::Light, 12.0, false));
    assert_eq!((settings.recent_files.len(), settings.new_job.margins.left), (1, 12.5));
    let recovery: Recovery = versioned::parse(include_str!("../../../tests/frozen/recovery-1.ron")).unwrap();
    assert_eq!((recovery.path, recovery.job.placed_counts()), (Some("jobs/shims.nest".into()), vec![1]));
}

#[test]
fn version_2_of_the_settings_and_of_a_recovery_copy_still_reads() {
    let Settings { new_job, .. } = versioned::parse(include_str!("../../../tests/frozen/settings-2.ron")).unwrap();
    assert_eq!((new_job.cutting.kerf, new_job.machine.longest_head_down), (0.25, 250.0));
    let Recovery { job, .. } = versioned::parse(include_str!("../../../tests/frozen/recovery-2.ron")).unwrap();
    assert_eq!((job.parameters_of(&job.plates[0]).kerf, job.spacing_of(&job.plates[0])), (0.15, 3.0));
}

#[test]
fn version_3_of_the_settings_and_of_a_recovery_copy_reads() {
    let settings: Settings = versioned::parse(include_str!("../../../tests/frozen/settings-3.ron")).unwrap();
    assert!(settings.nesting.runs_until_stopped);
    let Recovery { job, .. } = versioned::parse(include_str!("../../../tests/frozen/recovery-3.ron")).unwrap();
    assert_eq!((job.drawings[0].extras, job.drawings[0].keeps_holes_empty), (5, true));
}

#[test]
fn version_5_of_the_settings_and_of_a_recovery_copy_reads() {
    let settings: Settings = versioned::parse(include_str!("../../../tests/frozen/settings-5.ron")).unwrap();
    assert!(settings.layers.feeds && settings.layers.heat && settings.new_job.cutting.heat.last_side_on_solid);
    let Recovery { job, .. } = versioned::parse(include_str!("../../../tests/frozen/recovery-5.ron")).unwrap();
    assert!(job.drawings[0].order == "A-17" && job.plates[0].is_cut());
}

#[test]
fn version_6_of_a_recovery_copy_reads() {
    let Recovery { job, .. } = versioned::parse(include_str!("../../../tests/frozen/recovery-6.ron")).unwrap();
    assert_eq!(job.plates[0].first_number, Some(41));
}

#[test]
fn version_6_of_the_settings_and_version_7_of_a_recovery_copy_read() {
    let Settings { new_job, .. } = versioned::parse(include_str!("../../../tests/frozen/settings-6.ron")).unwrap();
    assert!(new_job.machine.is_plasma && new_job.stock[0].material.describe(new_job.units) == "A36, 10 ga");
    let Recovery { job, .. } = versioned::parse(include_str!("../../../tests/frozen/recovery-7.ron")).unwrap();
    assert_eq!((job.colour_of(0), job.drawings[0].material.thickness(), job.inputs.len()), (3, Some(1.588), 1));
}

#[test]
fn version_4_of_the_settings_and_of_a_recovery_copy_reads() {
    let settings: Settings = versioned::parse(include_str!("../../../tests/frozen/settings-4.ron")).unwrap();
    assert_eq!(settings.role_set.as_deref(), Some("Acme"));
    let Recovery { job, .. } = versioned::parse(include_str!("../../../tests/frozen/recovery-4.ron")).unwrap();
    assert_eq!((job.drawings[0].slits.len(), job.drawings[0].shape.as_ref().unwrap().size("diameter")), (1, 40.0));
}

#[test]
fn a_recovery_copy_of_version_1_keeps_the_set_that_was_chosen_for_its_material() {
    let text = include_str!("../../../tests/frozen/recovery-1.ron")
        .replace("quantity: 2,", "material: (name: \"Brass\", thickness: Some(2.0)),")
        .replace("plates: [", "cutting: (id: \"mine\"), plates: [");
    let Recovery { job, .. } = versioned::parse(&text).unwrap();
    assert_eq!(job.parameters_for(&job.drawings[0].material).map(|set| set.id.as_str()), Some("mine"));
}

#[test]
fn the_sample_is_nested_and_shows_its_plan() {
    let mut rig = Rig::new();
    rig.type_into("Time", "0.5");
    rig.click("Try the sample job");
    let wanted: Vec<u32> = rig.job().drawings.iter().map(|drawing| drawing.quantity).collect();
    assert_eq!(rig.job().placed_counts(), wanted);
    assert!(rig.bench().shows_plan && rig.shows("The checks find no fault"));
}
