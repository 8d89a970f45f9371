use super::*;
use crate::geometry::polygon::{self, Ring};

pub(super) fn of_kind(result: &PlateResult, kind: CutKind) -> Vec<&Cut> {
    result.cuts().map(|(_, cut)| cut).filter(|cut| cut.kind == kind).collect()
}

/// The plate of 1000 by 600, filled with blocks that lie this far apart.
pub(super) fn full_plate(spacing: f64) -> Job {
    let cells = (0..8).flat_map(|column| (0..6).map(move |row| (f64::from(column), f64::from(row))));
    let mut job = job_of(cells.map(|(x, y)| block(12.0 + x * 122.0, 12.0 + y * 96.0, 122.0 - spacing, 96.0 - spacing)));
    (job.cutting.part_spacing, job.cutting.scrap_cuts.skeleton_pitch) = (spacing, 300.0);
    job
}

/// A frame round one hole, whose slug is to be cut into pieces of 60.
pub(super) fn frame_round(hole: Contour) -> Job {
    let mut job = job_of([Region::new(Contour::rectangle(hole.bounds().grown(20.0)), vec![hole])]);
    job.cutting.scrap_cuts.slug_piece = 60.0;
    job
}

/// The box of each piece that all the kerfs leave of the plate, but for those that hold a part or a remnant.
fn scrap_boxes(job: &Job, result: &PlateResult) -> Vec<Bounds> {
    let cuts = result.cuts().map(|(_, cut)| cut).filter(|cut| !cut.kind.is_etched() && cut.kind != CutKind::Pierce);
    let points = |cut: &Cut| {
        let mut points = vec![cut.pierce()];
        for each in cut.moves.iter() {
            each.segment.flatten_into(0.005, &mut points);
        }
        points
    };
    let slots = polygon::stroked(&cuts.map(points).collect::<Vec<_>>(), job.cutting.kerf.max(0.03)).concat();
    let plate = &job.plates[0];
    let sheet: Vec<Ring> = plate.shape.contours().map(|contour| contour.flattened(0.005)).collect();
    let remnants = job.freed_by(plate, &job.offered_cut_offs(plate).map_or(plate.cut_offs.clone(), |offer| offer.cuts));
    let kept: Vec<Bounds> = remnants.iter().chain(&placed_regions(job)).map(Region::bounds).collect();
    let is_kept = |own: &Bounds| kept.iter().any(|each| each.grown(1.0).covers(own) && own.grown(1.0).covers(each));
    let pieces = polygon::difference(&sheet, &slots);
    pieces.iter().map(|piece| Bounds::of(piece[0].iter().copied())).filter(|own| !is_kept(own)).collect()
}

fn largest_scrap(job: &Job, result: &PlateResult) -> f64 {
    scrap_boxes(job, result).iter().map(Bounds::longer_side).fold(0.0, f64::max)
}

fn says(result: &PlateResult, words: &str) -> bool {
    result.findings.iter().any(|each| each.text(Units::Millimetres).contains(words))
}

#[test]
fn a_full_plate_falls_into_pieces_of_the_pitch_with_little_cutting() {
    let mut job = full_plate(6.0);
    let result = sound_plan(&job);
    assert!(result.findings.iter().all(|each| each.severity == Severity::Note), "{:?}", result.findings);
    assert!(largest_scrap(&job, &result) <= 300.5);
    let cuts = of_kind(&result, CutKind::Skeleton);
    assert!(cuts.iter().all(|cut| cut.rapid.head_up) && cuts.len() == result.cut_offs.len());
    let length: f64 = cuts.iter().map(|cut| length(cut, MoveKind::Path)).sum();
    assert!(length < 450.0, "a line that runs along a web cuts 600 or more, and all cut {length}");
    assert_eq!(result.restarted_within(40, 0).unwrap().cut_offs, result.cut_offs);

    job.cutting.scrap_cuts = ScrapCuts::default();
    let without = sound_plan(&job);
    assert!(without.cut_offs.is_empty() && without.parts == result.parts);
    assert_eq!(result.estimate(&job).pierces, without.estimate(&job).pierces + cuts.len());
}

#[test]
fn webs_too_narrow_to_land_in_stay_whole_with_a_warning() {
    let result = sound_plan(&full_plate(2.0));
    assert_finds(&result.findings, Severity::Warning, "places): a spacing of 4.3 mm gives it room");
    assert!(!says(&sound_plan(&full_plate(4.3)), "stays joined"));
}

