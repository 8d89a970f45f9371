use super::rig::{Rig, three_brackets};
use crate::cutting::CutKind;
use crate::cutting::testing::{job_of, rectangle};
use crate::geometry::Region;
use crate::job::Job;

fn count(rig: &Rig, kind: CutKind) -> usize {
    rig.bench().plan(0).unwrap().cuts().filter(|(_, cut)| cut.kind == kind).count()
}

#[test]
fn skeleton_and_slug_cuts_are_turned_on_and_come_loose_in_the_simulator() {
    let frame = Region::new(rectangle(20.0, 20.0, 960.0, 560.0), vec![rectangle(100.0, 100.0, 290.0, 190.0)]);
    let mut rig = Rig::with_job(job_of([frame]));
    for name in ["Cutting", "Order and rapids", "Leads", "Skeleton and slugs"] {
        rig.click(name);
        rig.harness.run_steps(20);
    }
    let before = rig.bench().plan(0).unwrap().estimate.total_secs();
    rig.click("Cut the skeleton up");
    rig.type_into("Grid pitch", "400");
    rig.click("Cut large slugs up");
    assert_eq!((count(&rig, CutKind::Skeleton), count(&rig, CutKind::SlugCut)), (6, 3));
    let plan = rig.bench().plan(0).unwrap();
    assert!(plan.estimate.total_secs() > before);
    assert_eq!(plan.loosening.scrap.len(), 5);

    rig.type_into("Grid pitch", "5");
    assert!(rig.shows("pitch of skeleton cuts"));
    rig.click("Cut the skeleton up");
    assert_eq!(count(&rig, CutKind::Skeleton), 0);
}

#[test]
fn skeleton_cuts_spare_what_has_become_worth_keeping() {
    let mut job = Job { least_remnant: 900.0, ..three_brackets() };
    job.cutting.scrap_cuts.skeleton_pitch = 200.0;
    let mut rig = Rig::with_job(job);
    let cut_length = |rig: &Rig| rig.bench().plan(0).unwrap().estimate.cut_length;
    let before = cut_length(&rig);
    rig.bench_mut().edit("Change the least remnant", |job| job.least_remnant = 300.0);
    rig.settle();
    assert!(cut_length(&rig) < before);
    assert_eq!(cut_length(&rig), cut_length(&Rig::with_job(rig.job().clone())));
}
