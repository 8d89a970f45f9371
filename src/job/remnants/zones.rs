//! The metal of a plate that is no scrap, as boxes for parts to keep out of.

use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, Point, Region};
use crate::job::{Job, Plate};

const FLATNESS: f64 = 0.05;

impl Job {
    /// Boxes that cover the usable remnants, the plate's cut-offs and what those free, with the room that a cut needs.
    pub(crate) fn remnant_zones(&self, plate: &Plate) -> Vec<Bounds> {
        let legs: Vec<Bounds> = plate.cut_offs.iter().flat_map(|cut| &cut.segments).map(|leg| leg.bounds()).collect();
        let mut zones = self.usable_rectangles(plate);
        // The rectangles of odd stock are those of its box, and miss what else could be cut off it.
        if !plate.shape.fills_its_box()
            && let Some(offer) = self.offered_cut_offs(plate)
        {
            let half_kerf = self.parameters_of(plate).kerf / 2.0;
            zones.extend(offer.remnants.iter().map(|remnant| remnant.grown(half_kerf)));
        }
        for remnant in self.remnants(plate) {
            zones.extend(slabs(&remnant, legs.iter().flat_map(|leg| [leg.min.x, leg.max.x])));
        }
        let gap = self.cut_off_gap(plate);
        zones.into_iter().chain(legs).map(|zone| zone.grown(gap)).collect()
    }
}

/// The boxes of a region's pieces when it is divided at these places along X. One box round an L would hold the parts
/// too.
fn slabs(region: &Region, places: impl Iterator<Item = f64>) -> Vec<Bounds> {
    let rings: Vec<Ring> = region.contours().map(|contour| contour.flattened(FLATNESS)).collect();
    let (own, all) = (region.bounds(), region.bounds().grown(1.0));
    let mut places: Vec<f64> = places.chain([own.min.x, own.max.x]).map(|x| x.clamp(own.min.x, own.max.x)).collect();
    places.sort_by(f64::total_cmp);
    places.dedup();
    let mut boxes = Vec::new();
    for pair in places.windows(2) {
        let before = Bounds { min: all.min, max: Point::new(pair[0], all.max.y) };
        let after = Bounds { min: Point::new(pair[1], all.min.y), max: all.max };
        let pieces = polygon::difference(&rings, &[before, after].map(|side| side.corners().to_vec()));
        boxes.extend(pieces.iter().map(|piece| Bounds::of(piece[0].iter().copied())));
    }
    boxes
}
