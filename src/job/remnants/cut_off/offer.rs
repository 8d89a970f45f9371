//! The cut-offs that free what is worth keeping of a plate.

use crate::geometry::{Bounds, Contour, Point, Region};
use crate::job::{Job, Plate};

/// Cut-offs that a plate could have.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct CutOffOffer {
    /// The cut-offs that the plate has, and then the new ones.
    pub cuts: Vec<Contour>,
    /// The box of each remnant that the new ones free.
    pub remnants: Vec<Bounds>,
    /// Of those remnants.
    pub area: f64,
}

impl Job {
    /// The cut-offs for all the usable remnants that the plate's own do not free yet.
    pub(crate) fn offered_cut_offs(&self, plate: &Plate) -> Option<CutOffOffer> {
        let as_it_is = CutOffOffer { cuts: plate.cut_offs.clone(), ..CutOffOffer::default() };
        let half_kerf = self.parameters_of(plate).kerf / 2.0;
        let freed: Vec<Bounds> = self.remnants(plate).iter().map(|each| each.bounds().grown(half_kerf)).collect();
        let in_turn = |rectangles: Vec<Bounds>| {
            let add = |offer: CutOffOffer, rectangle| self.also_freeing(plate, &offer, rectangle).unwrap_or(offer);
            rectangles.into_iter().fold(as_it_is.clone(), add)
        };
        largest([self.ends_of_odd_stock(plate), self.usable_rectangles_beside(plate, freed)].map(in_turn))
    }

    /// The cut-off for the largest usable remnant alone, in the place of the plate's own.
    pub(crate) fn offered_cut_off(&self, plate: &Plate) -> Option<Vec<Contour>> {
        let rectangles = [self.usable_rectangles(plate), self.ends_of_odd_stock(plate)].concat();
        let alone = |rectangle| self.also_freeing(plate, &CutOffOffer::default(), rectangle);
        largest(rectangles.into_iter().rev().filter_map(alone)).map(|offer| offer.cuts)
    }

    /// Takes the offer for each of the plates with these indices, and tells how many remnants that frees.
    pub(crate) fn add_offered_cut_offs(&mut self, plates: impl IntoIterator<Item = usize>) -> usize {
        let mut count = 0;
        for index in plates {
            if !self.plates[index].is_fixed()
                && let Some(offer) = self.offered_cut_offs(&self.plates[index])
            {
                count += offer.remnants.len();
                self.plates[index].cut_offs = offer.cuts;
            }
        }
        count
    }

    /// The offer with the cuts round one more rectangle, if they are sound and free enough.
    fn also_freeing(&self, plate: &Plate, offer: &CutOffOffer, rectangle: Bounds) -> Option<CutOffOffer> {
        let cuts = [offer.cuts.clone(), self.cuts_round(plate, &offer.cuts, rectangle)].concat();
        // A head that cannot lift has no safe way to a second cut, as the plate is split by then.
        let is_out_of_reach = cuts.len() > 1 && !self.machine.can_lift();
        if plate.parts.is_empty() || is_out_of_reach || self.check_cut_off(plate, &cuts).is_err() {
            return None;
        }
        let (before, least) = (self.freed_by(plate, &offer.cuts), self.least_remnant);
        let is_new = |piece: &Region| !before.iter().any(|old| old.bounds().grown(0.01).covers(&piece.bounds()));
        let is_worth_it = |piece: &Region| piece.bounds().shorter_side() >= least && piece.area() >= least * least;
        let mut gained = self.freed_by(plate, &cuts);
        gained.retain(|piece| is_new(piece) && is_worth_it(piece));
        (!gained.is_empty()).then(|| CutOffOffer {
            cuts,
            remnants: offer.remnants.iter().copied().chain(gained.iter().map(Region::bounds)).collect(),
            area: offer.area + gained.iter().map(Region::area).sum::<f64>(),
        })
    }

    /// What lies beyond the parts on each side. Where metal is missing from the plate's box, the largest rectangles of
    /// that box may hold less of it than these.
    fn ends_of_odd_stock(&self, plate: &Plate) -> Vec<Bounds> {
        if plate.shape.fills_its_box() {
            return Vec::new();
        }
        let used = plate.parts.iter().map(|part| self.part_bounds(part)).fold(Bounds::EMPTY, Bounds::union);
        let (used, Bounds { min, max }) =
            (self.units.round_outwards(used.grown(self.cut_off_gap(plate))), plate.shape.bounds().grown(1.0));
        let ends = [
            Bounds { min: Point::new(used.max.x, min.y), max },
            Bounds { min: Point::new(min.x, used.max.y), max },
            Bounds { min, max: Point::new(used.min.x, max.y) },
            Bounds { min, max: Point::new(max.x, used.min.y) },
        ];
        ends.into_iter().filter(|end| !used.is_empty() && end.shorter_side() > self.least_remnant).collect()
    }
}

/// The last of equals wins.
fn largest(offers: impl IntoIterator<Item = CutOffOffer>) -> Option<CutOffOffer> {
    offers.into_iter().filter(|offer| !offer.remnants.is_empty()).max_by(|a, b| a.area.total_cmp(&b.area))
}
