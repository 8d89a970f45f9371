//! Where a program is taken up again.

/// Where to take up a plate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Restart {
    /// An index into the job's plates.
    pub plate: usize,
    /// Of the first part to cut, in the order of cutting.
    pub position: usize,
    /// How many of that part's group cuts are made already. Programs number them in `CUT` comments.
    pub skipped_cuts: usize,
}
