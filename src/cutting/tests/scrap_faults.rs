//! Spoils plans with skeleton and slug cuts in each way that the checks must find.

use super::scrap_cuts::{frame_round, full_plate};
use super::*;

fn line(kind: CutKind, points: &[(f64, f64)]) -> Cut {
    let mut cut = Cut::new(kind);
    cut.extend(MoveKind::Path, Contour::polyline(points.iter().map(|&(x, y)| Point::new(x, y))).segments);
    cut
}

/// With every rapid head up and joined to its cuts again, so that only the planted fault is left.
fn errors(job: &Job, mut plan: PlateResult) -> Vec<Finding> {
    let mut head = Point::ZERO;
    for cut in plan.cuts_mut() {
        cut.rapid = RapidPath::lifted(head, cut.pierce(), None);
        head = cut.end();
    }
    let findings = checked(job, &plan);
    findings.into_iter().filter(|each| each.severity == Severity::Error).collect()
}

/// One block from (100, 100) to (200, 200), and then these skeleton cuts.
fn errors_of(clamps: &[Bounds], lines: &[&[(f64, f64)]]) -> Vec<Finding> {
    let mut job = job_of([block(100.0, 100.0, 100.0, 100.0)]);
    job.plates[0].clamps = clamps.to_vec();
    let cut_offs = lines.iter().map(|points| line(CutKind::Skeleton, points)).collect();
    errors(&job, PlateResult { cut_offs, ..sound_plan(&job) })
}

#[test]
fn a_skeleton_cut_in_metal_that_no_clamp_holds_any_more() {
    let clamp = [Bounds::of([Point::new(20.0, -5.0), Point::new(60.0, 10.0)])];
    let (near, far) = ([(400.0, 0.0), (400.0, 600.0)], [(700.0, 0.0), (700.0, 600.0)]);
    assert_eq!(errors_of(&clamp, &[&far, &near]), []);
    assert_finds(&errors_of(&clamp, &[&near, &far]), Severity::Error, "after a piece of the skeleton has come loose");
    assert_finds(
        &errors_of(&clamp, &[&[(61.0, 0.0), (61.0, 600.0)]]),
        Severity::Error,
        "a skeleton cut runs under a clamp",
    );
}

#[test]
fn a_skeleton_cut_in_a_piece_that_is_cut_out() {
    let ring = [(400.0, 100.0), (600.0, 100.0), (600.0, 300.0), (400.0, 300.0), (400.0, 100.0)];
    let (across, last) = ([(500.0, 200.0), (500.0, 100.0), (500.0, 300.0)], [(800.0, 0.0), (800.0, 600.0)]);
    let from_outside = [&[(390.0, 100.0)], &ring[..]].concat();
    assert_eq!(errors_of(&[], &[&across, &from_outside, &last]), []);
    assert_finds(&errors_of(&[], &[&from_outside, &across, &last]), Severity::Error, "the order is wrong");
    assert_finds(&errors_of(&[], &[&from_outside, &across]), Severity::Error, "the order is wrong");
}

#[test]
fn a_landing_beside_a_loose_part_or_piece_and_a_cut_into_a_part() {
    assert_eq!(errors_of(&[], &[&[(150.0, 97.0), (150.0, 99.85), (150.0, 0.0)]]), []);
    let beside_part = errors_of(&[], &[&[(150.0, 99.0), (150.0, 0.0)]]);
    assert_finds(&beside_part, Severity::Error, "lands within its clearance of \"part-0\"");
    let beside_piece = errors_of(&[], &[&[(700.0, 0.0), (700.0, 600.0)], &[(699.0, 300.0), (0.0, 300.0)]]);
    assert_finds(&beside_piece, Severity::Error, "lands within its clearance of a piece of the skeleton");
    assert_finds(&errors_of(&[], &[&[(150.0, 0.0), (150.0, 100.5)]]), Severity::Error, "a skeleton cut cuts into");
}

