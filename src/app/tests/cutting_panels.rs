use super::rig::{Rig, three_brackets};
use crate::job::{Block, Controller, LeadIn, LeadOut, Quadrant, RapidPlanner, SequenceMethod, TabPlacement};

fn on_tab(tab: &str) -> Rig {
    let mut rig = Rig::with_job(three_brackets());
    rig.click(tab);
    rig
}

pub(super) fn choose(rig: &mut Rig, field: &str, choice: &str) {
    rig.click(field);
    rig.click(choice);
}

#[test]
fn sequence_and_planner_replan_the_plate() {
    let mut rig = on_tab("Cutting");
    choose(&mut rig, "Sequence", "Left side");
    choose(&mut rig, "Rapids", "Safe height");
    let set = &rig.job().cutting;
    assert_eq!((set.sequence.method, set.rapids.planner), (SequenceMethod::LeftSide, RapidPlanner::SafeHeight));
    let plan = rig.bench().plan(0).unwrap();
    assert_eq!((plan.result.parts[0].part, plan.estimate.lifts), (0, 5));
}

#[test]
fn each_type_of_contour_has_its_own_leads_and_each_change_can_be_undone() {
    let mut rig = on_tab("Cutting");
    rig.click("Round hole");
    choose(&mut rig, "Lead-in", "Arc");
    rig.type_into("Lead-in radius", "1/8\"");
    assert_eq!(rig.job().cutting.arc_circle.lead_in, LeadIn::Arc { radius: 3.175, sweep_degrees: 180.0 });
    assert_eq!(rig.job().cutting.external, three_brackets().cutting.external);
    assert!(rig.shows("Picture of the leads"));
    rig.bench_mut().undo();
    assert_eq!(rig.job().cutting.arc_circle.lead_in, LeadIn::KINDS[2]);
}

#[test]
fn a_value_that_makes_no_sense_is_refused_with_the_reason() {
    let mut rig = on_tab("Cutting");
    choose(&mut rig, "Lead-out", "Microtab");
    rig.type_into("Microtab gap", "0.1");
    assert!(rig.shows("wider than the kerf"));
    assert_eq!(rig.job().cutting.external.lead_out, LeadOut::KINDS[3]);
}

#[test]
fn tabs_are_turned_on_and_counted() {
    let mut rig = on_tab("Cutting");
    for name in ["Order and rapids", "Leads", "Tabs", "Hold the parts with tabs"] {
        rig.click(name);
    }
    rig.harness.run_steps(20);
    rig.type_into("Tabs per contour", "3");
    assert_eq!(rig.job().cutting.tab.placement, TabPlacement::Count(3));
    assert_eq!(rig.bench().plan(0).unwrap().estimate.pierces, 3 * 2 * 4);
}

#[test]
fn a_changed_set_is_saved_as_a_copy_and_chosen_in_another_window() {
    let mut rig = on_tab("Cutting");
    rig.type_into("Lead-in length", "2");
    rig.click("Save as…");
    rig.type_into("Name to save under", "Short leads");
    assert!(rig.path("settings/parameters/Short leads.ron").exists());

    let mut other = rig.second_window();
    other.bench_mut().replace_job(three_brackets(), None);
    other.click("Cutting");
    choose(&mut other, "Parameter set", "Short leads");
    assert_eq!(other.job().cutting, rig.job().cutting);
}

#[test]
fn a_machine_keeps_its_own_blocks() {
    let mut rig = on_tab("Machine");
    choose(&mut rig, "Machine", "grbl");
    choose(&mut rig, "Quadrant", "3: -X -Y");
    rig.click("Edit the post…");
    rig.type_into("Beam off block", "M5 S{watts}");
    assert!(rig.shows("knows only"));
    rig.type_into("Beam off block", "M5 S0");
    rig.click("Use this post");
    let machine = &rig.job().machine;
    assert_eq!((machine.controller, machine.quadrant), (Controller::Grbl, Quadrant::Third));
    assert_eq!(machine.post().blocks[&Block::BeamOff].trim(), "M5 S0");
}

#[test]
fn a_set_with_an_inch_sign_in_its_name_is_written_under_a_name_that_a_file_may_have() {
    let mut job = three_brackets();
    job.cutting.id = "Steel 1/4\"".to_owned();
    let mut rig = Rig::with_job(job);
    rig.bench_mut().settings.last_folder = Some(rig.path(""));
    for name in ["Cutting", "Write this parameter set to a file", "Save"] {
        rig.click(name);
    }
    assert!(rig.path("Steel 1-4-.ron").exists());
}
