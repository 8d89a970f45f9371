use crate::job::{Plate, Utilisation, counted};

/// A valid layout.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    pub plates: Vec<Plate>,
    pub unplaced: Vec<Unplaced>,
    pub utilisation: Utilisation,
    /// The positions that the search has tried so far.
    pub evaluations: u64,
    /// How many of the search's layouts failed the layout check, and so were dropped. Any is a fault in the search.
    pub dropped: u32,
    /// Where drawings were tried at fewer angles than they allow: the fewest for any of them. Any angle counts as 360.
    pub fewest_angles: Option<u32>,
    /// Plates on which there was no time to try extras.
    pub plates_without_extras: u32,
}

impl Layout {
    /// What the user should know of how it came about.
    pub fn warning(&self) -> Option<String> {
        (self.dropped > 0).then(|| {
            format!(
                "the search made {} that failed the layout check; this one passed, but may not be the tightest",
                counted(self.dropped as usize, "layout")
            )
        })
    }

    /// What a longer run would add.
    pub fn notes(&self) -> Vec<String> {
        let angles = self.fewest_angles.map(|count| {
            format!("some parts were tried at only {count} of the angles that they allow; a longer run tries more")
        });
        let extras = (self.plates_without_extras > 0).then(|| {
            format!("there was no time to place extras on {}", counted(self.plates_without_extras as usize, "plate"))
        });
        angles.into_iter().chain(extras).collect()
    }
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
