//! Where a drawing came from and how it was read, so that a changed file can be read the same way again.

use super::role::Role;
use crate::geometry::Bounds;
use crate::job::Unfolding;
use crate::job::{FileUnit, Mend, Units};
use std::path::PathBuf;

/// The file behind a drawing. The job does not need it to be there.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Source {
    pub path: PathBuf,
    pub rules: ReadingRules,
    /// Which of the file's different parts this is, from 0.
    pub part: usize,
    /// How many different parts the file had.
    pub parts: usize,
    /// Neither the file nor the user has named its unit.
    pub is_unit_assumed: bool,
    /// Of the file's bytes as they were read.
    pub(crate) checksum: Option<u32>,
}

impl Source {
    /// Whether the two came from one file, by the same rules.
    pub(crate) fn is_same_reading(&self, other: &Self) -> bool {
        self.path == other.path && self.rules == other.rules
    }
}

/// How the lines of a drawing file become parts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ReadingRules {
    /// Overrules the file's own.
    pub file_unit: Option<FileUnit>,
    /// Multiplies the size that the unit gives.
    pub scale: f64,
    /// Loose ends this close are joined.
    pub join_tolerance: f64,
    /// The last rule that matches a line counts. A line that none matches gets its role by its layer and line type.
    pub roles: Vec<RoleRule>,
    /// Cuts every closed contour, even one that looks like a frame, a countersink or a hole in a broken outline.
    pub as_drawn: bool,
    /// A view is not brought to the size that its dimensions give.
    pub keeps_drawn_size: bool,
    /// Takes the first red polyline as the stock.
    pub red_stock: bool,
    /// In the order in which they were made. They overrule `roles`.
    pub mends: Vec<Mend>,
    pub unfolding: Unfolding,
    /// Of a PDF file, from 1.
    pub page: Option<u32>,
    /// Only what lies wholly within it is read from a PDF page. It is in millimetres of paper.
    pub view: Option<Bounds>,
}

impl ReadingRules {
    /// The widest gap that may be closed.
    pub(crate) const WIDEST_JOIN: f64 = 25.0;
    pub(crate) const SCALES: std::ops::RangeInclusive<f64> = 1e-6..=1e6;

    /// The join tolerance that closes a gap: its width, rounded up to a hundredth.
    pub(crate) fn join_for_gap(width: f64) -> f64 {
        (width * 100.0 - 1e-6).ceil() / 100.0
    }

    /// With this unit in the place of the file's own.
    pub(crate) fn in_units(&self, units: Units) -> Self {
        Self { file_unit: Some(units.into()), ..self.clone() }
    }

    /// In the place of any rule for the same lines, and last, so that it wins.
    pub(crate) fn set_role(&mut self, rule: RoleRule) {
        self.roles.retain(|old| old.attribute != rule.attribute || old.name.to_lowercase() != rule.name.to_lowercase());
        self.roles.push(rule);
    }
}

impl Default for ReadingRules {
    fn default() -> Self {
        Self {
            join_tolerance: 0.1,
            roles: Vec::new(),
            as_drawn: false,
            keeps_drawn_size: false,
            red_stock: false,
            file_unit: None,
            scale: 1.0,
            mends: Vec::new(),
            unfolding: Unfolding::default(),
            page: None,
            view: None,
        }
    }
}

/// Gives a role to the lines of one layer, colour or line type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RoleRule {
    pub attribute: Attribute,
    /// Compared without case.
    pub name: String,
    pub role: Role,
}

/// What tells the lines of a drawing apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Attribute {
    Layer,
    Colour,
    LineType,
}

impl Attribute {
    pub(crate) const ALL: [Self; 3] = [Self::Layer, Self::Colour, Self::LineType];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Layer => "layer",
            Self::Colour => "colour",
            Self::LineType => "line type",
        }
    }
}
