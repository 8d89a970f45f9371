//! Which pairs overlap, and how much weight each has earned by staying so.

use crate::nesting::tune;

const HEAVIEST: f32 = 1e9;

/// One side of a pair; the other item holds its twin.
#[derive(Clone, Copy, Debug)]
struct Link {
    other: u32,
    /// Zero when the two are apart.
    loss: f32,
    weight: f32,
    /// The round in which the weight was set. Its decay since is worked out when it is read.
    round: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Contacts {
    links: Vec<Vec<Link>>,
    /// Every item that overlaps, and some that did.
    suspects: Vec<u32>,
    is_suspect: Vec<bool>,
    round: u32,
    /// What is left of a weight after each number of rounds.
    decay: Vec<f32>,
    growth: [f32; 2],
}

impl Contacts {
    /// No overlaps and no weights.
    pub(super) fn reset(&mut self, items: usize) {
        self.links.resize_with(items, Vec::new);
        self.links.iter_mut().for_each(Vec::clear);
        self.is_suspect = vec![false; items];
        self.suspects.clear();
        if self.decay.is_empty() {
            let decay = tune("decay", 0.93) as f32;
            self.decay = (0..1000).map(|rounds| decay.powi(rounds)).collect();
            self.growth = [tune("g0", 1.12) as f32, tune("g1", 0.55) as f32];
        }
    }

    fn weight(decay: &[f32], round: u32, link: &Link) -> f32 {
        decay.get((round - link.round) as usize).map_or(1.0, |decay| (link.weight * decay).max(1.0))
    }

    /// The items with which this one has earned weight, and the weights.
    pub(super) fn weights(&self, item: usize) -> impl Iterator<Item = (usize, f32)> + '_ {
        self.links[item].iter().map(|link| (link.other as usize, Self::weight(&self.decay, self.round, link)))
    }

    pub(super) fn overlaps(&self, item: usize) -> bool {
        self.links[item].iter().any(|link| link.loss > 0.0)
    }

    /// Replaces an item's overlaps with these others and losses.
    pub(super) fn set(&mut self, item: usize, overlaps: &[(u32, f32)]) {
        let mut own = std::mem::take(&mut self.links[item]);
        own.retain(|link| {
            let is_worth_keeping = Self::weight(&self.decay, self.round, link) > 1.0;
            if link.loss > 0.0 || !is_worth_keeping {
                let theirs = &mut self.links[link.other as usize];
                if let Some(twin) = theirs.iter().position(|twin| twin.other as usize == item) {
                    theirs[twin].loss = 0.0;
                    if !is_worth_keeping {
                        theirs.swap_remove(twin);
                    }
                }
            }
            is_worth_keeping
        });
        own.iter_mut().for_each(|link| link.loss = 0.0);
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
                let grown =
                    Self::weight(&self.decay, self.round, link) * (self.growth[0] + self.growth[1] * link.loss / worst);
                (link.weight, link.round) = (grown.min(HEAVIEST), self.round + 1);
            }
        }
        self.round += 1;
    }
}
