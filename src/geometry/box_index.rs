use super::Bounds;
use std::ops::Range;

const LEAF_SIZE: usize = 4;

/// Finds things by their boxes, in a tree that cannot change.
///
/// A search may prune by any test of a box, even one that tightens as it goes, and allocates nothing.
/// `cargo bench --bench box_index` holds it against rstar, which serves where things come and go.
#[derive(Clone, Debug)]
pub struct BoxIndex<T = usize> {
    entries: Vec<(T, Bounds)>,
    /// In preorder: a node's first child follows it.
    nodes: Vec<Node>,
}

#[derive(Clone, Debug)]
struct Node {
    bounds: Bounds,
    /// Empty for a branch.
    leaf: Range<u32>,
    /// The first node that is not below this one.
    skip_to: usize,
}

impl BoxIndex {
    /// A thing is known by the place of its box in this order.
    pub fn new(boxes: impl IntoIterator<Item = Bounds>) -> Self {
        Self::of(boxes.into_iter().enumerate().collect())
    }

    pub(crate) fn meeting_in_order(&self, area: Bounds) -> Vec<usize> {
        let mut found: Vec<usize> = self.meeting(area).collect();
        found.sort_unstable();
        found
    }
}

impl<T: Copy> BoxIndex<T> {
    pub(crate) fn of(mut entries: Vec<(T, Bounds)>) -> Self {
        let mut nodes = Vec::new();
        if !entries.is_empty() {
            split(&mut entries, 0, &mut nodes);
        }
        Self { entries, nodes }
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.nodes.first().map_or(Bounds::EMPTY, |root| root.bounds)
    }

    /// All things, neighbours together. Searching round each in this order is kind to the processor's cache.
    pub(crate) fn by_place(&self) -> impl Iterator<Item = T> {
        self.entries.iter().map(|(thing, _)| *thing)
    }

    pub fn meeting(&self, area: Bounds) -> impl Iterator<Item = T> {
        self.passing(move |bounds| bounds.meets(&area))
    }

    /// `test` must pass every box that covers one that it passes.
    pub(crate) fn passing(&self, test: impl Fn(&Bounds) -> bool) -> impl Iterator<Item = T> {
        let (mut next_node, mut leaf) = (0, self.entries[..0].iter());
        std::iter::from_fn(move || {
            loop {
                if let Some((thing, _)) = leaf.find(|(_, bounds)| test(bounds)) {
                    return Some(*thing);
                }
                let node = self.nodes.get(next_node)?;
                if test(&node.bounds) {
                    leaf = self.entries[node.leaf.start as usize..node.leaf.end as usize].iter();
                    next_node += 1;
                } else {
                    next_node = node.skip_to;
                }
            }
        })
    }
}

fn split<T>(entries: &mut [(T, Bounds)], first: usize, nodes: &mut Vec<Node>) {
    let bounds = entries.iter().fold(Bounds::EMPTY, |all, (_, bounds)| all.union(*bounds));
    let index = nodes.len();
    nodes.push(Node { bounds, leaf: 0..0, skip_to: 0 });
    if entries.len() <= LEAF_SIZE {
        nodes[index].leaf = first as u32..(first + entries.len()) as u32;
    } else {
        let is_wide = bounds.width() > bounds.height();
        let key = |Bounds { min, max }: &Bounds| if is_wide { min.x + max.x } else { min.y + max.y };
        let half = entries.len() / 2;
        entries.select_nth_unstable_by(half, |a, b| key(&a.1).total_cmp(&key(&b.1)));
        let (low, high) = entries.split_at_mut(half);
        split(low, first, nodes);
        split(high, first + half, nodes);
    }
    nodes[index].skip_to = nodes.len();
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::testing;

    #[test]
    fn it_finds_what_a_plain_search_finds() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut random = || {
            let corner = testing::point(&mut rng, 100.0);
            Bounds::of([corner, corner + testing::point(&mut rng, 25.0)])
        };
        for count in [0, 1, 4, 5, 33, 500] {
            let boxes: Vec<Bounds> = (0..count).map(|_| random()).collect();
            let index = BoxIndex::new(boxes.iter().copied());
            for area in (0..50).map(|_| random()) {
                let expected: Vec<usize> = (0..count).filter(|&each| boxes[each].meets(&area)).collect();
                assert_eq!(index.meeting_in_order(area), expected);
            }
        }
    }
}
