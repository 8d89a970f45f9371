//! The bed of slats, the plate's edge and protective film.

use super::{cut_of, length};
use crate::cutting::testing::{assert_finds, block, bracket, job_of, plain_grid, sound_plan};
use crate::cutting::{CutKind, MoveKind, Severity};
use crate::geometry::{Contour, Point};
use crate::job::{Bed, Controller, Fate, FilmPass, Job, PrePierce, RapidPlanner};

/// Slats at X 0, 100, 200 and so on.
fn with_bed(mut job: Job) -> Job {
    job.machine.bed = Some(Bed { pitch: 100.0, ..Bed::default() });
    job
}

#[test]
fn only_what_may_tip_gets_tabs() {
    let mut job = with_bed(job_of([
        block(120.0, 50.0, 60.0, 60.0),
        block(280.0, 50.0, 240.0, 80.0),
        block(570.0, 50.0, 70.0, 60.0),
    ]));
    let fates =
        |job: &Job| [0, 1, 2].map(|part| cut_of(&sound_plan(job), part, 0).releases.first().map(|piece| piece.fate));
    assert_eq!(fates(&job), [Fate::Drops, Fate::Stable, Fate::MayTip].map(Some));
    (job.cutting.tabs_enabled, job.cutting.tab.by_bed) = (true, true);
    assert_eq!(sound_plan(&job).held_parts, [2]);
    job.machine.bed = None;
    assert_eq!(sound_plan(&job).held_parts, [0, 1, 2]);
    assert_finds(&sound_plan(&job).findings, Severity::Warning, "the machine describes none");
}

#[test]
fn a_part_that_surely_drops_is_no_obstacle() {
    let mut job = super::rapids::blocked_job(RapidPlanner::Direct);
    let lifts = |job: &Job| sound_plan(job).estimate(job).lifts;
    job.machine.bed = Some(Bed { pitch: 100.0, offset: 70.0, ..Bed::default() });
    assert_eq!((lifts(&job), lifts(&with_bed(job.clone()))), (0, 1));
}

#[test]
fn cut_offs_and_skeleton_cuts_pierce_inside_and_run_out_with_the_height_held() {
    let mut job = super::scrap_cuts::full_plate(6.0);
    job.plates[0].parts.truncate(24);
    job.add_offered_cut_offs([0]);
    job.machine.edge_overrun = 20.0;
    let (result, sheet) = (sound_plan(&job), job.plates[0].shape.bounds());
    for cut in &result.cut_offs {
        assert!(sheet.grown(-4.99).contains(cut.pierce()), "{:?}", cut.pierce());
        assert!(cut.moves.iter().all(|each| each.holds_height || sheet.grown(-4.5).covers(&each.segment.bounds())));
    }
    let reach = Contour::new(result.cut_offs[0].moves.iter().map(|each| each.segment).collect()).bounds();
    assert_eq!((result.cut_offs[0].kind, reach.min.y, reach.max.y), (CutKind::CutOff, -20.0, 620.0));
    assert!(result.cut_offs[1..].iter().filter(|cut| sheet.distance_to(cut.end()) > 19.0).count() >= 3);
}

#[test]
fn leads_keep_off_a_cut_off() {
    let mut job = job_of([block(100.0, 100.0, 50.0, 50.0)]);
    job.plates[0].cut_offs.push(Contour::polyline([Point::new(153.0, 0.0), Point::new(153.0, 600.0)]));
    (job.cutting.part_spacing, job.cutting.tabs_enabled) = (2.0, true);
    job.plates[0].parts[0].edits.contour_mut(0).start = Some(75.0);
    assert!((152.0..152.65).contains(&cut_of(&sound_plan(&job), 0, 0).pierce().x));
}

#[test]
fn film_is_burnt_off_before_the_pierces_of_each_part_or_of_the_plate() {
    let mut job = job_of([bracket(), block(300.0, 100.0, 50.0, 50.0)]);
    job.cutting.sequence.method = crate::job::SequenceMethod::Manual;
    let plain = sound_plan(&job).estimate(&job);
    let letters = |job: &Job| -> String {
        let letter = |kind| match kind {
            CutKind::Film => 'f',
            CutKind::Pierce => 'p',
            _ => 'c',
        };
        sound_plan(job).cuts().map(|(_, cut)| letter(cut.kind)).collect()
    };
    job.cutting.film.pass = FilmPass::Contours;
    assert_eq!(letters(&job), "fffcccfc");
    let (result, time) = (sound_plan(&job), sound_plan(&job).estimate(&job));
    let burnt: f64 =
        result.cuts().filter(|(_, cut)| cut.kind == CutKind::Film).map(|(_, cut)| length(cut, MoveKind::Path)).sum();
    assert!((burnt - plain.cut_length).abs() < 10.0 && time.pierces == plain.pierces);
    assert!(time.cutting_secs - plain.cutting_secs > 60.0 * burnt / job.cutting.film.feed);
    (job.cutting.film.pass, job.cutting.film.whole_plate, job.cutting.heat.pre_pierce) =
        (FilmPass::Pierces, true, PrePierce::Part);
    assert_eq!(letters(&job), "ffffpppcccpc");
    job.machine.controller = Controller::QtPlasmaC;
    assert_finds(&crate::cutting::testing::plan(&job).findings, Severity::Warning, "no film is burnt off");
}

#[test]
fn the_film_of_a_group_is_gone_before_any_member_is_loose() {
    let mut job = plain_grid(3, 3);
    job.cutting.film.pass = FilmPass::Contours;
    assert!(sound_plan(&job).cuts().is_sorted_by_key(|(_, cut)| cut.kind != CutKind::Film));
}
