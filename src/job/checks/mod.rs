//! What a job and its layout are held against.

pub(super) mod layout;
pub(super) mod parameters;
pub(super) mod values;
