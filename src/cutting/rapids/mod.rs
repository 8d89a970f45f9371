//! How the head gets from one cut to the next.

pub(super) mod corridor;
pub(super) mod floor;
pub(super) mod hazards;
#[cfg(feature = "gui")]
mod lift_reason;
pub(super) mod no_lift_notes;
pub(super) mod router;
