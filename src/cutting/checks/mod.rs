//! What is found in a finished plan.

pub(super) mod finding;
pub(super) mod kinds;
pub(super) mod remarks;
pub(super) mod replay;
pub(super) mod second_look;
mod unwritable;
