//! What a plan may ask for that the machine's post has no words for.

use crate::cutting::{Cut, CutKind};
use crate::job::{Block, Machine};

impl Cut {
    /// Names the feature that the post cannot express, and the ways out.
    pub(crate) fn unwritable(&self, machine: &Machine) -> Option<String> {
        let (dialect, paces) = (machine.dialect(), || self.moves.iter().map(|each| each.pace));
        let slowest = paces().map(|pace| pace.feed_percent).fold(100.0, f64::min);
        let is_weakened = paces().any(|pace| pace.power_percent < 100.0);
        let (feature, block, remedy) = match self.kind {
            kind if kind.is_etched() && !machine.has_block(Block::EtchOn) => {
                ("etch marks, labels or scores", Block::EtchOn, "leave them out")
            }
            CutKind::Pierce if machine.pierces_alone() => return None,
            CutKind::Pierce => ("pierce without cutting", Block::PierceOnly, "turn off pre-piercing and pierced holes"),
            _ if slowest < 100.0 && !machine.changes_feed() => {
                ("change the feed within a cut", Block::FeedChange, "set each rule's feed to 100%")
            }
            _ if is_weakened && !machine.changes_power() => {
                ("change the power within a cut", Block::PowerChange, "set each rule's power to 100%")
            }
            _ if slowest < dialect.least_feed_percent => {
                let (name, least) = (&dialect.name, dialect.least_feed_percent);
                return Some(format!(
                    "the post \"{name}\" cannot slow to {slowest}% of the feed: its least is {least}%"
                ));
            }
            _ => return None,
        };
        Some(format!("the post \"{}\" cannot {feature}: {remedy}, or give it the block {block:?}", dialect.name))
    }
}
