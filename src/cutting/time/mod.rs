//! How long a plan takes.

pub(super) mod motion;
pub(super) mod savings;
pub(super) mod timeline;
