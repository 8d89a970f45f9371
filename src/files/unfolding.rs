//! The shop's bend table, and unfolding a drawing's model anew.

use super::import::Parts;
use super::preset_library::PresetLibrary;
use super::stored::form::Form;
use super::versioned::Stored;
use super::{Cause, FileError, drawing, shared_file, stored};
use crate::job::{BendTable, Drawing, DrawingId, Job, Material, ReadingRules, Revised, Source, Unfolding, Units};

pub(super) const BEND_TABLE: &str = "bends.ron";

impl Stored for BendTable {
    const KIND: &'static str = "bend table";
    const VERSION: u32 = 1;
    const OPEN_DEPTH: usize = 3;
    type Content = stored::BendTable;

    fn from_content(content: stored::BendTable, _: u32) -> Result<Self, Cause> {
        Ok(content.read(Units::Millimetres))
    }

    fn to_content(&self) -> stored::BendTable {
        Form::write(self, Units::Millimetres)
    }
}

impl PresetLibrary {
    pub(crate) fn bend_table(&self) -> Result<BendTable, FileError> {
        self.folder.as_ref().map_or(Ok(BendTable::default()), |folder| shared_file::read(&folder.join(BEND_TABLE)))
    }

    pub(crate) fn set_deduction(&self, material: &Material, deduction: Option<f64>) -> Result<BendTable, FileError> {
        shared_file::change(&self.file(BEND_TABLE)?, |table: &mut BendTable| table.set(material, deduction))
    }
}

/// The drawings whose flats do not follow the table for their materials, each with how it should be unfolded.
pub(crate) fn behind_the_table(job: &Job, table: &BendTable) -> Vec<(usize, Unfolding)> {
    let mut behind = Vec::new();
    for (index, drawing) in job.drawings.iter().enumerate() {
        if let (Some(folding), Some(source)) = (&drawing.folding, &drawing.source)
            && let Some(allowance) = table.better_allowance(folding, &job.as_cut(&drawing.material))
        {
            behind.push((index, Unfolding { allowance, ..source.rules.unfolding }));
        }
    }
    behind
}

/// How the drawings should be unfolded, once the deduction of the one at `index` has been set or taken out.
#[cfg(feature = "gui")]
pub(crate) fn after_new_deduction(
    job: &Job,
    table: &BendTable,
    index: usize,
    unfolding: Unfolding,
) -> Vec<(usize, Unfolding)> {
    let mut changes = behind_the_table(job, table);
    // The table no longer knows a deduction that was taken out, so the drawings that had it are found by it.
    if unfolding.allowance == crate::job::Allowance::Usual {
        let allowance = |drawing: &Drawing| drawing.folding.as_ref().map(|folding| folding.allowance);
        let (old, material) = (allowance(&job.drawings[index]), job.as_cut(&job.drawings[index].material));
        for (other, drawing) in job.drawings.iter().enumerate() {
            if let Some(source) = &drawing.source
                && allowance(drawing) == old
                && job.as_cut(&drawing.material).is_same(&material)
            {
                changes.push((other, Unfolding { allowance: unfolding.allowance, ..source.rules.unfolding }));
            }
        }
    }
    changes.push((index, unfolding));
    changes.sort_by_key(|(other, _)| *other);
    changes.dedup_by_key(|(other, _)| *other);
    changes
}

/// Each drawing as its model gives it when it is unfolded in another way. Reading takes time, so the job is not
/// changed.
pub(crate) fn unfold_anew(job: &Job, changes: &[(usize, Unfolding)]) -> Result<Vec<(DrawingId, Drawing)>, FileError> {
    let (mut readings, mut unfolded) = (Vec::<(Source, Parts)>::new(), Vec::new());
    for &(index, unfolding) in changes {
        let Some(old) = &job.drawings[index].source else { continue };
        let wanted = Source { rules: ReadingRules { unfolding, ..old.rules.clone() }, ..old.clone() };
        let known = readings.iter().position(|(source, _)| source.is_same_reading(&wanted)).unwrap_or(readings.len());
        if known == readings.len() {
            let parts = Parts::of(&drawing::read(&wanted.path, &wanted.rules)?, job.units)?;
            readings.push((wanted, parts));
        }
        let is_same_part = |new: &&Drawing| {
            new.source.as_ref().is_some_and(|new| (new.checksum, new.parts) == (old.checksum, old.parts))
        };
        let Some(new) = readings[known].1.drawings.get(old.part).filter(is_same_part) else {
            return Err(FileError::new(
                &old.path,
                Cause::Unusable("the model has changed since it was imported; read the file again first".to_owned()),
            ));
        };
        unfolded.push((job.drawings[index].id, new.clone()));
    }
    Ok(unfolded)
}

impl Job {
    /// Takes in what [`unfold_anew`] gave. A drawing that lies on no plate yet gets no new revision.
    pub(crate) fn take_unfolded(&mut self, unfolded: &[(DrawingId, Drawing)]) -> Vec<Revised> {
        let mut revisions = Vec::new();
        for (id, new) in unfolded {
            let Some(index) = self.drawing_index(*id) else { continue };
            if self.placed_counts()[index] == 0 {
                self.drawings[index] = self.drawings[index].redrawn(new);
            } else {
                revisions.extend(self.revise(index, new));
            }
        }
        revisions
    }
}
