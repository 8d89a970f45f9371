//! Which contours of a drawing get tabs, where none are set by hand.

use crate::geometry::{Bounds, Point, Region, polygon};
use crate::job::{CuttingParameters, Drawing, Fate, Job, Plate, TabPlacement, TabRule};

/// A part that was meant to be of just the limit's size may be drawn so far off it.
const DRAWN_WITHIN: f64 = 0.01;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Holding {
    outline: bool,
    /// Whether cutouts get tabs: those that `Tab::suits_cutout`, or that may tip where the bed decides.
    cutouts: bool,
    /// Of a long, thin part that is held at both, in its drawing's frame.
    pub ends: Option<[Point; 2]>,
}

impl Holding {
    /// By the contour's number in the drawing's region.
    pub(crate) fn allows_tabs(self, contour: usize) -> bool {
        if contour == 0 { self.outline } else { self.cutouts }
    }

    /// How many tabs a contour gets whose path has this length.
    pub(crate) fn tab_count(self, contour: usize, placement: TabPlacement, length: f64) -> usize {
        let count = match placement {
            TabPlacement::Count(count) => count as usize,
            TabPlacement::Distance(distance) => (length / distance).round() as usize,
        };
        count.max(if contour == 0 && self.ends.is_some() { 2 } else { 1 })
    }
}

impl CuttingParameters {
    pub(crate) fn holding(&self, drawing: &Drawing) -> Holding {
        let (rules, is_forced) = (self.tab.by_size, drawing.tabs == TabRule::Always);
        if drawing.tabs == TabRule::Never || !(self.tabs_enabled || is_forced) {
            return Holding::default();
        }
        if !(self.tabs_enabled && rules.enabled) {
            return Holding { outline: is_forced || !self.tab.by_bed, cutouts: self.tabs_enabled, ends: None };
        }
        let ends = ends(&drawing.region);
        let length = ends[0].distance(ends[1]);
        let is_small = length <= rules.small + DRAWN_WITHIN;
        // By the mean width of its metal, so that a thin angle or arch counts too.
        let is_slender = !is_small && (length + DRAWN_WITHIN).powi(2) / drawing.region.area() >= rules.slenderness;
        Holding { outline: is_forced || is_small || is_slender, cutouts: true, ends: is_slender.then_some(ends) }
    }
}

impl Job {
    /// For each of the plate's parts.
    pub(crate) fn holdings(&self, plate: &Plate) -> Vec<Holding> {
        let (set, mut known) = (self.parameters_of(plate), vec![None; self.drawings.len()]);
        let (slats, mut holdings) = (self.slats(plate), Vec::new());
        for part in &plate.parts {
            let drawing = &self.drawings[part.drawing];
            let mut holding = *known[part.drawing].get_or_insert_with(|| set.holding(drawing));
            if set.tab.by_bed && holding.cutouts && !holding.outline {
                holding.outline =
                    slats.fate(self.part_bounds(part), true, || drawing.region.placed(&part.pose)) == Fate::MayTip;
            }
            holdings.push(holding);
        }
        holdings
    }
}

/// The middles of the short sides of the least rectangle round a region, at whatever angle it was drawn.
fn ends(region: &Region) -> [Point; 2] {
    const FLATNESS: f64 = 0.1;
    let hull = polygon::convex_hull(&region.outline.flattened(FLATNESS));
    let box_along = |way: Point| (Bounds::of(hull.iter().map(|&at| Point::new(way.dot(at), way.cross(at)))), way);
    let boxes = polygon::edges(&hull).map(|(from, to)| box_along((to - from).unit()));
    let least = boxes.min_by(|a, b| a.0.area().total_cmp(&b.0.area()));
    let (bounds, way) = least.unwrap_or((region.bounds(), Point::new(1.0, 0.0)));
    let half = if bounds.width() >= bounds.height() {
        Point::new(bounds.width() / 2.0, 0.0)
    } else {
        Point::new(0.0, bounds.height() / 2.0)
    };
    [bounds.centre() - half, bounds.centre() + half].map(|end| end.turned_by(way))
}
