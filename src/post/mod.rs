//! [`PlateResult`](crate::cutting::PlateResult) in, a machine's program out. It decides nothing about the path.

mod batch;
mod blocks;
mod dialect;
#[cfg(test)]
mod interpreter;
mod modes;
mod move_writer;
mod names;
#[cfg(test)]
mod tests;
mod writer;

pub(crate) use batch::shortfall;
pub use batch::{PostError, PostOptions, Program, Restart, plan_plates, post_plates};
#[cfg(feature = "gui")]
pub(crate) use blocks::{PLACEHOLDERS, check_blocks};
pub(crate) use names::{is_program_of, program_name};
