//! How long a plan takes.

#[cfg(feature = "gui")]
pub(super) mod loosening;
pub(super) mod motion;
pub(super) mod savings;
pub(super) mod timeline;
