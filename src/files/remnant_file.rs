//! The remnant file: one piece of stock, with its true outline and its material.

use super::versioned::{self, Stored};
use super::{Cause, FileError};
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
