//! Where the beam runs slower or weaker than the set's feed and power, and what becomes of corners and tiny holes.

use crate::job::JobError;
use crate::job::checks::error::within;

/// A feed and a power, in percent of the parameter set's own.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pace {
    pub feed_percent: f64,
    pub power_percent: f64,
}

impl Pace {
    pub const FULL: Self = Self::new(100.0, 100.0);

    pub const fn new(feed_percent: f64, power_percent: f64) -> Self {
        Self { feed_percent, power_percent }
    }

    /// Where two rules meet, the lower feed and the lower power hold.
    pub(crate) fn at_most(self, other: Self) -> Self {
        Self::new(self.feed_percent.min(other.feed_percent), self.power_percent.min(other.power_percent))
    }

    fn validate(self, owner: &str) -> Result<(), JobError> {
        within(&format!("the feed of {owner}"), self.feed_percent, 1.0..=100.0, "%")?;
        within(&format!("the power of {owner}"), self.power_percent, 1.0..=100.0, "%")
    }
}

impl Default for Pace {
    fn default() -> Self {
        Self::FULL
    }
}

/// Feed and power within a contour. By default no rule is on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FeedRules {
    /// `None` leaves lead-ins at the feed that is usual for the machine's post.
    pub lead_in: Option<Pace>,
    pub lead_out: Option<Pace>,
    pub small_holes: Option<SmallHoles>,
    pub corners: Corners,
    /// A corner is sharp when the path turns by at least so much.
    pub sharp_turn_degrees: f64,
    pub tiny_holes: TinyHoles,
    /// How often each line is cut.
    pub passes: u32,
}

impl FeedRules {
    pub(crate) const USUAL_LEAD: Pace = Pace::new(50.0, 100.0);

    /// With the usual values for leads, small holes and corners, where it has none of its own.
    pub(crate) fn with_usual_values(self) -> Self {
        Self {
            lead_in: self.lead_in.or(Some(Self::USUAL_LEAD)),
            lead_out: self.lead_out.or(Some(Self::USUAL_LEAD)),
            small_holes: self.small_holes.or(Some(SmallHoles::default())),
            corners: if self.corners == Corners::Plain { Corners::KINDS[1] } else { self.corners },
            ..self
        }
    }

    pub(crate) fn validate(&self) -> Result<(), JobError> {
        self.lead_in.unwrap_or_default().validate("lead-ins")?;
        self.lead_out.unwrap_or_default().validate("lead-outs")?;
        if let Some(holes) = self.small_holes {
            within("the diameter of a small hole", holes.diameter, 0.01..=1000.0, " mm")?;
            holes.pace.validate("small holes")?;
        }
        match self.corners {
            Corners::Plain => {}
            Corners::Slow { distance, pace } => {
                within("the slow distance at corners", distance, 0.05..=100.0, " mm")?;
                pace.validate("corners")?;
            }
            Corners::Round { radius } | Corners::Loop { radius } => {
                within("the radius at corners", radius, 0.05..=50.0, " mm")?;
            }
        }
        within("the turn of a sharp corner", self.sharp_turn_degrees, 10.0..=170.0, "°")?;
        within("the diameter of a tiny hole", self.tiny_holes.thicknesses, 0.01..=20.0, " thicknesses")?;
        within("the number of passes", self.passes.into(), 1.0..=50.0, "")
    }
}

impl Default for FeedRules {
    fn default() -> Self {
        Self {
            lead_in: None,
            lead_out: None,
            small_holes: None,
            corners: Corners::Plain,
            sharp_turn_degrees: 60.0,
            tiny_holes: TinyHoles::default(),
            passes: 1,
        }
    }
}

/// Holes that come out oval at the full feed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SmallHoles {
    /// A hole of any shape is small when it measures at most this across.
    pub diameter: f64,
    pub pace: Pace,
}

impl Default for SmallHoles {
    fn default() -> Self {
        Self { diameter: 20.0, pace: Pace::new(80.0, 100.0) }
    }
}

/// How the beam takes a sharp corner of metal.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Corners {
    #[default]
    Plain,
    /// At this pace, for this distance before and after.
    Slow { distance: f64, pace: Pace },
    /// The part's own corner gets this radius, so that the machine need not stop.
    Round { radius: f64 },
    /// Straight on into the scrap, round a loop, and back along the next edge.
    Loop { radius: f64 },
}

impl Corners {
    /// One of each kind, with its usual values.
    pub(crate) const KINDS: [Self; 4] = [
        Self::Plain,
        Self::Slow { distance: 2.0, pace: Pace::new(50.0, 100.0) },
        Self::Round { radius: 0.5 },
        Self::Loop { radius: 1.0 },
    ];

    /// The name of its kind.
    pub(crate) fn label(&self) -> &'static str {
        match self {
            Self::Plain => "Plain",
            Self::Slow { .. } => "Slow",
            Self::Round { .. } => "Round",
            Self::Loop { .. } => "Loop",
        }
    }
}

/// Round holes that are too small for the plate's thickness.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TinyHoles {
    pub treatment: HoleTreatment,
    /// A hole is tiny when its diameter is under so many thicknesses.
    pub thicknesses: f64,
}

impl Default for TinyHoles {
    fn default() -> Self {
        Self { treatment: HoleTreatment::Cut, thicknesses: 0.5 }
    }
}

/// What is done at a tiny hole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum HoleTreatment {
    #[default]
    Cut,
    /// One pierce at its centre.
    Pierce,
    /// An etched cross at its centre, for the drill.
    Mark,
    Skip,
}

impl HoleTreatment {
    pub(crate) const ALL: [Self; 4] = [Self::Cut, Self::Pierce, Self::Mark, Self::Skip];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Cut => "Cut",
            Self::Pierce => "Pierce only",
            Self::Mark => "Mark the centre",
            Self::Skip => "Leave out",
        }
    }
}
