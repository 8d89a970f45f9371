//! Plate in, [`PlateResult`] out: leads, tabs, order, rapids, checks and time.
//!
//! The modules are listed from the ground up, and each uses only those before it. [`PlateProcessor`] runs the stages.

// What all stages speak of.
mod findings;

mod result;

mod motion;
mod rounding;

// The stages.
mod shape;

mod hold;

mod operations;

mod order;

mod rapids;

mod starts;

mod paths;

mod scrap;

mod dress;

// What reads a finished plan.
mod checks;

mod time;

// What callers use.
mod processor;

mod comparison;
#[cfg(any(feature = "gui", test))]
mod editor;
mod identical;
mod strategy;

#[cfg(any(feature = "gui", test))]
mod picture;

#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;

pub(crate) use comparison::{Routing, RoutingTrial};
#[cfg(feature = "gui")]
pub(crate) use editor::{ContourPlace, LeadEditor, LeadPreview, SnapKind};
pub(crate) use findings::finding::FindingGroup;
pub use findings::finding::{Finding, Severity};
pub use findings::kinds::{FindingKind, LeadChange, Misplacement, Piece, Stroke, Unwritable};
#[cfg(feature = "gui")]
pub(crate) use picture::{LeadPicture, Subject};
pub use processor::PlateProcessor;
#[cfg(feature = "gui")]
pub(crate) use rapids::passes::Pass;
pub use result::{
    Compensation, Cut, CutKind, Move, MoveKind, Obstacle, PartResult, PlannedTab, PlateResult, RapidPath, Release, Side,
};
pub(crate) use rounding::MoveRounder;
pub(crate) use shape::workpieces::group_lines;
pub use strategy::{ContourCuttingStrategy, CuttingResult};
pub(crate) use time::heat_map::HeatMap;
#[cfg(feature = "gui")]
pub(crate) use time::loosening::{Loosening, PartEnd};
pub use time::savings::Savings;
#[cfg(feature = "gui")]
pub(crate) use time::timeline::Activity;
pub use time::timeline::TimeEstimate;
#[cfg(feature = "gui")]
pub(crate) use time::timeline::{Span, Timeline};

/// How far a rule may be missed. It is a little more than a layout may miss its spacing by.
const TOLERANCE: f64 = 0.008;
