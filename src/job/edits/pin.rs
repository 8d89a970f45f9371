//! A part's place in its plate's order of cutting, set by hand.

use std::collections::BTreeMap;

/// Holds a part in a chain of parts that are cut one after another, by rising rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pin {
    pub chain: Chain,
    pub rank: u32,
}

/// When a chain of parts is cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Chain {
    First,
    /// Where the planner comes to its first part. The number tells it from the plate's other chains.
    Within(u32),
    Last,
}

/// Where parts are put in the order of cutting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// Before all others.
    First,
    /// After all others.
    Last,
    /// Right after the part with this index.
    After(usize),
}

impl Pin {
    /// The planner's `order` as the pins change it. Its items are indices into `pins`.
    pub(crate) fn applied(order: Vec<usize>, pins: &[Option<Self>]) -> Vec<usize> {
        let mut chains = BTreeMap::<Chain, Vec<usize>>::new();
        for &item in &order {
            if let Some(pin) = pins[item] {
                chains.entry(pin.chain).or_default().push(item);
            }
        }
        for chain in chains.values_mut() {
            chain.sort_by_key(|&item| pins[item]);
        }
        let mut pinned = chains.remove(&Chain::First).unwrap_or_default();
        let last = chains.remove(&Chain::Last).unwrap_or_default();
        for item in order {
            match pins[item] {
                None => pinned.push(item),
                Some(pin) => {
                    pinned.extend(chains.get(&pin.chain).filter(|chain| chain[0] == item).into_iter().flatten())
                }
            }
        }
        pinned.extend(last);
        pinned
    }
}
