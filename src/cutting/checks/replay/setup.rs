//! What is wrong before the first move: the layout, the material and the parameter set.

use super::scene::Scene;
use crate::cutting::{Finding, Severity};
use crate::job::LayoutFaultKind;
use std::collections::BTreeSet;

pub(super) fn findings(scene: &Scene) -> Vec<Finding> {
    let Scene { job, plate, .. } = *scene;
    let (mut findings, mut stale_groups) = (Vec::new(), BTreeSet::new());
    for fault in job.layout_faults(plate) {
        let text = match fault.kind {
            LayoutFaultKind::TooClose(other) => {
                format!("it overlaps \"{}\", or is closer to it than the spacing", scene.drawing(other).name)
            }
            // A new kerf spoils every span of a group at once.
            LayoutFaultKind::NotAKerfApart(_) if !stale_groups.insert(plate.parts[fault.part].group) => continue,
            LayoutFaultKind::NotAKerfApart(other) => {
                let (name, kerf) = (&scene.drawing(other).name, job.units.format_length(scene.parameters.kerf));
                format!(
                    "it shares a cut with \"{name}\", but they do not lie the kerf of {kerf} {} apart: nest again",
                    job.units.symbol()
                )
            }
            LayoutFaultKind::Sliver(other) => {
                format!("it leaves a sliver of scrap beside \"{}\" of its group", scene.drawing(other).name)
            }
            LayoutFaultKind::MayNotShare(other) => {
                format!("it shares a cut with \"{}\", which the rule of one of them forbids", scene.drawing(other).name)
            }
            LayoutFaultKind::InHole(host) => {
                format!("it lies in a hole of \"{}\", whose holes are to stay empty", scene.drawing(host).name)
            }
            LayoutFaultKind::GroupTooLarge => "its group is larger than the parameter set allows".to_owned(),
            LayoutFaultKind::OffPlate => "it is off the plate, or in the edge margin".to_owned(),
            LayoutFaultKind::UnderClamp => "it lies under a clamp, or within the head's clearance of one".to_owned(),
        };
        findings.push(scene.error(Some(fault.part), fault.at, &text));
    }
    if !plate.cut_offs.is_empty()
        && let Err(fault) = job.check_cut_off(plate, &plate.cut_offs)
    {
        let at = fault.place().unwrap_or(plate.cut_offs[0].point_along(0.0));
        findings.push(scene.finding(Severity::Warning, None, at, &fault.to_string()));
    }
    if scene.cuts.is_empty() {
        return findings;
    }

    let (material, centre) = (job.material_of(plate), plate.shape.bounds().centre());
    findings.extend(job.missing_set(&material).map(|why| scene.error(None, centre, &why)));
    for doubt in job.set_doubts(&material).into_iter().chain(job.spacing_doubt_of(plate)) {
        findings.push(scene.finding(Severity::Warning, None, centre, &doubt));
    }
    for (index, part) in plate.parts.iter().enumerate() {
        let wanted = &scene.drawing(index).material;
        if !material.serves(wanted) {
            let [wanted, given] = [wanted, &material].map(|each| each.describe(job.units));
            let text = format!("it is of {wanted}, but lies on a plate of {given}");
            findings.push(scene.error(Some(index), job.part_bounds(part).centre(), &text));
        }
    }
    findings
}
