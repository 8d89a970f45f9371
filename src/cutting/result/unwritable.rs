//! What a plan may ask for that the machine's post has no words for.

use super::cut::{Cut, CutKind};
use super::moves::MoveKind;
use crate::cutting::findings::kinds::Unwritable;
use crate::job::FileFormat;
use crate::job::{Block, Machine};

impl Cut {
    /// What the post cannot express of this cut.
    pub(crate) fn unwritable(&self, machine: &Machine) -> Option<Unwritable> {
        let (dialect, paces) = (machine.dialect(), || self.moves.iter().map(|each| each.pace));
        let slowest = paces().map(|pace| pace.feed_percent).fold(100.0, f64::min);
        let is_weakened = paces().any(|pace| pace.power_percent < 100.0);
        let has_machine_tab = self.moves.iter().any(|each| matches!(each.kind, MoveKind::MachineTab(_)));
        if has_machine_tab && dialect.file.format != FileFormat::GCode {
            return Some(Unwritable::MachineTab { post: dialect.name.clone() });
        }
        let block = match self.kind {
            kind if kind.is_etched() && !machine.can_etch() => Block::EtchOn,
            CutKind::Pierce if machine.pierces_alone() => return None,
            CutKind::Pierce => Block::PierceOnly,
            _ if slowest < 100.0 && !machine.changes_feed() => Block::FeedChange,
            _ if is_weakened && !machine.changes_power() => Block::PowerChange,
            _ if slowest < dialect.least_feed_percent => {
                let (post, least) = (dialect.name.clone(), dialect.least_feed_percent);
                return Some(Unwritable::TooSlow { post, wanted: slowest, least });
            }
            _ => return None,
        };
        Some(Unwritable::Lacks { post: dialect.name.clone(), block })
    }
}
