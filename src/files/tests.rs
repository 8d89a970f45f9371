//! Inputs as they enter a job, and the job as it is stored.

use super::testing::{circle, dxf, rectangle};
use super::*;
use crate::geometry::{Point, Pose};
use crate::job::{
    Dialect, Job, Machine, Material, Metal, MetalNames, Part, Rotation, Sharing, Shop, Stock, StockLibrary,
};
use std::fs;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

fn written(folder: &Path, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    fs::write(folder.join(name), contents).unwrap();
    folder.join(name)
}

fn add(job: &mut Job, paths: &[PathBuf]) -> Result<Vec<Warning>, FileError> {
    import(job, paths, &ImportOptions::default(), |_| ControlFlow::Continue(()))
}

#[test]
fn a_failed_or_cancelled_import_adds_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let good = written(folder.path(), "good.dxf", dxf(&circle(0.0, 0.0, 30.0)));
    let mut job = Job::default();
    for (name, contents, reason) in [
        ("empty.dxf", " \n", "empty.dxf: the file is empty"),
        ("list.csv", "file,qty\ngood.dxf,1\nempty.dxf,1", "list.csv: row 3: "),
        ("many.csv", "file,qty\ngood.dxf,900000\ngood.dxf,900000", "more than 1000000 parts"),
        ("open.dxf", &dxf("0 LINE 11 50"), "no closed contour"),
    ] {
        let error = add(&mut job, &[good.clone(), written(folder.path(), name, contents)]).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
    let cancelled = import(&mut job, &[good], &ImportOptions::default(), |_| ControlFlow::Break(()));
    assert!(matches!(cancelled.unwrap_err().cause, Cause::Cancelled));
    assert_eq!(job, Job::default());
}

#[test]
fn a_changed_file_is_read_again_with_its_quantities_and_rules() {
    let folder = tempfile::tempdir().unwrap();
    let disc = circle(300.0, 0.0, 30.0);
    let path = written(folder.path(), "set.dxf", dxf(&(rectangle(0.0, 0.0, 100.0, 50.0) + &disc)));
    let mut job = Job::default();
    add(&mut job, &[path]).unwrap();
    (job.drawings[0].quantity, job.drawings[0].rotation) = (7, Rotation::Fixed);
    job.plates.push(job.empty_plate(0));
    job.plates[0].parts =
        [0, 1].map(|drawing| Part::new(drawing, Pose::at(Point::new(20.0, 20.0 + 100.0 * drawing as f64)))).into();

    written(
        folder.path(),
        "set.dxf",
        dxf(&(rectangle(500.0, 0.0, 400.0, 400.0) + &disc + &rectangle(0.0, 0.0, 110.0, 50.0))),
    );
    let warnings = read_again(&mut job).unwrap();
    let widths: Vec<_> = job.drawings.iter().map(|drawing| drawing.region.bounds().width()).collect();
    assert_eq!(widths, [110.0, 60.0, 400.0]);
    assert_eq!((job.drawings[0].quantity, &job.drawings[0].rotation), (7, &Rotation::Fixed));
    assert_eq!(job.placed_counts(), [1, 1, 0]);
    assert!(matches!(&warnings[0].kind, WarningKind::Revised(text) if text.starts_with("\"set 1\" is now revision 2")));
}

#[test]
fn a_saved_job_opens_the_same() {
    let folder = tempfile::tempdir().unwrap();
    let (mut job, path) = (sample_job(), folder.path().join("job.nest"));
    job.name = "\"Größe\" \\ 寸法\n".to_owned();
    job.plates.push(job.empty_plate(0));
    let mut rng = fastrand::Rng::with_seed(2);
    job.plates[0].parts =
        (0..50).map(|index| Part::new(index % 10, crate::geometry::testing::pose(&mut rng, 900.0))).collect();
    job.give_ids();
    save_job(&job, &path).unwrap();
    assert_eq!(load_job(&path).unwrap(), job);
}

