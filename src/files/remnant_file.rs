//! The remnant file: one piece of stock, with its true outline and its material.

use super::Cause;
use super::versioned::Stored;
use crate::job::{Job, Stock};

pub(crate) const REMNANT_EXTENSION: &str = "remnant";

impl Stored for Stock {
    const KIND: &'static str = "remnant";
    const VERSION: u32 = 1;

    fn check(&self) -> Result<(), Cause> {
        Ok(Job { stock: vec![self.clone()], ..Job::default() }.validate()?)
    }
}
