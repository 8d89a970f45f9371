use super::sketch::Sketch;
use crate::geometry::{Contour, Region};
use crate::job::{Attribute, Role};
use std::collections::BTreeMap;
use std::sync::Arc;

/// A file as it was drawn, with what was made of it.
pub(crate) struct Picture {
    pub(crate) sketch: Sketch,
    /// Of each of the sketch's styles.
    pub(crate) roles: Vec<Role>,
    pub(crate) regions: Vec<Arc<Region>>,
    pub(crate) open_chains: Vec<Contour>,
}

/// The lines of one layer, colour or line type.
pub(crate) struct LineGroup {
    pub(crate) name: String,
    pub(crate) count: usize,
    /// `None` if they differ.
    pub(crate) role: Option<Role>,
}

impl Picture {
    /// By name.
    pub(crate) fn groups(&self, attribute: Attribute) -> Vec<LineGroup> {
        let mut counts = vec![0; self.roles.len()];
        self.sketch.strokes.iter().for_each(|stroke| counts[stroke.style] += 1);
        let mut groups = BTreeMap::new();
        for ((style, &role), count) in
            self.sketch.styles.iter().zip(&self.roles).zip(counts).filter(|(_, count)| *count > 0)
        {
            let name = style.value(attribute);
            let group =
                groups.entry(name).or_insert_with(|| LineGroup { name: name.to_owned(), count: 0, role: Some(role) });
            group.count += count;
            group.role = group.role.filter(|&known| known == role);
        }
        groups.into_values().collect()
    }
}
