use crate::geometry::Point;
use std::fmt;
use std::path::PathBuf;

/// Something that reading a file left out, mended or had to assume.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Warning {
    pub path: PathBuf,
    pub place: Place,
    pub kind: WarningKind,
}

/// Where in a file something is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Place {
    WholeFile,
    /// In the drawing's own coordinates, as millimetres.
    Point(Point),
    /// Of a part list, counted from 1 as a spreadsheet does.
    Row(usize),
}

/// What a [`Warning`] is about. Lengths are millimetres.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum WarningKind {
    #[error("only its drawings were added, as the job has its own plates and settings")]
    OnlyDrawingsTaken,
}

impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {}", self.path.display(), self.kind)
    }
}
