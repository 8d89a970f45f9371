//! What a job and its layout are held against.

pub(super) mod error;
pub(super) mod layout;
pub(super) mod layout_checker;
pub(super) mod layout_fault;
mod parameters;
mod values;
