//! Where on a drawing a label goes, and how large.

use super::lettering::Lettering;
use crate::geometry::{BoxRoom, Point, Segment, SortByNumber, TurnedBox};
use crate::job::{Drawing, LabelPlace, LabelRules};

/// Text may run along so many of the outline's longest straight edges.
const MOST_EDGES: usize = 3;
/// The sine of the widest angle between two directions that count as one.
const PARALLEL: f64 = 0.02;

/// The room on one drawing.
pub(super) struct Room {
    room: BoxRoom,
    /// In degrees, the best first.
    angles: Vec<f64>,
}

#[derive(Clone, Copy)]
pub(super) struct LabelFit {
    pub place: LabelPlace,
    pub height: f64,
    /// Which of the letterings that were offered.
    pub lettering: usize,
}

impl Room {
    pub fn new(drawing: &Drawing) -> Self {
        let lines = drawing.marks.iter().chain(drawing.slits.iter()).chain(drawing.guides.iter());
        let mut edges: Vec<&Segment> =
            drawing.region.outline.segments.iter().filter(|edge| matches!(edge, Segment::Line(_))).collect();
        edges.sort_by_number(|edge| -edge.length());
        let along = edges.iter().take(MOST_EDGES).map(|edge| (edge.end() - edge.start()).angle().to_degrees());
        let mut angles: Vec<f64> = Vec::new();
        for angle in along.chain([0.0]).flat_map(|angle| [angle, angle + 90.0]) {
            if angles.iter().all(|known| (angle - known).to_radians().sin().abs() > PARALLEL) {
                angles.push(angle);
            }
        }
        Self { room: BoxRoom::new(&drawing.region, lines), angles }
    }

    /// The largest letters that fit anywhere, in the roomiest place for them.
    pub fn roomiest(&self, letterings: &[Lettering], rules: &LabelRules) -> Option<LabelFit> {
        let at_height = |&height: &f64| {
            letterings.iter().enumerate().find_map(|(index, lettering)| {
                self.angles.iter().find_map(|&angle_degrees| {
                    let centre = self.room.roomiest(shape(lettering, height, angle_degrees, rules))?;
                    Some(LabelFit { place: LabelPlace { centre, angle_degrees }, height, lettering: index })
                })
            })
        };
        let heights = rules.heights();
        let (largest, smaller) = heights.split_first()?;
        // Upwards from the least, so that a part with no room at all is searched only twice.
        at_height(largest).or_else(|| smaller.iter().rev().map_while(at_height).last())
    }

    /// The largest letters that fit at just this place.
    pub fn at(&self, place: LabelPlace, letterings: &[Lettering], rules: &LabelRules) -> Option<LabelFit> {
        if !(place.centre.is_finite() && place.angle_degrees.is_finite()) {
            return None;
        }
        rules.heights().into_iter().find_map(|height| {
            let fits = |each: &Lettering| self.room.fits(shape(each, height, place.angle_degrees, rules), place.centre);
            Some(LabelFit { place, height, lettering: letterings.iter().position(fits)? })
        })
    }
}

fn shape(lettering: &Lettering, height: f64, angle_degrees: f64, rules: &LabelRules) -> TurnedBox {
    let half = (lettering.bounds.max - lettering.bounds.min) * (height / 2.0);
    TurnedBox {
        half: half + Point::new(rules.clearance, rules.clearance),
        along: Point::from_angle(angle_degrees.to_radians()),
    }
}
