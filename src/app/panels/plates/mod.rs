//! All plates as cards: in a strip below the canvas, and in an overview that takes its place.

mod card;
mod overview;
mod strip;

pub(crate) use overview::Overview;
pub(crate) use strip::{HEIGHT as STRIP_HEIGHT, PlateStrip};