#[test]
fn the_first_version_of_the_nest_file_still_opens() {
    let job: Job = versioned::parse(include_str!("../../tests/frozen/version-1.nest")).unwrap();
    let gusset = &job.drawings[1];
    assert_eq!(
        (gusset.quantity, &gusset.rotation, gusset.may_mirror, gusset.priority),
        (2, &Rotation::Step(15.0), true, -1)
    );
    assert_eq!(
        (gusset.marks[0].length(), gusset.material.thickness(), job.drawings[0].guides.len()),
        (30.0, Some(3.0), 2)
    );
    assert_eq!(
        gusset.source.as_ref().map(|source| (source.rules.join_tolerance, source.rules.roles.len())),
        Some((0.2, 1))
    );
    assert_eq!((job.stock[0].count, job.stock[0].cost, job.stock[1].clamps.len()), (Some(3), Some(42.5), 1));
    assert_eq!((job.spacing(), job.margins.top, job.cutting.kerf, job.least_remnant), (8.0, 20.0, 0.25, 250.0));
    let plate = &job.plates[0];
    assert_eq!((job.origin(plate), plate.cut_offs.len()), (Point::new(0.0, 400.0), 1));
    let (mount, edits) = (&plate.parts[0], &plate.parts[0].edits);
    assert_eq!((mount.locked, edits.contour(1).start, &edits.contour(0).tabs), (true, Some(40.0), &Some(vec![100.0])));
    assert_eq!((plate.parts[2].pose.rotation_degrees, plate.parts[2].pose.mirrored), (90.0, true));
}

#[test]
fn a_mixed_nest_file_of_version_1_keeps_its_layout_and_gets_a_set_for_each_material() {
    let mut job: Job = versioned::parse(include_str!("../../tests/frozen/version-1-materials.nest")).unwrap();
    let before = job.clone();
    Shop::default().equip(&mut job);
    let sets: Vec<_> = job.plates.iter().map(|plate| job.parameters_of(plate)).collect();
    assert_eq!(sets.iter().map(|set| &set.id).collect::<Vec<_>>(), ["steel-8mm", "stainless-1.5mm", "steel-3mm"]);
    assert!(sets.iter().all(|set| set.tabs_enabled) && job.cutting == before.cutting);
    for (plate, old) in job.plates.iter().zip(&before.plates) {
        assert_eq!((&plate.parts, job.spacing_of(plate), job.layout_faults(plate)), (&old.parts, 6.0, vec![]));
    }
}

#[test]
fn a_set_that_was_chosen_for_the_only_material_of_version_1_stays() {
    let text = include_str!("../../tests/frozen/version-1-materials.nest").replace("feed: 3500.0", "feed: 900.0");
    let text = ["steel", "304", "S235"]
        .iter()
        .fold(text, |text, name| text.replace(&format!("name: \"{name}\""), "name: \"brass\""));
    let job: Job = versioned::parse(&text.replace("Some(8.0)", "Some(3.0)").replace("Some(1.5)", "Some(3.0)")).unwrap();
    assert_eq!(job.parameters_for(&job.material_of(&job.plates[0])).map(|set| set.feed), Some(900.0));
}

#[test]
fn the_frozen_nest_file_of_version_2_opens_whole() {
    let job: Job = versioned::parse(include_str!("../../tests/frozen/version-2.nest")).unwrap();
    let of_plates: Vec<_> =
        job.plates.iter().map(|plate| (job.parameters_of(plate).kerf, job.spacing_of(plate))).collect();
    assert_eq!(of_plates, [(0.4, 6.0), (0.15, 6.0), (0.2, 6.0)]);
    assert_eq!((job.processes.len(), job.processes[0].cutting.part_spacing), (2, 10.0));
}

#[test]
fn the_frozen_nest_file_with_a_group_opens_whole() {
    let job: Job = versioned::parse(include_str!("../../tests/frozen/version-2-groups.nest")).unwrap();
    let (plate, rules) = (&job.plates[0], &job.parameters_of(&job.plates[0]).common_line);
    assert_eq!((job.drawings[0].sharing, rules.shortest_span, rules.largest_group), (Sharing::WithCopies, 12.0, 900.0));
    assert!(plate.parts.len() == 6 && plate.parts.iter().all(|part| part.is_grouped_with(&plate.parts[0])));
    assert!(job.layout_faults(plate).is_empty() && job.shared_spans(plate).len() >= 5);
}

#[test]
fn the_frozen_nest_file_of_version_3_opens_whole() {
    let job: Job = versioned::parse(include_str!("../../tests/frozen/version-3.nest")).unwrap();
    let rules: Vec<_> = job.drawings.iter().map(|each| (each.quantity, each.extras, each.keeps_holes_empty)).collect();
    assert_eq!(rules, [(1, 0, true), (0, 9, false)]);
    assert!(job.placed_extras() == [0, 2] && job.layout_faults(&job.plates[0]).is_empty());
}

#[test]
fn the_frozen_nest_file_of_version_4_opens_whole() {
    let job: Job = versioned::parse(include_str!("../../tests/frozen/version-4.nest")).unwrap();
    let rules = &job.drawings[0].source.as_ref().unwrap().rules;
    assert_eq!((rules.file_unit.unwrap().symbol(), rules.scale, rules.mends.len()), ("cm", 0.1, 6));
    assert_eq!((job.drawings[0].slits.len(), job.drawings[1].shape.as_ref().unwrap().size("bore")), (1, 30.0));
    assert!(job.placed_counts() == [1, 1] && job.layout_faults(&job.plates[0]).is_empty());
}