#[test]
fn webs_too_thin_for_any_cut_are_warned_of_too() {
    let job = full_plate(0.9);
    let result = plan(&job);
    assert!(largest_scrap(&job, &result) > 400.0);
    assert_finds(&result.findings, Severity::Warning, "a piece is larger than the pitch");
}

#[test]
fn a_wide_kerf_parts_the_skeleton_from_a_remnant_with_no_warning() {
    let mut job = full_plate(12.0);
    job.plates[0].parts.truncate(24);
    job.cutting.kerf = 1.5;
    let result = sound_plan(&job);
    assert!(says(&result, "usable remnant") && !says(&result, "stays joined"), "{:?}", result.findings);
    assert!(largest_scrap(&job, &result) <= 302.0);
}

#[test]
fn scrap_cuts_warn_when_only_the_control_knows_the_kerf() {
    let mut job = frame_round(rectangle(100.0, 100.0, 190.0, 190.0));
    let is_warned = |job: &Job| says(&plan(job), "may nick the parts");
    job.machine.post_mut().kerf_in_control = true;
    assert!(!is_warned(&job));
    job.cutting.kerf = 0.0;
    assert!(is_warned(&job));
    job.machine.post_mut().kerf_in_control = false;
    assert!(!is_warned(&job));
}

#[test]
fn a_remnant_stays_whole_with_its_cut_off_or_without_and_wherever_the_clamps_are() {
    let clamp = |x: f64| vec![Bounds::of([Point::new(x, -5.0), Point::new(x + 40.0, 6.0)])];
    for (has_cut_off, clamps) in
        [false, true].into_iter().flat_map(|has| [vec![], clamp(50.0), clamp(900.0)].map(|each| (has, each)))
    {
        let mut job = full_plate(6.0);
        job.plates[0].parts.truncate(24);
        job.plates[0].clamps = clamps;
        if has_cut_off {
            assert_eq!(job.add_offered_cut_offs([0]), 1);
        }
        let result = sound_plan(&job);
        let moves = of_kind(&result, CutKind::Skeleton).into_iter().flat_map(|cut| &cut.moves);
        assert!(moves.map(|each| each.segment.bounds().max.x).all(|x| x < 502.0));
        assert!(largest_scrap(&job, &result) <= 300.5, "{has_cut_off} {:?}", result.findings);
        assert_eq!(says(&result, "usable remnant"), !has_cut_off);
        let is_remnant_clamped = job.plates[0].clamps.iter().any(|zone| zone.min.x > 800.0);
        assert_eq!(result.cut_offs[0].kind == CutKind::CutOff, has_cut_off && !is_remnant_clamped);
    }
}

#[test]
fn a_clamp_along_the_whole_edge_is_kept_off_and_reported() {
    let mut job = full_plate(6.0);
    job.plates[0].clamps.push(Bounds::of([Point::new(-5.0, -5.0), Point::new(1005.0, 4.0)]));
    assert_finds(&sound_plan(&job).findings, Severity::Warning, "beside clamps");
}

#[test]
fn a_group_is_cut_round_but_not_into() {
    let mut job = plain_grid(14, 12);
    job.cutting.scrap_cuts.skeleton_pitch = 200.0;
    let result = sound_plan(&job);
    assert!(largest_scrap(&job, &result) <= 200.5, "{:?}", result.findings);
}

#[test]
fn a_large_slug_is_in_small_pieces_before_its_hole_is_cut() {
    for hole in [rectangle(100.0, 100.0, 290.0, 200.0), Contour::circle(Point::new(300.0, 300.0), 170.0)] {
        let (inside, job) = (hole.bounds().grown(0.1), frame_round(hole));
        let result = sound_plan(&job);
        let cuts = &result.parts[0].cuts;
        assert!(cuts.len() > 6 && cuts[..cuts.len() - 2].iter().all(|cut| cut.kind == CutKind::SlugCut));
        assert!(cuts.iter().any(|cut| !cut.releases.is_empty()));
        let pieces: Vec<Bounds> = scrap_boxes(&job, &result).into_iter().filter(|each| inside.covers(each)).collect();
        assert!(pieces.len() >= 20 && pieces.iter().all(|piece| piece.longer_side() <= 60.0), "{pieces:?}");
    }
}

#[test]
fn a_slug_stays_whole_when_it_is_small_or_holds_a_part_or_has_tabs() {
    let mut with_guest = frame_round(rectangle(100.0, 100.0, 190.0, 190.0));
    let mut with_tabs = with_guest.clone();
    add(&mut with_guest, block(150.0, 150.0, 30.0, 30.0), Pose::default());
    with_tabs.cutting.tabs_enabled = true;
    for job in [frame_round(rectangle(100.0, 100.0, 58.0, 58.0)), with_guest, with_tabs] {
        let result = sound_plan(&job);
        assert!(of_kind(&result, CutKind::SlugCut).is_empty() && !says(&result, "slug cuts"));
    }
}

