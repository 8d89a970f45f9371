//! Parts that went out and must be cut again: scrapped ones, and the rest of a plate that is abandoned.

use crate::job::checks::error::{refuse, require};
use crate::job::{Job, JobError, Loss, counted};

impl Job {
    /// Scraps a part of a posted or cut plate, or takes that back. Like a mark, this is no edit of the plate.
    pub(crate) fn set_scrapped(&mut self, plate: usize, part: usize, is_scrapped: bool) {
        let is_fixed = self.plates[plate].is_fixed();
        let loss = &mut self.plates[plate].parts[part].loss;
        if is_fixed && *loss != Some(Loss::Uncut) {
            *loss = is_scrapped.then_some(Loss::Scrapped);
        }
    }

    /// Scraps so many parts of a drawing, or takes that back: those of cut plates first, and the last of them first.
    ///
    /// Returns the index of each one's plate.
    pub(crate) fn scrap(
        &mut self,
        drawing: usize,
        count: usize,
        only_plate: Option<usize>,
        is_scrapped: bool,
    ) -> Result<Vec<usize>, JobError> {
        let (current, now) = (self.current_revisions(), (!is_scrapped).then_some(Loss::Scrapped));
        let mut places = Vec::new();
        for (index, plate) in self.plates.iter().enumerate().rev() {
            if plate.is_fixed() && only_plate.is_none_or(|only| only == index) {
                let own = (0..plate.parts.len()).rev().filter(|&part| current[plate.parts[part].drawing] == drawing);
                places.extend(own.filter(|&part| plate.parts[part].loss == now).map(|part| (index, part)));
            }
        }
        places.sort_by_key(|&(plate, _)| !self.plates[plate].is_cut());
        let state = if is_scrapped { "posted or cut, and not scrapped" } else { "scrapped" };
        let why = format!("has only {} that can be taken: {state}", counted(places.len(), "part"));
        require(count <= places.len(), &format!("\"{}\"", self.drawings[drawing].name), why)?;
        for &(plate, part) in &places[..count] {
            self.set_scrapped(plate, part, is_scrapped);
        }
        Ok(places[..count].iter().map(|&(plate, _)| plate).collect())
    }

    /// Sends the parts back to be nested that were not finished when the machine came to the part at `position`.
    /// The plate is then to be marked as cut. Returns how many go back.
    pub(crate) fn leave_uncut(&mut self, index: usize, position: usize) -> Result<usize, JobError> {
        let (plate, name) = (&mut self.plates[index], format!("plate {}", index + 1));
        require(!plate.is_cut(), &name, "is marked as cut already")?;
        let Some(posting) = &plate.posting else { return refuse(&name, "has not been posted") };
        require(position < posting.order.len(), &name, format!("has no part {}", position + 1))?;
        let finished = posting.finished_before(position);
        for (_, part) in plate.parts.iter_mut().enumerate().filter(|(part, _)| !finished.contains(part)) {
            part.loss = Some(Loss::Uncut);
        }
        Ok(plate.parts.len() - finished.len())
    }
}
