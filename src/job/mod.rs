//! The document: drawings, stock, plates, parts and cutting parameters. Plain data, in millimetres.

mod checks;
mod common_line;
mod edits;
mod labels;
mod model;
mod process;
mod remnants;
mod shapes;
mod stock_library;

pub use checks::error::JobError;
pub(crate) use checks::layout::{LayoutChecker, PlateRules};
pub use checks::layout::{LayoutFault, LayoutFaultKind};
pub use common_line::contacts::SharedSpan;
pub(crate) use common_line::edges::{KERF_TOLERANCE, StraightEdge};
pub use common_line::rule::{CommonLine, Sharing};
pub(crate) use edits::cut_plates::{CutId, PlateIsCut};
pub(crate) use edits::nest_scope::{NestScope, ScopedJob};
pub(crate) use edits::surroundings::{MovingParts, Surroundings};
pub(crate) use labels::labeller::{LabelNote, Labeller, PartLabel};
pub use model::drawing::{Drawing, Rotation, TabRule};
pub use model::file_unit::FileUnit;
pub(crate) use model::identical::Pattern;
pub use model::job::Job;
pub use model::manual_edits::{ContourEdits, LabelPlace, ManualEdits};
pub use model::material::Material;
pub use model::mend::{Mend, MendAction, Pick};
pub(crate) use model::metal::{Metal, gauge_in};
pub use model::plate::{Part, Plate};
pub use model::prices::Prices;
pub use model::source::{Attribute, ReadingRules, Role, RoleRule, Source};
pub use model::stock::{Margins, Stock, StockShape};
pub use model::units::Units;
pub(crate) use model::utilisation::StockUse;
pub use model::utilisation::Utilisation;
pub(crate) use model::wording::{clock, counted, name_plates, percent, plate_runs};
pub use process::by_material::Process;
pub(crate) use process::code_word::CodeWord;
pub(crate) use process::dialect::template::{Placeholder, filled_lines};
pub(crate) use process::dialect::{ArcStyle, CommentStyle, Dialect, KerfCodes, LineNumbers, Piercing, Zeros};
pub use process::feed_rules::{Corners, FeedRules, HoleTreatment, Pace, SmallHoles, TinyHoles};
pub use process::heat::{HeatRules, PrePierce};
pub(crate) use process::holding::Holding;
pub use process::label::LabelRules;
pub use process::leads::{ContourType, Direction, LeadIn, LeadOut, Leads};
pub use process::machine::{Machine, Quadrant};
pub use process::parameters::CuttingParameters;
pub use process::post_settings::{Block, Controller, PostSettings};
pub use process::scrap_cuts::ScrapCuts;
pub use process::sequence::{
    AssignmentParameters, RapidParameters, RapidPlanner, SequenceMethod, SequenceParameters, StartKind,
};
pub(crate) use process::suitability::Suitability;
pub use process::tab::{Tab, TabKind, TabPlacement, TabsBySize};
pub(crate) use remnants::cut_off::offer::CutOffOffer;
pub(crate) use remnants::rectangles::usable_rectangles;
pub(crate) use shapes::Measure;
pub use shapes::{Shape, ShapeError, ShapeKind};
pub(crate) use stock_library::StockLibrary;
pub(crate) use stock_library::ledger::{CutRecord, Restock};

#[cfg(feature = "gui")]
pub(crate) use {
    edits::aligning::{Alignment, Axis},
    edits::arranging::Grid,
    labels::label::Label,
    labels::labeller::LabelMover,
    remnants::cut_off::CutOffFault,
    stock_library::ledger::RemnantUsed,
};
