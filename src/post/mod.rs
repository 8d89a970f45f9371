//! [`PlateResult`](crate::cutting::PlateResult) in, a machine's program out. It decides nothing about the path.

mod batch;
mod blocks;
mod choice;
mod comparison;
mod conventions;
mod cut_writer;
#[cfg(test)]
mod interpreter;
mod leftovers;
mod lxd;
mod modes;
mod move_writer;
mod names;
mod old_parts;
mod origin;
mod page;
mod preview;
mod read_back;
pub(crate) mod reading;
mod record;
mod restart;
mod restart_point;
mod test_plate;
#[cfg(test)]
mod tests;
mod writer;

pub(crate) use batch::shortfall;
pub use batch::{PostError, PostOptions, Program, plan_plates, post_chosen_plates, post_plates};
pub(crate) use choice::{ChoiceError, CutPlates, PlateFilter, program_plates};
pub(crate) use comparison::{Comparison, ShopProgram, nearest_machine};
pub(crate) use leftovers::{Leftover, NewPrograms, OPENING_BYTES};
pub(crate) use names::{job_stem, program_name, shared_program_name};
pub(crate) use old_parts::OldParts;
pub use origin::Origin;
pub use reading::{ProgramSummary, ReadError, summarise};
pub(crate) use record::replaced_programs;
pub use record::with_postings;
pub(crate) use restart::ProgramPlace;
pub use restart::{RestartProgram, post_restart};
pub use restart_point::Restart;
pub(crate) use test_plate::TestPlate;
#[cfg(feature = "gui")]
pub(crate) use {blocks::check_blocks, preview::preview};
