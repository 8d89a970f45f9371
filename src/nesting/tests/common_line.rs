use super::{assert_sound, drawing, nested, options, polygon, random_jobs};
use crate::geometry::{Bounds, Contour, Point, Pose, Region, testing};
use crate::job::{CuttingParameters, Drawing, Job, Material, Part, Plate, Rotation, Sharing, Stock, StockShape};
use crate::nesting::{Engine, Layout, NestOptions, fill, nest};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::time::Duration;

fn sharing(region: Region, quantity: u32, rotation: Rotation) -> Drawing {
    Drawing { sharing: Sharing::WithAny, ..drawing(region, quantity, rotation) }
}

fn tiles(quantity: u32) -> Drawing {
    sharing(Region::rectangle(120.0, 80.0), quantity, Rotation::QuarterTurns)
}

fn job_of(drawings: Vec<Drawing>) -> Job {
    Job { drawings, stock: vec![Stock::rectangle(1500.0, 700.0)], ..Job::default() }
}

/// The share of the outlines that is not cut twice.
fn saving(job: &Job, plates: &[Plate]) -> f64 {
    let parts = plates.iter().flat_map(|plate| &plate.parts);
    let outlines: f64 = parts.map(|part| job.drawings[part.drawing].region.outline.length()).sum();
    plates.iter().map(|plate| job.shared_length(plate)).sum::<f64>() / outlines
}

fn frame(width: f64, height: f64, rim: f64) -> Region {
    let outer = Bounds::of([Point::ZERO, Point::new(width, height)]);
    Region::new(Contour::rectangle(outer), vec![Contour::rectangle(outer.grown(-rim))])
}

fn random_flat(rng: &mut Rng) -> Region {
    let (width, height, notch) = (rng.i32(40..160), rng.i32(30..90), rng.i32(6..14));
    match rng.u8(0..7) {
        0 => polygon(&[(0, 0), (width, 0), (0, height)]),
        1 => polygon(&[(0, 0), (width, 0), (width - 2 * notch, height), (notch, height)]),
        2 => {
            polygon(&[(0, 0), (width, 0), (width, notch * 2), (notch * 2, notch * 2), (notch * 2, height), (0, height)])
        }
        3 => frame(f64::from(2 * width), f64::from(2 * height), f64::from(notch)),
        4 => Region::solid(
            Region::rectangle(width.into(), height.into()).outline.offset_left(-f64::from(notch)).remove(0),
        ),
        5 => testing::region(rng, height.into()),
        _ => Region::rectangle(width.into(), height.into()),
    }
}

/// The stock and the margins of any random job, with drawings that have edges to share.
fn random_job(seed: u64) -> Job {
    let (mut job, rng) = (random_jobs::random_job(seed), &mut Rng::with_seed(!seed));
    job.cutting.part_spacing = [2.0, 5.0, 10.0][rng.usize(..3)];
    job.cutting.kerf = [0.1, 0.2, 0.4][rng.usize(..3)];
    job.cutting.common_line.largest_group = [250.0, 1200.0][rng.usize(..2)];
    for (index, drawing) in job.drawings.iter_mut().enumerate() {
        let pose = if rng.u8(0..4) == 0 { testing::pose(rng, 300.0) } else { Pose::default() };
        drawing.region = random_flat(rng).placed(&pose).into();
        drawing.sharing = Sharing::ALL[rng.usize(usize::from(index == 0)..3)];
        drawing.quantity += 1;
    }
    job
}

/// What the layout check also holds, worked out from the spans alone.
fn assert_groups_keep_the_rules(job: &Job, layout: &Layout) {
    for plate in &layout.plates {
        for span in job.shared_spans(plate) {
            let [own, other] = span.parts.map(|part| plate.parts[part].drawing);
            let rules = [own, other].map(|drawing| job.drawings[drawing].sharing);
            assert!(rules == [Sharing::WithAny; 2] || (own == other && rules[0] == Sharing::WithCopies));
        }
        let groups = job.groups(plate);
        let numbers: BTreeSet<u32> = plate.parts.iter().filter_map(|part| part.group).collect();
        assert_eq!(numbers.len(), groups.len(), "each number stands for one group");
        assert_eq!(plate.parts.iter().filter(|part| part.group.is_some()).count(), groups.concat().len());
        for members in groups {
            let boxes = members.iter().map(|&member| job.part_bounds(&plate.parts[member]));
            let whole = boxes.fold(Bounds::EMPTY, Bounds::union);
            assert!(whole.longer_side() <= job.parameters_of(plate).common_line.largest_group + 0.01);
        }
    }
}

#[test]
fn every_layout_of_a_random_job_with_common_lines_keeps_the_rules() {
    let mut sharing_jobs = 0;
    for seed in 0..18 {
        let (job, engine) = (random_job(seed), if seed % 6 == 0 { Engine::Features } else { Engine::Auto });
        let layout = nested(&job, &NestOptions { engine, seed, ..options(400_000) });
        assert_groups_keep_the_rules(&job, &layout);
        sharing_jobs += usize::from(saving(&job, &layout.plates) > 0.03);
    }
    assert!(sharing_jobs >= 9, "only {sharing_jobs} jobs put the rules of groups to the test");
}

#[test]
fn the_same_work_gives_the_same_groups() {
    for seed in [1, 2, 7] {
        let job = random_job(seed);
        assert_eq!(nested(&job, &options(400_000)).plates, nested(&job, &options(400_000)).plates);
    }
}

#[test]
fn a_layout_with_groups_is_sound_whenever_the_run_ends() {
    for seed in 0..10 {
        let (job, time) = (random_job(seed), Some(Duration::from_millis(3 * seed * seed)));
        assert_groups_keep_the_rules(&job, &nested(&job, &NestOptions { time, work: None, ..options(0) }));
    }
}

