//! The parts as the search sees them: enclosing polygons, their allowed turns, and a no-fit table for each pair.

mod base_shape;
mod budget;
mod catalogue;
mod convolution;
mod crossings;
mod edge_block;
mod facing;
mod gather;
mod no_fit;
pub(super) mod outline;
mod simplify;
mod tables;
#[cfg(test)]
mod tests;
mod turns;

pub(super) use base_shape::Detail;
pub(super) use catalogue::{Catalogue, PartType};
pub(super) use edge_block::Penetration;
pub(super) use facing::Facing;
pub(super) use no_fit::{BATCH, Batch, ENTERING, LEAVING};
pub(super) use tables::Pair;
