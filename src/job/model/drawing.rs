use super::rotation::Rotation;
use crate::geometry::{Contour, Pose, Region};
use crate::job::{DrawingId, Folding, ManualEdits, Material, Shape, Sharing, Source};
use std::collections::BTreeMap;
use std::sync::Arc;

/// One shape to cut, with how many are wanted and how they may lie.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    pub id: DrawingId,
    pub name: String,
    /// The order or the customer that it is for, as labels show it.
    pub order: String,

    pub region: Arc<Region>,
    /// Lines to etch.
    pub marks: Arc<Vec<Contour>>,
    /// What a mirrored part gets in their place, where they hold text: that is turned over, so that it reads rightly.
    pub mirrored_marks: Option<Arc<Vec<Contour>>>,
    /// Open lines that are cut through, such as stitch cuts and hinges.
    pub slits: Arc<Vec<Contour>>,
    /// Lines that are shown and exported but never cut, such as bend lines.
    pub guides: Arc<Vec<Contour>>,
    /// Its bends, if it comes from a model.
    pub folding: Option<Arc<Folding>>,
    pub quantity: u32,
    /// Up to so many more are cut, from room that would be scrap.
    pub extras: u32,
    pub rotation: Rotation,
    pub may_mirror: bool,
    /// No other part may lie in its holes.
    pub keeps_holes_empty: bool,
    pub sharing: Sharing,
    pub tabs: TabRule,
    /// What was set by hand for all its parts. A part's own edits go before these.
    pub edits: ManualEdits,
    /// How many of each further operation of the price list one part needs.
    pub(crate) operations: BTreeMap<String, u32>,
    /// When stock runs short, higher priorities are placed first.
    pub priority: i32,
    /// Drawings of different materials never share a plate.
    pub material: Material,
    pub source: Option<Source>,
    /// The sizes from which it was made, if it comes from no file.
    pub shape: Option<Shape>,
    /// What its import warned of, until the user accepts it.
    pub doubts: Vec<String>,
    /// From 1. It rises each time that the drawing's lines are replaced.
    pub revision: u32,
    /// An earlier revision stays in the job while posted or cut plates hold it, and names the present one here.
    pub(crate) replaced_by: Option<DrawingId>,
}

impl Drawing {
    /// One is wanted, at any angle, not mirrored.
    pub fn new(name: impl Into<String>, region: Region) -> Self {
        Self { name: name.into(), region: Arc::new(region), ..Self::default() }
    }

    /// The lines to etch on a part at this pose, in the drawing's frame.
    pub fn marks_at(&self, pose: &Pose) -> &Arc<Vec<Contour>> {
        match &self.mirrored_marks {
            Some(marks) if pose.mirrored => marks,
            _ => &self.marks,
        }
    }

    pub(crate) fn set_operation(&mut self, name: &str, count: u32) {
        self.operations.insert(name.to_owned(), count);
        self.operations.retain(|_, count| *count > 0);
    }

    /// The holes in which other parts may lie.
    pub(crate) fn open_holes(&self) -> &[Contour] {
        if self.keeps_holes_empty { &[] } else { &self.region.holes }
    }
}

impl Default for Drawing {
    fn default() -> Self {
        Self {
            name: String::new(),
            order: String::new(),
            id: DrawingId::default(),
            region: Arc::default(),
            marks: Arc::default(),
            mirrored_marks: None,
            slits: Arc::default(),
            guides: Arc::default(),
            folding: None,
            quantity: 1,
            extras: 0,
            rotation: Rotation::default(),
            may_mirror: false,
            keeps_holes_empty: false,
            sharing: Sharing::Never,
            tabs: TabRule::AsSet,
            edits: ManualEdits::default(),
            operations: BTreeMap::new(),
            priority: 0,
            material: Material::default(),
            source: None,
            shape: None,
            doubts: Vec::new(),
            revision: 1,
            replaced_by: None,
        }
    }
}

/// Whether a drawing overrules its parameter set about tabs. Tabs that were placed by hand are cut either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TabRule {
    #[default]
    AsSet,
    /// On its outline, even where the set has no tabs.
    Always,
    /// Neither on its outline nor on its cutouts.
    Never,
}
