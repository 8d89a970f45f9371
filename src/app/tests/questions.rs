//! What a job leaves open is asked, and holds its plates back until it is answered.

use super::part_lists::drop_list;
use super::rig::Rig;
use crate::job::{Job, Material, Metal, Units};
use egui::{Key, Modifiers};

#[test]
fn an_unknown_name_is_asked_about_once_and_nothing_is_posted_meanwhile() {
    const LIST: &str = "file,qty,material,thickness\nlid,2,Zorbite,2";
    let mut rig = Rig::new();
    drop_list(&mut rig, LIST);
    assert!(rig.shows("which metal \"Zorbite\" is"));
    rig.harness.check_accessibility();
    rig.click("Later");
    rig.bench_mut().settings.nesting.seconds = 0.1;
    rig.click("Step 2: Nest");
    assert!(rig.bench().plan(0).unwrap().result.has_errors());
    rig.click("Answer…");
    rig.click(Metal::Stainless.name());
    assert!(!rig.bench().plan(0).unwrap().result.has_errors());
    assert_eq!(rig.job().parameters_of(&rig.job().plates[0]).id, "stainless-2mm");

    let mut next = rig.second_window();
    drop_list(&mut next, LIST);
    assert!(next.bench().dialogs.is_empty() && next.job().drawings[0].material.metal() == Some(Metal::Stainless));

    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(rig.bench().library().metal_names().unwrap().answered, []);
}

#[test]
fn a_part_with_no_material_or_thickness_among_others_is_asked_about() {
    for (row, answer) in [("rib,1,,", "S235, 10 mm"), ("rib,1,S235,n/a", "10 mm")] {
        let mut rig = Rig::new();
        drop_list(&mut rig, &format!("file,qty,material,thickness\nlid,2,S235,10\n{row}"));
        rig.click(answer);
        assert!(rig.bench().dialogs.is_empty() && rig.job().questions().is_empty());
        assert_eq!(rig.job().drawings[1].material, Material::new("S235", 10.0));
    }
}

#[test]
fn an_inch_job_asks_about_a_drawing_with_no_unit() {
    let mut rig = Rig::with_job(Job { units: Units::Inches, ..Job::default() });
    let entities = "0 SECTION 2 ENTITIES 0 LWPOLYLINE 70 1 10 0 20 0 10 28 20 0 10 28 20 18 10 0 20 18 0 ENDSEC 0 EOF ";
    std::fs::write(rig.path("panel.dxf"), entities.replace(' ', "\n")).unwrap();
    rig.drop_files(&[&rig.path("panel.dxf")]);
    rig.click("28 × 18 in");
    assert!(rig.bench().dialogs.is_empty());
    assert_eq!(Units::Inches.format_size(rig.job().drawings[0].region.bounds()), "28 × 18 in");
}

#[test]
fn a_doubt_shows_at_export_until_it_is_accepted() {
    let mut job = super::rig::three_brackets();
    job.drawings[0].doubts = vec!["bracket.dxf: a frame or title block is not cut".into()];
    let mut rig = Rig::with_job(job);
    rig.press_with(Modifiers::COMMAND, Key::E);
    rig.wait_for("a frame or title block is not cut");
    rig.click("It is right");
    rig.wait_until(|rig| !rig.shows("a frame or title block"));
    assert!(rig.job().drawings[0].doubts.is_empty());
}

#[test]
fn a_shop_with_usual_materials_is_asked_for_each_parts() {
    let mut rig = Rig::with_job(crate::job::Job { needs_materials: true, ..super::rig::three_brackets() });
    let usual = crate::job::Material::new("mild steel", 2.0);
    rig.bench_mut().settings.materials = vec![usual.clone()];
    crate::app::panels::questions::open(rig.bench_mut());
    rig.settle();
    rig.click(&usual.describe(rig.job().units));
    assert!(rig.job().drawings[0].material.is_same(&usual) && rig.job().questions().is_empty());
}
