use super::rig::{Rig, three_brackets};
use crate::app::dialogs::set_up;
use crate::job::{CuttingParameters, Machine, Units};

fn set_up_for_inches() -> Rig {
    let mut rig = Rig::new();
    set_up::ask_at_first_start(rig.bench_mut());
    rig.settle();
    rig.click("Machine");
    let machine = rig.bench().library().find::<Machine>("cl-980".as_ref()).unwrap();
    rig.click(&format!("cl-980 ({})", machine.dialect().label()));
    rig.type_into("Add one", "A36 10 ga");
    rig.click("Use these");
    rig
}

#[test]
fn the_first_start_sets_up_an_inch_shop_and_is_not_asked_again() {
    let mut rig = set_up_for_inches().restarted();
    set_up::ask_at_first_start(rig.bench_mut());
    assert!(rig.bench().dialogs.is_empty());
    let job = rig.job();
    assert_eq!((job.units, job.machine.name.as_str()), (Units::Inches, "cl-980"));
    assert_eq!(job.units.format_length(job.spacing()), "0.25");
    assert!(!job.units.format_length(job.cutting.feed).contains('.'));
    assert_eq!(rig.bench().settings.materials[0].describe(job.units), "A36, 10 ga");
}

#[test]
fn a_changed_set_and_the_set_up_reach_a_second_computer() {
    let mut first = set_up_for_inches();
    for name in ["File", "Parameter sets…"] {
        first.click(name);
    }
    first.type_into("Find a set", "cl-980-steel-10ga");
    first.type_into("Feed per minute of cl-980-steel-10ga", "175");
    for name in ["Close", "File", "Set up the shop…", "Save the set-up…"] {
        first.click(name);
    }
    first.choose_path(&first.path("shop.nestshop"));

    let mut second = Rig::new();
    for name in ["File", "Set up the shop…", "Load a set-up…"] {
        second.click(name);
    }
    second.choose_path(&first.path("shop.nestshop"));
    assert_eq!(second.job().machine.name, "cl-980");
    let set = second.bench().library().find::<CuttingParameters>("cl-980-steel-10ga".as_ref()).unwrap();
    assert_eq!(Units::Inches.format_length(set.feed), "175");
}

#[test]
fn a_warning_goes_with_its_job() {
    let mut rig = Rig::with_job(three_brackets());
    rig.bench_mut().warn("About this job.");
    for name in ["File", "New"] {
        rig.click(name);
    }
    assert!(rig.bench().messages.is_empty());
}
