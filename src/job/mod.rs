//! The document: drawings, stock, plates, parts and cutting parameters. Plain data, in millimetres.

mod document;
mod drawing;
mod layout_check;
mod machine;
mod manual_edits;
mod parameters;
mod plate;
mod stock;
mod units;
mod utilisation;

pub use document::{Job, JobError};
pub use drawing::{Drawing, Rotation};
pub(crate) use layout_check::LayoutChecker;
pub use layout_check::{LayoutFault, LayoutFaultKind};
pub use machine::{Machine, Quadrant};
pub use manual_edits::ManualEdits;
pub use parameters::CuttingParameters;
pub use plate::{Part, Plate};
pub use stock::{Margins, Material, Stock, StockShape};
pub use units::Units;
pub use utilisation::Utilisation;
