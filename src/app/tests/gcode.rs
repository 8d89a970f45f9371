use super::cutting_panels::choose;
use super::rig::{Rig, three_brackets};
use crate::job::{Controller, Job};
use egui::{Event, Key, Modifiers, PointerButton};

fn opened(job: Job) -> Rig {
    let mut rig = Rig::with_job(job);
    rig.press_with(Modifiers::COMMAND, Key::E);
    rig.wait_for("(PARAMETERS");
    rig
}

fn export(rig: &mut Rig, name: &str) -> String {
    rig.click("Write the program…");
    rig.choose_path(&rig.path("programs"));
    rig.wait_for("Wrote 1 program");
    std::fs::read_to_string(rig.path("programs").join(name)).unwrap()
}

#[test]
fn the_program_is_previewed_and_written_for_the_chosen_controller() {
    let mut rig = opened(three_brackets());
    assert!(rig.shows("G64 P0.02") && rig.shows("lack 1 part") && !rig.shows("has not run on a machine"));
    choose(&mut rig, "Controller", "Cincinnati CL");
    rig.wait_for("M98 P101");
    assert!(rig.shows("has not run on a machine"));
    assert_eq!(export(&mut rig, "plate-01.cnc").matches("G84").count(), 6);
}

#[test]
fn the_programs_take_the_name_that_is_typed() {
    let mut rig = opened(three_brackets());
    rig.type_into("Job name", "Order 17/b");
    rig.wait_for("(JOB ORDER");
    assert_eq!(rig.job().name, "Order 17/b");
    assert!(export(&mut rig, "Order-17-b-01.ngc").contains("(JOB ORDER"));
}

#[test]
fn errors_hold_the_export_back_until_they_are_overridden() {
    let mut job = three_brackets();
    job.plates[0].parts[1].pose.offset.x = 202.0;
    let mut rig = opened(job);
    assert!(rig.shows("closer to it than the spacing"));
    rig.click("Write the program…");
    assert!(rig.shows("in spite of the errors") && !rig.shows("Choose a folder"));
    rig.click("Export in spite of the errors, this once");
    assert!(export(&mut rig, "plate-01.ngc").contains("(WARNING"));
}

#[test]
fn a_list_opens_above_the_dialog_each_time_it_is_tapped() {
    let mut rig = opened(three_brackets());
    for (choice, controller) in [("GRBL", Controller::Grbl), ("Cincinnati CL", Controller::Cincinnati)] {
        for name in ["Controller", choice] {
            // As from a touchpad: down and up within one frame.
            let pos = rig.control(name).rect().center();
            rig.move_pointer(pos);
            let button = |pressed| Event::PointerButton {
                pos,
                button: PointerButton::Primary,
                pressed,
                modifiers: Modifiers::NONE,
            };
            rig.harness.input_mut().events.extend([button(true), button(false)]);
            rig.settle();
        }
        assert_eq!(rig.job().machine.controller, controller);
    }
}

#[test]
fn no_message_covers_the_buttons_of_the_dialog() {
    let mut rig = Rig::with_job(three_brackets());
    for number in 0..4 {
        rig.bench_mut().fail(format!("{number}: {}", "A long message. ".repeat(10)));
    }
    rig.click("Step 4: Export");
    for size in [[1366.0, 768.0], [1024.0, 640.0], [900.0, 520.0]] {
        rig.harness.set_size(size.into());
        rig.harness.run_steps(5);
        assert!(rig.find("Dismiss").rect().bottom() < rig.find("Close this dialog").rect().top(), "{size:?}");
    }
    rig.click("Cancel");
    assert!(rig.bench().dialogs.is_empty() && rig.bench().messages.len() == 4);
}

#[test]
fn the_dialog_closes_when_another_job_is_dropped_under_it() {
    let mut job = three_brackets();
    job.plates.push(job.plates[0].clone());
    let mut rig = opened(job);
    let path = rig.path("other.nest");
    crate::files::save_job(&three_brackets(), &path).unwrap();
    rig.drop_files(&[&path]);
    assert!(rig.job().plates.len() == 1 && rig.bench().dialogs.is_empty());
}
