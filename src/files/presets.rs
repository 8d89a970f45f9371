//! Parameter sets, machines and posts as RON files.

use super::post_upgrade::upgrade_posts_of;
use super::stored::form::Form;
use super::versioned::{self, Stored};
use super::{Cause, FileError, limits, stored, write_atomically};
use crate::job::starting_values;

use crate::job::{CuttingParameters, JobError, Machine, Units};
use serde::{Deserialize, Serialize};
use std::path::Path;

/// What can be saved under a name, and chosen again.
pub(crate) trait Preset: Clone + PartialEq + Send + Sync + 'static {
    const KIND: &'static str;
    const FOLDER: &'static str;

    /// The first is the default.
    fn shipped() -> Vec<Self>;

    /// One that is shipped under this name, though lists do not show it.
    fn unlisted(_name: &str) -> Option<Self> {
        None
    }

    fn name(&self) -> &str;
    fn renamed(&self, name: &str) -> Self;
    /// What it is for, in a few words.
    fn summary(&self, units: Units) -> String;
    fn check(&self) -> Result<(), JobError>;

    fn from_text(text: &str) -> Result<Self, Cause>;

    /// With its lengths in `units`.
    fn to_text(&self, units: Units) -> Result<String, Cause>;
}

impl Preset for CuttingParameters {
    const KIND: &'static str = "parameter set";

    const FOLDER: &'static str = "parameters";

    fn shipped() -> Vec<Self> {
        starting_values::listed().to_vec()
    }

    fn unlisted(name: &str) -> Option<Self> {
        starting_values::named(name)
    }

    fn name(&self) -> &str {
        &self.id
    }

    fn renamed(&self, name: &str) -> Self {
        Self { id: name.to_owned(), ..self.clone() }
    }

    fn summary(&self, units: Units) -> String {
        let thickness = self.given_thickness().describe(units);
        let words = [&self.material, &self.grade, &thickness, &self.machine];
        words.into_iter().filter(|word| !word.is_empty()).cloned().collect::<Vec<_>>().join(", ")
    }

    fn check(&self) -> Result<(), JobError> {
        self.validate()
    }

    fn from_text(text: &str) -> Result<Self, Cause> {
        Ok(versioned::parse::<InUnits<Self>>(text)?.values)
    }

    fn to_text(&self, units: Units) -> Result<String, Cause> {
        versioned::to_text(&InUnits { units, values: self.clone() })
    }
}

impl Preset for Machine {
    const KIND: &'static str = "machine";

    const FOLDER: &'static str = "machines";

    fn shipped() -> Vec<Self> {
        let texts = [
            include_str!("../../assets/machines/linuxcnc.ron"),
            include_str!("../../assets/machines/grbl.ron"),
            include_str!("../../assets/machines/cl-980.ron"),
            include_str!("../../assets/machines/ci-fiber.ron"),
            include_str!("../../assets/machines/fluidnc.ron"),
            include_str!("../../assets/machines/linuxcnc-laser.ron"),
            include_str!("../../assets/machines/qtplasmac.ron"),
            include_str!("../../assets/machines/mitsubishi.ron"),
            include_str!("../../assets/machines/hypertherm.ron"),
            include_str!("../../assets/machines/cypcut.ron"),
        ];
        texts.into_iter().filter_map(|text| parse(text).ok()).collect()
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn renamed(&self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self.clone() }
    }

    fn summary(&self, units: Units) -> String {
        format!(
            "{}, rapids at {} {}/min",
            self.dialect().label(),
            units.format_length(self.rapid_speed),
            units.symbol()
        )
    }

    fn check(&self) -> Result<(), JobError> {
        self.validate()
    }

    fn from_text(text: &str) -> Result<Self, Cause> {
        Ok(versioned::parse::<InUnits<Self>>(text)?.values)
    }

    fn to_text(&self, units: Units) -> Result<String, Cause> {
        versioned::to_text(&InUnits { units, values: self.clone() })
    }
}

/// A preset with the unit that its file gives all lengths, speeds and accelerations in.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct InUnits<T> {
    units: Units,
    values: T,
}

impl Stored for InUnits<CuttingParameters> {
    const KIND: &'static str = CuttingParameters::KIND;
    const VERSION: u32 = 4;
    const OPEN_DEPTH: usize = 4;

    type Content = InUnits<stored::CuttingParameters>;

    fn from_content(InUnits { units, values }: Self::Content, version: u32) -> Result<Self, Cause> {
        let mut values = values.read(units);
        if version < 4 {
            stored::upgrade_tab_of(&mut values);
        }
        Ok(Self { units, values })
    }

