//! A queue for things on the plate that may have to wait for their neighbours.

use crate::geometry::Bounds;
use std::collections::BTreeSet;

/// One that has been stuck this often no longer gets a turn for each neighbour that is done.
const MOST_TURNS: usize = 8;

/// An item is an index into its boxes. The highest goes first.
pub(super) struct Waiting {
    boxes: Vec<Bounds>,
    /// Items are neighbours when their boxes are this near.
    reach: f64,
    ready: BTreeSet<usize>,
    stuck: BTreeSet<usize>,
    turns: Vec<usize>,
    /// Something was done since all last had a turn.
    has_moved_on: bool,
}

impl Waiting {
    pub fn new(boxes: Vec<Bounds>, reach: f64, ready: Vec<usize>) -> Self {
        let (turns, ready) = (vec![0; boxes.len()], ready.into_iter().collect());
        Self { boxes, reach, ready, stuck: BTreeSet::new(), turns, has_moved_on: false }
    }

    pub fn admit(&mut self, items: &[usize]) {
        self.ready.extend(items);
    }

    /// One that is new, or has had a neighbour done since its last turn.
    pub fn next(&mut self) -> Option<usize> {
        self.ready.pop_last()
    }

    /// Gives all that are stuck another turn, unless nothing has changed since their last.
    pub fn next_again(&mut self) -> Option<usize> {
        if std::mem::take(&mut self.has_moved_on) {
            self.ready.append(&mut self.stuck);
        }
        self.next()
    }

    pub fn next_stuck(&mut self) -> Option<usize> {
        self.stuck.pop_last()
    }

    pub fn stuck(&mut self, item: usize) {
        self.turns[item] += 1;
        self.stuck.insert(item);
    }

    pub fn done(&mut self, item: usize) {
        let near = self.boxes[item].grown(self.reach);
        let may_be_free = |&other: &usize| self.turns[other] < MOST_TURNS && self.boxes[other].meets(&near);
        self.ready.extend(self.stuck.extract_if(.., may_be_free));
        self.has_moved_on = true;
    }
}
