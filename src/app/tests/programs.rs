use super::rig::{Rig, three_brackets};
use crate::job::Controller;
use egui::PointerButton;

const SQUARE: &str = "G21 G90\r\nM77\r\nG0 X-5 Y0\r\nM3\r\nG1 X0 Y0\r\nG1 X100 Y0\r\nY100\r\nX0\r\nY0\r\nM5\r\nM2\r\n";

#[test]
fn a_dropped_program_is_plotted_beside_its_text_and_gives_its_parts() {
    let mut rig = Rig::new();
    let path = rig.path("old.ngc");
    std::fs::write(&path, SQUARE).unwrap();
    rig.drop_files(&[&path]);
    assert!(rig.shows("Unknown code M77: line 2") && rig.shows("1 beam start"));
    let top_edge = rig.find("The program's moves").rect().center_top() + egui::vec2(0.0, 20.0);
    rig.move_pointer(top_edge);
    for pressed in [true, false] {
        rig.button(PointerButton::Primary, pressed);
    }
    rig.wait_for("Line 8");
    rig.click("6  G1 X100 Y0");
    rig.click("Next move");
    assert!(rig.shows("Line 7"));
    rig.type_into("Its kerf", "1");
    rig.click("Take its parts");
    assert!((rig.job().drawings[0].region.area() - 99.0 * 99.0).abs() < 1e-6);
}

#[test]
fn a_post_is_proven_in_three_steps() {
    let mut job = three_brackets();
    job.machine.controller = Controller::Grbl;
    let mut rig = Rig::with_job(job);
    let (path, kerf) = (rig.path("old.nc"), rig.job().cutting.kerf);
    std::fs::write(&path, SQUARE).unwrap();
    rig.click("Cut");
    rig.click("Prove the post…");
    rig.click("Choose programs…");
    rig.choose_path(&path);
    rig.wait_for("Your lines end in CR LF");
    rig.click("Use a copy with the certain changes");
    assert!(rig.job().machine.dialect().file.crlf);

    rig.click("2. Cut a test plate");
    rig.type_into("The square measures", "49.95");
    rig.type_into("The hole measures", "25.05");
    rig.click("Keep this kerf");
    assert!((rig.job().cutting.kerf - kerf - 0.05).abs() < 1e-9);
    rig.click("3. Confirm");
    assert!(rig.shows("laser mode"));
    rig.click("This post has cut rightly on our machine");
    assert_eq!(rig.bench().library().notice(&rig.job().machine), None);
}
