use super::lettering::Lettering;
use crate::geometry::{Contour, Point, Pose};
use crate::job::LabelPlace;

/// The text on one part, in its drawing's frame.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub place: LabelPlace,
    /// Of a capital letter.
    pub height: f64,
    pub(super) lettering: Lettering,
}

impl Label {
    /// What is etched on a part at `pose`, in the plate's frame and in the order of reading.
    pub(crate) fn strokes(&self, pose: &Pose) -> Vec<Contour> {
        self.lettering.strokes(self.plate_from_text(pose))
    }

    /// The box round the text, in the plate's frame.
    pub(crate) fn outline(&self, pose: &Pose) -> Contour {
        let bounds = self.lettering.bounds;
        Contour::polygon(bounds.moved(-bounds.centre()).corners().map(self.plate_from_text(pose)))
    }

    /// Only the box follows the part. The text in it is never mirrored, and never upside down on the plate.
    fn plate_from_text(&self, pose: &Pose) -> impl Fn(Point) -> Point + use<> {
        const UPRIGHT: f64 = 1e-6;
        let centre = pose.apply(self.place.centre);
        let along = pose.apply(self.place.centre + Point::from_angle(self.place.angle_degrees.to_radians())) - centre;
        let is_upside_down = along.x < -UPRIGHT || (along.x < UPRIGHT && along.y < 0.0);
        let along = along * if is_upside_down { -self.height } else { self.height };
        move |point| centre + point.turned_by(along)
    }
}
