//! What the post cannot write of a plan, and the cuts that the control cannot compensate.

use super::scene::Scene;
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::{FindingKind, Unwritable};
use crate::cutting::result::{CutKind, Move};

pub(super) fn findings(scene: &Scene) -> Vec<Finding> {
    let (machine, has_kerf, mut findings) = (&scene.job.machine, scene.parameters.kerf > 0.0, Vec::new());
    // A Cincinnati takes the kerf from its library, so a set may well have left it out.
    let is_compensated = machine.compensates_kerf() && (has_kerf || machine.knows_kerf());
    let material = scene.job.as_cut(&scene.job.material_of(scene.plate));
    if let Some(&(part, cut)) = scene.cuts.first()
        && machine.lacks_code_for(&material)
    {
        let lack = Unwritable::Material { post: machine.dialect().name.clone(), material: material.name().to_owned() };
        findings.push(scene.error(part, cut.pierce(), FindingKind::Unwritable(lack)));
    }
    for &(part, cut) in &scene.cuts {
        if is_compensated && matches!(cut.kind, CutKind::Contour(_)) && cut.compensation.is_none() {
            let severity = if has_kerf { Severity::Note } else { Severity::Error };
            findings.push(scene.finding(severity, part, cut.start(), FindingKind::NotCompensated { has_kerf }));
        }
        let changes_power = |pair: &&[Move]| pair[0].pace.power_percent != pair[1].pace.power_percent;
        if let Some(pair) = cut.moves.windows(2).find(changes_power)
            && machine.stops_to_change_power()
        {
            findings.push(scene.finding(
                Severity::Warning,
                None,
                pair[0].segment.end(),
                FindingKind::StopsToChangePower,
            ));
        }
        findings
            .extend(cut.unwritable(machine).map(|lack| scene.error(part, cut.pierce(), FindingKind::Unwritable(lack))));
    }
    Finding::merged(&findings)
}
