use super::cutting_panels::choose;
use super::rig::{Rig, three_brackets};
use crate::cutting::CutKind;
use crate::geometry::{Bounds, Point};
use crate::job::{Job, TabRule};
use egui::Key;

fn labelled(template: &str) -> Job {
    let mut job = three_brackets();
    job.cutting.label.template = template.to_owned();
    job
}

/// The box round what the plan etches on a part.
fn etched(rig: &Rig, plate: usize, part: usize) -> Bounds {
    let cuts = rig.bench().plan(plate).unwrap().result.cuts();
    let marks = cuts.filter(|(owner, cut)| *owner == Some(part) && cut.kind == CutKind::Mark);
    Bounds::of(marks.flat_map(|(_, cut)| &cut.moves).flat_map(|each| [each.segment.start(), each.segment.end()]))
}

fn open_section(name: &str, switch: &str) -> Rig {
    let mut rig = Rig::with_job(three_brackets());
    for name in ["Cutting", "Order and rapids", "Leads", name, switch] {
        rig.click(name);
    }
    rig.harness.run_steps(20);
    rig
}

#[test]
fn labels_are_turned_on_and_a_wrong_placeholder_is_refused() {
    let mut rig = open_section("Labels", "Etch a label on each part");
    assert!(!etched(&rig, 0, 0).is_empty());
    rig.type_into("Label text", "{customer}");
    assert!(rig.shows("unknown placeholder {customer}"));
    assert_eq!(rig.job().cutting.label.template, "{name}");
}

#[test]
fn a_label_is_dragged_turned_copied_and_put_back() {
    let mut rig = Rig::with_job(labelled("A{n}"));
    rig.press(Key::B);
    let (before, target) = (etched(&rig, 0, 0), Point::new(120.0, 240.0));
    rig.drag(before.centre(), target);
    assert!(etched(&rig, 0, 0).centre().distance(target) < 1.0, "{:?}", etched(&rig, 0, 0));
    rig.click_at(target);
    assert!(etched(&rig, 0, 0).height() > etched(&rig, 0, 0).width());

    assert!(etched(&rig, 0, 2).centre().distance(target + Point::new(400.0, 0.0)) < 1.0);
    rig.click("Reset all labels");
    assert_eq!(etched(&rig, 0, 0), before);
    rig.bench_mut().undo();
    rig.settle();
    rig.drag(target, [150.0, 230.0]);
    assert!(rig.shows("no room there") && etched(&rig, 0, 0).centre().distance(target) < 1.0);
}

#[test]
fn equal_plates_are_planned_with_their_own_numbers() {
    let mut job = labelled("{n}");
    job.plates = vec![job.plates[0].clone(); 4];
    let rig = Rig::with_job(job);
    assert!(etched(&rig, 3, 0).width() > 1.5 * etched(&rig, 0, 0).width(), "10 is wider than 1");
}

#[test]
fn tabs_go_by_size_and_a_drawing_overrules_that() {
    let mut rig = open_section("Tabs", "Hold the parts with tabs");
    let pierces = |rig: &Rig| rig.bench().plan(0).unwrap().estimate.pierces;
    rig.click("Only small parts and thin ones");
    assert_eq!(pierces(&rig), 3 * 4);
    rig.type_into("Small up to", "80");
    assert_eq!(pierces(&rig), 3 * 3);
    rig.bench_mut().drawing = Some(0);
    rig.settle();
    choose(&mut rig, "Held by tabs", "Never");
    assert_eq!((rig.job().drawings[0].tabs, pierces(&rig)), (TabRule::Never, 3 * 2));
    rig.type_into("For order", "PO 17");
    assert_eq!(rig.job().drawings[0].order, "PO 17");
}
