//! Changes to a job that keep it consistent.

pub(super) mod adding;
#[cfg(feature = "gui")]
pub(super) mod aligning;
pub(super) mod arranging;
pub(super) mod cut_order;
pub(super) mod cut_plates;
pub(super) mod door;
mod drawings;
mod grouping;
pub(super) mod hand_set;
pub(super) mod likeness;
mod losses;
pub(super) mod nest_scope;
pub(super) mod pin;
pub(super) mod posted_plates;
mod repeating;
pub(super) mod revising;
mod shared_array;
mod stock_choice;
pub(super) mod stock_edits;
pub(super) mod surroundings;
