//! Cut-offs, and the stock that they free.

pub(super) mod cut_off;
pub(super) mod rectangles;
pub(super) mod remnant;
pub(super) mod zones;
