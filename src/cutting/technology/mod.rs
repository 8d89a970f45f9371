//! What makes a safe path a good one: feed and power, corners, passes and pierces.

pub(super) mod pace;
