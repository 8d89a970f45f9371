//! [`PlateResult`](crate::cutting::PlateResult) in, a machine's program out. It decides nothing about the path.

mod batch;

pub use batch::{PostError, PostOptions, Program, Restart, plan_plates, post_plates, program_name};
