//! Parts that lie one kerf apart along straight edges, so that one cut serves both.

pub(super) mod contacts;
pub(super) mod edges;
mod mending;
mod respacing;
pub(super) mod rule;
mod slivers;
pub(super) mod snapping;
#[cfg(test)]
mod tests;
