//! How a material is cut, and on what machine.

pub(super) mod leads;
pub(super) mod machine;
pub(super) mod parameters;
pub(super) mod post_settings;
pub(super) mod sequence;
pub(super) mod tab;
