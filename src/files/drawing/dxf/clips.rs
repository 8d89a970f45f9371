//! The boundaries to which XCLIP cuts inserted blocks.
//!
//! They lie among a file's objects: an insert has a dictionary, which names a second one, which names the boundary.

use super::records::{Handle, Record};
use super::space::{Frame, Vector};
use crate::files::Cause;
use crate::geometry::{Bounds, Point};
use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Clips {
    /// From a dictionary to its entry that leads to a boundary.
    entries: HashMap<Handle, Handle>,
    /// Corners, in the coordinates of the block.
    boundaries: HashMap<Handle, Vec<Vector>>,
}

impl Clips {
    pub(super) fn read_object(&mut self, record: &Record) -> Result<(), Cause> {
        let Some(own) = record.handle(5) else { return Ok(()) };
        if record.kind == "DICTIONARY" {
            for entry in record.groups.windows(2) {
                if entry[0].code == 3 && matches!(entry[0].text(), b"ACAD_FILTER" | b"SPATIAL") {
                    self.entries.extend(entry[1].handle().map(|named| (own, named)));
                }
            }
        } else if record.kind == "SPATIAL_FILTER" && record.integer(71, 1)? != 0 {
            self.boundaries.insert(own, corners(record)?);
        }
        Ok(())
    }

    /// The clipping boundary of the insert with this dictionary.
    pub(super) fn boundary(&self, dictionary: Handle) -> Option<&[Vector]> {
        let filters = self.entries.get(&dictionary)?;
        let corners = self.boundaries.get(self.entries.get(filters)?)?;
        if corners.len() > 2 { Some(corners) } else { None }
    }
}

fn corners(record: &Record) -> Result<Vec<Vector>, Cause> {
    let mut corners: Vec<Point> = record.vectors(10)?.into_iter().map(Vector::flat).collect();
    if let [one, opposite] = corners[..] {
        corners = Bounds::of([one, opposite]).corners().to_vec();
    }
    // The record ends with two matrices: from the world into the block, and from the world into the boundary's plane.
    let numbers = record.numbers(40)?;
    let block_from_boundary = match numbers.last_chunk::<24>() {
        Some(matrices) => {
            let column = |index: usize| Vector::new(matrices[index], matrices[index + 4], matrices[index + 8]);
            Frame { axes: [0, 1, 2].map(column), origin: column(3) }
        }
        None => Frame::WORLD,
    };
    Ok(corners.into_iter().map(|corner| block_from_boundary.point(Vector::raised(corner, 0.0))).collect())
}
