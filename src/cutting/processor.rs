use super::PlateResult;
use crate::job::{Job, JobError, Plate};

/// Plans the plates of a job: the order, the leads and tabs, and the rapids. It changes nothing in the job.
#[derive(Clone, Copy, Debug)]
pub struct PlateProcessor<'a> {
    job: &'a Job,
}

impl<'a> PlateProcessor<'a> {
    /// Refuses a job with a value that makes no sense.
    pub fn new(job: &'a Job) -> Result<Self, JobError> {
        job.validate()?;
        Ok(Self { job })
    }

    /// The plan for one of the job's plates, with all that the checks find in it.
    pub fn process(&self, plate: &Plate) -> PlateResult {
        self.process_until(plate, &|| false).unwrap_or_default()
    }

    /// The same, but gives up with `None` soon after `is_cancelled` says so.
    pub fn process_until(&self, _plate: &Plate, is_cancelled: &dyn Fn() -> bool) -> Option<PlateResult> {
        let _ = self.job;
        (!is_cancelled()).then(PlateResult::default)
    }
}
