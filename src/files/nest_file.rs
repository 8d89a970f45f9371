//! The nest file: a whole job, with the drawings themselves.

use super::post_upgrade::upgrade_posts_of;
use super::stored::form::{Form, left_out};
use super::versioned::{self, Stored};
use super::{Cause, FileError, limits, stored};
use crate::geometry::{Contour, Segment};
use crate::job::{Job, Process, Units};
use std::f64::consts::TAU;
use std::path::Path;

impl Stored for Job {
    const KIND: &'static str = "nest";
    const VERSION: u32 = 7;
    // One line for each part.
    const OPEN_DEPTH: usize = 5;

    type Content = stored::Job;

    fn from_content(content: stored::Job, version: u32) -> Result<Self, Cause> {
        let mut job = content.read(Units::Millimetres);
        check(&job)?;
        job.give_ids();
        if version < 2 {
            keep_the_set_of_version_1(&mut job);
        }
        if version < 7 {
            upgrade_posts_of(&mut job.machine);
            for set in job.parameter_sets_mut() {
                stored::upgrade_tab_of(set);
            }
        }
        if version < 6 {
            for index in 0..job.plates.len() {
                if job.plates[index].is_cut() {
                    job.keep_label_numbers(index);
                }
            }
        }
        Ok(job)
    }

    fn to_content(&self) -> stored::Job {
        stored::Job::write(self, Units::Millimetres)
    }
}

/// Version 1 had one set for all. Where that was made for the job's only material, it stays.
fn keep_the_set_of_version_1(job: &mut Job) {
    let untouched = left_out::<stored::CuttingParameters>();
    let was_chosen = (&job.cutting.id, job.cutting.feed, &job.cutting.cut_library)
        != (&untouched.id, untouched.feed, &untouched.cut_library);
    if let [material] = &job.materials()[..]
        && was_chosen
        && job.parameters_for(material).is_none()
    {
        job.processes.push(Process { material: material.clone(), cutting: job.cutting.clone() });
    }
}

pub(super) fn check(job: &Job) -> Result<(), Cause> {
    job.validate()?;
    // NaN alone differs from its copy, whichever field holds it.
    if *job != job.clone() {
        return Err(Cause::Damaged("a value is not a number".to_owned()));
    }
    for drawing in &job.drawings {
        let open = [&drawing.marks, &drawing.slits, &drawing.guides].into_iter().flat_map(|lines| lines.iter());
        let lines = drawing.region.contours().chain(open);
        check_lines(&format!("drawing \"{}\"", drawing.name), lines)?;
    }
    for (plate, number) in job.plates.iter().zip(1..) {
        check_lines(&format!("plate {number}"), plate.shape.contours())?;
        plate.parts.iter().try_for_each(|part| limits::check_point(part.pose.offset))?;
    }
    job.stock.iter().try_for_each(|stock| check_lines("a remnant", stock.region(1.0).contours()))
}

/// Each point is stored twice over, so a digit that has changed shows as a break.
pub(super) fn check_lines<'a>(what: &str, mut contours: impl Iterator<Item = &'a Contour>) -> Result<(), Cause> {
    const BREAK: f64 = 0.005;
    let is_true = |segment: &Segment| match segment {
        Segment::Line(_) => true,
        Segment::Arc(arc) => {
            arc.sweep.abs() <= TAU + 1e-9
                && Segment::arc(arc.start, arc.centre, arc.sweep).end().distance(arc.end) <= BREAK
        }
    };
    contours.try_for_each(|contour| {
        contour
            .segments
            .iter()
            .flat_map(|segment| [segment.start(), segment.end()])
            .try_for_each(limits::check_point)?;
        let is_whole = contour.segments.windows(2).all(|pair| pair[0].end().distance(pair[1].start()) <= BREAK);
        if is_whole && contour.segments.iter().all(is_true) {
            Ok(())
        } else {
            Err(Cause::Damaged(format!("{what} has a broken line")))
        }
    })
}

/// Opens a nest file. One that is damaged, or from a newer version, is refused.
///
/// Drawing files that were moved together with it are found again.
pub fn load_job(path: &Path) -> Result<Job, FileError> {
    let mut job = versioned::load(path)?;
    super::sources::find_again(&mut job, path);
    Ok(job)
}

/// Writes a nest file. If that fails, or the job would not open again, the old file stays whole.
pub fn save_job(job: &Job, path: &Path) -> Result<(), FileError> {
    check(job).map_err(|cause| FileError::new(path, cause))?;
    versioned::save(job, path)
}
