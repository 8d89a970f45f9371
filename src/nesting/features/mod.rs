//! Greedy matching of a part's corners to the corners of the stock that is left.
//!
//! After A. A. Debnath, *A New Approach to Solving 2-Dimensional Part Nesting and Layout Problems* (1997), with the
//! axes swapped: the plate fills from the left, so that the remnant is its right end.

mod free_stock;
mod matcher;
mod oriented_part;
mod slide;
mod tuning;

pub(super) use matcher::fill;
pub(super) use tuning::Tuning;
