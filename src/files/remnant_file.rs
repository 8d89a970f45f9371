//! The remnant file: one piece of stock, with its true outline and its material.

use super::stored::form::Form;
use super::versioned::{self, Stored};
use super::{Cause, FileError, ImportOptions, Warning, stored};
use crate::job::{Job, Stock, Units};
use std::path::Path;

pub(crate) const REMNANT_EXTENSION: &str = "remnant";

impl Stored for Stock {
    const KIND: &'static str = "remnant";
    const VERSION: u32 = 2;

    type Content = stored::Stock;

    fn from_content(content: stored::Stock, _: u32) -> Result<Self, Cause> {
        let stock = content.read(Units::Millimetres);
        Job { stock: vec![stock.clone()], ..Job::default() }.validate()?;
        Ok(stock)
    }

    fn to_content(&self) -> stored::Stock {
        stored::Stock::write(self, Units::Millimetres)
    }
}

/// Reads a saved remnant, or a drawing of one, as stock.
pub fn load_remnant(path: &Path, options: &ImportOptions) -> Result<(Stock, Vec<Warning>), FileError> {
    let is_saved = super::has_extension(path, REMNANT_EXTENSION);
    if is_saved { Ok((versioned::load(path)?, Vec::new())) } else { super::drawing::read_remnant(path, options) }
}
