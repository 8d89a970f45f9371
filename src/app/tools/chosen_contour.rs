//! A contour that the lead tool has chosen.

use crate::app::workbench::Workbench;
use crate::geometry::Contour;
use crate::job::Part;

/// One contour of one part.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct ChosenContour {
    pub(super) plate: usize,
    pub(super) drawing: usize,
    pub part: usize,
    pub contour: usize,
}

impl ChosenContour {
    /// On the plate in view.
    pub(super) fn new(bench: &Workbench, part: usize, contour: usize) -> Self {
        Self { plate: bench.plate_index(), drawing: bench.parts()[part].drawing, part, contour }
    }

    /// The contours of the plate in view that pass a test, which gets each contour as it is drawn, with its part.
    pub(super) fn all_where(bench: &Workbench, is_meant: impl Fn(&Part, usize, &Contour) -> bool) -> Vec<Self> {
        let mut found = Vec::new();
        for (index, part) in bench.parts().iter().enumerate() {
            for (number, contour) in bench.job().drawings[part.drawing].region.contours().enumerate() {
                if is_meant(part, number, contour) {
                    found.push(Self::new(bench, index, number));
                }
            }
        }
        found
    }
}
