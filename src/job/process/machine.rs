use crate::geometry::{Bounds, Point};
use crate::job::{Controller, PostSettings, stored_length};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The laser that will run the program.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Machine {
    /// The name under which it is saved and chosen.
    pub name: String,
    pub controller: Controller,
    pub quadrant: Quadrant,
    /// Per minute.
    #[serde(with = "stored_length")]
    pub rapid_speed: f64,
    /// Per second squared.
    #[serde(with = "stored_length")]
    pub acceleration: f64,
    pub lift_secs: f64,
    pub lower_secs: f64,
    /// The radius that the lowered head keeps free of loose pieces.
    #[serde(with = "stored_length")]
    pub head_clearance: f64,
    /// Each controller keeps its own settings, as one's blocks mean nothing to another.
    pub posts: BTreeMap<Controller, PostSettings>,
}

impl Machine {
    /// The settings for its controller.
    pub fn post(&self) -> &PostSettings {
        static STANDARD: PostSettings = PostSettings::STANDARD;
        self.posts.get(&self.controller).unwrap_or(&STANDARD)
    }

    pub fn post_mut(&mut self) -> &mut PostSettings {
        self.posts.entry(self.controller).or_default()
    }

    pub(crate) fn compensates_kerf(&self) -> bool {
        self.post().kerf_in_control && self.controller.can_compensate_kerf()
    }
}

impl Default for Machine {
    fn default() -> Self {
        Self {
            name: "linuxcnc".into(),
            controller: Controller::LinuxCnc,
            quadrant: Quadrant::First,
            rapid_speed: 60_000.0,
            acceleration: 8000.0,
            lift_secs: 0.3,
            lower_secs: 0.3,
            head_clearance: 2.0,
            posts: BTreeMap::new(),
        }
    }
}

/// Where the plate lies from the machine's zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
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
