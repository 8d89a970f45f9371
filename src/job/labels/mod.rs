//! Labels: what is etched on each part, and where. They are derived from the job, the same each time.

pub(super) mod label;
pub(super) mod labeller;
mod lettering;
mod numbering;
mod placing;
pub(super) mod template;
#[cfg(test)]
mod tests;
