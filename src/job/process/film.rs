use crate::job::JobError;
use crate::job::checks::error::within;

/// A pass at low power that burns off protective film before the cutting gas can get under it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Film {
    pub pass: FilmPass,
    /// Before the plate's first cut. Otherwise it comes before the first cut of each part.
    pub whole_plate: bool,
    pub power_percent: f64,
    /// Per minute.
    pub feed: f64,
    /// The process library that a Cincinnati control loads for it. Empty for that of etching.
    pub library: String,
}

impl Film {
    pub(crate) fn validate(&self) -> Result<(), JobError> {
        within("the power for film", self.power_percent, 0.1..=100.0, "%")?;
        within("the feed for film", self.feed, 1.0..=1e7, " mm/min")
    }
}

impl Default for Film {
    fn default() -> Self {
        Self { pass: FilmPass::Off, whole_plate: false, power_percent: 10.0, feed: 8000.0, library: String::new() }
    }
}

/// Where film is burnt off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FilmPass {
    #[default]
    Off,
    Pierces,
    /// The leads too.
    Contours,
}

impl FilmPass {
    pub(crate) const ALL: [Self; 3] = [Self::Off, Self::Pierces, Self::Contours];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Off => "Off",
            Self::Pierces => "At the pierces",
            Self::Contours => "Along the contours",
        }
    }
}
