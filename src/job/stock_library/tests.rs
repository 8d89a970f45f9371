use super::*;
use crate::files::{StockFile, versioned};
use crate::geometry::{Bounds, Point, Pose, Region};
use crate::job::{Drawing, Marking, Material, Part, PlateIsCut, Shop};
use crate::nesting::{self, NestOptions};
use std::path::Path;

fn steel() -> Material {
    Material::new("Steel", 3.0)
}

/// Five steel plates of 1000 × 600.
fn library() -> StockLibrary {
    let mut library = StockLibrary::default();
    library.add(Stock { count: Some(5), cost: Some(60.0), material: steel(), ..Stock::rectangle(1000.0, 600.0) });
    library
}

fn tiles(quantity: u32) -> Job {
    let tile = Drawing { quantity, material: steel(), ..Drawing::new("tile", Region::rectangle(200.0, 200.0)) };
    Job { drawings: vec![tile], least_remnant: 100.0, ..Job::default() }
}

/// One tile on the first stock that the library gives, and a cut-off that frees a remnant.
fn laid_out(library: &StockLibrary) -> Job {
    let mut job = tiles(1);
    assert_eq!(job.draw_on(library, false), None);
    job.plates.push(job.empty_plate(0));
    job.plates[0].parts.push(Part::new(0, Pose::at(Point::new(10.0, 10.0))));
    job.plates[0].cut_offs = job.offered_cut_off(&job.plates[0]).unwrap();
    job
}

fn marked(job: &Job, index: usize) -> Job {
    job.marked(&[index], Marking::Cut, Some(Path::new("order.nest")), &StockLibrary::default())
}

fn counts(library: &StockLibrary) -> Vec<(u32, u32)> {
    library.listed().iter().map(|entry| (entry.library_number.unwrap(), entry.count.unwrap())).collect()
}

fn nested(mut job: Job) -> Job {
    let options = NestOptions { time: None, work: Some(20_000), threads: Some(1), ..NestOptions::default() };
    job.plates = nesting::nest(&job, &options, |_| ()).unwrap().plates;
    job
}

#[test]
fn a_cut_counts_once_and_is_taken_back_unless_its_remnant_was_used() {
    let mut library = library();
    let first = laid_out(&library);
    let first_cut = marked(&first, 0);
    library.follow(&first, &first_cut, "first").unwrap();
    assert_eq!(counts(&library), [(1, 4), (2, 1)]);
    let again = library.follow(&first, &marked(&first, 0), "first").unwrap();
    assert!(again.warnings[0].contains("not struck off again") && counts(&library) == [(1, 4), (2, 1)]);

    let second = laid_out(&library);
    let second_cut = marked(&second, 0);
    library.follow(&second, &second_cut, "second").unwrap();
    assert_eq!(counts(&library), [(1, 4), (3, 1)]);
    let refusal = library.clone().follow(&first_cut, &first, "first").unwrap_err().to_string();
    assert!(refusal.contains("remnant no. 2") && refusal.contains("plate 1 of \"second\""), "{refusal}");
    assert!(second.library_doubt(&library).unwrap().contains("no. 2") && second_cut.library_doubt(&library).is_none());

    library.follow(&second_cut, &second, "second").unwrap();
    library.follow(&first_cut, &first, "first").unwrap();
    assert_eq!(counts(&library), [(1, 5)]);
}

#[test]
fn marks_in_any_order_keep_the_count_true() {
    let (mut library, mut rng) = (library(), fastrand::Rng::with_seed(7));
    let mut job = laid_out(&library);
    job.plates = vec![job.plates[0].clone(); 4];
    for _ in 0..40 {
        let (index, mut next) = (rng.usize(..4), job.clone());
        if next.plates[index].unmark().is_none() {
            next = marked(&job, index);
        }
        assert_eq!(library.follow(&job, &next, "order").unwrap().warnings, [""; 0]);
        job = next;
        let cut = job.plates.iter().filter(|plate| plate.is_cut()).count() as u32;
        assert_eq!(counts(&library), [(1, 5 - cut), (2, cut)][..if cut > 0 { 2 } else { 1 }]);
        job.draw_on(&library, false);
        assert_eq!(job.stock.last().unwrap().count, Some(5), "the job's count includes its cut plates");
    }
}

#[test]
fn a_job_draws_only_its_own_materials_and_keeps_its_clamps() {
    let mut library = library();
    let brass = Material::new("Brass", 1.0);
    library.add(Stock { material: Material::new(steel().name(), 5.0), ..Stock::rectangle(900.0, 900.0) });
    library.add(Stock::new(StockShape::Outline(Region::rectangle(500.0, 400.0).into())));
    let mut job = tiles(1);
    job.drawings.push(Drawing { material: brass.clone(), ..job.drawings[0].clone() });
    job.stock[0].clamps = vec![Bounds::of([Point::new(300.0, 0.0), Point::new(400.0, 40.0)])];
    assert_eq!(job.draw_on(&library, false).unwrap(), "the stock library has nothing for Brass, 1 mm");
    let stock = Vec::from_iter(job.stock.iter().map(|own| (own.library_number, &own.material, own.clamps.len())));
    assert_eq!(stock, [(Some(1), &steel(), 1), (None, &brass, 1)]);
}

