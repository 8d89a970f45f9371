//! The types that files hold, apart from those that the program works with.
//!
//! A working type may be renamed or given a new default, and no stored file changes its meaning: the keys, and what
//! a key stands for when it is left out, are fixed here. Versions have only added keys, so one stored type reads
//! them all. `versioned` is the door through which they pass.
//!
//! Geometry and posts are stored as they are. A post is written by hand, so its type is its format.

pub(crate) mod form;
mod manual_edits;

mod drawing;
mod job;
mod machine;
mod parameters;
mod part_library;
mod posting;
mod prices;
mod stock;

pub(crate) use drawing::BendTable;
pub(crate) use drawing::RoleRule;
pub(crate) use job::Job;
pub(crate) use machine::Machine;
pub(crate) use machine::ProvenPosts;
pub(crate) use parameters::{CuttingParameters, upgrade_tab_of};
pub(crate) use part_library::PartLibrary;
pub(crate) use prices::Prices;
#[cfg(feature = "gui")]
pub(crate) use stock::Material;
pub(crate) use stock::{MetalNames, Stock, StockLibrary};
