//! Programs that lie in a folder from before.

use crate::cutting::testing::{block, bracket, job_of};
use crate::files::ProgramFolder;
use crate::job::{Block, Job, Material};
use crate::post::{Origin, PostOptions, plan_plates, post_chosen_plates};
use std::fs;
use std::path::Path;

/// The third is another than the rest.
fn four_plates() -> Job {
    let mut job = job_of([bracket(), block(300.0, 100.0, 50.0, 50.0)]);
    job.plates = vec![job.plates[0].clone(); 4];
    job.plates[2].parts.pop();
    job
}

/// Posts some plates of the job in this file, and returns the warnings, or the program that is another job's.
fn post(job: &Job, file: &str, plates: &[usize], once: bool, folder: &Path) -> Result<Vec<String>, String> {
    let origin = Origin::new(job, file.as_ref());
    let options = PostOptions { once, origin: Some(origin.clone()), ..PostOptions::default() };
    let programs = post_chosen_plates(job, &plan_plates(job).unwrap(), plates, &options).unwrap();
    let folder = ProgramFolder::survey(folder, job, &origin, &programs);
    match folder.other_jobs_program() {
        Some(name) => Err(name.to_owned()),
        None => Ok(folder.write(&programs).unwrap()),
    }
}

fn names(folder: &Path) -> Vec<String> {
    let mut names =
        Vec::from_iter(fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()));
    names.sort();
    names
}

#[test]
fn no_plate_is_left_with_two_programs() {
    let (job, folder) = (four_plates(), tempfile::tempdir().unwrap());
    let post = |once| post(&job, "a.nest", &[0, 1, 2, 3], once, folder.path()).unwrap();
    assert_eq!(post(false).len() + post(false).len(), 0);
    assert!(post(true)[0].ends_with("plate-01.ngc, plate-02.ngc, plate-04.ngc"));
    assert_eq!(
        names(folder.path()),
        ["plate-01-x3.ngc", "plate-01.ngc.old", "plate-02.ngc.old", "plate-03.ngc", "plate-04.ngc.old"]
    );
    assert!(post(false)[0].ends_with(": plate-01-x3.ngc"));
}

#[test]
fn posting_one_plate_sets_aside_the_programs_of_others_that_have_changed() {
    let (mut job, folder) = (four_plates(), tempfile::tempdir().unwrap());
    job.machine.post_mut().blocks.insert(Block::FileStart, "%\nO1000".into());
    job.plates[3].material = Material::new("Steel", 3.0);
    for drawing in job.drawings.iter_mut() {
        drawing.material = Material::new("Steel", 3.0);
    }
    post(&job, "a.nest", &[0, 1, 2, 3], false, folder.path()).unwrap();
    job.plates[1].parts.pop();
    job.plates.truncate(3);
    post(&job, "a.nest", &[0], false, folder.path()).unwrap();
    let is_set_aside = Vec::from_iter(names(folder.path()).iter().map(|name| name.ends_with(".old")));
    assert_eq!(is_set_aside, [false, true, false, true]);
}

#[test]
fn another_job_of_the_same_name_is_told_apart_and_offered_a_free_name() {
    let (job, folder) = (four_plates(), tempfile::tempdir().unwrap());
    post(&job, "a.nest", &[0, 1], false, folder.path()).unwrap();
    assert_eq!(post(&job, "b.nest", &[3], false, folder.path()), Err("plate-01.ngc".to_owned()));
    let survey = ProgramFolder::survey(folder.path(), &job, &Origin::new(&job, "b.nest".as_ref()), &[]);
    assert_eq!(survey.free_name(&job, Some("b.nest".as_ref())), "b");
    assert_eq!(survey.free_name(&job, Some("Plate.nest".as_ref())), "plate no2");
}

#[test]
fn a_program_with_no_stamp_is_known_by_its_name_in_any_case_and_other_files_stay() {
    let (job, folder) = (four_plates(), tempfile::tempdir().unwrap());
    for name in ["PLATE-09.NGC", "plate-01-mine.ngc", "notes.txt"] {
        fs::write(folder.path().join(name), "M2\n").unwrap();
    }
    assert!(post(&job, "a.nest", &[0], false, folder.path()).unwrap()[0].ends_with("earlier layout: PLATE-09.NGC"));
    post(&job, "a.nest", &[0, 1, 2, 3], false, folder.path()).unwrap();
    let others = Vec::from_iter(names(folder.path()).into_iter().filter(|name| name.len() != "plate-01.ngc".len()));
    assert_eq!(others, ["PLATE-09.NGC.old", "notes.txt", "plate-01-mine.ngc"]);
}