#[test]
fn any_later_cut_off_that_lands_beside_a_piece_of_the_skeleton() {
    let mut job = job_of([block(100.0, 100.0, 100.0, 100.0)]);
    job.plates[0].clamps = vec![Bounds::of([Point::new(20.0, -5.0), Point::new(60.0, 10.0)])];
    let cut_offs = vec![
        line(CutKind::Skeleton, &[(700.0, 0.0), (700.0, 600.0)]),
        line(CutKind::CutOff, &[(0.0, 500.0), (300.0, 500.0), (300.0, 600.0)]),
        line(CutKind::CutOff, &[(699.0, 300.0), (0.0, 300.0)]),
    ];
    let found = errors(&job, PlateResult { cut_offs, ..sound_plan(&job) });
    assert_finds(&found, Severity::Error, "lands within its clearance of a piece of the skeleton");
}

#[test]
fn a_part_that_is_cut_after_the_skeleton_round_it() {
    let job = full_plate(6.0);
    let sound = sound_plan(&job);
    assert_eq!(errors(&job, sound.clone()), []);
    let freed: Vec<&Release> = sound.cut_offs.iter().flat_map(|cut| &cut.releases).collect();
    let parts = placed_regions(&job);
    let is_within = |part: &PartResult| freed.iter().any(|piece| piece.bounds.covers(&parts[part.part].bounds()));
    let mut plan = sound.clone();
    let late = plan.parts.remove(sound.parts.iter().position(is_within).unwrap());
    plan.parts.push(PartResult { part: late.part, cuts: [std::mem::take(&mut plan.cut_offs), late.cuts].concat() });
    assert_finds(&errors(&job, plan), Severity::Error, "the order is wrong");
}

#[test]
fn a_head_down_rapid_after_a_skeleton_cut_and_a_cut_in_the_remnant() {
    let mut job = full_plate(6.0);
    job.plates[0].parts.truncate(24);
    job.add_offered_cut_offs([0]);
    let mut plan = sound_plan(&job);
    plan.cut_offs[3].rapid.head_up = false;
    assert_finds(&checked(&job, &plan), Severity::Error, "follows a skeleton cut");
    plan.cut_offs.insert(0, line(CutKind::Skeleton, &[(800.0, 0.0), (800.0, 100.0)]));
    assert_finds(&errors(&job, plan), Severity::Error, "runs into the remnant");
}

#[test]
fn slug_cuts_out_of_order_or_out_of_place() {
    let job = frame_round(rectangle(100.0, 100.0, 290.0, 200.0));
    let sound = sound_plan(&job);
    let hole = sound.parts[0].cuts.len() - 2;
    let spoilt = |plant: &dyn Fn(&mut Vec<Cut>)| {
        let mut plan = sound.clone();
        plant(&mut plan.parts[0].cuts);
        plan
    };
    assert_eq!(errors(&job, sound.clone()), []);
    assert_finds(&errors(&job, spoilt(&|cuts| cuts.swap(hole - 1, hole))), Severity::Error, "after a slug of");

    let cell = sound.cuts().flat_map(|(_, cut)| &cut.releases).next().unwrap().bounds;
    let (Point { x, y }, low) = (cell.centre(), cell.min.y);
    for (points, words) in [
        ([(x, y), (x + 5.0, y)], "after a slug of"),
        ([(x, low - 1.0), (x, low - 10.0)], "lands within its clearance of a slug"),
        ([(x, 110.0), (x, 99.0)], "a slug cut cuts into its own part"),
        ([(600.0, 100.0), (600.0, 200.0)], "lies in no hole"),
    ] {
        let plan = spoilt(&|cuts| cuts.insert(hole, line(CutKind::SlugCut, &points)));
        assert_finds(&errors(&job, plan), Severity::Error, words);
    }
    let plan = spoilt(&|cuts| {
        let waypoints = vec![cuts[hole - 1].end(), cell.centre(), cuts[hole].pierce()];
        cuts[hole].rapid = RapidPath { head_up: false, waypoints, blocked_by: None };
    });
    assert_finds(&checked(&job, &plan), Severity::Error, "a head-down rapid");
}
