use crate::job::{Plate, Utilisation};

/// A valid layout.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    pub plates: Vec<Plate>,
    pub unplaced: Vec<Unplaced>,
    pub utilisation: Utilisation,
    /// The positions that the search has tried so far.
    pub evaluations: u64,
}

/// Parts of one drawing that are not in the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unplaced {
    /// An index into the job's drawings.
    pub drawing: usize,
    pub count: u32,
    pub reason: UnplacedReason,
}

/// Why a part is not in the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum UnplacedReason {
    #[error("it is larger than the plate within its margins, at every allowed angle")]
    TooLarge,
    #[error("the stock on hand is used up")]
    OutOfStock,
    #[error("there is no stock of its material")]
    NoStock,
    #[error("nesting ended before it had a place")]
    Stopped,
}
