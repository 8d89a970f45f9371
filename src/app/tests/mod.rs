//! The window, driven by pointer and key events with no display.

mod adding;
mod cutting_panels;
mod documents;
mod gcode;
mod group_plans;
mod groups;
mod import;
mod labels;
mod layout;
mod leads;
mod materials;
mod mending;
mod nesting;
mod partial_runs;
mod picture;
mod post_editor;
mod rapids;
mod remnants;
pub(crate) mod rig;
mod scrap_cuts;
mod screenshots;
mod shapes;
mod shop_floor;
mod technology;
mod view;
mod which_plate;
