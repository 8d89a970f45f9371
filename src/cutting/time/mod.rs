//! A plan in time: how long it takes, when its pieces come loose, and where its heat gathers.

pub(super) mod heat_map;
#[cfg(feature = "gui")]
pub(super) mod loosening;
pub(super) mod savings;
pub(super) mod timeline;
mod work;
