use super::*;
use crate::geometry::{Point, Pose, Region};
use crate::job::{Drawing, Part, Units};

fn material(name: &str, thickness: f64) -> Material {
    Material { name: name.into(), thickness: Some(thickness) }
}

fn job_of(materials: &[Material]) -> Job {
    let drawing = |material: &Material| Drawing {
        material: material.clone(),
        ..Drawing::new("tile", Region::rectangle(50.0, 50.0))
    };
    Job { drawings: materials.iter().map(drawing).collect(), ..Job::default() }
}

fn lay_out_pair(job: &mut Job) {
    job.plates.push(job.empty_plate(0));
    job.plates[0].parts = [10.0, 65.0].map(|x| Part::new(0, Pose::at(Point::new(x, 10.0)))).into();
}

fn found(library: &PresetLibrary, material: Material) -> Option<String> {
    let mut job = job_of(std::slice::from_ref(&material));
    library.sets().complete(&mut job);
    job.parameters_for(&material).map(|set| set.id.clone())
}

fn machine(name: &str) -> Machine {
    PresetLibrary::default().find(name.as_ref()).unwrap()
}

#[test]
fn a_set_is_found_by_alias_thickness_and_gauge() {
    let shipped = |material| found(&PresetLibrary::default(), material);
    for (name, thickness, id) in [
        ("S235JR", 8.0, "steel-8mm"),
        ("A36", 6.35, "steel-0.25in"),
        ("mild steel", 3.05, "steel-3mm"),
        ("1.4301", 1.5, "stainless-1.5mm"),
        ("304", 2.05, "stainless-2mm"),
        ("5052-H32", 3.0, "aluminium-3mm"),
        ("", 10.0, "steel-10mm"),
    ] {
        assert_eq!(shipped(material(name, thickness)).as_deref(), Some(id), "{name}");
    }
    assert_eq!(shipped(Material { name: "CRS 14ga".into(), thickness: None }).as_deref(), Some("steel-14ga"));
    for material in [
        material("brass", 3.0),
        material("steel", 7.0),
        material("Hardox 450", 8.0),
        Material { name: "alu".into(), thickness: None },
    ] {
        assert_eq!(shipped(material), None);
    }
}

#[test]
fn the_shops_own_set_goes_first_unless_its_name_belies_it() {
    let folder = tempfile::tempdir().unwrap();
    let library = PresetLibrary { folder: Some(folder.path().to_owned()) };
    let keep = |id: &str, material: &str| {
        let set = CuttingParameters { id: id.into(), material: material.into(), ..CuttingParameters::default() };
        library.keep(&set, Units::Millimetres).unwrap();
    };
    keep("brass", "Mild steel");
    keep("wear plate", "Hardox 450");
    assert_eq!(found(&library, material("steel", 3.0)).as_deref(), Some("steel-3mm"));
    assert_eq!(found(&library, material("HARDOX450", 3.0)).as_deref(), Some("wear plate"));
    keep("oxygen", "Mild steel");
    assert_eq!(found(&library, material("steel", 3.0)).as_deref(), Some("oxygen"));
    keep("plain air", "Mild steel");
    assert!(library.sets().complete(&mut job_of(&[material("steel", 3.0)]))[0].contains("are both for"));
}

#[test]
fn a_set_that_asks_for_more_leaves_the_layout_valid_and_says_so() {
    let mut job = job_of(&[material("steel", 8.0)]);
    lay_out_pair(&mut job);
    PresetLibrary::default().sets().complete(&mut job);
    assert_eq!((job.parameters_of(&job.plates[0]).part_spacing, job.spacing_of(&job.plates[0])), (10.0, 5.0));
    assert_eq!(job.layout_faults(&job.plates[0]), []);
    assert!(job.spacing_doubt().unwrap().contains("asks for a spacing of 10 mm"));
}

#[test]
fn a_machine_brings_its_sets_and_keeps_what_the_user_changed() {
    let finder = PresetLibrary::default().sets();
    let mut job = job_of(&[Material::default(), material("steel", 8.0), material("aluminium", 3.0)]);
    finder.complete(&mut job);
    lay_out_pair(&mut job);
    job.cutting.external.overcut = 1.5;
    let ids = |job: &Job| job.parameter_sets().map(|set| set.id.clone()).collect::<Vec<_>>();

    assert_eq!(finder.change_machine(&mut job, machine("cl-980")).len(), 2);
    assert_eq!(ids(&job), ["cl-980-steel-11ga", "cl-980-steel-0.3125in", "aluminium-3mm"]);
    assert_eq!((job.cutting.cut_library.as_str(), job.cutting.external.overcut), ("MS11GA.lib", 1.5));
    assert_eq!(job.layout_faults(&job.plates[0]), []);
    assert!(job.process_doubts()[0].contains("\"aluminium-3mm\" names no machine"));

    finder.change_machine(&mut job, machine("grbl"));
    assert_eq!(ids(&job), ["steel-11ga", "steel-8mm", "aluminium-3mm"]);
    assert_eq!(job.process_doubts(), [""; 0]);
}

#[test]
fn the_nearest_set_is_of_the_same_metal_where_there_is_one() {
    let (finder, job) = (PresetLibrary::default().sets(), Job::default());
    assert_eq!(finder.nearest(&job, &material("316L", 12.0)).unwrap().id, "copy of stainless-10mm");
    assert_eq!(finder.nearest(&job, &material("brass", 2.0)).unwrap().thickness, 2.0);
}
