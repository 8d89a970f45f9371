//! The posts that a shop has run on its machines.

use crate::job::{Dialect, Machine, PostSettings};
use std::sync::Arc;

/// Each is kept whole, so that any change to a post, in the shop or by a release, ends its proof.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct ProvenPosts {
    pub posts: Vec<PostSettings>,
}

impl ProvenPosts {
    pub fn has(&self, machine: &Machine) -> bool {
        self.posts.contains(&all_that_spells_programs(machine))
    }

    pub fn set(&mut self, machine: &Machine, is_proven: bool) {
        let post = all_that_spells_programs(machine);
        self.posts.retain(|known| *known != post);
        if is_proven {
            self.posts.push(post);
        }
    }
}

fn all_that_spells_programs(machine: &Machine) -> PostSettings {
    let dialect = Dialect { notice: String::new(), codes: Default::default(), ..machine.dialect().clone() };
    // A file in inches keeps lengths to so many decimals.
    let [cut_z, lift_height] = [machine.post().cut_z, machine.post().lift_height].map(|z| (z * 1e4).round() / 1e4);
    PostSettings {
        dialect: Some(Arc::new(dialect)),
        leaves_out_marks: false,
        cut_z,
        lift_height,
        ..machine.post().clone()
    }
}
