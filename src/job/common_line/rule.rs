//! Which parts may share a cut, and how far.

/// With which parts a drawing's straight outer edges may be cut as common lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sharing {
    #[default]
    Never,
    WithCopies,
    /// With its copies, and with any other drawing that allows this too.
    WithAny,
}

impl Sharing {
    pub(crate) const ALL: [Self; 3] = [Self::Never, Self::WithCopies, Self::WithAny];

    /// As flags and part lists spell it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Never => "never",
            Self::WithCopies => "copies",
            Self::WithAny => "any",
        }
    }

    pub(crate) fn is_never(&self) -> bool {
        *self == Self::Never
    }
}

/// The limits of common-line cutting in one material.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CommonLine {
    /// Parts join a group by a shared span of at least this length.
    pub shortest_span: f64,
    /// The most that a group may measure along X or Y, as a large hole weakens the skeleton.
    pub largest_group: f64,
}

impl CommonLine {
    /// No setting lets a shorter edge be shared.
    pub(crate) const SHORTEST_EDGE: f64 = 2.0;
    /// Without prices, nesting gives up at most this much of the best utilisation that it finds, to share more.
    pub(crate) const UTILISATION_TO_SPARE: f64 = 0.005;
}

impl Default for CommonLine {
    fn default() -> Self {
        Self { shortest_span: 10.0, largest_group: 1200.0 }
    }
}
