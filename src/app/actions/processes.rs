//! Choosing the machine, and the parameter set for a material.

use crate::app::wording;
use crate::app::workbench::Workbench;
use crate::job::{CuttingParameters, Machine, Material};

pub(crate) fn choose_set(bench: &mut Workbench, material: &Material, set: CuttingParameters) {
    bench.edit("Choose a parameter set", |job| job.choose_parameters(material, set));
}

pub(crate) fn use_nearest_set(bench: &mut Workbench, material: &Material) {
    let Some(set) = bench.library().shop().nearest(bench.job(), material) else {
        return bench.warn("There is no parameter set for this machine to copy.");
    };
    let (name, id) = (wording::sentence(material.describe(bench.units())), set.id.clone());
    choose_set(bench, material, set);
    bench.warn(format!("{name} is now cut by \"{id}\". Set its kerf, feed and power in the Cutting tab."));
}

/// Each set gives way to the one that is meant for the new machine.
pub(crate) fn choose_machine(bench: &mut Workbench, machine: Machine) {
    let (shop, mut swaps) = (bench.library().shop(), Vec::new());
    if bench.edit("Choose a machine", |job| swaps = shop.change_machine(job, machine)) {
        bench.tell_of(&swaps);
    }
}
