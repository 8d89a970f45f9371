//! What a job and its layout are held against.

pub(super) mod error;
pub(super) mod layout;
mod parameters;
mod values;
