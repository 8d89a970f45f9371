//! Circles within a round hole, which show a countersink, a counterbore or a thread.

use super::hierarchy::Loop;

/// The head of an M36 screw fits in this.
const WIDEST: f64 = 70.0;
/// A countersink or counterbore is at most this many times as wide as its hole.
const RATIO: f64 = 3.0;

/// A round hole and the circles within it, if it holds nothing but circles round the same centre.
pub(super) fn concentric(loops: &[Loop], hole: usize) -> Option<Vec<usize>> {
    const OFF_CENTRE: f64 = 0.05;
    let outer = loops[hole].contour.as_circle()?;
    let mut rings = vec![hole];
    loop {
        match loops[*rings.last()?].children[..] {
            [] => return Some(rings),
            [only] => {
                let inner = loops[only].contour.as_circle()?;
                let fits =
                    inner.centre.distance(outer.centre) <= OFF_CENTRE && outer.radius() <= RATIO * inner.radius();
                rings.push(fits.then_some(only)?);
            }
            _ => return None,
        }
    }
}

/// A round hole and the circles within it, if it is plain or small enough to be for a screw.
pub(super) fn rings(loops: &[Loop], hole: usize) -> Option<Vec<usize>> {
    concentric(loops, hole).filter(|rings| rings.len() == 1 || loops[hole].bounds.width() <= WIDEST)
}