#[test]
fn a_run_without_limits_shows_groups_and_keeps_them_when_it_is_stopped() {
    let (job, options) = (job_of(vec![tiles(12)]), NestOptions { work: None, ..options(0) });
    let layout = nest(&job, &options, |layout| {
        if layout.plates.iter().any(Plate::has_groups) {
            options.stop.stop();
        }
    });
    let layout = layout.unwrap();
    assert_sound(&job, &layout);
    assert!(layout.plates[0].has_groups());
}

#[test]
fn quantities_share_most_of_what_they_can_and_use_no_more_stock() {
    let triangle = polygon(&[(0, 0), (150, 0), (0, 100)]);
    let mixed = (0..12).map(|step| Region::rectangle(f64::from(70 + 13 * step), f64::from(160 - 9 * step)));
    let cases = [
        (vec![tiles(60)], 0.38),
        (vec![sharing(triangle.placed(&Pose { rotation_degrees: 17.0, ..Pose::default() }), 48, Rotation::Any)], 0.35),
        (vec![sharing(triangle, 48, Rotation::HalfTurns)], 0.35),
        (mixed.map(|region| sharing(region, 1, Rotation::QuarterTurns)).collect(), 0.2),
    ];
    for (index, (drawings, least)) in cases.into_iter().enumerate() {
        let mut job = job_of(drawings);
        let layout = nested(&job, &options(1_500_000));
        let saved = saving(&job, &layout.plates);
        assert!(saved >= least, "case {index}: {saved}");
        for drawing in job.drawings.iter_mut() {
            drawing.sharing = Sharing::Never;
        }
        let plain = nested(&job, &options(1_500_000));
        assert!(!plain.plates.iter().any(Plate::has_groups));
        assert!(layout.utilisation.of_stock >= plain.utilisation.of_stock - 0.01, "case {index}");
    }
}

#[test]
fn parts_share_within_the_holes_of_parts_that_share() {
    let job = job_of(vec![sharing(frame(330.0, 330.0, 30.0), 4, Rotation::QuarterTurns), tiles(16)]);
    let plate = &nested(&job, &options(1_000_000)).plates[0];
    assert!(plate.parts.iter().all(|part| job.part_bounds(part).max.x < 700.0));
    let sharing: BTreeSet<usize> =
        job.shared_spans(plate).iter().map(|span| plate.parts[span.parts[0]].drawing).collect();
    assert_eq!(sharing, [0, 1].into());
}

#[test]
fn each_material_shares_at_its_own_kerf() {
    let materials = [2.0, 8.0].map(|thickness| Material::new("steel", thickness));
    let mut job =
        job_of(materials.iter().map(|material| Drawing { material: material.clone(), ..tiles(12) }).collect());
    for (material, kerf) in materials.iter().zip([0.15, 0.6]) {
        job.choose_parameters(material, CuttingParameters { kerf, part_spacing: 15.0 * kerf, ..job.cutting.clone() });
    }
    let layout = nested(&job, &options(400_000));
    assert_eq!(layout.plates.len(), 2);
    assert!(layout.plates.chunks(1).all(|plate| saving(&job, plate) > 0.25));
}

#[test]
fn a_coil_ends_at_its_last_group() {
    let job = Job { stock: vec![Stock::new(StockShape::Coil { height: 500.0 })], ..job_of(vec![tiles(30)]) };
    let layout = nested(&job, &options(400_000));
    let plate = &layout.plates[0];
    let end = plate.parts.iter().map(|part| job.part_bounds(part).max.x).fold(0.0, f64::max);
    assert!((plate.shape.bounds().width() - end - job.margins.right).abs() < 1e-6);
    assert!(saving(&job, &layout.plates) > 0.3);
}

#[test]
fn locked_groups_stay_as_they_are_and_hand_set_edits_are_handed_on() {
    let mut job = job_of(vec![tiles(14)]);
    let at = |x: f64, group| Part { locked: true, group, ..Part::new(0, Pose::at(Point::new(x, 10.0))) };
    let locked = [at(10.0, Some(1)), at(130.2, Some(1)), at(300.0, Some(u32::MAX)), at(420.2, Some(u32::MAX))];
    let mut edited = Part { locked: false, ..at(900.0, None) };
    edited.edits.contour_mut(0).tabs = Some(vec![30.0]);
    job.plates = vec![Plate { parts: [&locked[..], &[edited.clone()]].concat(), ..job.empty_plate(0) }];
    let layout = nested(&job, &options(400_000));
    assert_groups_keep_the_rules(&job, &layout);
    let (kept, new) = layout.plates[0].parts.split_at(4);
    assert_eq!(kept, locked);
    assert!(new.iter().any(|part| part.group.is_some()));
    assert!(new.iter().all(|part| !kept.iter().any(|locked| locked.is_grouped_with(part))));
    assert_eq!(new.iter().filter(|part| part.edits == edited.edits).count(), 1);
}

#[test]
fn a_fill_stays_in_its_area_and_holds_more_for_sharing() {
    let job = job_of(vec![tiles(1)]);
    let (plate, area) = (job.empty_plate(0), Bounds::of([Point::new(200.0, 100.0), Point::new(684.0, 424.0)]));
    let parts = fill(&job, &plate, 0, Some(area), &options(600_000)).unwrap();
    assert!(parts.iter().all(|part| area.grown(0.01).covers(&job.part_bounds(part))));
    let filled = [Plate { parts, ..plate }];
    assert_eq!(job.layout_faults(&filled[0]), []);
    assert_eq!(filled[0].parts.len(), 16);
}
