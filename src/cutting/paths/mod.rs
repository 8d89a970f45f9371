//! The sixth stage: the moves of each visit, and all that those set loose.

pub(super) mod corners;
mod kerf_index;
mod loops;
mod strays;

use super::findings::finding::Finding;
use super::operations::operation::Visit;
use super::shape::site::Site;
use crate::cutting::result::{OwnedCut, PlannedTab};
use kerf_index::KerfIndex;

/// The cuts of one plate, with no feeds, passes or rapids yet.
pub(super) struct Paths {
    pub cuts: Vec<OwnedCut>,
    pub tabs: Vec<PlannedTab>,
    pub findings: Vec<Finding>,
}

pub(super) fn trace(site: &Site, visits: &[Visit]) -> Paths {
    let (mut cuts, mut tabs) = (Vec::new(), Vec::new());
    for (operation, start) in visits {
        cuts.extend(operation.cuts(site, start).into_iter().map(|cut| OwnedCut { part: operation.part, cut }));
        tabs.extend(&operation.tabs);
        tabs.extend(operation.contour().zip(start.leads).and_then(|(work, leads)| work.microtab(&leads)));
    }
    let kerfs = KerfIndex::new(&cuts);
    for (position, piece) in strays::find(site, &cuts, &kerfs) {
        cuts[position].cut.release(piece);
    }
    let findings = Vec::from_iter(loops::add(site, &mut cuts, &kerfs));
    Paths { cuts, tabs, findings }
}
