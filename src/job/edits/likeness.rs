//! How a new revision of a part lies over the old one, and which of its contours have not changed.

use crate::geometry::{Bounds, BoxIndex, Contour, Point, Pose, Region};
use crate::job::{ContourEdits, ManualEdits};

/// Lines that lie this near each other are the same.
const SAME: f64 = 0.02;
/// The shifts that bring so many holes onto their like are tried.
const MOST_HOLES_TRIED: usize = 12;

/// Two regions, laid over each other where most of their edges agree.
#[derive(Clone, Debug)]
pub(crate) struct Likeness {
    /// Brings the new one into the old one's frame.
    pub shift: Point,
    /// For each old contour, the number of the new one that is the same.
    pub unchanged: Vec<Option<usize>>,
}

impl Likeness {
    pub(crate) fn of(old: &Region, new: &Region) -> Self {
        let edges = Vec::from_iter(old.contours().flat_map(|contour| &contour.segments));
        let index = BoxIndex::new(edges.iter().map(|edge| edge.bounds().grown(SAME)));
        let is_on_old = |at: Point| index.meeting(Bounds::of([at])).any(|edge| edges[edge].distance_to(at) <= SAME);
        let agreement = |shift: Point| -> f64 {
            let own = new.contours().flat_map(|contour| &contour.segments);
            own.filter(|edge| [0.1, 0.5, 0.9].iter().all(|&share| is_on_old(edge.point_at(share) + shift)))
                .map(|edge| edge.length())
                .sum()
        };
        let mut best = (Point::ZERO, agreement(Point::ZERO));
        for shift in shifts(old, new) {
            let length = agreement(shift);
            if length > best.1 + SAME {
                best = (shift, length);
            }
        }
        let moved = Vec::from_iter(new.contours().map(|contour| contour.placed(&Pose::at(best.0))));
        let boxes = BoxIndex::new(moved.iter().map(Contour::bounds));
        let same_as = |contour: &Contour| boxes.meeting(contour.bounds()).find(|&own| is_same(contour, &moved[own]));
        Self { shift: best.0, unchanged: old.contours().map(same_as).collect() }
    }

    /// Whether the two are one shape.
    pub(crate) fn is_whole(&self, new: &Region) -> bool {
        self.unchanged.len() == new.contours().count() && self.unchanged.iter().all(Option::is_some)
    }

    /// The hand work of the unchanged contours, on the new region.
    pub(crate) fn carried_over(&self, edits: &ManualEdits, old: &Region, new: &Region) -> ManualEdits {
        let first_cutouts = edits.first_cutouts.iter().filter_map(|&number| *self.unchanged.get(number)?).collect();
        let mut carried = ManualEdits { label: edits.label, first_cutouts, ..ManualEdits::default() };
        if let Some(label) = &mut carried.label {
            label.centre = label.centre - self.shift;
        }
        for (&number, own) in &edits.contours {
            let Some(&Some(successor)) = self.unchanged.get(number) else { continue };
            let Some((from, to)) = old.contour(number).zip(new.contour(successor)) else { continue };
            // The same contour may begin at another corner.
            let moved = |along: f64| to.nearest_along(from.point_along(along) - self.shift);
            let tabs = own.tabs.as_ref().map(|tabs| tabs.iter().copied().map(moved).collect());
            carried.contours.insert(successor, ContourEdits { start: own.start.map(moved), tabs, ..own.clone() });
        }
        carried
    }
}

/// The shifts that bring a corner or the middle of the boxes together, or two holes of one size.
fn shifts(old: &Region, new: &Region) -> Vec<Point> {
    let (own, theirs) = (old.bounds(), new.bounds());
    let mut shifts = Vec::from_iter(own.corners().into_iter().zip(theirs.corners()).map(|(own, theirs)| own - theirs));
    shifts.push(own.centre() - theirs.centre());
    for hole in old.holes.iter().take(2) {
        let alike = new.holes.iter().filter(|other| (other.length() - hole.length()).abs() <= SAME);
        shifts.extend(alike.take(MOST_HOLES_TRIED).map(|other| hole.bounds().centre() - other.bounds().centre()));
    }
    shifts
}

fn is_same(one: &Contour, other: &Contour) -> bool {
    let lies_on = |own: &Contour, theirs: &Contour| {
        own.segments.iter().flat_map(|edge| [edge.start(), edge.point_at(0.5)]).all(|at| theirs.distance_to(at) <= SAME)
    };
    one == other || ((one.length() - other.length()).abs() <= 10.0 * SAME && lies_on(one, other) && lies_on(other, one))
}
