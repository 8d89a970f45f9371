//! Choosing the machine, and the parameter set for a material.

use crate::app::wording;
use crate::app::workbench::Workbench;
use crate::job::{CuttingParameters, Machine, Material};

const MOST_SWAPS_TOLD: usize = 6;

pub(crate) fn choose_set(bench: &mut Workbench, material: &Material, set: CuttingParameters) {
    bench.edit("Choose a parameter set", |job| job.choose_parameters(material, set));
}

pub(crate) fn use_nearest_set(bench: &mut Workbench, material: &Material) {
    let Some(set) = bench.library().sets().nearest(bench.job(), material) else {
        return bench.warn("There is no parameter set for this machine to copy.");
    };
    let (name, id) = (wording::sentence(material.describe(bench.units())), set.id.clone());
    choose_set(bench, material, set);
    bench.warn(format!("{name} is now cut by \"{id}\". Set its kerf, feed and power in the Cutting tab."));
}

/// Each set gives way to the one that is meant for the new machine.
pub(crate) fn choose_machine(bench: &mut Workbench, machine: Machine) {
    let (sets, mut swaps) = (bench.library().sets(), Vec::new());
    if bench.edit("Choose a machine", |job| swaps = sets.change_machine(job, machine)) && !swaps.is_empty() {
        let lines = swaps.iter().take(MOST_SWAPS_TOLD).map(|swap| format!("{}.", wording::sentence(swap)));
        bench.warn(lines.collect::<Vec<_>>().join("\n"));
    }
}
