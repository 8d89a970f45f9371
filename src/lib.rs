//! Nests parts on plate and writes G-code for sheet-metal lasers.
//!
//! [`files`] reads drawings into a [`job::Job`], [`nesting`] lays them on plates, [`cutting`] plans each plate, and
//! [`post`] writes the plans as programs. All lengths are millimetres. The example below keeps working from release
//! to release; other items may change.
//!
//! # From a drawing to G-code
//!
//! ```
//! use nestwright::files::{self, ImportOptions};
//! use nestwright::job::{Controller, Job, Stock};
//! use nestwright::nesting::{self, NestOptions};
//! use nestwright::post::{self, PostOptions};
//! use std::ops::ControlFlow;
//! use std::time::Duration;
//!
//! let mut job = Job::default();
//! let drawings = ["assets/sample/gusset.dxf".into()];
//! for warning in files::import(&mut job, &drawings, &ImportOptions::default(), |_| ControlFlow::Continue(()))? {
//!     eprintln!("{warning}");
//! }
//! job.drawings[0].quantity = 12;
//! job.stock = vec![Stock::rectangle(1000.0, 500.0)];
//! job.machine.controller = Controller::LinuxCnc;
//!
//! let mut options = NestOptions::default();
//! options.time = Some(Duration::from_millis(300));
//! let layout = nesting::nest(&job, &options, |_better| ())?;
//! assert!(layout.unplaced.is_empty());
//! job.plates = layout.plates;
//!
//! let plans = post::plan_plates(&job)?;
//! let programs = post::post_plates(&job, &plans, &PostOptions::default())?;
//! assert!(programs[0].text.contains("M3"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Some crate-private helpers serve the window alone.
#![cfg_attr(not(feature = "gui"), allow(dead_code))]

// These two are public only for the binary and the frame benchmark.
#[cfg(feature = "gui")]
#[doc(hidden)]
pub mod app;
#[doc(hidden)]
pub mod cli;
mod costing;
pub mod cutting;
pub mod files;
pub mod geometry;
pub mod job;
#[cfg(test)]
mod manual;
pub mod nesting;
pub mod post;
mod quoting;
