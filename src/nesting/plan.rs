//! A layout in the search's own terms.

use super::shapes::Detail;
use crate::geometry::Point;

/// A part's orientation, and where its pivot lies in the plate's frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Placement {
    pub orientation: u32,
    pub at: Point,
    /// A further turn about the pivot. Only the feature matcher gives one, and the search cannot start from it.
    pub twist_degrees: f64,
}

impl Placement {
    pub(super) fn new(orientation: u32, at: Point) -> Self {
        Self { orientation, at, twist_degrees: 0.0 }
    }
}

/// One plate's layout, cut some number of times.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Pattern {
    pub stock_plate: usize,
    pub placements: Vec<Placement>,
    pub copies: u32,
}

impl Pattern {
    pub(super) fn has_twists(&self) -> bool {
        self.placements.iter().any(|placement| placement.twist_degrees != 0.0)
    }

    pub(super) fn empty(stock_plate: usize) -> Self {
        Self { stock_plate, placements: Vec::new(), copies: 1 }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Plan {
    /// The plate that leaves the remnant comes last.
    pub patterns: Vec<Pattern>,
    /// For each drawing.
    pub left_out: Vec<u32>,
    /// The coarsest at which no parts overlap.
    pub detail: Detail,
}

impl Plan {
    pub(super) fn plate_count(&self) -> u32 {
        self.patterns.iter().map(|pattern| pattern.copies).sum()
    }

    pub(super) fn is_whole(&self) -> bool {
        self.left_out.iter().all(|&count| count == 0)
    }

    pub(super) fn has_twists(&self) -> bool {
        self.patterns.iter().any(Pattern::has_twists)
    }

    /// Takes off the last plate.
    pub(super) fn pop_plate(&mut self) -> Option<Pattern> {
        let last = self.patterns.last_mut()?;
        if last.copies == 1 {
            return self.patterns.pop();
        }
        last.copies -= 1;
        Some(Pattern { copies: 1, ..last.clone() })
    }

    /// This plan, after some other plates.
    pub(super) fn after(mut self, earlier: &[Pattern], detail: Detail) -> Self {
        self.patterns.splice(..0, earlier.iter().cloned());
        Self { detail: self.detail.max(detail), ..self }
    }
}

/// What is to be nested on what.
#[derive(Clone, Debug)]
pub(super) struct Workload {
    /// For each drawing.
    pub demand: Vec<u32>,
    /// For each stock plate.
    pub supply: Vec<u32>,
}

/// Less is better.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Score {
    /// The area of the parts left out, for each priority from the highest.
    pub left_out: Vec<f64>,
    pub cost: f64,
    /// The area of the last plate's clean end, negated.
    pub lost_remnant: f64,
    /// Each is a program to prove.
    pub different_plates: f64,
}

impl Score {
    pub(super) fn beats(&self, other: &Self) -> bool {
        let figures =
            |score: &Self| [&score.left_out[..], &[score.cost, score.lost_remnant, score.different_plates]].concat();
        let differs = |(own, theirs): &(f64, f64)| (own - theirs).abs() > 1e-10 * own.abs().max(theirs.abs());
        figures(self).into_iter().zip(figures(other)).find(differs).is_some_and(|(own, theirs)| own < theirs)
    }
}
