use crate::geometry::Point;
use crate::job::{Drawing, Job, Plate};
use std::collections::BTreeMap;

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

/// Findings that say the same of the same drawing, at several places.
pub(crate) struct FindingGroup<'a> {
    /// At least one, in their order.
    pub places: Vec<&'a Finding>,
}

impl<'a> FindingGroup<'a> {
    /// In the order of their first findings.
    pub(crate) fn of(findings: impl IntoIterator<Item = &'a Finding>) -> Vec<Self> {
        let (mut groups, mut positions) = (Vec::<Self>::new(), BTreeMap::new());
        for finding in findings {
            let position = *positions.entry((finding.severity, &finding.text)).or_insert(groups.len());
            if position == groups.len() {
                groups.push(Self { places: Vec::new() });
            }
            groups[position].places.push(finding);
        }
        groups
    }

    pub(crate) fn first(&self) -> &'a Finding {
        self.places[0]
    }

    /// With the count, if there are several.
    pub(crate) fn text(&self) -> String {
        match self.places.len() {
            1 => self.first().text.clone(),
            count => format!("{} ({count} places)", self.first().text),
        }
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
