//! Which methods the `auto` engine runs for one material, in what order, and for how long.

use super::constants::schedule::*;

/// A way to improve a plan. A schedule has them in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Method {
    /// Lays each part at the leftmost free place, in several variations.
    Greedy,
    /// Fills each kind of hole once, and makes greedy layouts of the filled parts.
    Holes,
    /// Matches corners, which finds exact fits at any angle.
    Matcher,
    /// Searches the large parts alone, if the small ones then fit in their gaps.
    LargeFirst,
    /// Nests a fair sample, and repeats its full plate.
    Stages,
    /// Chooses plates and how often to cut each. The parts of the last plates get a schedule of their own.
    Production,
    /// Clears patches and fills them again, with each part as a few boxes.
    Boxes,
    /// Presses the last plate's parts into the others. Those that are left get a schedule of their own.
    Swapping,
    /// With too little stock: adds parts to one plate after another.
    TopUp,
    /// Shortens the last plates by the overlap search.
    Search,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Step {
    pub method: Method,
    /// Of the budget that is left when it begins. What it does not use goes to the steps after it.
    pub share: f64,
}

/// What a schedule is made from: the work, and the best plan for it so far.
#[derive(Clone, Copy, Debug)]
pub(super) struct Situation {
    pub drawings: u32,
    pub parts: u32,
    /// Of all parts together.
    pub corners: usize,
    /// The parts' area over that of their boxes, or 0 where boxes cannot be used.
    pub boxiness: f64,
    /// The area of the holes that repeat and may take parts, over that of the parts.
    pub holes: f64,
    pub plates: u32,
    /// The plan leaves no part out.
    pub is_whole: bool,
    /// The plan keeps more than the parts' plain boxes apart, and the search can start from it.
    pub is_laid_out: bool,
    pub fits_one_search: bool,
    pub has_coil: bool,
}

/// Whether parts fill so much of their boxes that packing the boxes pays.
pub(super) fn suits_boxes(boxiness: f64) -> bool {
    boxiness >= LEAST_BOXINESS
}

impl Situation {
    /// The steps as things stand. Each step changes the situation, so the rest are planned anew after it.
    pub(super) fn schedule(&self) -> Vec<Step> {
        use Method::*;
        let methods = [Greedy, Holes, Matcher, LargeFirst, Stages, Production, Boxes, Swapping, TopUp, Search];
        methods.into_iter().filter_map(|method| Some(Step { method, share: self.share_of(method)? })).collect()
    }

    /// `None` for a method that has nothing to offer here.
    fn share_of(&self, method: Method) -> Option<f64> {
        let (suits_boxes, plates) = (suits_boxes(self.boxiness), f64::from(self.plates));
        let boxes_serve = suits_boxes && self.is_whole && self.is_laid_out;
        let repeats = self.parts > LEAST_MEAN_QUANTITY_FOR_STAGES * self.drawings;
        let has_sample = self.is_whole && !suits_boxes && repeats && !self.fits_one_search;
        let searched_together = if suits_boxes { 1 } else { PLATES_AT_THE_END };
        let (applies, share) = match method {
            Method::Greedy => (!boxes_serve || self.drawings <= MOST_DRAWINGS_FOR_GREEDY, GREEDY_SHARE),
            Method::Holes => {
                (!suits_boxes && self.holes / 2.0 > HOLES_SHARES[0], HOLES_SHARES[1].min(self.holes / 2.0))
            }

            Method::Production => (self.is_production(), PRODUCTION_SHARE * (plates - 2.0) / plates),
            Method::Matcher => (self.corners <= MOST_CORNERS_TO_MATCH, MATCHER_SHARE),
            Method::Boxes if self.boxiness > EXACT_BOXINESS => (true, EXACT_BOXES_SHARE),
            Method::Boxes if self.plates == 1 => (suits_boxes, ONE_PLATE_BOXES_SHARE),
            Method::Boxes => (suits_boxes, BOXES_SHARE),
            Method::LargeFirst => (self.is_whole && !suits_boxes && !self.is_production(), 1.0),
            Method::Stages if self.is_production() => {
                (has_sample && !self.has_few_parts_on_a_plate(), STAGES_BEFORE_PRODUCTION_SHARE)
            }
            Method::Stages => (has_sample, STAGES_SHARE),
            Method::Swapping => (
                self.is_whole && self.plates > searched_together,
                (1.0 - REST_IN_PLATES / plates).clamp(SWAPPING_SHARES[0], SWAPPING_SHARES[1]),
            ),
            Method::TopUp => (!self.is_whole && !self.fits_one_search, 1.0),
            Method::Search => (true, 1.0),
        };
        applies.then_some(share)
    }

    /// Whether plates can repeat, or take so few parts that the choice of them is all.
    fn is_production(&self) -> bool {
        self.is_whole
            && self.is_laid_out
            && !self.has_coil
            && self.plates >= LEAST_PLATES_FOR_PRODUCTION
            && self.drawings <= MOST_DRAWINGS_FOR_PRODUCTION
            && self.parts >= LEAST_MEAN_QUANTITY_FOR_PRODUCTION * self.drawings
            && (self.plates >= self.drawings || self.has_few_parts_on_a_plate())
    }

    fn has_few_parts_on_a_plate(&self) -> bool {
        self.parts <= FEW_PARTS_ON_A_PLATE * self.plates
    }
}

#[cfg(test)]
mod tests {
    use super::Method::*;
    use super::*;

    const ONE_PLATE: Situation = Situation {
        drawings: 10,
        parts: 80,
        corners: 2000,
        boxiness: 0.7,
        holes: 0.0,
        plates: 1,
        is_whole: true,
        is_laid_out: true,
        fits_one_search: true,
        has_coil: false,
    };

    fn methods(situation: Situation) -> Vec<Method> {
        situation.schedule().iter().map(|step| step.method).collect()
    }

    #[test]
    fn each_kind_of_job_gets_its_methods() {
        let many = Situation { plates: 30, parts: 1500, fits_one_search: false, ..ONE_PLATE };
        assert_eq!(methods(ONE_PLATE), [Greedy, LargeFirst, Search]);
        assert_eq!(
            methods(Situation { holes: 0.2, corners: 300, ..ONE_PLATE }),
            [Greedy, Holes, Matcher, LargeFirst, Search]
        );
        assert_eq!(methods(Situation { drawings: 500, boxiness: 0.95, ..many }), [Boxes, Swapping, Search]);
        assert_eq!(methods(many)[..3], [Greedy, Stages, Production]);
        assert_eq!(methods(Situation { has_coil: true, ..many }), [Greedy, LargeFirst, Stages, Swapping, Search]);
        assert_eq!(methods(Situation { is_whole: false, ..many }), [Greedy, TopUp, Search]);
    }

    #[test]
    fn any_schedule_is_in_order_and_ends_with_a_search_for_all_that_is_left() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let drawings = rng.u32(1..100);
            let situation = Situation {
                drawings,
                parts: drawings * rng.u32(1..50),
                corners: rng.usize(..1000),
                boxiness: rng.f64().sqrt(),
                holes: rng.f64(),
                plates: rng.u32(..40),
                is_whole: rng.bool(),
                is_laid_out: rng.bool(),
                fits_one_search: rng.bool(),
                has_coil: rng.bool(),
            };
            let steps = situation.schedule();
            assert!(steps.is_sorted_by(|a, b| a.method < b.method), "{steps:?}");
            assert!(steps.iter().all(|step| step.share > 0.0 && step.share <= 1.0), "{steps:?}");
            assert_eq!(steps.last(), Some(&Step { method: Search, share: 1.0 }));
        }
    }
}
