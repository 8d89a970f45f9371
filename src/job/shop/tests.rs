use super::*;
use crate::files::preset_library::PresetLibrary;
use crate::geometry::{Point, Pose, Region};
use crate::job::{Drawing, Part, SetDoubt, Units};

fn material(name: &str, thickness: f64) -> Material {
    Material::new(name, thickness)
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
    library.shop().equip(&mut job);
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
        ("steel", 7.0, "steel-7mm"),
        ("brass", 3.0, "brass-3mm"),
        ("C110 copper", 1.6, "copper-0.063in"),
        ("DX51D+Z275", 1.5, "galvanised-1.5mm"),
        ("Corten A", 5.0, "steel-5mm"),
        ("S700MC", 4.0, "steel-4mm"),
    ] {
        assert_eq!(shipped(material(name, thickness)).as_deref(), Some(id), "{name}");
    }
    assert_eq!(shipped(Material::named("CRS 14ga")).as_deref(), Some("steel-14ga"));
    for material in
        [material("titanium", 3.0), material("steel", 70.0), material("Zorbite", 8.0), Material::named("alu")]
    {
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
    keep("wear plate", "Zorbite 450");
    assert_eq!(found(&library, material("steel", 3.0)).as_deref(), Some("steel-3mm"));
    assert_eq!(found(&library, material("ZORBITE450", 3.0)).as_deref(), Some("wear plate"));
    keep("oxygen", "Mild steel");
    assert_eq!(found(&library, material("steel", 3.0)).as_deref(), Some("oxygen"));
    keep("plain air", "Mild steel");
    assert!(matches!(library.shop().equip(&mut job_of(&[material("steel", 3.0)]))[0], EditNote::EqualSets { .. }));
}

#[test]
fn a_set_that_asks_for_more_leaves_the_layout_valid_and_says_so() {
    let mut job = job_of(&[material("steel", 8.0)]);
    lay_out_pair(&mut job);
    Shop::default().equip(&mut job);
    assert_eq!((job.parameters_of(&job.plates[0]).part_spacing, job.spacing_of(&job.plates[0])), (10.0, 5.0));
    assert_eq!(job.layout_faults(&job.plates[0]), []);
    assert!(matches!(job.spacing_doubt(), Some(SetDoubt::SpacingKept { asked: 10.0, kept: 5.0, .. })));
}

#[test]
fn a_machine_brings_its_sets_and_keeps_what_the_user_changed() {
    let shop = Shop::default();
    let mut job = job_of(&[Material::default(), material("steel", 8.0), material("aluminium", 3.0)]);
    shop.equip(&mut job);
    lay_out_pair(&mut job);
    job.cutting.external.overcut = 1.5;
    let ids = |job: &Job| job.parameter_sets().map(|set| set.id.clone()).collect::<Vec<_>>();

    assert_eq!(shop.change_machine(&mut job, machine("cl-980")).len(), 2);
    assert_eq!(ids(&job), ["cl-980-steel-11ga", "cl-980-steel-0.3125in", "aluminium-3mm"]);
    assert_eq!((job.cutting.cut_library.as_str(), job.cutting.external.overcut), ("MS11GA.lib", 1.5));
    assert_eq!(job.layout_faults(&job.plates[0]), []);
    assert!(matches!(&job.process_doubts()[0], SetDoubt::LibraryUnknown { set, .. } if set == "aluminium-3mm"));

    shop.change_machine(&mut job, machine("grbl"));
    assert_eq!(ids(&job), ["steel-11ga", "steel-8mm", "aluminium-3mm"]);
    assert_eq!(job.process_doubts(), []);
}

#[test]
fn the_nearest_set_is_of_the_same_metal_where_there_is_one() {
    let (shop, job) = (Shop::default(), Job::default());
    assert_eq!(shop.nearest(&job, &material("316L", 12.0)).unwrap().id, "copy of stainless-10mm");
    assert_eq!(shop.nearest(&job, &material("brass", 2.0)).unwrap().thickness, 2.0);
}

#[test]
fn a_torch_gets_a_torchs_sets_and_a_laser_gets_its_own_back() {
    let job = Job::default().edited(Shop::default, |job| *job = job_of(&[material("steel", 6.0)])).unwrap().job;
    let set_of = |job: &Job| job.parameters_for(&material("steel", 6.0)).unwrap().clone();
    let with = |job: &Job, is_plasma| job.edited(Shop::default, |job| job.machine.is_plasma = is_plasma).unwrap().job;
    let on_torch = with(&job, true);
    assert_eq!((set_of(&on_torch).id.as_str(), set_of(&on_torch).kerf), ("plasma-steel-6mm", 1.6));
    assert_eq!(on_torch.process_doubts(), []);
    assert_eq!(set_of(&with(&on_torch, false)), set_of(&job));
}

#[test]
fn every_thickness_that_is_covered_gets_a_valid_set_that_suits_it() {
    let mut rng = fastrand::Rng::with_seed(3);
    for name in ["A36", "304", "5052", "galvanised", "brass", "copper", "Corten", "S700MC"] {
        for _ in 0..20 {
            let wanted = material(name, f64::from(rng.u32(5..=60)) / 10.0);
            let job = Job::default().edited(Shop::default, |job| *job = job_of(std::slice::from_ref(&wanted)));
            let job = job.unwrap().job;
            assert!(job.parameters_for(&wanted).is_some_and(|set| set.suits(&wanted)), "{wanted:?}");
            assert_eq!((job.validate(), job.questions()), (Ok(()), Vec::new()));
        }
    }
}

#[cfg(feature = "gui")]
#[test]
fn the_set_that_suits_a_material_is_the_one_that_its_parts_get() {
    let library = PresetLibrary::default();
    for material in [material("mild steel", 3.0), material("stainless", 2.0), material("aluminium", 6.0)] {
        let foretold = library.shop().suiting(&Job::default(), &material).map(|set| set.id);
        assert!(foretold.is_some());
        assert_eq!(foretold, found(&library, material));
    }
}

#[cfg(feature = "gui")]
#[test]
fn the_set_that_suits_a_name_of_the_shops_own_is_that_of_its_metal() {
    let (mut shop, unknown) = (Shop::default(), material("Zorbal", 2.0));
    assert!(unknown.has_unknown_name());
    shop.metal_names.remember(&unknown.answered(Metal::Stainless));
    let foretold = |material: &Material| shop.suiting(&Job::default(), material).map(|set| set.id);
    assert!(foretold(&unknown).is_some());
    assert_eq!(foretold(&unknown), foretold(&material("stainless", 2.0)));
}
