//! What is cut when, and where each cut starts.

pub(super) mod cut_offs;
pub(super) mod fastest_order;
pub(super) mod fastest_starts;
pub(super) mod sequencer;
pub(super) mod tour;
mod waiting;
pub(super) mod way_out;
pub(super) mod workpieces;
