use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, Point};
use crate::job::{Job, Material, Plate, percent};

/// Areas are measured on chords that stay this near to the arcs.
const FLATNESS: f64 = 0.05;

/// Part area as a fraction of four areas. The one that is called the utilisation is `of_stock`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Utilisation {
    /// Of the stock used. Of each material, the plate with the largest clean end counts up to its last part along X.
    pub of_stock: f64,
    /// Of the whole plates, with their clean ends.
    pub of_plates: f64,
    /// Of the rectangle round the parts of each plate.
    pub of_rectangle: f64,
    /// Of the polygon round the parts of each plate: their convex hull, which closes off the pockets.
    pub of_polygon: f64,
}

/// The areas that one plate, or several, add to the job's utilisation.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct StockUse {
    parts: f64,
    whole: f64,
    /// The clean end that does not count as used.
    spared: f64,
}

impl StockUse {
    /// Of the plates with these indices, among the uses of all.
    pub(crate) fn of(all: &[Self], plates: &[usize]) -> Self {
        plates.iter().filter_map(|&plate| all.get(plate)).fold(Self::default(), |sum, each| Self {
            parts: sum.parts + each.parts,
            whole: sum.whole + each.whole,
            spared: sum.spared + each.spared,
        })
    }

    pub(crate) fn utilisation(self) -> f64 {
        share(self.parts, self.whole - self.spared)
    }

    /// The parts' share of the whole plates, where that is another figure.
    pub(crate) fn of_whole_plates(self) -> Option<f64> {
        Some(share(self.parts, self.whole)).filter(|&share| percent(share) != percent(self.utilisation()))
    }
}

fn share(parts: f64, whole: f64) -> f64 {
    if whole > 0.0 { parts / whole } else { 0.0 }
}

impl Job {
    /// The utilisation of some of this job's plates, or all. Empty plates do not count.
    pub fn utilisation(&self, plates: &[Plate]) -> Utilisation {
        self.utilisation_of_copies(plates.iter().map(|plate| (plate, 1)))
    }

    /// The plates with parts of each material, by their indices, in the order of first use.
    pub(crate) fn plates_by_material(&self) -> Vec<(Material, Vec<usize>)> {
        let mut found: Vec<(Material, Vec<usize>)> = Vec::new();
        for (index, plate) in self.plates.iter().enumerate().filter(|(_, plate)| !plate.parts.is_empty()) {
            let material = self.material_of(plate);
            match found.iter_mut().find(|(known, _)| known.is_same(&material)) {
                Some((_, plates)) => plates.push(index),
                None => found.push((material, vec![index])),
            }
        }
        found
    }

    /// The utilisation of the plates with these indices.
    pub(crate) fn utilisation_of(&self, plates: &[usize]) -> Utilisation {
        self.utilisation_of_copies(plates.iter().map(|&index| (&self.plates[index], 1)))
    }

