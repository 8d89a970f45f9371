use crate::geometry::{Bounds, Contour, Point, Pose, Region, testing};
use crate::job::*;
use fastrand::Rng;

/// One plate with one part for each pose.
fn job_of(name: &str, region: Region, template: &str, poses: &[Pose]) -> Job {
    let mut job = Job { drawings: vec![Drawing::new(name, region)], ..Job::default() };
    job.cutting.label.template = template.to_owned();
    job.plates.push(job.empty_plate(0));
    job.plates[0].parts = poses.iter().map(|&pose| Part::new(0, pose)).collect();
    job
}

fn single(name: &str, width: f64, height: f64, template: &str) -> Job {
    job_of(name, Region::rectangle(width, height), template, &[Pose::default()])
}

fn first(job: &Job) -> PartLabel {
    job.labels(&job.plates[0]).remove(0)
}

fn texts(job: &Job, plate: usize) -> Vec<String> {
    job.labels(&job.plates[plate]).into_iter().map(|each| each.label.unwrap().lettering.lines.join("/")).collect()
}

fn points(strokes: &[Contour]) -> impl Iterator<Item = Point> {
    let pieces = strokes.iter().flat_map(|stroke| &stroke.segments);
    pieces.flat_map(|piece| [0.0, 0.5, 1.0].map(|share| piece.point_at(share)))
}

#[test]
fn labels_keep_their_clearance_on_random_parts() {
    let mut labelled = 0;
    for seed in 0..120 {
        let rng = &mut Rng::with_seed(seed);
        let (size, pose) = (20.0 + 80.0 * rng.f64(), testing::pose(rng, 500.0));
        let mut job = job_of("Äg-7", testing::region(rng, size), "{name} {n}", &[pose]);
        let mut line =
            || vec![Contour::polyline([(); 2].map(|()| Point::new(rng.f64() - 0.5, rng.f64() - 0.5) * size))].into();
        let drawing = &mut job.drawings[0];
        (drawing.marks, drawing.slits, drawing.guides) = (line(), line(), line());
        let (strokes, drawing) = (Labeller::new(&job).strokes(&job.plates[0]).concat(), &job.drawings[0]);
        labelled += usize::from(!strokes.is_empty());
        assert_eq!(strokes.is_empty(), first(&job).notes.contains(&LabelNote::NoRoom));
        for point in points(&strokes).map(pose.inverse().mapper()) {
            let mut lines = drawing.region.contours().chain([&drawing.marks[0], &drawing.slits[0], &drawing.guides[0]]);
            assert!(drawing.region.contains(point) && lines.all(|line| line.distance_to(point) > 2.97), "seed {seed}");
        }
    }
    assert!(labelled > 60, "{labelled}");
}

#[test]
fn a_label_takes_the_roomiest_place_and_follows_a_slanted_strip() {
    let mut job = single("A1", 300.0, 100.0, "{name}");
    job.drawings[0].guides = vec![Contour::polyline([Point::new(0.0, 30.0), Point::new(300.0, 30.0)])].into();
    assert!((first(&job).label.unwrap().place.centre.y - 65.0).abs() < 2.0);

    let slanted = Region::rectangle(200.0, 13.0).placed(&Pose { rotation_degrees: 33.0, ..Pose::default() });
    let label = first(&job_of("BRACE-12", slanted, "{name}", &[Pose::default()])).label.unwrap();
    assert!(label.height == 6.0 && (label.place.angle_degrees.rem_euclid(180.0) - 33.0).abs() < 1e-6);
}

#[test]
fn a_label_breaks_shrinks_or_is_left_out() {
    assert_eq!(texts(&single("PLATE", 45.0, 40.0, "{name} {name}"), 0), ["PLATE/PLATE"]);
    let notes = |height: f64| first(&single("STRIP", 200.0, height, "{name}")).notes;
    assert_eq!(notes(12.1), []);
    assert!(matches!(notes(10.5)[..], [LabelNote::Shrunk { height }] if (4.0..4.5).contains(&height)));
    assert_eq!(notes(9.1), [LabelNote::Shrunk { height: 3.0 }]);
    assert_eq!(notes(8.9), [LabelNote::NoRoom]);
}

#[test]
fn text_is_neither_mirrored_nor_upside_down() {
    let at_origin = |pose: Pose| {
        let job = job_of("F7", Region::rectangle(100.0, 40.0), "{name}", &[pose]);
        let strokes = Labeller::new(&job).strokes(&job.plates[0]).concat();
        let middle = Bounds::of(points(&strokes)).centre();
        points(&strokes).map(|point| point - middle).collect::<Vec<_>>()
    };
    let plain = at_origin(Pose::default());
    for (rotation_degrees, mirrored) in [(0.0, true), (180.0, false), (180.0, true)] {
        let other = at_origin(Pose { rotation_degrees, mirrored, offset: Point::new(300.0, 200.0) });
        assert!(plain.len() == other.len() && plain.iter().zip(other).all(|(a, b)| a.distance(b) < 1e-9));
    }
}

