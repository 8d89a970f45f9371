//! The remnant file: one piece of stock, with its true outline and its material.

use super::versioned::{self, Stored};
use super::{Cause, FileError, ImportOptions, Warning};
use crate::job::{Job, Stock};
use std::path::Path;

pub(crate) const REMNANT_EXTENSION: &str = "remnant";

impl Stored for Stock {
    const KIND: &'static str = "remnant";
    const VERSION: u32 = 1;

    fn check(&self) -> Result<(), Cause> {
        Ok(Job { stock: vec![self.clone()], ..Job::default() }.validate()?)
    }
}

/// Reads a saved remnant, or a drawing of one, as stock.
pub fn load_remnant(path: &Path, options: &ImportOptions) -> Result<(Stock, Vec<Warning>), FileError> {
    let is_saved = super::has_extension(path, REMNANT_EXTENSION);
    if is_saved { Ok((versioned::load(path)?, Vec::new())) } else { super::drawing::read_remnant(path, options) }
}
