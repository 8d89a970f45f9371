//! Nests parts on plate and writes G-code for sheet-metal lasers.

// Some crate-private helpers serve the window alone.
#![cfg_attr(not(feature = "gui"), allow(dead_code))]

#[cfg(feature = "gui")]
pub mod app;
#[doc(hidden)]
pub mod cli;
pub mod cutting;
pub mod files;
pub mod geometry;
pub mod job;
pub mod nesting;
pub mod post;
