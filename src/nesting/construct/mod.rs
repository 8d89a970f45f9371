//! Builds whole layouts quickly, one part after another. They are the search's starts.

mod bottom_left;
mod lattice;
mod plates;
mod recipe;
mod tiling;

pub(super) use bottom_left::Filler;
pub(super) use lattice::Lattices;
pub(super) use plates::{cheapen_last_plate, construct, takes_one, top_up};
pub(super) use recipe::{PartOrder, Recipe};
