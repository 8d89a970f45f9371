//! All features together, at random. The plan that is judged is the first and only one.

use super::groups::random_patchwork;
use super::rapids::assert_rapids_keep_clear;
use super::{placed_regions, set_leads};
use crate::cutting::testing::{add, block, plan, random_job, rectangle};
use crate::cutting::{CutKind, FindingKind, MoveKind, PlateResult, Severity};
use crate::geometry::{Contour, Point, Pose, Region, polygon, testing};
use crate::job::{
    Bed, Corners, FilmPass, Job, LeadIn, LeadOut, PrePierce, RapidPlanner, SequenceMethod, TabKind, TabPlacement,
};
use fastrand::Rng;

fn mixed_job(rng: &mut Rng) -> Job {
    let mut job = if rng.bool() { random_job(rng) } else { random_patchwork(rng) };
    // Holes near the edge, and a frame with a frame in it.
    let holes = [4.0, 56.0].map(|x| Contour::circle(Point::new(800.0 + x, 504.0), 2.5));
    add(&mut job, Region::new(rectangle(800.0, 500.0, 60.0, 40.0), holes.into()), Pose::default());
    add(
        &mut job,
        Region::new(rectangle(780.0, 20.0, 200.0, 200.0), vec![rectangle(795.0, 35.0, 170.0, 170.0)]),
        Pose::default(),
    );
    add(
        &mut job,
        Region::new(rectangle(810.0, 50.0, 100.0, 100.0), vec![rectangle(825.0, 65.0, 70.0, 70.0)]),
        Pose::default(),
    );
    add(&mut job, block(845.0, 85.0, 25.0, 25.0), Pose::default());
    set_leads(&mut job, LeadIn::KINDS[rng.usize(1..6)], LeadOut::KINDS[rng.usize(..7) % 4]);
    let mut sometimes = || rng.u8(..3) == 0;
    let [has_bed, has_skeleton, has_slug_cuts, has_labels, has_cut_offs, by_size, spreads_heat] =
        [(); 7].map(|()| sometimes());
    let set = &mut job.cutting;
    (set.tabs_enabled, set.tab.kind, set.tab.placement) =
        (rng.bool(), TabKind::KINDS[rng.usize(..2)], TabPlacement::Count(rng.u32(1..4)));
    (set.tab.by_size.enabled, set.tab.by_bed, set.tab.lead_in) =
        (by_size, has_bed && rng.bool(), LeadIn::KINDS[rng.usize(1..4)]);
    (set.sequence.method, set.rapids.planner) =
        (SequenceMethod::ALL[rng.usize(..9)], RapidPlanner::ALL[rng.usize(..4) % 3]);
    (set.feed_rules.corners, set.feed_rules.passes) = (Corners::KINDS[rng.usize(..4)], rng.u32(1..3));
    (set.heat.pre_pierce, set.heat.last_side_on_solid) = (PrePierce::ALL[rng.usize(..3)], rng.bool());
    (set.film.pass, set.film.whole_plate) = (FilmPass::ALL[rng.usize(..3)], rng.bool());
    if spreads_heat {
        set.heat.least_distance = testing::between(rng, 20.0, 100.0);
    }
    if has_skeleton {
        set.scrap_cuts.skeleton_pitch = testing::between(rng, 150.0, 400.0);
    }
    if has_slug_cuts {
        set.scrap_cuts.slug_piece = 30.0;
    }
    if has_labels {
        set.label.template = "{n}".to_owned();
    }
    job.machine.bed = has_bed.then(Bed::default);
    job.machine.edge_overrun = [0.0, 10.0][rng.usize(..2)];
    job.machine.post_mut().kerf_in_control = rng.bool();
    if has_cut_offs {
        job.least_remnant = 60.0;
        job.add_offered_cut_offs([0]);
    }
    job
}

/// The parts that metal still joins to the plate's edge before the skeleton is cut, by taking all kerfs away at once.
fn held_parts(job: &Job, result: &PlateResult) -> Vec<usize> {
    let mut lines = Vec::new();
    for cut in result
        .parts
        .iter()
        .flat_map(|part| &part.cuts)
        .filter(|cut| matches!(cut.kind, CutKind::Contour(_) | CutKind::Group))
    {
        let mut points = vec![cut.pierce()];
        for each in cut.moves.iter().filter(|each| each.kind != MoveKind::Repeat) {
            each.segment.flatten_into(0.01, &mut points);
        }
        lines.push(points);
    }
    // Less metal than this holds nothing.
    let pieces = polygon::enclosed_by(&lines, job.cutting.kerf + 0.04);
    let is_held = |region: &Region| {
        let edge = region.outline.segments.iter().max_by(|a, b| a.length().total_cmp(&b.length())).unwrap();
        let inside = edge.point_at(0.4) + edge.tangent_at(0.4).left() * 0.3;
        pieces.iter().all(|piece| !polygon::contains(piece, inside))
    };
    placed_regions(job).iter().enumerate().filter(|(_, region)| is_held(region)).map(|(part, _)| part).collect()
}

#[test]
fn any_mix_of_features_gives_a_plan_with_no_error_that_holds_what_it_says() {
    let (mut held, mut grouped) = (0, 0);
    for seed in 0..std::env::var("MIXED_PLANS").map_or(40, |count| count.parse().unwrap()) {
        let job = mixed_job(&mut Rng::with_seed(seed));
        let result = plan(&job);
        let is_grave = |kind: &FindingKind| matches!(kind, FindingKind::DownBeside(_) | FindingKind::HangsOnLoosePiece);
        let faults = Vec::from_iter(
            result.findings.iter().filter(|each| each.severity == Severity::Error || is_grave(&each.kind)),
        );
        assert!(faults.is_empty(), "seed {seed}: {faults:#?}");
        assert_rapids_keep_clear(&job, &result);
        assert_eq!(result.held_parts, held_parts(&job, &result), "seed {seed}");
        let (set, is_warned) =
            (&job.cutting, result.findings.iter().any(|each| each.kind == FindingKind::NoEdgeForTab));
        if set.tabs_enabled && !set.tab.by_size.enabled && !set.tab.by_bed && !is_warned {
            assert_eq!(result.held_parts.len(), job.plates[0].parts.len(), "seed {seed}");
        }
        held += result.held_parts.len();
        grouped += result.cuts().filter(|(_, cut)| cut.kind == CutKind::Group).count();
    }
    assert!(held > 200 && grouped > 200, "{held} {grouped}");
}

#[test]
fn the_planners_own_order_gives_the_same_plan_when_it_is_set_by_hand() {
    for seed in 0..4 {
        let mut job = random_job(&mut Rng::with_seed(seed));
        let own = plan(&job);
        job.plates[0].parts = own.parts.iter().map(|each| job.plates[0].parts[each.part].clone()).collect();
        job.cutting.sequence.method = SequenceMethod::Manual;
        let pierces =
            |result: &PlateResult| Vec::from_iter(result.cuts().map(|(_, cut)| (cut.pierce(), cut.rapid.head_up)));
        assert_eq!(pierces(&plan(&job)), pierces(&own));
    }
}
