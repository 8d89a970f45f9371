use super::rig::{Rig, three_brackets};
use crate::geometry::Point;
use crate::job::Job;
use egui::{Key, Modifiers};

fn scattered() -> Job {
    let mut job = three_brackets();
    for (part, place) in job.plates[0].parts.iter_mut().zip([[100.0, 100.0], [220.0, 250.0], [700.0, 400.0]]) {
        part.pose.offset = place.into();
    }
    job
}

fn places(rig: &Rig) -> Vec<[f64; 2]> {
    rig.bench().parts().iter().map(|part| part.pose.offset.into()).collect()
}

fn choose(rig: &mut Rig, item: &str) {
    rig.press_with(Modifiers::COMMAND, Key::A);
    rig.click("Align and distribute");
    rig.click(item);
}

#[test]
fn parts_are_aligned_and_distributed_and_each_is_one_step_to_undo() {
    let mut rig = Rig::with_job(scattered());
    let before = places(&rig);
    for (item, wanted) in [
        ("Align left", [[100.0, 100.0], [100.0, 250.0], [100.0, 400.0]]),
        ("Align top", [[100.0, 400.0], [220.0, 400.0], [700.0, 400.0]]),
        ("Centre on an upright line", [[400.0, 100.0], [400.0, 250.0], [400.0, 400.0]]),
        ("Distribute along X", [[100.0, 100.0], [400.0, 250.0], [700.0, 400.0]]),
    ] {
        choose(&mut rig, item);
        assert_eq!(places(&rig), wanted, "{item}");
        rig.press_with(Modifiers::COMMAND, Key::Z);
        assert_eq!(places(&rig), before);
    }
}

#[test]
fn a_locked_part_gives_the_line() {
    let mut job = scattered();
    job.plates[0].parts[1].locked = true;
    let mut rig = Rig::with_job(job);
    choose(&mut rig, "Align bottom");
    assert_eq!(places(&rig), [[100.0, 250.0], [220.0, 250.0], [700.0, 250.0]]);
}

#[test]
fn a_group_is_aligned_as_one() {
    let mut job = crate::cutting::testing::plain_grid(2, 1);
    job.plates[0].parts.push(crate::job::Part::new(0, crate::geometry::Pose::at(Point::new(400.0, 300.0))));
    let mut rig = Rig::with_job(job);
    choose(&mut rig, "Align right");
    let lefts: Vec<f64> = places(&rig).iter().map(|place| (place[0] * 10.0).round() / 10.0).collect();
    assert_eq!(lefts, [339.8, 400.0, 400.0]);
    assert!(rig.bench().parts()[0].is_grouped_with(&rig.bench().parts()[1]));
}

#[test]
fn a_tab_reaches_every_copy_and_leads_are_left_alone() {
    let mut job = three_brackets();
    job.plates[0].parts[2].edits.contour_mut(0).start = Some(130.0);
    let mut rig = Rig::with_job(job);
    rig.press(Key::T);
    rig.click_at([150.0, 200.0]);
    let have_tabs = |rig: &Rig| {
        Vec::from_iter(rig.bench().parts().iter().map(|part| rig.job().contour_edits(part, 0).tabs.is_some()))
    };
    assert_eq!(have_tabs(&rig), [true; 3]);
    assert_eq!(rig.bench().parts()[2].edits.contour(0).start, Some(130.0));
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(have_tabs(&rig), [false; 3]);
}
