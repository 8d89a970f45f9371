//! How much a file may hold. Each limit is far above what shops bring, and keeps a reading under 2 GB.

use super::{Cause, FileError, busy, encoding};
use crate::geometry::Point;
use crate::job::Job;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

/// The most of one thing that a file may hold.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    pub(crate) what: &'static str,
    pub(crate) most: usize,
}

pub(crate) const MEGABYTES: Limit = Limit { what: "MB in one file", most: 256 };
pub(crate) const ENTITIES: Limit = Limit { what: "entities once blocks are expanded", most: 2_000_000 };
pub(crate) const BLOCK_DEPTH: Limit = Limit { what: "levels of blocks within blocks", most: 64 };
pub(crate) const VERTICES: Limit = Limit { what: "vertices", most: 2_000_000 };
pub(crate) const CURVE_POINTS: Limit = Limit { what: "points along splines and ellipses", most: 10_000_000 };
pub(crate) const NEAR_PAIRS: Limit = Limit { what: "pairs of lines that lie over each other", most: 30_000_000 };
pub(crate) const CONTOURS: Limit = Limit { what: "closed contours", most: 500_000 };
pub(crate) const DWG_MEGABYTES: Limit = Limit { what: "MB in a DWG file once it is unpacked", most: 64 };
pub(crate) const DWG_OBJECTS: Limit = Limit { what: "objects in a DWG file", most: 400_000 };
pub(crate) const DWG_OBJECT_MEGABYTES: Limit = Limit { what: "MB in one object of a DWG file", most: 4 };
pub(crate) const DWG_CURVE_MEGABYTES: Limit =
    Limit { what: "MB of long polylines, splines and hatches in a DWG file", most: 8 };
pub(crate) const STEP_RECORDS: Limit = Limit { what: "records in a STEP file", most: 5_000_000 };
pub(crate) const STEP_RECORD_MEGABYTES: Limit = Limit { what: "MB in one record of a STEP file", most: 8 };
pub(crate) const STEP_WORK: Limit =
    Limit { what: "characters of records, as often as they are named", most: 600_000_000 };
pub(crate) const STEP_FACES: Limit = Limit { what: "faces in one solid", most: 40_000 };
pub(crate) const STEP_POINTS: Limit = Limit { what: "points along the edges of a model", most: 8_000_000 };
pub(crate) const PDF_MEGABYTES: Limit = Limit { what: "MB in a PDF file once it is unpacked", most: 400 };
pub(crate) const PDF_TEXT_MEGABYTES: Limit = Limit { what: "MB of drawing commands in a PDF file", most: 48 };
pub(crate) const PDF_DEPTH: Limit = Limit { what: "brackets within each other in a PDF file", most: 1000 };
pub(crate) const PDF_SAVED_STATES: Limit = Limit { what: "saved states on a page", most: 100_000 };
pub(crate) const PDF_FORMS_IN_FORMS: Limit = Limit { what: "clips and forms within each other on a page", most: 45 };
pub(crate) const PDF_STEPS: Limit = Limit { what: "paths, letters and clips on a page", most: 1_000_000 };
pub(crate) const ROWS: Limit = Limit { what: "rows in a part list", most: 100_000 };
pub(crate) const DRAWINGS: Limit = Limit { what: "different drawings in one job", most: 100_000 };
pub(crate) const PARTS: Limit = Limit { what: "parts in one job", most: Job::MOST_PARTS as usize };

/// Millimetres from the origin. Further out, `f64` no longer tells apart the points that must differ.
pub(crate) const FARTHEST: f64 = 1e9;

impl Limit {
    pub(crate) fn check(self, count: usize) -> Result<(), Cause> {
        if count <= self.most { Ok(()) } else { Err(self.exceeded()) }
    }

    pub(crate) fn exceeded(self) -> Cause {
        Cause::OverLimit { what: self.what, limit: self.most }
    }
}

/// A running count that must stay within a limit.
pub(crate) struct Budget {
    limit: Limit,
    spent: usize,
}

impl Budget {
    pub(crate) fn new(limit: Limit) -> Self {
        Self { limit, spent: 0 }
    }

    pub(crate) fn spend(&mut self, count: usize) -> Result<(), Cause> {
        self.spent = self.spent.saturating_add(count);
        self.limit.check(self.spent)
    }
}

/// The bytes of a file that is neither empty nor too large.
pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>, Cause> {
    const MEGABYTE: usize = 1 << 20;
    // Windows would only say that access is denied.
    if path.is_dir() {
        return Err(io::Error::from(ErrorKind::IsADirectory).into());
    }
    let file = busy::open(path, File::options().read(true))?;
    let size = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
    MEGABYTES.check(size.div_ceil(MEGABYTE))?;
    // A pipe has no size until it is read.
    let mut bytes = Vec::with_capacity(size + 1);
    file.take((MEGABYTES.most * MEGABYTE + 1) as u64).read_to_end(&mut bytes)?;
    MEGABYTES.check(bytes.len().div_ceil(MEGABYTE))?;
    if bytes.trim_ascii().is_empty() { Err(Cause::Empty) } else { Ok(bytes) }
}

/// What `parse` makes of the text of a file.
pub(super) fn load_text<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T, Cause>) -> Result<T, FileError> {
    let parsed = read_file(path).and_then(|bytes| parse(&encoding::decode(&bytes, None)));
    parsed.map_err(|cause| FileError::new(path, cause))
}

pub(crate) fn check_point(point: Point) -> Result<(), Cause> {
    if point.x.abs() <= FARTHEST && point.y.abs() <= FARTHEST {
        Ok(())
    } else if point.is_finite() {
        let (x, y) = (point.x, point.y);
        Err(Cause::Unusable(format!("the point ({x:.3e}, {y:.3e}) mm is more than 1,000 km from the origin")))
    } else {
        Err(Cause::Damaged("a coordinate is not a finite number".to_owned()))
    }
}
