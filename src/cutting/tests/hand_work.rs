//! Hand work on drawings, pins, and what is read from a plan.

use crate::cutting::testing::{block, bracket, job_of, plan, random_job, sound_plan};
use crate::cutting::{FindingKind, PlateResult};
use crate::geometry::{Point, Pose};
use crate::job::{ContourEdits, HoleLeads, LeadIn, Leads, Part, Place};
use fastrand::Rng;

fn order(plan: &PlateResult) -> Vec<usize> {
    plan.parts.iter().map(|own| own.part).collect()
}

#[test]
fn pinning_the_planners_order_changes_nothing_and_a_swap_changes_only_two_parts() {
    for seed in 0..8 {
        let mut job = random_job(&mut Rng::with_seed(seed));
        let free = plan(&job);
        let mut pinned = job.clone();
        pinned.plates[0].pin(&order(&free), Place::First);
        assert_eq!(plan(&pinned), free);

        let mut wanted = order(&free);
        // The frame and the part in its window keep their order.
        let at = wanted.windows(2).position(|pair| pair.iter().all(|part| (1..16).contains(part))).unwrap();
        job.plates[0].pin(&[wanted[at]], Place::After(wanted[at + 1]));
        wanted.swap(at, at + 1);
        assert_eq!(order(&plan(&job)), wanted);
    }
}

#[test]
fn random_pins_lose_no_part_and_keep_a_part_before_the_hole_that_it_lies_in() {
    let mut rng = Rng::with_seed(3);
    let mut job = random_job(&mut rng);
    for _ in 0..25 {
        let (part, other) = (rng.usize(..17), rng.usize(..17));
        job.plates[0].pin(&[part], [Place::First, Place::Last, Place::After(other)][rng.usize(..3)]);
        let mut found = order(&plan(&job));
        let position = |part| found.iter().position(|&own| own == part);
        assert!(position(16) < position(0));
        found.sort_unstable();
        assert_eq!(found, Vec::from_iter(0..17));
    }
}

#[test]
fn a_drawings_lead_is_fitted_and_listed_where_it_has_no_room() {
    let mut job = job_of([block(100.0, 100.0, 50.0, 50.0)]);
    job.plates[0].parts.push(Part::new(0, Pose::at(Point::new(55.0, 0.0))));
    let lead_in = Some(LeadIn::Line { length: 10.0, angle_degrees: 90.0 });
    let start = Some(job.drawings[0].region.outline.nearest_along(Point::new(150.0, 125.0)));
    *job.drawings[0].edits.contour_mut(0) = ContourEdits { start, lead_in, ..ContourEdits::default() };
    let plan = sound_plan(&job);
    let fitted = plan.findings.iter().filter(|finding| finding.kind == FindingKind::HandWorkFitted);
    assert_eq!(Vec::from_iter(fitted.map(|finding| finding.part)), [Some(0)]);
    let (_, free) = plan.cuts().find(|(part, _)| *part == Some(1)).unwrap();
    assert!((free.pierce().distance(free.start()) - 10.0).abs() < 1e-6);
}

#[test]
fn a_round_hole_takes_the_leads_of_its_size() {
    let mut job = job_of([bracket()]);
    let rule = |diameter, length| HoleLeads {
        diameter,
        leads: Leads { lead_in: LeadIn::Line { length, angle_degrees: 90.0 }, ..Leads::default() },
    };
    job.cutting.hole_leads = vec![rule(40.0, 6.0), rule(24.0, 5.0), rule(10.0, 1.0)];
    let plan = sound_plan(&job);
    let (_, hole) = plan.cuts().find(|(_, cut)| cut.contour == Some(1)).unwrap();
    assert!((hole.pierce().distance(hole.start()) - 5.0).abs() < 1e-6);
}

#[test]
fn the_closest_passes_come_nearest_first_and_lie_as_far_from_their_rapids_as_they_say() {
    for seed in 0..4 {
        let job = random_job(&mut Rng::with_seed(seed));
        let plan = plan(&job);
        let passes = plan.closest_passes(&job, 5);
        assert!(passes.len() == 5 && passes.is_sorted_by_key(|pass| pass.distance));
        assert_eq!(passes, plan.closest_passes(&job, 1000)[..5]);
        for pass in passes {
            let rapid = &plan.cuts().nth(pass.position).unwrap().1.rapid;
            assert!(!rapid.head_up && pass.distance >= job.machine.head_clearance - 0.02);
            assert!(rapid.legs().any(|leg| leg.distance_to(pass.at) <= pass.distance + 1e-6));
        }
    }
}
