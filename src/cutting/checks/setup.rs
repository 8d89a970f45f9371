//! What is wrong before the first move: the layout, the material and the parameter set.

use super::scene::Scene;
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::FindingKind;
use crate::job::{LayoutFaultKind, SetDoubt};
use std::collections::BTreeSet;

pub(super) fn findings(scene: &Scene) -> Vec<Finding> {
    let Scene { job, plate, .. } = *scene;
    let (mut findings, mut stale_groups) = (Vec::new(), BTreeSet::new());
    for fault in job.layout_faults(plate) {
        let name = |part: usize| scene.drawing(part).name.clone();
        let kind = match fault.kind {
            LayoutFaultKind::TooClose(other) => FindingKind::TooClose(name(other)),
            // A new kerf spoils every span of a group at once.
            LayoutFaultKind::NotAKerfApart(_) if !stale_groups.insert(plate.parts[fault.part].group) => continue,
            LayoutFaultKind::NotAKerfApart(other) => {
                FindingKind::NotAKerfApart { other: name(other), kerf: scene.parameters.kerf }
            }
            LayoutFaultKind::Sliver(other) => FindingKind::Sliver(name(other)),
            LayoutFaultKind::MayNotShare(other) => FindingKind::MayNotShare(name(other)),
            LayoutFaultKind::InHole(host) => FindingKind::InHole(name(host)),
            LayoutFaultKind::GroupTooLarge => FindingKind::GroupTooLarge,
            LayoutFaultKind::OffPlate => FindingKind::OffPlate,
            LayoutFaultKind::UnderClamp => FindingKind::UnderClamp,
        };
        findings.push(scene.error(Some(fault.part), fault.at, kind));
    }
    if !plate.cut_offs.is_empty()
        && let Err(fault) = job.check_cut_off(plate, &plate.cut_offs)
    {
        let at = fault.place().unwrap_or(plate.cut_offs[0].point_along(0.0));
        findings.push(scene.finding(Severity::Warning, None, at, FindingKind::CutOff(fault)));
    }
    if scene.cuts.is_empty() {
        return findings;
    }

    let (material, centre) = (job.material_of(plate), plate.shape.bounds().centre());
    let questions = job.questions_of(plate);
    // An answer may well change the set.
    let of_set = if questions.is_empty() { job.set_doubts(&material) } else { Vec::new() };
    findings.extend(questions.into_iter().map(|question| scene.error(None, centre, FindingKind::Unanswered(question))));
    for doubt in of_set.into_iter().chain(job.spacing_doubt_of(plate)) {
        let severity = if matches!(doubt, SetDoubt::NoSet { .. }) { Severity::Error } else { Severity::Warning };
        findings.push(scene.finding(severity, None, centre, FindingKind::Set(doubt)));
    }
    for (doubt, drawings) in job.doubts_of(BTreeSet::from_iter(plate.parts.iter().map(|part| part.drawing))) {
        let first = plate.parts.iter().find(|part| drawings.contains(&part.drawing));
        let at = first.map_or(centre, |part| job.part_bounds(part).centre());
        findings.push(scene.finding(Severity::Warning, None, at, FindingKind::ImportDoubt(doubt.to_owned())));
    }
    for (index, part) in plate.parts.iter().enumerate() {
        if !job.follows_rule(part) {
            findings.push(scene.finding(
                Severity::Warning,
                Some(index),
                job.part_bounds(part).centre(),
                FindingKind::AgainstRule,
            ));
        }
        let wanted = &scene.drawing(index).material;
        if !material.serves(wanted) {
            let [wanted, given] = [wanted, &material].map(|each| each.describe(job.units));
            let kind = FindingKind::WrongMaterial { wanted, plate: given };
            findings.push(scene.error(Some(index), job.part_bounds(part).centre(), kind));
        }
    }
    findings
}
