//! One contour: its kerf, leads, tabs and moves.

pub(super) mod compensation;
pub(super) mod contour_task;
mod control;
pub(super) mod editor;
pub(super) mod fit;
pub(super) mod kerf;
pub(super) mod lead;
mod moves;
pub(super) mod picture;
pub(super) mod sideways;
pub(super) mod starts;
pub(super) mod tabs;
pub(super) mod track;