#[test]
fn the_frozen_nest_file_of_version_5_opens_whole() {
    let job: Job = versioned::parse(include_str!("../../tests/frozen/version-5.nest")).unwrap();
    assert_eq!((job.drawings[0].order.as_str(), job.colour_of(0), job.stock[0].library_number), ("A-17", 3, Some(4)));
    assert!(job.plates[0].is_cut() && job.plates[1].struck_off.is_some());
    assert_eq!(job.plates[0].parts[0].edits.label.unwrap().angle_degrees, 90.0);
    assert_eq!((job.cutting.label.template.as_str(), job.cutting.feed_rules.passes), ("{order} {n}", 2));
    assert_eq!(job.machine.dialect().name, "own");
    assert_eq!([0, 1].map(|plate| job.plates[plate].first_number), [Some(1), None]);
    assert_eq!(versioned::parse::<Job>(&versioned::to_text(&job).unwrap()).unwrap(), job);
}

#[test]
fn the_frozen_nest_file_of_version_6_opens_whole() {
    let job: Job = versioned::parse(include_str!("../../tests/frozen/version-6.nest")).unwrap();
    assert_eq!(job.first_label_number(&job.plates[0]), Some(41));
}

#[test]
fn the_frozen_files_with_an_answered_name_and_a_gauge_open_whole() {
    let answered = Material::named("Zorbite 16 ga").answered(Metal::Stainless);
    let job: Job = versioned::parse(include_str!("../../tests/frozen/version-7.nest")).unwrap();
    assert_eq!((&job.drawings[0].material, job.drawings[0].doubts.len()), (&answered, 1));
    assert!(job.plates[0].is_cut() && job.inputs == [Path::new("jobs/list.csv")]);
    let remnant: Stock = versioned::parse(include_str!("../../tests/frozen/version-2.remnant")).unwrap();
    let library: StockLibrary = versioned::parse(include_str!("../../tests/frozen/stock-2.ron")).unwrap();
    assert_eq!([&remnant.material, &library.stock[1].material], [&answered; 2]);
    let names: MetalNames = versioned::parse(include_str!("../../tests/frozen/materials-1.ron")).unwrap();
    assert_eq!(names.answered, [answered.with_thickness(None)]);
}

#[test]
fn the_frozen_machine_and_post_for_a_torch_open_whole() {
    assert!(presets::parse::<Machine>(include_str!("../../tests/frozen/machine-v4.ron")).unwrap().has_torch());
    let text = include_str!("../../tests/frozen/post-v2.ron");
    let of_version_1 = text.replace("version: 2", "version: 1").replace("feed_alone: true", "feed_alone: false");
    for text in [text, &of_version_1] {
        assert!(presets::parse::<Dialect>(text).unwrap().words.feed_alone);
    }
}

#[test]
fn a_newer_or_damaged_nest_file_is_refused_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let mut job = sample_job();
    job.plates.push(job.empty_plate(0));
    job.plates[0].parts.push(Part::new(7, Pose::default()));
    let text = versioned::to_text(&job).unwrap();
    for (contents, reason) in [
        (text.replace("version: 7", "version: 99"), "a newer Nestwright"),
        (text.replace("version: 7", "version: 99").replace("drawings:", "shapes:"), "a newer Nestwright"),
        (text[..text.len() / 2].to_owned(), "damaged"),
        (text.replace("drawings:", "drawimgs:"), "damaged"),
        (text.replace("quantity:", "quamtity:"), "damaged"),
        (text.replace("drawing: 7", "drawing: 70"), "without a drawing"),
        (text.replacen("end: (504.0, 0.0)", "end: (604.0, 0.0)", 1), "door-panel"),
        (text.replace("pierce_secs: ", "pierce_secs: NaN, // "), "not a number"),
        ("0\nSECTION".to_owned(), "not a nest file"),
        (text.replace("\"nest\"", "\"machine\""), "a machine file"),
    ] {
        let path = written(folder.path(), "job.nest", &contents);
        let error = load_job(&path).err().map(|error| error.to_string());
        assert!(error.as_ref().is_some_and(|error| error.contains(reason)), "{reason}: {error:?}");
        assert_eq!(fs::read_to_string(path).unwrap(), contents);
    }
}

#[test]
fn a_job_that_would_not_open_again_is_not_saved_over_the_old_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = written(folder.path(), "job.nest", "old");
    let mut job = sample_job();
    job.margins.left = f64::NAN;
    assert!(save_job(&job, &path).is_err());
    assert_eq!(fs::read_to_string(path).unwrap(), "old");
}
