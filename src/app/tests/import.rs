use super::rig::Rig;
use crate::files::testing::{circle, dxf, line, rectangle, ring};
use crate::job::{Job, Units};
use egui::Key;
use std::path::PathBuf;

pub(super) fn written(rig: &Rig, name: &str, entities: &str) -> PathBuf {
    std::fs::write(rig.path(name), dxf(entities)).unwrap();
    rig.path(name)
}

/// An outline with a gap of half a millimetre, and a hole.
fn gapped() -> String {
    ring(&[[0.0, 0.0], [100.0, 0.0], [100.0, 50.0], [0.0, 50.0]]).replacen("10 0 ", "10 0.5 ", 1)
        + &circle(20.0, 20.0, 5.0)
}

fn widths(rig: &Rig) -> Vec<f64> {
    rig.job().drawings.iter().map(|drawing| drawing.region.bounds().width().round()).collect()
}

#[test]
fn a_hundred_clean_files_go_in_without_a_question_and_a_bad_one_is_named() {
    let mut rig = Rig::new();
    let mut paths: Vec<_> = (0..100)
        .map(|index| written(&rig, &format!("{index}.dxf"), &circle(0.0, 0.0, 20.0 + f64::from(index))))
        .collect();
    paths.push(rig.path("missing.dxf"));
    rig.drop_files(&paths.iter().map(PathBuf::as_path).collect::<Vec<_>>());
    assert!(rig.bench().dialogs.is_empty() && rig.shows("missing.dxf: there is no such file"));
    assert_eq!(widths(&rig), (0..100).map(|index| f64::from(40 + 2 * index)).collect::<Vec<_>>());
    rig.bench_mut().undo();
    assert!(rig.job().drawings.is_empty());
}

#[test]
fn a_gap_is_shown_and_closed_in_the_dialog_and_the_batch_goes_in_as_one() {
    let mut rig = Rig::new();
    let paths = [written(&rig, "gap.dxf", &gapped()), written(&rig, "disc.dxf", &circle(0.0, 0.0, 20.0))];
    rig.drop_files(&[&paths[0], &paths[1]]);
    assert!(rig.shows("In all, 1 drawing from 1 file, with 1 file left out."));
    assert!(rig.shows("No part was found") && rig.shows("A gap of 0.5 mm is wider"));
    rig.harness.check_accessibility();
    rig.tap("Close gaps up to 0.5 mm");
    rig.wait_for("1 part with 1 hole");
    assert!(rig.shows("In all, 2 drawings from 2 files."));
    rig.click("Import");
    assert!(widths(&rig) == [100.0, 40.0] && rig.shows("Imported 2 drawings"));
    rig.bench_mut().undo();
    assert!(rig.job().drawings.is_empty());
}

#[test]
fn the_buttons_stand_still_from_file_to_file_and_the_clean_files_can_go_in_alone() {
    let mut rig = Rig::new();
    let strays: String =
        (0..12).map(|step| line([10.0, 10.0 + f64::from(step)], [40.0, 10.0 + f64::from(step)])).collect();
    let files = [
        ("gap.dxf", gapped()),
        ("strays.dxf", rectangle(0.0, 0.0, 90.0, 50.0) + &strays),
        ("disc.dxf", circle(0.0, 0.0, 20.0)),
    ];
    let paths = files.map(|(name, entities)| written(&rig, name, &entities));
    rig.drop_files(&[&paths[0], &paths[1], &paths[2]]);
    let place = rig.control("Cancel").rect();
    for control in ["Close gaps up to 0.5 mm", "strays.dxf", "Import this file"] {
        rig.tap(control);
        assert_eq!(rig.control("Cancel").rect(), place);
    }
    rig.click("Import the others only");
    assert_eq!(widths(&rig), [40.0]);
}

#[test]
fn units_and_roles_are_set_in_the_dialog() {
    let mut rig = Rig::new();
    let path = written(&rig, "inch.dxf", &(rectangle(0.0, 0.0, 10.0, 5.0) + &line([1.0, 1.0], [4.0, 1.0]) + "8 Logo"));
    rig.drop_files(&[&path]);
    assert!(rig.shows("unlikely size") && rig.shows("open chain"));
    for control in ["File units", "Inches", "Role of layer Logo", "Etch"] {
        rig.tap(control);
    }
    rig.wait_for("Nothing was mended or left out");
    rig.click("Import");
    assert_eq!((widths(&rig), rig.job().drawings[0].marks.len()), (vec![254.0], 1));
}