    /// The utilisation of plates that are each cut some number of times.
    pub(crate) fn utilisation_of_copies<'a>(&self, plates: impl Iterator<Item = (&'a Plate, u32)>) -> Utilisation {
        self.measure(plates).0
    }

    /// For each plate. Together they give the job's utilisation.
    pub(crate) fn stock_uses(&self) -> Vec<StockUse> {
        self.measure(self.plates.iter().map(|plate| (plate, 1))).1
    }

    fn measure<'a>(&self, plates: impl Iterator<Item = (&'a Plate, u32)>) -> (Utilisation, Vec<StockUse>) {
        let measures: Vec<(f64, Ring)> = self
            .drawings
            .iter()
            .map(|drawing| (drawing.region.area(), polygon::convex_hull(&drawing.region.outline.flattened(FLATNESS))))
            .collect();
        let (mut parts, mut stock, mut rectangles, mut hulls) = (0.0, 0.0, 0.0, 0.0);
        let (mut uses, mut best_ends) = (Vec::new(), Vec::<(Material, f64, usize)>::new());
        for (index, (plate, copies)) in plates.enumerate() {
            uses.push(StockUse::default());
            if plate.parts.is_empty() {
                continue;
            }
            let copies = f64::from(copies);
            let mut points = Vec::new();
            for part in &plate.parts {
                let (area, hull) = &measures[part.drawing];
                parts += copies * area;
                uses[index].parts += copies * area;
                points.extend(hull.iter().copied().map(part.pose.mapper()));
            }
            let hull = polygon::convex_hull(&points);
            let used = Bounds::of(hull.iter().copied());
            uses[index].whole = copies * plate.shape.area();
            stock += uses[index].whole;
            rectangles += copies * used.area();
            hulls += copies * polygon::signed_area(&hull);
            let (material, end) = (self.material_of(plate), plate.area_beyond(used.max.x));
            match best_ends.iter_mut().find(|(known, ..)| known.is_same(&material)) {
                Some(best) if end >= best.1 => (best.1, best.2) = (end, index),
                Some(_) => {}
                None => best_ends.push((material, end, index)),
            }
        }
        for &(_, end, index) in best_ends.iter() {
            uses[index].spared = end;
        }
        let used = stock - best_ends.iter().map(|(_, end, _)| end).sum::<f64>();
        let [of_stock, of_plates, of_rectangle, of_polygon] =
            [used, stock, rectangles, hulls].map(|whole| share(parts, whole));
        (Utilisation { of_stock, of_plates, of_rectangle, of_polygon }, uses)
    }
}

impl Plate {
    /// The area of the plate to the right of `x`.
    pub(crate) fn area_beyond(&self, x: f64) -> f64 {
        let rings: Vec<Ring> = self.shape.contours().map(|contour| contour.flattened(FLATNESS)).collect();
        let all = self.shape.bounds().grown(1.0);
        let before = Bounds { min: all.min, max: Point::new(x.max(all.min.x), all.max.y) };
        let rest = polygon::difference(&rings, &[before.corners().to_vec()]);
        rest.iter().flatten().map(|ring| polygon::signed_area(ring)).sum()
    }
}

#[cfg(test)]
mod tests {
    use crate::geometry::{Point, Pose, Region};
    use crate::job::{Drawing, Job, Part, Plate, Stock};

    #[test]
    fn two_squares_on_a_diagonal_measure_four_ways() {
        let mut job = Job::default();
        job.drawings.push(Drawing::new("square", Region::rectangle(10.0, 10.0)));
        let mut plate = Plate::from_stock(0, &Stock::rectangle(100.0, 40.0), 0.0);
        plate.parts = [0.0, 10.0].map(|at| Part::new(0, Pose::at(Point::new(at, at)))).into();
        let found = job.utilisation(&[plate]);
        assert!((found.of_stock - 0.25).abs() < 1e-6);
        assert!((found.of_plates - 0.05).abs() < 1e-9);
        assert!((found.of_rectangle - 0.5).abs() < 1e-9);
        assert!((found.of_polygon - 2.0 / 3.0).abs() < 1e-9);
    }

    #[test]
    fn the_plates_add_up_to_the_job_and_only_one_is_spared_its_end() {
        let mut job = crate::cutting::testing::job_of([Region::rectangle(100.0, 600.0)]);
        job.plates.extend([job.plates[0].clone(), job.empty_plate(0)]);
        let uses = job.stock_uses();
        let figures = [0, 1, 2].map(|plate| super::percent(uses[plate].utilisation()));
        assert_eq!(figures, ["10.0%", "100.0%", "0.0%"]);
        assert_eq!((uses[0].of_whole_plates(), uses[1].of_whole_plates()), (None, Some(0.1)));
        assert_eq!(super::StockUse::of(&uses, &[0, 1, 2]).utilisation(), job.utilisation(&job.plates).of_stock);
    }
}
