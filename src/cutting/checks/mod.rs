//! The checks before posting. They read the job and the finished moves, and use no code of the planner's. What a plan
//! says of itself, such as where its tabs are and which parts they hold, is held against the moves.

mod beam;
mod coverage;
mod cut_offs;
mod division;
mod loose_piece;

mod kerfs;
mod labels;
mod loose;
mod open_lines;
mod pierces;
mod scene;
mod scrap_cuts;
mod setup;
mod skeleton;
mod starts;
mod travel;
mod unknown_kerf;
mod writable;

use super::findings::finding::Finding;
use super::findings::kinds::FindingKind;
use super::result::PlateResult;
use crate::cutting::TOLERANCE;
use crate::geometry::Point;
use crate::job::{Job, PartLabel, Plate};
use kerfs::Kerfs;
use loose::LoosePieces;
use scene::Scene;

/// The head near a loose piece is an error within this share of the clearance, and a warning within the rest.
const GRAVE_SHARE: f64 = 0.5;
/// A move this near to where the beam belongs is on its path.
const ON_PATH: f64 = 1.5 * TOLERANCE;

/// Where something is wrong, and what.
type Fault = (Point, FindingKind);

/// The `labels` are those of [`Job::labels`].
pub(super) fn findings(job: &Job, plate: &Plate, labels: &[PartLabel], result: &PlateResult) -> Vec<Finding> {
    let scene = Scene::new(job, plate, result);
    let kerfs = Kerfs::new(&scene);
    let pieces = LoosePieces::new(&scene, &kerfs);
    let findings = [
        setup::findings(&scene),
        beam::findings(&scene),
        coverage::findings(&scene, &kerfs),
        open_lines::findings(&scene),
        loose::findings(&scene, &pieces),
        unknown_kerf::findings(&scene),
        starts::findings(&scene, &kerfs, &pieces),
        pierces::findings(&scene),
        cut_offs::findings(&scene),
        scrap_cuts::findings(&scene, &pieces),
        travel::findings(&scene, &pieces),
        labels::findings(&scene, labels),
        writable::findings(&scene),
    ];
    findings.concat()
}
