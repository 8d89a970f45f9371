use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, Point};
use crate::job::{Job, Material, Plate};

/// Areas are measured on chords that stay this near to the arcs.
const FLATNESS: f64 = 0.05;

/// Part area as a fraction of three areas.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Utilisation {
    /// Of the stock used. Of each material, the plate with the largest clean end counts up to its last part along X.
    pub of_stock: f64,
    /// Of the rectangle round the parts of each plate.
    pub of_rectangle: f64,
    /// Of the polygon round the parts of each plate: their convex hull, which closes off the pockets.
    pub of_polygon: f64,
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

    /// The same, of plates that are each cut some number of times.
    pub(crate) fn utilisation_of_copies<'a>(&self, plates: impl Iterator<Item = (&'a Plate, u32)>) -> Utilisation {
        let measures: Vec<(f64, Ring)> = self
            .drawings
            .iter()
            .map(|drawing| (drawing.region.area(), polygon::convex_hull(&drawing.region.outline.flattened(FLATNESS))))
            .collect();
        let (mut parts, mut stock, mut rectangles, mut hulls) = (0.0, 0.0, 0.0, 0.0);
        let mut best_ends: Vec<(Material, f64)> = Vec::new();
        for (plate, copies) in plates.filter(|(plate, _)| !plate.parts.is_empty()) {
            let copies = f64::from(copies);
            let mut points = Vec::new();
            for part in &plate.parts {
                let (area, hull) = &measures[part.drawing];
                parts += copies * area;
                points.extend(hull.iter().copied().map(part.pose.mapper()));
            }
            let hull = polygon::convex_hull(&points);
            let used = Bounds::of(hull.iter().copied());
            stock += copies * plate.shape.area();
            rectangles += copies * used.area();
            hulls += copies * polygon::signed_area(&hull);
            let (material, end) = (self.material_of(plate), plate.area_beyond(used.max.x));
            match best_ends.iter_mut().find(|(known, _)| known.is_same(&material)) {
                Some((_, best)) => *best = best.max(end),
                None => best_ends.push((material, end)),
            }
        }
        stock -= best_ends.iter().map(|(_, end)| end).sum::<f64>();
        let share = |whole: f64| if whole > 0.0 { parts / whole } else { 0.0 };
        Utilisation { of_stock: share(stock), of_rectangle: share(rectangles), of_polygon: share(hulls) }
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
    fn two_squares_on_a_diagonal_measure_three_ways() {
        let mut job = Job::default();
        job.drawings.push(Drawing::new("square", Region::rectangle(10.0, 10.0)));
        let mut plate = Plate::from_stock(0, &Stock::rectangle(100.0, 40.0), 0.0);
        plate.parts = [0.0, 10.0].map(|at| Part::new(0, Pose::at(Point::new(at, at)))).into();
        let found = job.utilisation(&[plate]);
        assert!((found.of_stock - 0.25).abs() < 1e-6);
        assert!((found.of_rectangle - 0.5).abs() < 1e-9);
        assert!((found.of_polygon - 2.0 / 3.0).abs() < 1e-9);
    }
}
