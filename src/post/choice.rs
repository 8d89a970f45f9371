//! Which plates go into which program.

use crate::job::{Job, Plate};

/// For each program of the `chosen` plates, the plates that it cuts, in plate order.
///
/// `identical` is from [`Job::identical_plates`]. With `once`, those share a program.
pub(crate) fn program_plates(job: &Job, identical: &[Vec<usize>], chosen: &[usize], once: bool) -> Vec<Vec<usize>> {
    let mut is_wanted = vec![false; job.plates.len()];
    for &plate in chosen.iter().filter(|&&plate| job.plates.get(plate).is_some_and(Plate::has_work)) {
        is_wanted[plate] = true;
    }
    let mut programs: Vec<Vec<usize>> = Vec::new();
    for plates in identical {
        let wanted: Vec<usize> = plates.iter().copied().filter(|&plate| is_wanted[plate]).collect();
        programs.extend(wanted.chunks(if once { usize::MAX } else { 1 }).map(<[usize]>::to_vec));
    }
    programs.sort();
    programs
}
