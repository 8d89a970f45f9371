//! Many plates: their cards, the overview, exporting a choice of them, and opening what was written.

use super::rig::{Rig, three_brackets};
use crate::job::{Drawing, Job, Material};
use egui::{Key, Modifiers};
use egui_kittest::kittest::NodeT;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

/// Steel on plates 1 to 4: the first, second and fourth are identical, and the third has an error. Stainless on 5 and
/// 6.
fn order() -> Job {
    let mut job = three_brackets();
    let (drawing, plate) = (job.drawings.remove(0), job.plates.remove(0));
    for (index, (name, thickness, plates)) in [("Steel", 3.0, 4), ("304", 1.5, 2)].into_iter().enumerate() {
        let material = Material::new(name, thickness);
        job.drawings.push(Drawing { name: name.to_lowercase(), quantity: 3, material, ..drawing.clone() });
        let mut plate = plate.clone();
        for part in plate.parts.iter_mut() {
            part.drawing = index;
        }
        job.plates.extend(vec![plate; plates]);
    }
    job.plates[1].parts.rotate_left(1);
    job.plates[2].parts[1].pose.offset.x = 202.0;
    job.plates[5].parts.pop();
    job
}

fn opened() -> Rig {
    let mut rig = Rig::with_job(order());
    rig.bench_mut().messages.clear();
    rig
}

fn description(rig: &Rig, card: &str) -> String {
    rig.find(card).accesskit_node().description().unwrap().to_string()
}

