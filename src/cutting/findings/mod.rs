//! What the user should know of a plan.

pub(super) mod finding;
pub(super) mod kinds;
mod wording;
