//! Plate in, [`PlateResult`] out: leads, tabs, order, rapids, checks and time.

mod compensation;
mod contour_task;
mod editor;
mod fastest_order;
mod fastest_starts;
mod finding;
mod fit;
mod hazards;
mod kerf;
mod lane;
mod lead;
mod motion;
mod picture;
mod processor;
mod rapids;
mod remarks;
mod replay;
mod result;
mod scrap;
mod sequencer;
mod strategy;
mod tabs;
mod task;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod timeline;
mod tour;
mod track;

#[cfg(feature = "gui")]
pub(crate) use editor::{ContourPlace, LeadEditor, LeadPreview, SnapKind};
pub use finding::{Finding, Severity};
#[cfg(feature = "gui")]
pub(crate) use picture::{LeadPicture, Subject};
pub use processor::PlateProcessor;
pub use result::{Compensation, Cut, CutKind, Move, MoveKind, Obstacle, PartResult, PlateResult, RapidPath, Side};
pub use strategy::{ContourCuttingStrategy, CuttingResult};
pub(crate) use timeline::Activity;
pub use timeline::TimeEstimate;
#[cfg(feature = "gui")]
pub(crate) use timeline::{Span, Timeline};

/// How far a rule may be missed. It is a little more than a layout may miss its spacing by.
const TOLERANCE: f64 = 0.008;
