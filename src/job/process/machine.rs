use crate::geometry::{Bounds, Point};
use crate::job::{Bed, Controller, PostSettings, RapidParameters};
use std::collections::BTreeMap;

/// The laser or plasma table that will run the program.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Machine {
    /// The name under which it is saved and chosen.
    pub name: String,
    pub controller: Controller,
    /// It cuts with plasma, though its control is not one that says so.
    pub is_plasma: bool,
    pub quadrant: Quadrant,
    /// Per minute.
    pub rapid_speed: f64,
    /// Per second squared.
    pub acceleration: f64,
    pub lift_secs: f64,
    pub lower_secs: f64,
    /// The radius that the lowered head keeps free of loose pieces.
    pub head_clearance: f64,
    /// Longer rapids go head up, whatever the parameter set allows. 0 sets no limit.
    pub longest_head_down: f64,
    /// Without one, nothing is known of where a loose piece is supported.
    pub bed: Option<Bed>,
    /// Cut-offs and skeleton cuts pierce this far inside the plate's edge, and the head holds its height nearer to it.
    pub edge_inset: f64,
    /// Cut-offs and skeleton cuts run out this far past the edge, and at least half a kerf.
    pub edge_overrun: f64,
    /// Each controller keeps its own settings, as one's blocks mean nothing to another.
    pub posts: BTreeMap<Controller, PostSettings>,
}

impl Machine {
    /// Whether it cuts with a torch, and so takes a torch's parameter sets.
    pub(crate) fn has_torch(&self) -> bool {
        self.is_plasma || self.controller == Controller::QtPlasmaC
    }

    /// The settings for its controller.
    pub fn post(&self) -> &PostSettings {
        static STANDARD: PostSettings = PostSettings::STANDARD;
        self.posts.get(&self.controller).unwrap_or(&STANDARD)
    }

    pub fn post_mut(&mut self) -> &mut PostSettings {
        self.posts.entry(self.controller).or_default()
    }

    /// The longest rapid with the head down: the stricter of its own limit and that of the parameter set.
    ///
    /// A machine that cannot lift has none, and one whose control lifts by itself has 0.
    pub fn head_down_limit(&self, rapids: &RapidParameters) -> Option<f64> {
        if self.dialect().lifts_by_itself {
            return Some(0.0);
        }
        let limits = [self.longest_head_down, rapids.longest_head_down].into_iter().filter(|limit| *limit > 0.0);
        if self.can_lift() { limits.min_by(f64::total_cmp) } else { None }
    }
}

impl Default for Machine {
    fn default() -> Self {
        Self {
            name: "linuxcnc".into(),
            controller: Controller::LinuxCnc,
            is_plasma: false,
            quadrant: Quadrant::First,
            rapid_speed: 60_000.0,
            acceleration: 8000.0,
            lift_secs: 0.3,
            lower_secs: 0.3,
            head_clearance: 2.0,
            longest_head_down: 0.0,
            bed: None,
            edge_inset: 5.0,
            edge_overrun: 0.0,
            posts: BTreeMap::new(),
        }
    }
}

/// Where the plate lies from the machine's zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Quadrant {
    /// +X +Y
    #[default]
    First,
    /// -X +Y
    Second,
    /// -X -Y
    Third,
    /// +X -Y
    Fourth,
}

impl Quadrant {
    /// In the order of their numbers, 1 to 4.
    pub(crate) const ALL: [Self; 4] = [Self::First, Self::Second, Self::Third, Self::Fourth];

    /// The corner opposite the machine's zero, where the head starts.
    pub(crate) fn exit_point(self, plate: Bounds) -> Point {
        let [lower_left, lower_right, upper_right, upper_left] = plate.corners();
        match self {
            Self::First => upper_right,
            Self::Second => upper_left,
            Self::Third => lower_left,
            Self::Fourth => lower_right,
        }
    }

    /// The machine's zero, in the frame of a plate with these bounds.
    pub(crate) fn origin(self, plate: Bounds) -> Point {
        match self {
            Self::First => Point::ZERO,
            Self::Second => Point::new(plate.max.x, 0.0),
            Self::Third => plate.max,
            Self::Fourth => Point::new(0.0, plate.max.y),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::Block;

    fn with_head_up(text: &str) -> Machine {
        let mut machine = Machine::default();
        machine.post_mut().blocks.insert(Block::HeadUp, text.to_owned());
        machine
    }

    #[test]
    fn only_a_head_up_block_with_code_lifts() {
        for text in ["", " \r\n\t", "\u{feff}", "(no Z axis)", "; G0 Z5", "(G0) (Z5) ; up\n\nN10 (M47"] {
            assert!(!with_head_up(text).can_lift(), "{text:?}");
        }
        for text in ["M47", "(up; fast) g0 z{lift_z}", "; up\nN10 M64 P1 ; valve"] {
            assert!(with_head_up(text).can_lift(), "{text:?}");
        }
        let other = Machine { controller: Controller::Grbl, ..with_head_up("") };
        assert!(other.can_lift(), "each controller has its own blocks");
    }

    #[test]
    fn the_stricter_limit_holds_where_the_head_can_lift() {
        let limit = |text: &str, own: f64, of_set: f64| {
            let machine = Machine { longest_head_down: own, ..with_head_up(text) };
            machine.head_down_limit(&RapidParameters { longest_head_down: of_set, ..RapidParameters::default() })
        };
        let pairs = [(0.0, 0.0), (300.0, 0.0), (0.0, 200.0), (300.0, 200.0), (100.0, 200.0)];
        let limits = pairs.map(|(own, of_set)| limit("M47", own, of_set));
        assert_eq!(limits, [None, Some(300.0), Some(200.0), Some(200.0), Some(100.0)]);
        assert_eq!(limit("", 100.0, 200.0), None);
        assert!(Machine { longest_head_down: -1.0, ..Machine::default() }.validate().is_err());
    }
}
