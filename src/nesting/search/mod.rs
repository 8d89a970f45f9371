//! Improves a layout by letting its parts overlap on less plate, and then pulling them apart.
//!
//! The scheme of weighted overlaps is that of sparrow (Gardeyn, Vanden Berghe and Wauters, 2025).

mod contacts;
mod disturb;
mod local_model;
mod mover;
mod relax;
mod separator;
mod solution;
mod swapper;
mod swapping;
mod team;
mod turn_gate;
mod worker;

pub(super) use swapping::{Spell, enrich, fill_hole, swap_in};
pub(super) use team::improve;
pub(super) use turn_gate::TurnGate;
