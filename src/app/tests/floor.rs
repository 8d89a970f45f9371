//! A job after its export: posted, withdrawn, restarted, scrapped and revised.

use super::rig::{Rig, three_brackets};
use crate::files::{self};
use crate::job::{Job, PlateState};
use egui::{Key, Modifiers};

/// Into the folder `programs`.
pub(super) fn post(rig: &mut Rig) {
    rig.press_with(Modifiers::COMMAND, Key::E);
    rig.wait_for("(REVISION");
    rig.click("Write the program…");
    std::fs::create_dir_all(rig.path("programs")).unwrap();
    rig.choose_path(&rig.path("programs"));
    rig.wait_for("Wrote 1 program");
}

fn posted() -> Rig {
    let mut rig = Rig::with_job(three_brackets());
    post(&mut rig);
    rig
}

fn state(rig: &Rig) -> PlateState {
    rig.job().plates[0].state()
}

fn floor(rig: &mut Rig, command: &str) {
    rig.click("Floor");
    rig.click(command);
}

#[test]
fn posting_saves_the_job_and_nesting_leaves_the_plate_alone() {
    let mut rig = Rig::new();
    let path = rig.path("job.nest");
    files::save_job(&three_brackets(), &path).unwrap();
    rig.drop_files(&[&path]);
    post(&mut rig);
    assert!(
        !rig.bench().document.is_dirty() && files::load_job(&path).unwrap().plates[0].state() == PlateState::Posted
    );

    let plate = rig.job().plates[0].clone();
    rig.bench_mut().settings.nesting.seconds = 0.2;
    rig.press(Key::F5);
    assert!(
        rig.job().plates[0] == plate && rig.job().plates[1].parts.len() == 1 && rig.shows("Left as posted: plate 1")
    );
}

#[test]
fn a_move_asks_before_it_withdraws_and_so_does_an_undo() {
    let mut rig = posted();
    rig.drag([110.0, 210.0], [110.0, 410.0]);
    assert!(rig.shows("Take plate-01.ngc off the machine"));
    rig.click("Cancel");
    assert!(state(&rig) == PlateState::Posted && rig.job().plates[0].parts[0].pose.offset.y == 200.0);

    rig.drag([110.0, 210.0], [110.0, 410.0]);
    rig.click("Withdraw");
    assert!(state(&rig) == PlateState::Planned && rig.job().plates[0].parts[0].pose.offset.y > 350.0);
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(state(&rig), PlateState::Posted);
    rig.press_with(Modifiers::COMMAND, Key::Z);
    rig.click("Withdraw");
    post(&mut rig);
    assert_eq!(rig.job().plates[0].posting.as_ref().unwrap().revision, 2);
}

#[test]
fn a_restart_is_picked_by_a_click_and_follows_the_posted_settings() {
    let mut rig = posted();
    rig.bench_mut().edit("Change the kerf", |job| job.cutting.kerf = 0.8);
    floor(&mut rig, "Restart or abandon…");
    // The middle of the picture is at 500, 300 of the plate.
    let picture = rig.find("The stopped plate").rect();
    let scale = (picture.height() - 8.0) / 600.0;
    rig.move_pointer(picture.center() + egui::vec2(-190.0, 90.0) * scale);
    for pressed in [true, false] {
        rig.button(egui::PointerButton::Primary, pressed);
    }
    rig.settle();
    assert!(rig.shows("1 part done (green), 2 still to cut"));
    rig.click("Write the restart…");
    rig.choose_path(&rig.path("programs"));
    let [whole, rest] = ["plate-01.ngc", "plate-01-from-2.ngc"]
        .map(|name| std::fs::read_to_string(rig.path("programs").join(name)).unwrap());
    assert!(whole.ends_with(&rest[rest.find("(PART 3").unwrap()..]) && !rest.contains("(PART 1"));
}

#[test]
fn scrapped_and_uncut_parts_are_missing_again() {
    let mut rig = posted();
    floor(&mut rig, "Restart or abandon…");
    rig.type_into("Part number", "3");
    rig.click("Abandon the plate");
    assert!(state(&rig) == PlateState::Cut && rig.job().missing_parts() == 2);

    rig.press(Key::X);
    rig.click_at([310.0, 210.0]);
    let tally = rig.job().tallies()[0];
    assert_eq!((tally.ordered, tally.cut, tally.scrapped, tally.missing()), (4, 1, 1, 3));
    floor(&mut rig, "Progress of the orders…");
    assert!(rig.shows("Scrapped") && rig.shows("No order named"));
    rig.press(Key::Escape);
    for _ in 0..2 {
        rig.press_with(Modifiers::COMMAND, Key::Z);
    }
    assert!(state(&rig) == PlateState::Posted && rig.job().missing_parts() == 1);
}

/// Writes a bracket whose hole lies at this X.
fn write_bracket(path: &std::path::Path, hole_x: f64) {
    let circle = format!("<circle cx='{hole_x}' cy='30' r='12'/>");
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='100mm' height='60mm' viewBox='0 0 100 60'><g fill='none' stroke='black'><rect width='100' height='60'/>{circle}</g></svg>"
    );
    std::fs::write(path, svg).unwrap();
}

#[test]
fn a_namesake_is_offered_as_a_revision_and_its_parts_stay_in_place() {
    let mut rig = Rig::with_job(three_brackets());
    let (path, before) = (rig.path("bracket.svg"), rig.job().plates[0].clone());
    write_bracket(&path, 70.0);
    rig.drop_files(&[&path]);
    rig.wait_for("Parts that keep their places: 3");
    rig.click("Replace");
    let [drawing] = &rig.job().drawings[..] else { panic!("one drawing") };
    assert!((drawing.revision, drawing.quantity) == (2, 4) && drawing.region.holes[0].bounds().centre().x > 69.0);
    assert!(
        rig.job().plates[0]
            .parts
            .iter()
            .zip(&before.parts)
            .all(|(new, old)| new.pose.offset.distance(old.pose.offset) < 0.01)
    );

    let job_file = rig.path("job.nest");
    files::save_job(rig.job(), &job_file).unwrap();
    write_bracket(&path, 30.0);
    let mut second = rig.second_window();
    second.drop_files(&[&job_file]);
    second.wait_for("bracket.svg has changed");
    second.click("Compare…");
    second.click("Replace");
    assert_eq!(second.job().drawings[0].revision, 3);
}

#[test]
fn a_kit_of_one_window_is_ordered_in_another() {
    let mut rig = Rig::with_job(Job { name: "gate".into(), ..three_brackets() });
    for name in ["File", "Part library…", "Keep them as a kit"] {
        rig.click(name);
    }
    let mut second = rig.second_window();
    for name in ["File", "Part library…"] {
        second.click(name);
    }
    second.type_into("Count of kit gate", "3");
    second.click("Add kit gate");
    second.click("Add bracket");
    assert_eq!(Vec::from_iter(second.job().drawings.iter().map(|drawing| drawing.quantity)), [13]);
    second.type_into("Find a part or a kit", "flange");
    assert!(second.shows("Nothing fits this search"));
}