#[test]
fn a_head_that_cannot_lift_cuts_only_slugs_whose_pieces_drop_clear() {
    let mut job = frame_round(rectangle(100.0, 100.0, 290.0, 200.0));
    job.cutting.scrap_cuts.skeleton_pitch = 300.0;
    job.machine.post_mut().blocks.insert(Block::HeadUp, String::new());
    let result = sound_plan(&job);
    assert_eq!(result.cuts().count(), 2);
    assert_finds(&result.findings, Severity::Warning, "the skeleton is not cut up, as the head cannot lift");
    assert_finds(&result.findings, Severity::Warning, "no slug cuts are made in a large slug");
    job.cutting.rapids.slug_drop_size = 90.0;
    let result = sound_plan(&job);
    assert_eq!(of_kind(&result, CutKind::SlugCut).len(), 7);
    assert!(result.cuts().all(|(_, cut)| !cut.rapid.head_up));
}

/// Odd parts on a small plate, under random settings. The scrap cuts are not asked for yet.
fn random_setup(rng: &mut Rng) -> Job {
    let mut job = random_job(rng);
    let hole = testing::contour(rng, 70.0).placed(&Pose::at(Point::new(480.0, 270.0)));
    add(&mut job, Region::new(rectangle(395.0, 185.0, 170.0, 170.0), vec![hole]), Pose::default());
    let corners = [(0.0, 0.0), (600.0, 0.0), (620.0, 380.0), (300.0, 380.0), (280.0, 260.0), (0.0, 250.0)];
    let odd = Region::solid(Contour::polygon(corners.map(|(x, y)| Point::new(x, y))));
    job.plates[0].shape =
        [odd, Region::rectangle(590.0, 380.0), Region::rectangle(1000.0, 600.0)][rng.usize(..3)].clone().into();
    if rng.bool() {
        let x = testing::between(rng, 0.0, 500.0);
        job.plates[0].clamps.push(Bounds::of([Point::new(x, -5.0), Point::new(x + 40.0, 6.0)]));
    }
    if rng.bool() {
        job.add_offered_cut_offs([0]);
    }
    set_leads(
        &mut job,
        LeadIn::KINDS[rng.usize(..LeadIn::KINDS.len())],
        LeadOut::KINDS[rng.usize(..LeadOut::KINDS.len())],
    );
    let set = &mut job.cutting;
    set.kerf = [0.0, 0.1, 0.2, 0.4][rng.usize(..4)];
    set.sequence.method = SequenceMethod::ALL[rng.usize(..9)];
    set.tabs_enabled = rng.usize(..4) == 0;
    (set.tab.width, set.tab.placement) = (1.5, TabPlacement::Count(rng.u32(1..4)));
    set.rapids.slug_drop_size = [0.0, 60.0][rng.usize(..2)];
    set.feed_rules.passes = [1, 1, 1, 2][rng.usize(..4)];
    set.heat.pre_pierce = PrePierce::ALL[rng.usize(..3)];
    job.machine.head_clearance = [0.0, 2.0, 2.0, 5.0][rng.usize(..4)];
    job
}

#[test]
fn scrap_cuts_add_no_error_to_a_random_job_and_part_its_skeleton_or_say_why_not() {
    let (mut parted, mut divided) = (0, 0);
    for seed in 0..24 {
        let rng = &mut Rng::with_seed(seed);
        let mut job = random_setup(rng);
        let pitch = testing::between(rng, 60.0, 300.0);
        job.cutting.scrap_cuts = ScrapCuts { skeleton_pitch: pitch, slug_piece: testing::between(rng, 15.0, 60.0) };
        let result = plan(&job);
        if result.has_errors() {
            job.cutting.scrap_cuts = ScrapCuts::default();
            assert!(plan(&job).has_errors(), "seed {seed}: {:?}", result.findings[0]);
            continue;
        }
        divided += usize::from(!of_kind(&result, CutKind::SlugCut).is_empty());
        let is_tabbed = job.cutting.tabs_enabled || job.cutting.external.lead_out.gap() > 0.0;
        if !is_tabbed && !says(&result, "stays joined") {
            // The slug that holds a part is not cut up.
            assert!(largest_scrap(&job, &result) <= pitch.max(90.0) + 6.0, "seed {seed}");
            parted += 1;
        }
    }
    assert!(parted >= 6 && divided >= 6, "{parted} {divided}");
}
