use super::rig::{Rig, three_brackets};
use egui::{Key, Modifiers};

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
