//! With a kerf of 0 in the set, the control takes the true one from elsewhere. Cuts that it does not compensate, and
//! that run on or up to a part's edge, then take half of that kerf out of the part.

use super::scene::Scene;
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::CutKind;
use crate::job::{Block, CodeWord, Machine};

pub(super) fn findings(scene: &Scene) -> Vec<Finding> {
    let mut findings = Vec::new();
    if scene.parameters.kerf > 0.0 || !compensates(&scene.job.machine) {
        return findings;
    }
    if let Some(&(part, cut)) = scene.cuts.iter().find(|(_, cut)| cut.kind == CutKind::Group) {
        let kind = FindingKind::SharedLineWithoutKerf;
        findings.push(scene.error(part, cut.pierce(), kind));
    }
    if let Some((_, cut)) = scene.cuts.iter().find(|(_, cut)| cut.kind.breaks_up_scrap()) {
        let kind = FindingKind::ScrapCutsWithoutKerf;
        findings.push(scene.finding(Severity::Warning, None, cut.end(), kind));
    }
    findings
}

fn compensates(machine: &Machine) -> bool {
    let mut words = Block::ALL.into_iter().flat_map(|block| machine.block(block).lines()).flat_map(CodeWord::all_in);
    machine.compensates_kerf() || words.any(|word| word.is(&["G41", "G42", "G41.1", "G42.1"]))
}
