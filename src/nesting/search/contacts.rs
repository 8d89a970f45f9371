//! Which pairs overlap, and how much weight each has earned by staying so.

use crate::nesting::constants::separator::*;

const HEAVIEST: f32 = 1e9;

/// What is left of a weight after each number of rounds, until nothing is left even of the heaviest.
static DECAYED: [f32; 300] = {
    let mut left = [1.0; 300];
    let mut rounds = 1;
    while rounds < left.len() {
        left[rounds] = left[rounds - 1] * DECAY;
        rounds += 1;
    }
    left
};

/// One side of a pair; the other item holds the other.
#[derive(Clone, Copy, Debug)]
struct Link {
    other: u32,
    /// Zero when the two are apart.
    loss: f32,
    weight: f32,
    /// The round in which the weight was set. Its decay since is worked out when it is read.
    round: u32,
}

impl Link {
    fn weight_in(&self, round: u32) -> f32 {
        DECAYED.get((round - self.round) as usize).map_or(1.0, |left| (self.weight * left).max(1.0))
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Overlaps {
    links: Vec<Vec<Link>>,
    /// Every item that overlaps, and some that did.
    suspects: Vec<u32>,
    is_suspect: Vec<bool>,
    round: u32,
}

impl Overlaps {
    /// No overlaps and no weights.
    pub(super) fn reset(&mut self, items: usize) {
        self.links.resize_with(items, Vec::new);
        self.links.iter_mut().for_each(Vec::clear);
        self.is_suspect = vec![false; items];
        self.suspects.clear();
    }

    /// The items with which this one has earned weight, and the weights.
    pub(super) fn weights(&self, item: usize) -> impl Iterator<Item = (usize, f32)> + '_ {
        self.links[item].iter().map(|link| (link.other as usize, link.weight_in(self.round)))
    }

    pub(super) fn loss(&self, item: usize) -> f32 {
        self.links[item].iter().map(|link| link.loss).sum()
    }

    pub(super) fn overlapping(&self, item: usize) -> impl Iterator<Item = usize> + '_ {
        self.links[item].iter().filter(|link| link.loss > 0.0).map(|link| link.other as usize)
    }

    pub(super) fn overlaps(&self, item: usize) -> bool {
        self.links[item].iter().any(|link| link.loss > 0.0)
    }

    /// Replaces an item's overlaps with these others and losses.
    pub(super) fn set(&mut self, item: usize, overlaps: &[(u32, f32)]) {
        let mut own = std::mem::take(&mut self.links[item]);
        own.retain(|link| {
            let is_worth_keeping = link.weight_in(self.round) > 1.0;
            if link.loss > 0.0 || !is_worth_keeping {
                let theirs = &mut self.links[link.other as usize];
                if let Some(other_side) = theirs.iter().position(|other_side| other_side.other as usize == item) {
                    theirs[other_side].loss = 0.0;
                    if !is_worth_keeping {
                        theirs.swap_remove(other_side);
                    }
                }
            }
            is_worth_keeping
        });
        for link in own.iter_mut() {
            link.loss = 0.0;
        }
        for &(other, loss) in overlaps {
            for (links, partner) in [(&mut own, other), (&mut self.links[other as usize], item as u32)] {
                match links.iter_mut().find(|link| link.other == partner) {
                    Some(link) => link.loss = loss,
                    None => links.push(Link { other: partner, loss, weight: 1.0, round: self.round }),
                }
            }
            for each in [item as u32, other] {
                if !std::mem::replace(&mut self.is_suspect[each as usize], true) {
                    self.suspects.push(each);
                }
            }
        }
        self.links[item] = own;
    }

    /// The items that overlap, and the sum of all losses.
    pub(super) fn survey(&mut self) -> (&[u32], f32) {
        let mut total = 0.0;
        self.suspects.retain(|&item| {
            let loss: f32 = self.links[item as usize].iter().map(|link| link.loss).sum();
            total += loss / 2.0;
            self.is_suspect[item as usize] = loss > 0.0;
            loss > 0.0
        });
        (&self.suspects, total)
    }

    /// Pairs that overlap gain weight, the worst the most; all others lose some.
    pub(super) fn next_round(&mut self) {
        let losses = self.suspects.iter().flat_map(|&item| &self.links[item as usize]).map(|link| link.loss);
        let worst = losses.fold(0.0, f32::max);
        for &item in &self.suspects {
            for link in self.links[item as usize].iter_mut().filter(|link| link.loss > 0.0) {
                let grown = link.weight_in(self.round) * (GROWTH[0] + (GROWTH[1] - GROWTH[0]) * link.loss / worst);
                (link.weight, link.round) = (grown.min(HEAVIEST), self.round + 1);
            }
        }
        self.round += 1;
    }
}
