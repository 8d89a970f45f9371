//! [`PlateResult`](crate::cutting::PlateResult) in, a machine's program out. It decides nothing about the path.

mod batch;
mod blocks;
mod choice;
mod cut_writer;
#[cfg(test)]
mod interpreter;
mod leftovers;
mod modes;
mod move_writer;
mod names;
mod origin;
mod page;
#[cfg(feature = "gui")]
mod preview;
mod record;
mod restart;
#[cfg(test)]
mod tests;
mod writer;

pub(crate) use batch::shortfall;
pub use batch::{PostError, PostOptions, Program, plan_plates, post_chosen_plates, post_plates};
pub(crate) use choice::{ChoiceError, CutPlates, PlateFilter, program_plates};
pub(crate) use leftovers::{Leftover, NewPrograms, OPENING_BYTES};
pub(crate) use names::{job_stem, program_name, shared_program_name};
pub use origin::Origin;
pub(crate) use record::replaced_programs;
pub use record::with_postings;
pub use restart::{Restart, RestartProgram, post_restart};
#[cfg(feature = "gui")]
pub(crate) use {blocks::check_blocks, preview::preview};
