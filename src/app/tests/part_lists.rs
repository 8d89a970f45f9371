use super::cutting_panels::choose;
use super::import::written;
use super::rig::Rig;
use crate::files::testing::circle;
use crate::job::{Job, Units};
use egui_kittest::kittest::Queryable;

/// Drops a list, beside which lie `lid.dxf` and `rib.dxf`.
pub(super) fn drop_list(rig: &mut Rig, text: &str) {
    written(rig, "lid.dxf", &circle(0.0, 0.0, 40.0));
    written(rig, "rib.dxf", &circle(0.0, 0.0, 20.0));
    std::fs::write(rig.path("list.csv"), text).unwrap();
    rig.drop_files(&[&rig.path("list.csv")]);
}

fn parts(rig: &Rig) -> Vec<String> {
    let tell = |each: &crate::job::Drawing| {
        format!("{} {} {}", each.quantity, each.name, each.material.describe(rig.job().units)).trim().to_owned()
    };
    rig.job().drawings.iter().map(tell).collect()
}

#[test]
fn the_columns_are_shown_and_the_user_changes_them() {
    let mut rig = Rig::new();
    drop_list(&mut rig, "Part,Wanted,Blech\nlid,6,2\nrib,4,2\nM8 nut,40,");
    assert!(rig.shows("if \"Wanted\" is that") && rig.shows("6 · 4 · 40"));
    rig.harness.check_accessibility();
    rig.click("Import");
    assert!(rig.job().drawings.is_empty());
    choose(&mut rig, "Column Wanted", "Quantity");
    rig.wait_for("there is no drawing \"M8 nut\"");
    choose(&mut rig, "Column Blech", "Thickness");
    // The dialog moves when the new reading comes, and a click would miss.
    rig.wait_until(|rig| rig.harness.query_all_by_role(egui::Role::ProgressIndicator).next().is_none());
    rig.click("Leave out 1 row with no drawing, such as bought parts");
    rig.wait_for("10 parts in 2 rows");
    rig.click("Import");
    assert_eq!(parts(&rig), ["6 lid 2 mm", "4 rib 2 mm"]);
    assert!(rig.job().drawings.iter().all(|drawing| drawing.doubts[0].contains("\"M8 nut\" is left out")));
}

#[test]
fn a_plain_cut_list_goes_in_at_once_in_the_jobs_unit() {
    let mut rig = Rig::with_job(Job { units: Units::Inches, ..Job::default() });
    drop_list(&mut rig, "Qty,Length,Width,Material,Thickness\n4,12,8 1/2,A36,1/4");
    assert!(rig.bench().dialogs.is_empty());
    assert_eq!(parts(&rig), ["4 rectangle 12x8.5 A36, 0.25 in"]);
}

#[test]
fn a_list_that_is_left_out_does_not_hold_up_the_other_files() {
    let mut rig = Rig::new();
    let disc = written(&rig, "disc.dxf", &circle(0.0, 0.0, 40.0));
    std::fs::write(rig.path("list.csv"), "file,qty\ngone.dxf,2").unwrap();
    rig.drop_files(&[&rig.path("list.csv"), &disc]);
    rig.click("Leave this list out");
    assert_eq!(parts(&rig), ["1 disc"]);
}
