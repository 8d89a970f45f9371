//! How a material is cut, and on what machine.

pub(super) mod bed;
pub(super) mod by_material;
pub(super) mod code_word;
pub(super) mod dialect;
pub(super) mod doubts;
pub(super) mod feed_rules;
pub(super) mod film;
pub(super) mod heat;
pub(super) mod holding;
pub(super) mod label;
pub(super) mod leads;
pub(super) mod machine;
mod machine_post;
mod merging;
pub(super) mod parameters;
pub(super) mod post_settings;
mod program_units;
pub(super) mod proven;
mod round_corners;
pub(super) mod scrap_cuts;
pub(super) mod sequence;
pub(super) mod suitability;
pub(super) mod tab;
