use crate::geometry::Point;

/// Something that the user should know before cutting.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    pub severity: Severity,
    pub text: String,
    /// In the plate's frame.
    pub at: Point,
    /// An index into the plate's parts.
    pub part: Option<usize>,
}

/// How grave a finding is. The gravest sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Stops posting, unless the user overrides it.
    Error,
    Warning,
    /// The planner changed something to make it fit.
    Note,
}

impl Severity {
    pub fn label(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}
