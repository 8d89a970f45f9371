//! [`PlateResult`](crate::cutting::PlateResult) in, a machine's program out. It decides nothing about the path.

mod batch;
mod blocks;
mod cut_writer;
#[cfg(test)]
mod interpreter;
mod modes;
mod move_writer;
mod names;
mod page;
#[cfg(feature = "gui")]
mod preview;
#[cfg(test)]
mod tests;
mod writer;

pub(crate) use batch::shortfall;
pub use batch::{PostError, PostOptions, Program, Restart, plan_plates, post_plates};
pub(crate) use names::{is_program_of, program_name};
#[cfg(feature = "gui")]
pub(crate) use {blocks::check_blocks, preview::preview};
