//! A slit must leave its part in one piece.

use crate::geometry::{Bounds, Point, SortByNumber, polygon};
use crate::job::Drawing;

impl Drawing {
    /// A place in a piece that the slits cut off the part, with a beam of this width.
    pub(crate) fn piece_cut_off_by_slits(&self, kerf: f64) -> Option<Point> {
        const FLATNESS: f64 = 0.01;
        /// Metal that is narrower than this between two cuts does not hold.
        const LEAST_BRIDGE: f64 = 0.05;
        /// In mm². A smaller piece melts.
        const CRUMB: f64 = 0.25;
        if self.slits.is_empty() {
            return None;
        }
        let lines = self.slits.iter().map(|slit| {
            let mut points = slit.flattened(FLATNESS);
            if slit.is_closed() {
                points.extend(points.first().copied());
            }
            points
        });
        let kerfs = polygon::stroked(&lines.collect::<Vec<_>>(), kerf + 2.0 * LEAST_BRIDGE).concat();
        let metal: Vec<_> = self.region.contours().map(|contour| contour.flattened(FLATNESS)).collect();
        let outlines = polygon::difference(&metal, &kerfs).into_iter().filter_map(|piece| piece.into_iter().next());
        let mut pieces: Vec<_> = outlines.map(|ring| (polygon::signed_area(&ring), ring)).collect();
        pieces.sort_by_number(|piece| -piece.0);
        pieces.get(1).filter(|(area, _)| *area > CRUMB).map(|(_, ring)| Bounds::of(ring.iter().copied()).centre())
    }
}
