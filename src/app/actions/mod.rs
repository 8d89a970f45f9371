//! What menus, buttons and keys do.

pub(crate) mod arrange;
pub(crate) mod documents;
pub(crate) mod drawings;
pub(crate) mod groups;
pub(crate) mod plates;
pub(crate) mod processes;
pub(crate) mod stock;