#[test]
fn numbers_run_through_equal_plates_whatever_the_order_of_the_parts() {
    let poses = [200.0, 0.0, 100.0].map(|x| Pose::at(Point::new(x, 0.0)));
    let mut job = job_of("a", Region::rectangle(90.0, 40.0), "{n}", &poses);
    job.plates.push(job.plates[0].clone());
    assert_eq!([texts(&job, 0), texts(&job, 1)], [["3", "1", "2"], ["6", "4", "5"]]);
    job.plates[1].parts.reverse();
    assert_eq!(texts(&job, 1), ["5", "4", "6"]);
}

#[test]
fn a_number_that_is_etched_stays_and_is_never_given_again() {
    let numbers = |job: &Job| job.plates.iter().map(|plate| job.label_numbers(plate)).collect::<Vec<_>>();
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let mut job = single("a", 90.0, 40.0, "{n}");
        let empty = job.empty_plate(0);
        job.plates = vec![empty; 6];
        let mut etched = Vec::new();
        for _ in 0..12 {
            let index = rng.usize(..job.plates.len());
            if job.plates[index].is_cut() {
                continue;
            }
            let places = (0..rng.u32(..8)).map(|place| Pose::at(Point::new(100.0 * f64::from(place), 0.0)));
            job.plates[index].parts = places.map(|pose| Part::new(0, pose)).collect();
            let before = numbers(&job);
            if rng.u32(..3) == 0 {
                job.mark_cut(index, index as u64);
                etched.push((index, before[index].clone()));
            }
            assert_eq!(numbers(&job), before, "seed {seed}: a mark renumbers nothing");
            assert!(etched.iter().all(|(plate, kept)| before[*plate] == *kept), "seed {seed}");
            let all = before.concat();
            assert_eq!(std::collections::BTreeSet::from_iter(&all).len(), all.len(), "seed {seed}: {before:?}");
        }
    }
}

#[test]
fn a_name_is_only_text_and_a_bad_template_is_refused_by_name() {
    let mut job = single("{n}\nM30", 400.0, 100.0, "{{{name}}} {order}");
    assert_eq!((texts(&job, 0), first(&job).notes), (vec!["{{n} M30}".to_owned()], vec![LabelNote::NoOrder]));
    job.drawings[0].order = "{name}".to_owned();
    assert_eq!(texts(&job, 0), ["{{n} M30} {name}"]);
    for (template, why) in [("{nmae}", "unknown placeholder {nmae}"), ("{name", "lone {"), ("n}", "lone }")] {
        job.cutting.label.template = template.to_owned();
        assert!(job.cutting.validate().unwrap_err().to_string().contains(why), "{template}");
    }
}

#[test]
fn letters_that_the_font_lacks_are_named() {
    let label = |name: &str| first(&single(name, 400.0, 100.0, "{name}"));
    assert_eq!(label("Уголок-Ωé").notes, []);
    assert_eq!(texts(&single("支架-2", 400.0, 100.0, "{name}"), 0), ["??-2"]);
    for name in ["支架", "لوح", "แผ่น", "לוח", "पट्ट"] {
        let PartLabel { label, notes, .. } = label(name);
        assert!(
            label.is_none() && matches!(notes[..], [LabelNote::LettersMissing { is_left_out: true, .. }]),
            "{name}"
        );
    }
}

#[test]
fn a_place_that_was_set_by_hand_holds_while_it_has_room() {
    let mut job = single("A1", 300.0, 100.0, "{name}");
    let place = LabelPlace { centre: Point::new(20.0, 20.0), angle_degrees: 90.0 };
    job.plates[0].parts[0].edits.label = Some(place);
    assert_eq!(first(&job).label.unwrap().place, place);
    job.drawings[0].name = "A-MUCH-LONGER-NAME".to_owned();
    assert!(first(&job).notes == [LabelNote::NoRoomWhereSet] && first(&job).label.is_some());
}

#[test]
fn a_label_with_room_has_its_full_height_however_near_the_least_is() {
    let mut job = single("A", 100.0, 60.0, "{name}");
    for height in [2.0, 3.0, 3.1, 6.0] {
        job.cutting.label.height = height;
        let PartLabel { label, notes, .. } = first(&job);
        assert_eq!((label.unwrap().height, notes), (height, vec![]));
    }
}

#[test]
fn a_place_that_is_no_number_is_not_etched() {
    let mut job = single("A", 100.0, 60.0, "{name}");
    job.plates[0].parts[0].edits.label = Some(LabelPlace { centre: Point::new(50.0, 30.0), angle_degrees: f64::NAN });
    assert_eq!(first(&job).notes, [LabelNote::NoRoomWhereSet]);
    assert!(points(&Labeller::new(&job).strokes(&job.plates[0])[0]).all(|point| point.is_finite()));
}
