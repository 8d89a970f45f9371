use super::kinds::FindingKind;
use crate::geometry::Point;
use crate::job::{Drawing, Job, Plate, Units};

/// Something that the user should know before cutting.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    pub severity: Severity,
    pub kind: FindingKind,
    /// In the plate's frame.
    pub at: Point,
    /// An index into the plate's parts.
    pub part: Option<usize>,
    /// The name of that part's drawing.
    pub name: Option<String>,
    /// For how many places it stands. `at` is the first of them.
    pub places: usize,
}

impl Finding {
    pub(in crate::cutting) fn new(
        severity: Severity,
        part: Option<(usize, &Drawing)>,
        at: Point,
        kind: FindingKind,
    ) -> Self {
        let name = part.map(|(_, drawing)| drawing.name.clone());
        Self { severity, kind, at, part: part.map(|(index, _)| index), name, places: 1 }
    }

    /// One finding for all these places, if there are any.
    pub(in crate::cutting) fn at_places(severity: Severity, places: &[Point], kind: FindingKind) -> Option<Self> {
        Some(Self { places: places.len(), ..Self::new(severity, None, *places.first()?, kind) })
    }

    /// Findings that say the same of the same drawing become one, at the first place and with a count.
    pub(in crate::cutting) fn merged(findings: &[Self]) -> Vec<Self> {
        let merged = |group: &FindingGroup| Self { places: group.count(), ..group.first().clone() };
        FindingGroup::of(findings).iter().map(merged).collect()
    }

    /// Its part's name, what is the matter, and what to do about it.
    pub fn text(&self, units: Units) -> String {
        self.text_for(self.places, units)
    }

    fn text_for(&self, places: usize, units: Units) -> String {
        let name = self.name.as_ref().map(|name| format!("\"{name}\": ")).unwrap_or_default();
        let count = if places > 1 { format!(" ({places} places)") } else { String::new() };
        let remedy = self.kind.remedy(units).map(|remedy| format!(": {remedy}")).unwrap_or_default();
        format!("{name}{}{count}{remedy}", self.kind.text(units))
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
        let mut groups = Vec::<Self>::new();
        for finding in findings {
            let is_alike = |group: &&mut Self| {
                let first = group.first();
                (first.severity, &first.name, &first.kind) == (finding.severity, &finding.name, &finding.kind)
            };
            match groups.iter_mut().rev().find(is_alike) {
                Some(group) => group.places.push(finding),
                None => groups.push(Self { places: vec![finding] }),
            }
        }
        groups
    }

    pub(crate) fn first(&self) -> &'a Finding {
        self.places[0]
    }

    /// With the count, if there are several.
    pub(crate) fn text(&self, units: Units) -> String {
        self.first().text_for(self.count(), units)
    }

    fn count(&self) -> usize {
        self.places.iter().map(|finding| finding.places).sum()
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
