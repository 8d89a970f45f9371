//! What a job holds: drawings, stock, plates and parts.

pub(super) mod drawing;
pub(super) mod extras;
pub(super) mod file_unit;
pub(super) mod folding;
pub(super) mod identical;
pub(super) mod ids;
pub(super) mod job;
pub(super) mod manual_edits;
pub(super) mod numbering;
mod plate_states;
mod quoted_job;
pub(super) mod role;
pub(super) mod rotation;
mod timing;

pub(super) mod materials_in_use;
pub(super) mod mend;
pub(super) mod plate;
pub(super) mod posting;
pub(super) mod prices;
pub(super) mod progress;
pub(super) mod quote_terms;
mod slits;
pub(super) mod source;
pub(super) mod stock;
pub(super) mod timed_plate;
pub(crate) mod typed;
mod unit_defaults;
pub(super) mod units;
#[cfg(feature = "gui")]
mod usual_sizes;
pub(super) mod utilisation;
pub(super) mod wording;
