//! Parts that share cuts: their edges as a plane graph, and the trails that cut each edge once.

mod building;
mod graph;
mod outline;
mod part_group;
mod pierces;
mod search;
#[cfg(feature = "gui")]
mod tab_places;
mod tabs;
pub(super) mod trail;
mod walk;

pub(super) use part_group::PartGroup;
