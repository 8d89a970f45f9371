//! The checks before posting. They read the job and the finished moves, and use no code or record of the planner's.

mod beam;
mod coverage;
mod cut_offs;
mod division;
mod early_closing;
mod kerfs;
pub(in crate::cutting) mod labels;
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

use crate::cutting::{Finding, FindingKind, PlateResult, TOLERANCE};
use crate::geometry::Point;
use crate::job::{Job, Plate};
use kerfs::Kerfs;
use loose::LoosePieces;
use scene::Scene;

/// The head near a loose piece is an error within this share of the clearance, and a warning within the rest.
const GRAVE_SHARE: f64 = 0.5;
/// A move this near to where the beam belongs is on its path.
const ON_PATH: f64 = 1.5 * TOLERANCE;

/// Where something is wrong, and what.
type Fault = (Point, FindingKind);

pub(in crate::cutting) struct Verdict {
    pub findings: Vec<Finding>,
    /// The positions of the cuts whose head-down rapids meet something.
    pub blocked: Vec<usize>,
}

/// What follows from the moves alone, and so still holds when rapids change.
pub(in crate::cutting) struct Replay {
    findings: Vec<Finding>,
    pieces: LoosePieces,
}

impl Replay {
    /// With the rapids of `result`, whose moves must be those that were replayed.
    pub fn verdict(&self, job: &Job, plate: &Plate, result: &PlateResult) -> Verdict {
        let Verdict { findings, blocked } = travel::verdict(&Scene::new(job, plate, result), &self.pieces);
        Verdict { findings: [self.findings.clone(), findings].concat(), blocked }
    }
}

#[cfg(test)]
pub(in crate::cutting) fn run(job: &Job, plate: &Plate, result: &PlateResult) -> Verdict {
    of_moves(job, plate, result).verdict(job, plate, result)
}

pub(in crate::cutting) fn of_moves(job: &Job, plate: &Plate, result: &PlateResult) -> Replay {
    let scene = Scene::new(job, plate, result);
    let kerfs = Kerfs::new(&scene);
    let pieces = LoosePieces::new(&scene, &kerfs);
    let findings = [
        setup::findings(&scene),
        beam::findings(&scene),
        coverage::findings(&scene, &kerfs),
        open_lines::findings(&scene),
        loose::findings(&scene, &pieces),
        early_closing::findings(&scene, &kerfs),
        unknown_kerf::findings(&scene),
        starts::findings(&scene, &kerfs, &pieces),
        pierces::findings(&scene),
        cut_offs::findings(&scene),
        scrap_cuts::findings(&scene, &pieces),
    ];
    Replay { findings: findings.concat(), pieces }
}
