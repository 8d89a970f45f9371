//! The flags for the machine's bed of slats, and for the plate's edge.

use crate::cli::colon_list::ColonList;
use crate::job::{Bed, Machine, Units};

#[derive(clap::Args)]
#[command(next_help_heading = "Slats and the plate's edge")]
pub(super) struct TableChoices {
    /// The slats: their pitch, the distance from the zero to one, and how far a plate may lie askew; 0 for no bed [default: 0:0:5 mm]
    #[arg(long, value_name = "PITCH[:OFFSET[:ASKEW]]")]
    bed: Option<String>,
    /// The slats run along X, and not along Y
    #[arg(long, requires = "bed")]
    slats_along_x: bool,
    /// How far inside the plate's edge cut-offs and skeleton cuts pierce, and how far they run past it [default: 5 mm:0]
    #[arg(long, value_name = "INSIDE[:PAST]")]
    plate_edge: Option<String>,
}

impl TableChoices {
    pub(super) fn apply(&self, machine: &mut Machine, units: Units) -> Result<(), String> {
        ColonList::read("--bed", &self.bed, units, |list| {
            let old = machine.bed.unwrap_or_default();
            let (pitch, offset, askew) = (list.length(old.pitch)?, list.length(old.offset)?, list.length(old.askew)?);
            machine.bed = (pitch > 0.0).then_some(Bed { pitch, offset, askew, slats_along_x: self.slats_along_x });
            Ok(())
        })?;
        ColonList::read("--plate-edge", &self.plate_edge, units, |list| {
            (machine.edge_inset, machine.edge_overrun) =
                (list.length(machine.edge_inset)?, list.length(machine.edge_overrun)?);
            Ok(())
        })?;
        Ok(())
    }
}
