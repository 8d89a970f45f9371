//! Brings posts of earlier releases up to date.

use crate::job::{Controller, Dialect, Machine};
use std::sync::Arc;

/// A copy of the post for QtPlasmaC wrote its feed on a move, which that control's Run From Line then repeats.
pub(super) fn upgrade_from_version_1(post: &mut Dialect) {
    post.words.feed_alone = post.controller == Controller::QtPlasmaC;
}

/// For a machine, or a job's machine, from before version 2 of the post.
pub(crate) fn upgrade_posts_of(machine: &mut Machine) {
    for post in machine.posts.values_mut().filter_map(|settings| settings.dialect.as_mut()) {
        upgrade_from_version_1(Arc::make_mut(post));
    }
}
