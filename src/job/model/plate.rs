use crate::geometry::{Bounds, Contour, Pose, Region};
use crate::job::{CutId, Loss, ManualEdits, Material, Pin, PlateId, Posting, Stock};
use std::sync::Arc;

/// One sheet with the parts on it. It keeps its own copy of the stock's outline.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Plate {
    pub id: PlateId,
    /// The index of the stock that it was taken from, while that is still in the job.
    pub stock: Option<usize>,
    pub shape: Arc<Region>,
    pub clamps: Vec<Bounds>,
    pub material: Material,
    /// The spacing that it was laid out with, where its parameter set now asks for another.
    pub spacing: Option<f64>,
    /// The Manual sequence cuts them in this order.
    pub parts: Vec<Part>,
    /// Open contours that split the plate. They are cut last, on the line.
    pub cut_offs: Vec<Contour>,
    pub(crate) posting: Option<Arc<Posting>>,
    /// Once it is marked as cut: what the stock library knows it by.
    pub(crate) cut: Option<CutId>,
    /// What the stock library knows it by, if it was unlocked but is still struck off there.
    pub(crate) struck_off: Option<CutId>,
    /// The lowest running number on a posted or cut plate whose labels show them.
    pub(crate) first_number: Option<u32>,
}

impl Plate {
    /// Whether it is marked as cut. Nesting leaves such a plate as it is.
    pub fn is_cut(&self) -> bool {
        self.cut.is_some()
    }

    /// Whether the two differ at most in their programs and marks.
    pub(crate) fn is_cut_like(&self, other: &Self) -> bool {
        let bare =
            |plate: &Self| Self { posting: None, cut: None, struck_off: None, first_number: None, ..plate.clone() };
        self.parts == other.parts && bare(self) == bare(other)
    }

    /// Whether there is anything to cut on it.
    pub(crate) fn has_work(&self) -> bool {
        !self.parts.is_empty() || !self.cut_offs.is_empty()
    }

    /// Returns the id that it was cut as.
    pub(crate) fn unmark(&mut self) -> Option<CutId> {
        let id = self.cut.take();
        for part in &mut self.parts {
            part.loss = None;
        }
        if self.posting.is_none() {
            self.first_number = None;
        }
        id
    }

    /// Unmarks it without the library following, so a later mark must not strike it off again.
    pub(crate) fn only_unlock(&mut self) {
        self.struck_off = self.unmark().or(self.struck_off);
    }

    /// An empty plate of `stock`, which has this index in the job. A coil is cut off at `coil_length`.
    pub fn from_stock(index: usize, stock: &Stock, coil_length: f64) -> Self {
        Self {
            stock: Some(index),
            shape: stock.region(coil_length),
            clamps: stock.clamps.clone(),
            material: stock.material.clone(),
            ..Self::default()
        }
    }
}

/// A drawing at a place on a plate.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Part {
    /// An index into the job's drawings.
    pub drawing: usize,
    pub pose: Pose,
    /// Nesting leaves a locked part where it is.
    pub locked: bool,
    pub edits: ManualEdits,
    /// Parts of one plate with the same number may lie a kerf apart, and then share their cuts.
    pub group: Option<u32>,
    pub(crate) loss: Option<Loss>,
    pub(crate) pin: Option<Pin>,
}

impl Part {
    pub fn new(drawing: usize, pose: Pose) -> Self {
        Self { drawing, pose, locked: false, edits: ManualEdits::default(), group: None, loss: None, pin: None }
    }
}
