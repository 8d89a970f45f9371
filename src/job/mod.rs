//! The document: drawings, stock, plates, parts and cutting parameters. Plain data, in millimetres.

mod arranging;
mod cut_off;
mod document;
mod drawing;
mod hand_set;
mod layout_check;
mod leads;
mod machine;
mod manual_edits;
mod nest_scope;
mod parameter_check;
mod parameters;
mod plate;
mod post_settings;
mod prices;
mod remnant;
mod sequence;
mod source;
mod stock;
mod stock_edits;
pub(crate) mod stored_length;
mod surroundings;
mod tab;
mod units;
mod utilisation;
mod validation;
mod wording;

pub use document::Job;
pub use drawing::{Drawing, Rotation};
pub(crate) use layout_check::LayoutChecker;
pub use layout_check::{LayoutFault, LayoutFaultKind};
pub use leads::{ContourType, Direction, LeadIn, LeadOut, Leads};
pub use machine::{Machine, Quadrant};
pub use manual_edits::{ContourEdits, ManualEdits};
pub(crate) use nest_scope::{NestScope, ScopedJob};
pub use parameters::CuttingParameters;
pub use plate::{Part, Plate};
pub use post_settings::{Block, Controller, PostSettings};
pub use prices::Prices;
pub use sequence::{
    AssignmentParameters, RapidParameters, RapidPlanner, SequenceMethod, SequenceParameters, StartKind,
};
pub use source::{Attribute, ReadingRules, Role, RoleRule, Source};
pub use stock::{Margins, Material, Stock, StockShape};
pub use tab::{Tab, TabKind, TabPlacement};
pub use units::Units;
pub use utilisation::Utilisation;
pub use validation::JobError;
pub(crate) use wording::{counted, percent};

#[cfg(feature = "gui")]
pub(crate) use {
    arranging::Grid,
    cut_off::CutOffFault,
    surroundings::{Group, Surroundings},
};
