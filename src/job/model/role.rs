//! What becomes of a line of a drawing.

/// What becomes of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    Cut,
    Etch,
    /// Shown and exported, but never cut.
    Show,
    Ignore,
    /// Cut through along the line itself, though it is open.
    Slit,
}

impl Role {
    pub(crate) const ALL: [Self; 5] = [Self::Cut, Self::Slit, Self::Etch, Self::Show, Self::Ignore];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Cut => "cut",
            Self::Slit => "slit",
            Self::Etch => "etch",
            Self::Show => "show",
            Self::Ignore => "ignore",
        }
    }
}
