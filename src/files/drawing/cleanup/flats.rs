//! Gives the parts of an unfolded model what the model says of them.

use super::duplicates;
use crate::files::drawing::sketch::Flat;
use crate::geometry::{Bounds, BoxIndex};
use crate::job::{Drawing, Material};
use std::collections::BTreeMap;
use std::sync::Arc;

/// Bodies of one product that are cut and bent alike become one drawing.
pub(super) fn as_modelled(parts: Vec<Drawing>, flats: &[Flat]) -> Vec<Drawing> {
    let (areas, mut kinds) = (BoxIndex::new(flats.iter().map(|flat| flat.area)), BTreeMap::new());
    for part in parts {
        let Some(index) = areas.meeting(Bounds::of([part.region.bounds().centre()])).next() else { continue };
        let Flat { name, product, quantity, folding, .. } = &flats[index];
        let mut bends = Vec::from_iter(folding.bends.iter().map(|bend| (bend.is_up, bend.angle_degrees.to_bits())));
        bends.sort_unstable();
        let (material, folding) = (Material::new("", folding.thickness), Some(Arc::new(folding.clone())));
        let kind: &mut (u32, Vec<Drawing>) =
            kinds.entry((*product, flats[index].folding.thickness.to_bits(), bends)).or_insert((*quantity, Vec::new()));
        kind.1.push(Drawing { name: name.clone(), material, folding, ..part });
    }
    let mut drawings = Vec::new();
    for (quantity, bodies) in kinds.into_values() {
        drawings.extend(
            duplicates::merge(bodies)
                .into_iter()
                .map(|drawing| Drawing { quantity: drawing.quantity.saturating_mul(quantity), ..drawing }),
        );
    }
    drawings
}
