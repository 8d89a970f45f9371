//! Plate in, [`PlateResult`] out: leads, tabs, order, rapids, checks and time.

mod checks;
mod comparison;
mod contour;
mod group;
mod heat;
mod identical;
mod labels;
mod order;
mod plate_geometry;
mod processor;
mod rapids;
mod result;
mod rounding;
mod scrap;
mod strategy;
mod task;
mod technology;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod time;

pub(crate) use checks::finding::FindingGroup;
pub use checks::finding::{Finding, Severity};
pub use checks::kinds::{FindingKind, LeadChange, Misplacement, Piece, Stroke, Unwritable};
pub(crate) use comparison::{Routing, RoutingTrial};
#[cfg(feature = "gui")]
pub(crate) use contour::editor::{ContourPlace, LeadEditor, LeadPreview, SnapKind};
#[cfg(feature = "gui")]
pub(crate) use contour::picture::{LeadPicture, Subject};
pub(crate) use heat::map::HeatMap;
pub(crate) use order::workpieces::group_lines;
pub use processor::PlateProcessor;
pub use result::{
    Compensation, Cut, CutKind, Move, MoveKind, Obstacle, PartResult, PlateResult, RapidPath, Release, Side,
};
pub(crate) use rounding::MoveRounder;
pub use strategy::{ContourCuttingStrategy, CuttingResult};
#[cfg(feature = "gui")]
pub(crate) use time::loosening::Loosening;
pub use time::savings::Savings;
pub(crate) use time::timeline::Activity;
pub use time::timeline::TimeEstimate;
#[cfg(feature = "gui")]
pub(crate) use time::timeline::{Span, Timeline};

/// How far a rule may be missed. It is a little more than a layout may miss its spacing by.
const TOLERANCE: f64 = 0.008;
