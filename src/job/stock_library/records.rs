//! What the stock library remembers of cut and posted plates.

use crate::job::CutId;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct CutRecord {
    pub id: CutId,
    /// For messages: `plate 2 of "Order 7"`.
    pub plate: String,
    /// The number of the entry whose count was lowered.
    pub struck: Option<u32>,
    /// The number of each remnant that was added.
    pub remnants: Vec<u32>,
}

/// So many of one entry are held for one job.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reservation {
    /// The job's code.
    pub job: u32,
    pub job_name: String,
    /// The entry's number.
    pub entry: u32,
    pub count: u32,
}
