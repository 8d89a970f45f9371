//! Plate in, [`PlateResult`] out: leads, tabs, order, rapids, checks and time.

mod editor;
mod finding;
mod motion;
mod processor;
mod result;
mod timeline;

#[cfg(feature = "gui")]
pub(crate) use editor::{ContourPlace, LeadEditor, LeadPreview, SnapKind};
pub use finding::{Finding, Severity};
pub use processor::PlateProcessor;
pub use result::{Cut, CutKind, Move, MoveKind, Obstacle, PartResult, PlateResult, RapidPath, Side};
pub use timeline::{Activity, Span, TimeEstimate, Timeline};
