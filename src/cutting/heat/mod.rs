//! Spreads a plan's heat, and shows where it gathers.

pub(super) mod last_side;
pub(super) mod map;
pub(super) mod pre_pierce;
pub(super) mod spacing;
