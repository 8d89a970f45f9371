//! The eighth stage: what makes a safe path a good one. It sets nothing more loose.

mod ahead;
mod compensation;
mod control;
mod edge;
mod pace;
mod passes;
mod sideways;

use super::findings::finding::Finding;
use super::shape::site::Site;
use crate::cutting::result::{Cut, OwnedCut};

/// The cuts with their feeds and passes, and with the pre-pierces and the pass for film before them.
pub(super) fn apply(site: &Site, mut cuts: Vec<OwnedCut>) -> (Vec<OwnedCut>, Vec<Finding>) {
    let mut findings = Vec::new();
    for OwnedCut { part, cut } in &mut cuts {
        finish(site, *part, cut);
    }
    let cuts = ahead::with_pre_pierces(site, cuts, &mut findings);
    (ahead::with_film(site, cuts, &mut findings), findings)
}

/// Gives a cut of this part its feeds and its passes, and the control its own path.
pub(super) fn finish(site: &Site, part: Option<usize>, cut: &mut Cut) {
    edge::run_out(site, cut);
    pace::set(site, part, cut);
    passes::repeat(cut, site.parameters.feed_rules.passes);
    if let Some(side) = cut.scrap_side
        && site.machine.compensates_kerf()
    {
        cut.compensation = compensation::of(&cut.moves, side, site);
    }
}
