//! The Quote tab: its terms in the panel, and its prices in the place of the canvas.

pub(crate) mod table;
pub(super) mod terms;
