//! Which loop lies inside which.

use super::{WELD, Work};
use crate::files::{Cause, WarningKind};
use crate::geometry::{Bounds, BoxIndex, Contour, IndexedRegion, Point, Region, Segment, SortByNumber};
use std::cell::OnceCell;

pub(super) struct Loop {
    pub(super) contour: Contour,
    pub(super) bounds: Bounds,
    pub(super) area: f64,
    /// Its place among the loops as they were found.
    pub(super) order: usize,
    pub(super) parent: Option<usize>,
    pub(super) children: Vec<usize>,
    /// Even for an outline, odd for a hole.
    pub(super) depth: usize,
    /// Where it touches its parent.
    pub(super) touch: Option<Point>,
    /// The larger loops that it crosses, and where.
    pub(super) crossed: Vec<(usize, Point)>,
    /// The contours that it reaches into by only a hair.
    pub(super) grazed: Vec<(usize, Point)>,
}

impl Loop {
    pub(super) fn is_hole(&self) -> bool {
        self.depth % 2 == 1
    }

    pub(super) fn is_plain_circle(&self) -> bool {
        self.children.is_empty() && self.contour.as_circle().is_some()
    }

    /// Whether a mend at this place means it. Closing its gaps may have moved it a little.
    pub(super) fn passes(&self, place: Point) -> bool {
        const REACH: f64 = 0.1;
        self.bounds.distance_to(place) <= REACH && self.contour.distance_to(place) <= REACH
    }
}

enum Relation {
    Apart,
    Inside { touch: Option<Point> },
    Crossing(Point),
    Grazing(Point),
    Same,
}

/// The loops from the largest to the smallest, each only once.
pub(super) fn arrange(contours: Vec<(usize, Contour)>, work: &mut Work) -> Result<Vec<Loop>, Cause> {
    let mut unplaced: Vec<Loop> = contours.into_iter().map(|(order, contour)| unrelated(order, contour)).collect();
    unplaced.sort_by_number(|each| -each.area);
    let index = BoxIndex::new(unplaced.iter().map(|each| each.bounds));
    let edges: Vec<OnceCell<Box<IndexedRegion>>> = vec![OnceCell::new(); unplaced.len()];
    let (mut loops, mut places): (Vec<Loop>, Vec<Option<usize>>) = Default::default();
    'loops: for mut own in unplaced {
        let near = index.meeting_in_order(own.bounds);
        work.near_pairs.spend(near.len())?;
        for larger in near.into_iter().rev().filter_map(|other| *places.get(other)?) {
            let region = || Region { outline: loops[larger].contour.clone(), holes: Vec::new() };
            let edges = edges[larger].get_or_init(|| IndexedRegion::new(&region()).into());
            match relation(&own, edges, work)? {
                Relation::Apart => {}
                Relation::Crossing(at) => own.crossed.push((larger, at)),
                Relation::Grazing(at) => own.grazed.push((larger, at)),
                Relation::Inside { touch } => {
                    (own.parent, own.depth, own.touch) = (Some(larger), loops[larger].depth + 1, touch);
                    let place = loops.len();
                    loops[larger].children.push(place);
                    break;
                }
                Relation::Same => {
                    work.findings.at(own.contour.point_along(0.0), WarningKind::Doubled);
                    places.push(None);
                    continue 'loops;
                }
            }
        }
        places.push(Some(loops.len()));
        loops.push(own);
    }
    Ok(loops)
}

fn unrelated(order: usize, contour: Contour) -> Loop {
    let (bounds, area) = (contour.bounds(), contour.signed_area().abs());
    Loop {
        contour,
        bounds,
        area,
        order,
        parent: None,
        children: Vec::new(),
        depth: 0,
        touch: None,
        crossed: Vec::new(),
        grazed: Vec::new(),
    }
}

fn relation(own: &Loop, larger: &IndexedRegion, work: &mut Work) -> Result<Relation, Cause> {
    let (segments, slack) = (&own.contour.segments, work.doubled);
    let area = own.bounds.grown(slack);
    let is_near = larger.edges().meeting(area).next().is_some();
    let within = |gap: f64| segments.iter().find_map(|segment: &Segment| larger.edge_within(segment, gap));
    let Some(meeting) = is_near.then(|| within(slack)).flatten() else {
        let is_inside = larger.contains(own.contour.point_along(0.0));
        return Ok(if is_inside { Relation::Inside { touch: None } } else { Relation::Apart });
    };
    // These questions cost about as much as ten plain ones.
    work.near_pairs.spend(10 * segments.len().min(100))?;
    let reaches_inside = segments.iter().any(|segment| larger.deep_inside(segment, slack).is_some());
    let reaches_outside = segments.iter().any(|segment| larger.deep_outside(segment, slack).is_some());
    Ok(match (reaches_inside, reaches_outside) {
        (true, true) => Relation::Crossing(meeting),
        (true, false) => Relation::Inside { touch: within(WELD) },
        (false, true) => segments
            .iter()
            .find_map(|segment| larger.deep_inside(segment, WELD / 2.0))
            .map_or(Relation::Apart, Relation::Grazing),
        (false, false) => Relation::Same,
    })
}
