//! The document: drawings, stock, plates, parts and cutting parameters. Plain data, in millimetres.

mod checks;
mod common_line;
mod edits;
mod labels;
mod material;
mod model;
mod part_library;
mod process;
mod questions;
mod remnants;
mod shapes;
mod shop;
mod splitting;
mod stock_library;

pub use checks::error::JobError;
pub(crate) use checks::layout_checker::{LayoutChecker, PlateRules};
pub use checks::layout_fault::{LayoutFault, LayoutFaultKind};
pub use common_line::contacts::SharedSpan;
pub(crate) use common_line::edges::{KERF_TOLERANCE, StraightEdge};
pub use common_line::rule::{CommonLine, Sharing};
pub(crate) use edits::cut_plates::Marking;
pub use edits::cut_plates::PlateIsCut;
pub use edits::door::{EditError, Edited};
pub(crate) use edits::likeness::Likeness;
pub(crate) use edits::nest_scope::{NestScope, ScopedJob};
pub(crate) use edits::pin::{Chain, Pin, Place};
pub use edits::posted_plates::Withdrawal;
pub use edits::revising::Revised;
pub(crate) use edits::surroundings::{MovingParts, Surroundings};
pub use labels::labeller::LabelNote;
pub(crate) use labels::labeller::{Labeller, PartLabel};
pub(crate) use material::metal_words;
pub use material::{Material, Metal, Thickness};
pub use model::drawing::{Drawing, TabRule};
pub use model::file_unit::FileUnit;
pub use model::folding::{Allowance, Bend, Folding, Unfolding};
pub(crate) use model::folding::{BendRow, BendTable};
pub(crate) use model::identical::Pattern;
pub(crate) use model::ids::CutId;
pub use model::ids::{DrawingId, PlateId};
pub use model::job::Job;
pub use model::manual_edits::{ContourEdits, LabelPlace, ManualEdits};
pub use model::mend::{Mend, MendAction, Pick};
pub use model::plate::{Part, Plate};
pub use model::posting::PlateState;
pub(crate) use model::posting::{Loss, PostedPart, Posting, ToolPath, today};
pub use model::prices::Prices;
pub(crate) use model::prices::{Letterhead, MetalPrice};
pub use model::progress::Tally;
pub(crate) use model::quote_terms::{HandPrice, MetalCharge, QuoteTerms};
pub use model::role::Role;
pub use model::rotation::Rotation;
pub use model::source::{Attribute, ReadingRules, RoleRule, Source};
pub use model::stock::{Margins, Stock, StockShape};
pub(crate) use model::timed_plate::{Allowances, TimedPlate};
pub(crate) use model::typed;
pub use model::units::Units;
pub(crate) use model::utilisation::StockUse;
pub use model::utilisation::Utilisation;
pub(crate) use model::wording::{clock, counted, name_plates, percent, plate_runs};
pub(crate) use part_library::{Kit, PartLibrary};
pub(crate) use process::bed::Slats;
pub use process::bed::{Bed, Fate};
pub use process::block::Block;
pub(crate) use process::choice::{ChoiceName, Listed};
pub(crate) use process::code_word::CodeWord;
pub use process::controller::Controller;
pub(crate) use process::dialect::template::{Placeholder, filled_lines};
pub(crate) use process::dialect::{
    ArcStyle, CommentStyle, Dialect, FileFormat, KerfCodes, LineNumbers, Meaning, MoveWords, Piercing, Zeros,
};
pub use process::doubts::SetDoubt;
pub use process::feed_rules::{Corners, FeedRules, HoleTreatment, Pace, SmallHoles, TinyHoles};
pub use process::film::{Film, FilmPass};
pub use process::heat::{HeatRules, PrePierce};
pub(crate) use process::holding::Holding;
pub use process::label::LabelRules;
pub use process::leads::{ContourType, Direction, HoleLeads, LeadIn, LeadOut, Leads};
pub use process::machine::{Machine, Quadrant};
pub use process::material_process::Process;
pub use process::parameters::CuttingParameters;
pub use process::post_settings::PostSettings;
pub(crate) use process::proven::ProvenPosts;
pub use process::scrap_cuts::ScrapCuts;
pub use process::sequence::{
    AssignmentParameters, RapidParameters, RapidPlanner, SequenceMethod, SequenceParameters, StartKind,
};
pub(crate) use process::setting::{Setting, Value};
pub(crate) use process::suitability::Suitability;
pub use process::tab::{Tab, TabKind, TabPlacement, TabsBySize};
pub(crate) use process::{machine_settings, set_settings};
pub use questions::{Question, QuestionKind};
pub use remnants::cut_off::CutOffFault;
pub(crate) use remnants::cut_off::offer::CutOffOffer;
pub(crate) use remnants::rectangles::usable_rectangles;
pub(crate) use shapes::Measure;
pub use shapes::{Shape, ShapeError, ShapeKind};
pub use shop::Shop;
pub(crate) use shop::metal_names::MetalNames;
pub use shop::notes::EditNote;
pub(crate) use shop::starting_values;
pub(crate) use splitting::{Seam, Split};
pub(crate) use stock_library::StockLibrary;
pub(crate) use stock_library::ledger::{RemnantUsed, Restock};
pub(crate) use stock_library::records::CutRecord;
pub(crate) use stock_library::records::Reservation;

#[cfg(feature = "gui")]
pub(crate) use {
    edits::aligning::{Alignment, Axis},
    edits::arranging::Grid,
    edits::hand_set::Copies,
    labels::label::Label,
    labels::labeller::LabelMover,
};