/// Returns the names in the folder.
fn write(rig: &mut Rig, button: &str) -> Vec<String> {
    rig.wait_until(|rig| rig.shows(button) && (rig.shows("(PARAMETERS") || button.contains("restart")));
    rig.click(button);
    rig.choose_path(&rig.path("programs"));
    let entries = std::fs::read_dir(rig.path("programs")).unwrap();
    let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn identical_plates_are_one_card_and_an_edit_takes_one_out() {
    let mut rig = opened();
    for plate in [1, 3, 0, 1] {
        rig.click("Plates 1–2, 4");
        assert_eq!(rig.bench().plate_index(), plate);
    }
    let places = |plate: usize| {
        let plan = rig.bench().plan(plate).unwrap();
        Vec::from_iter(plan.result.parts.iter().map(|each| rig.job().plates[plate].parts[each.part].pose))
    };
    assert_eq!(places(0), places(1));
    rig.click("Only plate 2");
    rig.click_at([110.0, 210.0]);
    rig.press(Key::Delete);
    assert!(description(&rig, "Plates 1, 4").contains("2 identical plates"));
    rig.press_with(Modifiers::COMMAND, Key::Z);
    for (key, plate) in [(Key::PageDown, 2), (Key::PageDown, 4), (Key::PageUp, 2), (Key::PageUp, 0)] {
        rig.press(key);
        assert_eq!(rig.bench().plate_index(), plate);
    }
}

#[test]
fn the_overview_shows_each_material_and_leads_to_a_plate() {
    let mut rig = opened();
    rig.click("All plates");
    assert!(rig.shows("4 plates  ·  1 with errors") && rig.shows("304, 1.5 mm"));
    rig.harness.check_accessibility();
    rig.click("Plate 6");
    assert_eq!((rig.bench().shows_overview, rig.bench().plate_index()), (false, 5));
    for leaving in [Key::F6, Key::Escape, Key::F, Key::S, Key::L] {
        rig.press(Key::F6);
        assert!(rig.bench().shows_overview);
        rig.press(leaving);
        assert!(!rig.bench().shows_overview);
    }
}

#[test]
fn the_cards_that_hold_the_clicked_drawing_are_lit() {
    let mut rig = opened();
    rig.click_at([110.0, 210.0]);
    assert!(description(&rig, "Plate 3").contains("Holds 3 × steel"));
    rig.press(Key::F6);
    assert!(
        description(&rig, "Plate 3").contains("Holds 3 × steel") && !description(&rig, "Plate 5").contains("Holds")
    );
}

#[test]
fn the_card_and_the_nesting_tab_lead_with_the_same_utilisation() {
    let rig = Rig::with_job(three_brackets());
    assert!(rig.shows("4.6%") && rig.shows("Of the whole plates") && rig.shows("2.8%"));
    let card = description(&rig, "Plate 1");
    assert!(card.contains("4.6% of the stock used") && card.contains("they take 2.8%"), "{card}");
}

#[test]
fn a_bad_plate_is_left_out_and_identical_ones_go_out_once() {
    let mut rig = opened();
    rig.press_with(Modifiers::COMMAND, Key::E);
    rig.wait_for("in spite of the errors");
    rig.harness.check_accessibility();
    rig.click("Without errors");
    rig.click("Plate 6");
    rig.wait_for("(COPIES 3)");
    assert_eq!(write(&mut rig, "Write 2 programs…"), ["plate-01-steel-3mm-x3.ngc", "plate-05-304-1p5mm.ngc"]);
    assert!(rig.shows("Wrote 2 programs for 4 of 6 plates") && !rig.shows("still holds"));

    rig.press_with(Modifiers::COMMAND, Key::E);
    for name in ["None", "Identical plates once", "Plate 4"] {
        rig.click(name);
    }
    assert!(write(&mut rig, "Write the program…").contains(&"plate-04-steel-3mm.ngc".to_owned()));
    rig.let_time_pass();
    assert!(rig.shows("now end in .old: plate-01-steel-3mm-x3.ngc") && !rig.shows("earlier layout"));
}

#[test]
fn one_material_is_exported_from_the_dialog_or_from_the_overview() {
    for clicks in [["Step 4: Export", "Only 304, 1.5 mm"], ["All plates", "Export 304, 1.5 mm"]] {
        let mut rig = opened();
        for name in clicks {
            rig.click(name);
        }
        assert_eq!(write(&mut rig, "Write 2 programs…"), ["plate-05-304-1p5mm.ngc", "plate-06-304-1p5mm.ngc"]);
    }
}

#[test]
fn a_card_exports_its_plates_and_a_restart_is_for_one_of_them() {
    let mut rig = opened();
    rig.control("Plates 1–2, 4").click_secondary();
    rig.settle();
    rig.click("Export these plates…");
    rig.wait_for("(COPIES 3)");
    assert_eq!(write(&mut rig, "Write the program…"), ["plate-01-steel-3mm-x3.ngc"]);
    for name in ["Floor", "Restart or abandon…"] {
        rig.click(name);
    }
    rig.type_into("Part number", "2");
    assert!(write(&mut rig, "Write the restart…").contains(&"plate-01-steel-3mm-from-2.ngc".to_owned()));
}

#[test]
fn a_cut_plate_has_its_own_card_and_is_not_ticked() {
    let mut rig = opened();
    rig.control("Plates 1–2, 4").click_secondary();
    rig.settle();
    rig.click("Mark as cut");
    assert!(
        description(&rig, "Plate 1").contains("Marked as cut") && !description(&rig, "Plates 2, 4").contains("cut")
    );
    rig.press_with(Modifiers::COMMAND, Key::E);
    for name in ["Without errors", "304, 1.5 mm"] {
        rig.click(name);
    }
    assert_eq!(write(&mut rig, "Write the program…"), ["plate-02-steel-3mm-x2.ngc"]);
    rig.control("Plates 2, 4").click_secondary();
    rig.settle();
    rig.click("Mark all 2 as cut");
    assert!(description(&rig, "Plates 2, 4").contains("Marked as cut"));
}

#[test]
fn the_report_and_its_folder_are_opened_from_the_message() {
    let (mut rig, opened) = (Rig::with_job(three_brackets()), Arc::new(Mutex::new(Vec::<PathBuf>::new())));
    let log = Arc::clone(&opened);
    rig.bench_mut().opener = Some(Arc::new(move |path| {
        log.lock().unwrap().push(path.to_owned());
        Ok(())
    }));
    rig.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::E);
    rig.click("Export…");
    let report = rig.path("report.pdf");
    rig.choose_path(&report);
    rig.click("Open the PDF");
    rig.click("Open the folder");
    std::fs::remove_file(&report).unwrap();
    rig.click("Open the PDF");
    assert_eq!(*opened.lock().unwrap(), [&report, report.parent().unwrap()]);
    assert!(rig.shows("no longer there"));
}

#[test]
fn the_export_step_is_done_only_when_every_plate_has_its_program() {
    let mut job = three_brackets();
    job.plates.push(job.plates[0].clone());
    job.plates[1].parts.pop();
    let mut rig = Rig::with_job(job);
    // A plate that is posted is not ticked again.
    for (unticked, is_done) in [(Some("Plate 2"), false), (None, true)] {
        rig.press_with(Modifiers::COMMAND, Key::E);
        if let Some(plate) = unticked {
            rig.click(plate);
        }
        write(&mut rig, "Write the program…");
        assert_eq!(rig.bench().is_exported(), is_done);
    }
    rig.bench_mut().edit("Change the kerf", |job| job.cutting.kerf = 0.3);
    assert!(!rig.bench().is_exported());
}