#[test]
fn a_list_waits_for_its_doubtful_drawings_and_escape_adds_nothing() {
    let mut rig = Rig::new();
    written(&rig, "gap.dxf", &gapped());
    written(&rig, "disc.dxf", &circle(0.0, 0.0, 20.0));
    std::fs::write(rig.path("list.csv"), "file,qty\ngap.dxf,3\ndisc.dxf,5").unwrap();
    rig.drop_files(&[&rig.path("list.csv")]);
    rig.press(Key::Escape);
    assert!(rig.job().drawings.is_empty());
    rig.drop_files(&[&rig.path("list.csv")]);
    rig.type_into("Join tolerance", "1");
    rig.wait_for("1 part with 1 hole");
    rig.click("Import");
    assert_eq!(rig.job().drawings.iter().map(|drawing| drawing.quantity).collect::<Vec<_>>(), [3, 5]);
}

#[test]
fn a_changed_file_is_read_again() {
    let mut rig = Rig::new();
    let path = written(&rig, "disc.dxf", &circle(0.0, 0.0, 20.0));
    rig.drop_files(&[&path]);
    rig.type_into("Quantity of disc", "9");
    written(&rig, "disc.dxf", &circle(0.0, 0.0, 25.0));
    rig.click("disc, 0 of 9 nested");
    rig.click("Read the file again");
    assert_eq!((widths(&rig), rig.job().drawings[0].quantity), (vec![50.0], 9));
}

#[test]
fn what_file_names_say_is_shown_and_used_only_when_accepted() {
    let mut rig = Rig::new();
    let paths =
        ["disc_S235_3mm_x12.dxf", "lid 6mm_QTY-23.dxf"].map(|name| written(&rig, name, &circle(0.0, 0.0, 20.0)));
    let facts = |rig: &Rig| {
        rig.job().drawings.iter().map(|each| (each.quantity, each.material.thickness())).collect::<Vec<_>>()
    };
    rig.drop_files(&[&paths[0], &paths[1]]);
    assert!(rig.shows("S235") && facts(&rig) == [(1, None); 2]);
    rig.harness.check_accessibility();
    rig.tap("lid 6mm_QTY-23.dxf");
    rig.click("Use these");
    assert_eq!(facts(&rig), [(12, Some(3.0)), (1, None)]);
    rig.bench_mut().undo();
    assert_eq!(facts(&rig), [(1, None); 2]);
}

#[test]
fn a_customers_roles_are_saved_once_and_then_read_dropped_files() {
    let mut rig = Rig::new();
    let entities = rectangle(0.0, 0.0, 100.0, 50.0) + &line([10.0, 10.0], [40.0, 10.0]) + "8 Logo";
    let paths = ["a.dxf", "b.dxf", "c.dxf"].map(|name| written(&rig, name, &entities));
    rig.drop_files(&[&paths[0]]);
    for control in ["Role of layer Logo", "Etch", "Saved role rules"] {
        rig.tap(control);
    }
    rig.harness.run_steps(20);
    rig.type_into("Save as", "Acme");
    rig.tap("Save these roles");
    rig.click("Cancel");
    rig.drop_files(&[&paths[1]]);
    if !rig.shows("Use saved rules") {
        rig.tap("Saved role rules");
        rig.harness.run_steps(20);
    }
    for control in ["Use saved rules", "Acme"] {
        rig.tap(control);
    }
    rig.wait_for("Nothing was mended");
    rig.click("Import");
    for control in ["File", "Role rules", "Acme"] {
        rig.tap(control);
    }
    rig.drop_files(&[&paths[2]]);
    assert!(rig.bench().dialogs.is_empty() && rig.shows("with the role rules \"Acme\""));
    assert_eq!(rig.job().drawings.iter().map(|drawing| drawing.marks.len()).collect::<Vec<_>>(), [1, 1]);
}

#[test]
fn a_changed_file_leaves_the_old_revision_on_a_cut_plate() {
    let mut rig = Rig::new();
    let path = written(&rig, "disc.dxf", &circle(0.0, 0.0, 20.0));
    rig.drop_files(&[&path]);
    for name in ["disc, 0 of 1 nested", "Place one", "Floor", "Mark as cut"] {
        rig.click(name);
    }
    written(&rig, "disc.dxf", &circle(0.0, 0.0, 25.0));
    rig.click("Read the file again");
    assert_eq!((widths(&rig), rig.bench().parts()[0].drawing), (vec![50.0, 40.0], 1));
}

#[test]
fn a_job_in_inches_hears_of_gaps_and_strays_in_inches() {
    let mut rig = Rig::with_job(Job { units: Units::Inches, ..Job::default() });
    let path = written(&rig, "gap.dxf", &gapped());
    rig.drop_files(&[&path]);
    assert!(rig.shows("A gap of 0.0197 in is wider"));
    rig.click("Cancel");
    let path = written(&rig, "stray.dxf", &(circle(0.0, 0.0, 200.0) + &line([0.0, 0.0], [50.8, 0.0])));
    rig.drop_files(&[&path]);
    rig.click("Import");
    assert!(
        rig.job().drawings[0].doubts.concat().contains("an open chain of 2 in"),
        "{:?}",
        rig.job().drawings[0].doubts
    );
}
