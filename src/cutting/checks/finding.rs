use crate::geometry::Point;
use crate::job::{Drawing, Job, Plate};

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

impl Finding {
    /// The text of one about a part begins with that part's name.
    pub(in crate::cutting) fn new(severity: Severity, part: Option<(usize, &Drawing)>, at: Point, text: &str) -> Self {
        let text = part.map_or(text.to_owned(), |(_, drawing)| format!("\"{}\": {text}", drawing.name));
        Self { severity, text, at, part: part.map(|(index, _)| index) }
    }

    /// Its place in the coordinates of the G-code, such as `X120.5 Y30`.
    pub(crate) fn place(&self, job: &Job, plate: &Plate) -> String {
        let at = self.at - job.origin(plate);
        format!("X{} Y{}", job.units.format_length(at.x), job.units.format_length(at.y))
    }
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
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}
