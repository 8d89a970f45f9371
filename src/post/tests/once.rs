//! Identical plates, and a choice of plates.

use crate::cutting::testing::{block, bracket, job_of, plain_grid};
use crate::cutting::{PlateProcessor, PlateResult};
use crate::geometry::{Contour, Point, Region};
use crate::job::Job;
use crate::post::{PostError, PostOptions, plan_plates, post_chosen_plates, post_plates};

const ONCE: PostOptions = PostOptions { override_errors: false, date: None, once: true, dry_run: false, origin: None };

/// The third is another than the rest.
fn four_plates() -> (Job, Vec<PlateResult>) {
    let mut job = job_of([bracket(), block(300.0, 100.0, 50.0, 50.0)]);
    job.plates = vec![job.plates[0].clone(); 4];
    job.plates[2].parts.pop();
    let plans = plan_plates(&job).unwrap();
    (job, plans)
}

#[test]
fn a_plate_has_one_plan_however_it_lists_its_parts_and_whichever_is_planned() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut job = plain_grid(3, 2);
    job.plates = vec![job.plates[0].clone(); 4];
    for plate in job.plates.iter_mut() {
        random.shuffle(&mut plate.parts);
    }
    assert_eq!(job.identical_plates().len(), 1);
    let (plans, processor) = (plan_plates(&job).unwrap(), PlateProcessor::new(&job).unwrap());
    let programs = post_plates(&job, &plans, &PostOptions::default()).unwrap();
    for ((plate, plan), program) in job.plates.iter().zip(&plans).zip(&programs) {
        assert_eq!(
            (processor.process_pattern(plate, &|| false).as_ref(), &program.text),
            (Some(plan), &programs[0].text)
        );
        let releases: Vec<_> = plan.cuts().flat_map(|(_, cut)| &cut.releases).collect();
        assert_eq!(releases.len(), 6);
        for release in releases {
            let centre = job.part_bounds(&plate.parts[release.part().unwrap()]).centre();
            assert!(release.outline().bounds().contains(centre));
        }
    }
}

#[test]
fn identical_plates_go_out_once_with_the_count_of_those_that_are_chosen() {
    let (job, plans) = four_plates();
    let all = post_plates(&job, &plans, &ONCE).unwrap();
    assert_eq!(Vec::from_iter(all.iter().map(|each| &each.file_name)), ["plate-01-x3.ngc", "plate-03.ngc"]);
    let single = post_chosen_plates(&job, &plans, &[3, 3, 99], &ONCE).unwrap();
    assert_eq!((single.len(), single[0].file_name.as_str()), (1, "plate-04.ngc"));
    assert_eq!(all[0].text.replace("(COPIES 3)\n(FOR PLATES 1-2 4)\n", ""), single[0].text);
    assert_eq!(post_chosen_plates(&job, &plans, &[3, 1], &ONCE).unwrap()[0].file_name, "plate-02-x2.ngc");
}

#[test]
fn a_plate_whose_errors_leave_it_no_cut_still_stops_the_others() {
    let speck = Contour::circle(Point::new(110.0, 110.0), 0.05);
    let faulty = job_of([Region::new(bracket().outline, vec![speck])]);
    let (job, mut plans) = four_plates();
    plans[2] = plan_plates(&faulty).unwrap().remove(0);
    plans[2].parts.clear();
    let refusal = post_plates(&job, &plans, &PostOptions::default());
    assert!(matches!(refusal, Err(PostError::FailedChecks { plate: 2, .. })), "{refusal:?}");
}
