//! The parameter sets as one table, for a spreadsheet.

use super::preset_library::PresetLibrary;
use super::spreadsheet::{self, Row, Spreadsheet, inert};
use super::{Cause, FileError};
use crate::job::{CuttingParameters, Job, Material, Units};
use std::collections::BTreeSet;
use std::path::Path;

pub(crate) fn save(sets: &[CuttingParameters], units: Units, path: &Path) -> Result<(), FileError> {
    let header = "name,material,grade,thickness (U),machine,kerf (U),spacing (U),feed (U/min),power (%),pierce (s),etch feed (U/min),etch power (%),cut library,etch library";
    let header = Vec::from_iter(header.split(',').map(|heading| heading.replace('U', units.symbol())));
    let row = |set: &CuttingParameters| {
        vec![
            inert(&set.id),
            inert(&set.material),
            inert(&set.grade),
            spreadsheet::thickness_cell(set.given_thickness(), units),
            inert(&set.machine),
            units.format_length(set.kerf),
            units.format_length(set.part_spacing),
            units.format_length(set.feed),
            set.power_percent.to_string(),
            set.pierce_secs.to_string(),
            units.format_length(set.etch_feed),
            set.etch_power_percent.to_string(),
            inert(&set.cut_library),
            inert(&set.etch_library),
        ]
    };
    spreadsheet::save(path, std::iter::once(header).chain(sets.iter().map(row)))
}

impl PresetLibrary {
    /// Keeps each row that differs from the set of its name as the shop's own, and returns those sets.
    /// With a bad row, none is kept. A new name starts from the set that is nearest in material and thickness.
    pub(crate) fn read_set_table(&self, path: &Path) -> Result<Vec<CuttingParameters>, FileError> {
        let table = Spreadsheet::load(path, "name")?;
        let changed = self.changed_sets(&table).map_err(|cause| FileError::new(path, cause))?;
        for (set, units) in &changed {
            self.keep(set, *units)?;
        }
        Ok(changed.into_iter().map(|(set, _)| set).collect())
    }

    pub(super) fn changed_sets(&self, table: &Spreadsheet) -> Result<Vec<(CuttingParameters, Units)>, Cause> {
        let (listing, shop, mut seen) = (self.list::<CuttingParameters>(), self.shop(), BTreeSet::new());
        let rows = table.read_rows(|row| {
            let name = row.text("name").ok_or("it has no name")?;
            if !seen.insert(name.to_lowercase()) {
                return Err(format!("\"{name}\" stands twice"));
            }
            self.path::<CuttingParameters>(name).map_err(|error| error.cause.to_string())?;
            let units = row.units("kerf").or(row.units("feed")).unwrap_or_default();
            let known =
                listing.named(name).cloned().map(|set| if set.is_unchanged() { set.rounded_for(units) } else { set });
            let mut set = match &known {
                Some(set) => set.clone(),
                None => {
                    let (material, thickness) = row
                        .text("material")
                        .zip(row.thickness()?)
                        .ok_or("a new set needs a material and a thickness")?;
                    let nearest = shop
                        .nearest(&Job::default(), &Material::named(material).with_thickness(Some(thickness)))
                        .unwrap_or_default();
                    CuttingParameters { id: name.to_owned(), grade: String::new(), ..nearest.rounded_for(units) }
                }
            };
            fill(&mut set, &row)?;
            set.validate().map_err(|error| error.to_string())?;
            Ok((known.as_ref() != Some(&set)).then_some((set, units)))
        })?;
        Ok(rows.into_iter().flatten().collect())
    }
}

/// An empty cell changes nothing, and nor does one that only shows the value rounded.
fn fill(set: &mut CuttingParameters, row: &Row) -> Result<(), String> {
    for (heading, text) in [
        ("material", &mut set.material),
        ("grade", &mut set.grade),
        ("machine", &mut set.machine),
        ("cut library", &mut set.cut_library),
        ("etch library", &mut set.etch_library),
    ] {
        if let Some(cell) = row.text(heading) {
            cell.clone_into(text);
        }
    }
    for (heading, length) in [
        ("kerf", &mut set.kerf),
        ("spacing", &mut set.part_spacing),
        ("feed", &mut set.feed),
        ("etch feed", &mut set.etch_feed),
    ] {
        if let Some(cell) = row.length(heading)? {
            let units = row.units(heading)?;
            if units.format_length(cell) != units.format_length(*length) {
                *length = cell;
            }
        }
    }
    for (heading, number) in [
        ("power", &mut set.power_percent),
        ("pierce", &mut set.pierce_secs),
        ("etch power", &mut set.etch_power_percent),
    ] {
        *number = row.number(heading)?.unwrap_or(*number);
    }
    if let Some(thickness) = row.thickness()? {
        let units = row.units("thickness")?;
        if thickness.describe(units) != set.given_thickness().describe(units) && !set.set_thickness(thickness) {
            return Err(format!(
                "{} is not known for \"{}\"; give it as a length",
                thickness.describe(units),
                set.material
            ));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::Machine;

    #[test]
    fn an_exported_table_reads_back_unchanged_and_edited_rows_become_own_sets() {
        let folder = tempfile::tempdir().unwrap();
        let (library, path) =
            (PresetLibrary { folder: Some(folder.path().join("shop")) }, folder.path().join("sets.csv"));
        for units in [Units::Millimetres, Units::Inches] {
            save(&library.shop().set_table(&Machine::default(), units), units, &path).unwrap();
            assert_eq!(library.read_set_table(&path).unwrap(), []);
        }
        std::fs::write(
            &path,
            "Name;Material;Thickness (in);Feed (in/min);Kerf (in)\nsteel-10ga;;;180;\nmy 304;304;16 ga;400;0,006\n",
        )
        .unwrap();
        assert_eq!(library.read_set_table(&path).unwrap().len(), 2);
        let own = library.find::<CuttingParameters>("my 304".as_ref()).unwrap();
        assert_eq!(
            [own.kerf, own.feed, own.thickness].map(|value| Units::Inches.format_length(value)),
            ["0.006", "400", "0.0625"]
        );

        std::fs::write(&path, "name,feed (mm/min)\nsteel-3mm,100\nsteel-4mm,-5\n").unwrap();
        assert!(library.read_set_table(&path).unwrap_err().to_string().contains("row 3"));
        assert_eq!(library.list::<CuttingParameters>().own, 2);
    }
}
