//! The angles that a drawing may lie at.

/// The angles at which nesting may lay a drawing.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Rotation {
    Fixed,
    /// Keeps the grain.
    HalfTurns,
    /// All copies along the plate, or all across it.
    EitherGrain,
    QuarterTurns,
    /// Multiples of this many degrees.
    Step(f64),
    /// Just these, in degrees.
    Angles(Vec<f64>),
    #[default]
    Any,
}

impl Rotation {
    /// The allowed angles in degrees, or `None` when any is.
    pub(crate) fn angles(&self) -> Option<Vec<f64>> {
        let multiples = |step: f64| {
            (0..3600).map(|index| f64::from(index) * step).take_while(|&angle| angle < 360.0 - 1e-9).collect()
        };
        match self {
            Self::Fixed => Some(vec![0.0]),
            Self::HalfTurns => Some(multiples(180.0)),
            Self::QuarterTurns | Self::EitherGrain => Some(multiples(90.0)),
            Self::Step(degrees) => Some(multiples(*degrees)),
            Self::Angles(angles) => Some(angles.clone()),
            Self::Any => None,
        }
    }

    /// The half turns from an angle.
    pub(crate) fn grain_of(degrees: f64) -> Self {
        if Self::HalfTurns.allows(degrees) { Self::HalfTurns } else { Self::Angles(vec![90.0, 270.0]) }
    }

    pub(crate) fn allows(&self, degrees: f64) -> bool {
        let is_same = |angle: &f64| ((degrees - angle + 180.0).rem_euclid(360.0) - 180.0).abs() < 1e-6;
        self.angles().is_none_or(|angles| angles.iter().any(is_same))
    }
}
