//! The parts as the search sees them: enclosing polygons, their allowed turns, and a no-fit table for each pair.

mod budget;
mod catalogue;
mod convolution;
mod crossings;
mod edge_block;
mod figure;
mod gather;
mod no_fit;
pub(super) mod outline;
mod simplify;
mod tables;
#[cfg(test)]
mod tests;
mod turns;

pub(super) use catalogue::{Catalogue, Facing, Kind};
pub(super) use figure::Detail;
pub(super) use no_fit::{BATCH, Batch, Penetration};
pub(super) use tables::Pair;