    fn to_content(&self) -> Self::Content {
        InUnits { units: self.units, values: Form::write(&self.values, self.units) }
    }
}

impl Stored for InUnits<Machine> {
    const KIND: &'static str = Machine::KIND;
    const VERSION: u32 = 4;
    const OPEN_DEPTH: usize = 4;

    type Content = InUnits<stored::Machine>;

    fn from_content(InUnits { units, values }: Self::Content, version: u32) -> Result<Self, Cause> {
        let mut values = values.read(units);
        if version < 4 {
            upgrade_posts_of(&mut values);
        }
        Ok(Self { units, values })
    }

    fn to_content(&self) -> Self::Content {
        InUnits { units: self.units, values: Form::write(&self.values, self.units) }
    }
}

pub(crate) fn parse<T: Preset>(text: &str) -> Result<T, Cause> {
    let values = T::from_text(text)?;
    values.check()?;
    Ok(values)
}

pub(crate) fn load<T: Preset>(path: &Path) -> Result<T, FileError> {
    limits::load_text(path, parse)
}

pub(crate) fn save<T: Preset>(preset: &T, units: Units, path: &Path) -> Result<(), FileError> {
    preset.check().map_err(|error| FileError::new(path, error))?;
    write_atomically(path, preset.to_text(units).map_err(|cause| FileError::new(path, cause))?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::{Block, Controller, Corners, FilmPass, LeadOut, Quadrant, TabKind};

    #[test]
    fn a_tab_keeps_its_gap_from_the_version_that_gave_that() {
        let old = "(nestwright: \"parameter set\", version: 3, content: (units: Inches, values: (kerf: 0.01, tab: (gap: 0.04))))";
        let old: CuttingParameters = parse(old).unwrap();
        assert_eq!(old.tab.width, 0.762);
        let new: CuttingParameters = parse(include_str!("../../tests/frozen/parameters-v4.ron")).unwrap();
        assert_eq!((new.tab.width, new.tab.by_bed, new.film.pass), (0.9, true, FilmPass::Pierces));
    }

    #[test]
    fn the_frozen_files_of_version_3_read() {
        let set: CuttingParameters = parse(include_str!("../../tests/frozen/parameters-v3.ron")).unwrap();
        assert_eq!((set.feed_rules.corners, set.feed_rules.passes), (Corners::Loop { radius: 1.27 }, 2));
        assert_eq!((set.heat.least_distance, set.scrap_cuts.skeleton_pitch), (50.8, 762.0));
        assert_eq!(set.label.template, "{order} {n}");
        let machine: Machine = parse(include_str!("../../tests/frozen/machine-v3.ron")).unwrap();
        assert_eq!(machine.dialect().name, "own");
    }

    #[test]
    fn the_frozen_set_of_version_2_reads() {
        let set: CuttingParameters = parse(include_str!("../../tests/frozen/parameters-v2.ron")).unwrap();
        assert_eq!((set.kerf, set.common_line.shortest_span, set.common_line.largest_group), (0.254, 12.7, 762.0));
        let off = CuttingParameters::default();
        assert_eq!(
            (set.feed_rules, set.heat, set.scrap_cuts, set.label),
            (off.feed_rules, off.heat, off.scrap_cuts, off.label)
        );
    }

    #[test]
    fn the_frozen_files_of_version_1_read() {
        let set: CuttingParameters = parse(include_str!("../../tests/frozen/parameters-v1.ron")).unwrap();
        assert_eq!((set.kerf, set.feed), (0.254, 2540.0));
        assert_eq!(set.external.lead_out, LeadOut::Microtab { gap: 0.762 });
        assert_eq!(set.tab.kind, TabKind::Machine { id: 4 });
        assert_eq!(set.part_spacing, 5.0, "what a file in inches leaves out keeps its default");
        let machine: Machine = parse(include_str!("../../tests/frozen/machine-v1.ron")).unwrap();
        assert_eq!((machine.controller, machine.quadrant), (Controller::Grbl, Quadrant::Third));
        assert_eq!(machine.post().blocks[&Block::BeamOff], "M5\nM9");
        assert_eq!(machine.longest_head_down, 0.0, "it keeps the plans that it had");
    }

    #[test]
    fn the_frozen_machine_of_version_2_reads() {
        let machine: Machine = parse(include_str!("../../tests/frozen/machine-v2.ron")).unwrap();
        assert_eq!((machine.controller, machine.longest_head_down), (Controller::Cincinnati, 254.0));
        assert_eq!(machine.block(Block::HeadUp), "M47 P2");
    }
}
