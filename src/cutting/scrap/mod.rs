//! The seventh stage, the cuts that break up scrap: the skeleton after the parts, and a large slug before its hole.

mod edges;
mod line;
mod skeleton;
mod slug;

use super::findings::finding::Finding;
use super::shape::site::Site;
use crate::cutting::result::OwnedCut;
use crate::job::{Job, Plate};

/// The cuts with those through scrap among them, and findings on the scrap that stays whole.
pub(super) fn break_up(job: &Job, plate: &Plate, site: &Site, cuts: Vec<OwnedCut>) -> (Vec<OwnedCut>, Vec<Finding>) {
    let (cuts, of_slugs) = slug::divide_all(site, cuts);
    let (cuts, of_skeleton) = skeleton::add(job, plate, site, cuts);
    (cuts, [of_slugs, of_skeleton].concat())
}
