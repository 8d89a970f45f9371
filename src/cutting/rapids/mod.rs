//! How the head gets from one cut to the next.

pub(super) mod corridor;
pub(super) mod hazards;
pub(super) mod router;
