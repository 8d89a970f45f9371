use super::findings::finding::Finding;
use super::operations::Operations;
use super::result::{PartResult, PlateResult};
use super::shape::Shapes;
use super::shape::site::Site;
use super::{checks, dress, hold, order, paths, rapids, scrap, starts};
use crate::cutting::result::{Cut, OwnedCut};
use crate::job::{Job, JobError, Plate};

/// Plans the plates of a job: the order, the leads and tabs, and the rapids. It changes nothing in the job.
///
/// The job's cutting parameters choose the sequencer, the leads and the rapid planner.
#[derive(Clone, Copy, Debug)]
pub struct PlateProcessor<'a> {
    pub(super) job: &'a Job,
}

impl<'a> PlateProcessor<'a> {
    /// Refuses a job with a value that makes no sense.
    pub fn new(job: &'a Job) -> Result<Self, JobError> {
        job.validate_for_cutting().map(|()| Self { job })
    }

    /// The plan for one of the job's plates, with all that the checks find in it.
    pub fn process(&self, plate: &Plate) -> PlateResult {
        self.process_until(plate, &|| false).unwrap_or_default()
    }

    /// Like [`Self::process`], but gives up with `None` soon after `is_cancelled` says so.
    pub fn process_until(&self, plate: &Plate, is_cancelled: &dyn Fn() -> bool) -> Option<PlateResult> {
        let (job, site) = (self.job, &Site::new(self.job, plate));
        let labels = if job.machine.post().leaves_out_marks { Vec::new() } else { job.labels(plate) };
        let go_on = || (!is_cancelled()).then_some(());

        let shapes = Shapes::of(job, plate, site);
        go_on()?;
        let held = hold::place_tabs(site, shapes);
        let (held_parts, mut findings) = (held.held_parts.clone(), held.findings.clone());
        let operations = Operations::of(job, plate, site, held, &labels);
        findings.extend_from_slice(&operations.findings);
        let order = order::arrange(site, operations, is_cancelled)?;
        let course = starts::choose(site, &order, is_cancelled)?;
        let paths = paths::trace(site, &course.visits);
        go_on()?;
        let (cuts, of_scrap) = scrap::break_up(job, plate, site, paths.cuts);
        go_on()?;
        let (cuts, of_dressing) = dress::apply(site, cuts);
        let cuts = rapids::route(site, cuts, is_cancelled)?;
        findings.extend(
            [
                order.findings.clone(),
                course.findings,
                paths.findings,
                of_scrap,
                of_dressing,
                rapids::findings(site, &cuts),
            ]
            .concat(),
        );

        let (parts, cut_offs) = by_part(&course.parts, cuts);
        let mut result = PlateResult {
            parts,
            cut_offs,
            tabs: paths.tabs,
            held_parts,
            material: job.material_of(plate),
            ..PlateResult::default()
        };
        result.findings = [checks::findings(job, plate, &labels, &result), Finding::merged(&findings)].concat();
        result.findings.sort_by_key(|finding| finding.severity);
        go_on().map(|()| result)
    }
}

/// The cuts of each of the `parts`, which they follow, and those that remain.
fn by_part(parts: &[usize], cuts: Vec<OwnedCut>) -> (Vec<PartResult>, Vec<Cut>) {
    let (mut cuts, mut results) = (cuts.into_iter().peekable(), Vec::new());
    for &part in parts {
        let own = std::iter::from_fn(|| cuts.next_if(|each| each.part == Some(part)));
        results.push(PartResult { part, cuts: own.map(|each| each.cut).collect() });
    }
    (results, cuts.map(|each| each.cut).collect())
}