#[test]
fn remnants_go_first_whatever_they_cost() {
    let mut library = library();
    let remnant = Stock::new(StockShape::Outline(Region::rectangle(440.0, 300.0).into()));
    library.add(Stock { cost: Some(500.0), material: steel(), ..remnant });
    for (quantity, expected) in [(2, vec![2]), (6, vec![2, 1])] {
        let mut job = tiles(quantity);
        job.draw_on(&library, false);
        let job = nested(job);
        let numbers = job.plates.iter().map(|plate| job.stock[plate.stock.unwrap()].library_number.unwrap());
        assert_eq!((Vec::from_iter(numbers), job.missing_parts()), (expected, 0));
    }
}

#[test]
fn nesting_and_edits_leave_a_cut_plate_as_it_is() {
    let mut job = laid_out(&library());
    job.plates.insert(0, job.plates[0].clone());
    for quantity in [1, 4] {
        job.drawings[0].quantity = quantity;
        let job = marked(&job, 1);
        let after = nested(job.clone());
        assert_eq!((after.plates.last(), after.placed_counts()), (job.plates.last(), vec![quantity]));
    }
    job.give_ids();
    let before = marked(&job, 1);
    let edited = |change: fn(&mut Job)| before.edited(Shop::default, change).map(|edited| edited.job);
    let wider = edited(|job| job.set_spacing(9.0)).unwrap();
    assert_eq!([0, 1].map(|index| wider.spacing_of(&wider.plates[index])), [9.0, 5.0]);
    assert_eq!(edited(|job| job.plates[1].cut_offs.clear()), Err(PlateIsCut(1).into()));
    assert!(edited(|job| job.remove_drawings(&[0])).is_err() && edited(|job| job.plates.truncate(1)).is_err());
    assert!(edited(|job| job.drawings[0].material = Material::new(steel().name(), 4.0)).is_err());
    assert!(edited(|job| drop(job.plates.remove(0))).is_ok());
}

#[test]
fn writers_at_the_same_time_lose_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let file = StockFile { path: folder.path().join("stock.ron") };
    let add_one = |library: &mut StockLibrary| {
        library.add(Stock { count: Some(1), ..Stock::rectangle(1000.0, 600.0) });
        library.validate()
    };
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| (0..5).for_each(|_| file.change(add_one).unwrap().unwrap()));
        }
    });
    assert_eq!(counts(&file.read().unwrap()), [(1, 20)]);
}

#[test]
fn the_frozen_library_opens_whole_and_a_bad_one_is_left_alone() {
    let frozen = include_str!("../../../tests/frozen/stock-1.ron");
    let library: StockLibrary = versioned::parse(frozen).unwrap();
    let entries = Vec::from_iter(library.listed().iter().map(|entry| entry.describe_entry(Units::Millimetres)));
    assert_eq!(entries, ["no. 2 (Coil, 1250 mm)", "no. 1 (1000 × 600 mm)", "remnant no. 3 (400 × 600 mm)"]);
    assert!(library.has_cut(71) && library.stock[0].count == Some(4) && library.stock[2].cost == Some(24.0));
    assert_eq!(versioned::parse::<StockLibrary>(&versioned::to_text(&library).unwrap()).unwrap(), library);

    let folder = tempfile::tempdir().unwrap();
    let file = StockFile { path: folder.path().join("stock.ron") };
    for (text, reason) in [
        (frozen.replace("version: 1", "version: 99"), "newer"),
        (frozen[..frozen.len() / 2].to_owned(), "damaged"),
        (frozen.replace("last_number: 3", "last_number: 1"), "no number of its own"),
    ] {
        std::fs::write(&file.path, &text).unwrap();
        let error = file.change(|library| library.remove(1)).unwrap_err().to_string();
        assert!(error.contains("stock.ron") && error.contains(reason), "{error}");
        assert_eq!(std::fs::read_to_string(&file.path).unwrap(), text);
    }
}

#[test]
fn another_order_in_the_same_file_is_another_cut() {
    let job = laid_out(&library());
    let id = |change: fn(&mut Job)| {
        let mut job = job.clone();
        change(&mut job);
        marked(&job, 0).plates[0].cut
    };
    let first = id(|_| ());
    assert_eq!(id(|job| job.drawings[0].quantity = 7), first);
    assert_ne!(id(|job| job.plates[0].material = Material::new(steel().name(), 5.0)), first);
    assert_ne!(id(|job| job.drawings[0].region = Region::rectangle(150.0, 200.0).into()), first);
}

#[test]
fn a_plate_keeps_its_own_stock_when_an_entry_of_the_same_size_is_drawn() {
    let mut job = tiles(1);
    (job.drawings[0].material, job.stock) = (Material::default(), vec![Stock::rectangle(1000.0, 600.0)]);
    job.plates.push(job.empty_plate(0));
    job.plates[0].parts.push(Part::new(0, Pose::at(Point::new(10.0, 10.0))));
    job.draw_entry(&library(), library().listed()[0]);
    assert_eq!((job.plates[0].stock, job.material_of(&job.plates[0])), (Some(1), Material::default()));
}
