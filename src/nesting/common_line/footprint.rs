//! What closing up needs to know of a drawing at one angle.

use super::offers::OfferedEdge;
use crate::geometry::{Bounds, Point, Pose, SortByNumber};
use crate::job::{Job, LayoutChecker, Part};

/// The core is looked for on a grid of this many cells each way.
const CELLS: usize = 8;
/// An outline with more straight edges shares only its longest.
const MOST_EDGES: usize = 24;

/// About the drawing's origin.
pub(super) struct Footprint {
    pub bounds: Bounds,
    /// A large box that is about all metal. Places where two cores meet are not worth a test.
    pub core: Bounds,
    /// The edges that may be shared.
    pub edges: Vec<OfferedEdge>,
}

impl Footprint {
    pub(super) fn new(job: &Job, checker: &LayoutChecker, part: &Part, shortest_span: f64) -> Self {
        let part = Part::new(part.drawing, Pose { offset: Point::ZERO, ..part.pose });
        let shares = !job.drawings[part.drawing].sharing.is_never();
        let mut edges: Vec<OfferedEdge> = checker.edges(&part).map(OfferedEdge::of).collect();
        edges.retain(|edge| shares && edge.length >= shortest_span);
        edges.sort_by_number(|edge| -edge.length);
        edges.truncate(MOST_EDGES);
        let (bounds, into_drawing) = (job.part_bounds(&part), part.pose.inverse().mapper());
        let core = core(bounds, |point| checker.shape(&part).contains(into_drawing(point)));
        Self { bounds, core, edges }
    }
}

/// The largest box of grid points that are all metal.
fn core(bounds: Bounds, is_metal: impl Fn(Point) -> bool) -> Bounds {
    let inner = bounds.grown(-1e-3 * bounds.shorter_side());
    let point = |column: usize, row: usize| {
        inner.min + Point::new(inner.width() * column as f64, inner.height() * row as f64) / CELLS as f64
    };
    let bits =
        |row: usize| (0..=CELLS).fold(0_u32, |bits, column| bits | u32::from(is_metal(point(column, row))) << column);
    let rows: Vec<u32> = (0..=CELLS).map(bits).collect();
    let (mut best, mut most_cells) = (Bounds::EMPTY, 0);
    for low in 0..CELLS {
        let mut solid = rows[low];
        for (high, row) in rows.iter().enumerate().skip(low + 1) {
            solid &= row;
            for left in 0..CELLS {
                let width = ((solid >> left).trailing_ones() as usize).saturating_sub(1);
                if width * (high - low) > most_cells {
                    (best, most_cells) =
                        (Bounds::of([point(left, low), point(left + width, high)]), width * (high - low));
                }
            }
        }
    }
    best
}
