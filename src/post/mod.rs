//! [`PlateResult`](crate::cutting::PlateResult) in, a machine's program out. It decides nothing about the path.

mod batch;
mod blocks;
mod dialect;
#[cfg(test)]
mod interpreter;
mod move_writer;
#[cfg(test)]
mod tests;
mod writer;

pub use batch::{PostError, PostOptions, Program, Restart, plan_plates, post_plates};
pub(crate) use batch::{is_program_name, program_name, shortfall};
#[cfg(feature = "gui")]
pub(crate) use blocks::{PLACEHOLDERS, check_blocks};
