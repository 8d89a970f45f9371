//! The other readings of what is in doubt, each as one change to the rules.

use super::Reading;
use crate::files::{Place, Warning, WarningKind};
use crate::geometry::Point;
use crate::job::{Attribute, FileUnit, Mend, MendAction, Pick, ReadingRules, Role, RoleRule};
use std::mem::discriminant;

pub(crate) struct Remedy {
    pub(crate) label: String,
    pub(crate) change: Change,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Change {
    Unit(FileUnit),
    Scale(f64),
    JoinTolerance(f64),
    AsDrawn,
    Role(RoleRule),
    Mend(MendAction),
}

impl Reading {
    /// Changes the rules. Places are those of this reading.
    pub(crate) fn apply(&self, change: Change, rules: &mut ReadingRules) {
        match change {
            Change::Unit(unit) => rules.file_unit = Some(unit),
            Change::Scale(factor) => (rules.scale, rules.keeps_drawn_size) = (factor, factor == 1.0),
            Change::JoinTolerance(width) => rules.join_tolerance = width,
            Change::AsDrawn => rules.as_drawn = true,
            Change::Role(rule) => rules.set_role(rule),
            Change::Mend(action) => rules.mends.push(Mend { action, unit: Some(self.picture.sketch.scale) }),
        }
    }

    /// For several findings in one warning, those of the first of each kind.
    pub(crate) fn remedies(&self, warning: &Warning) -> Vec<Remedy> {
        let at = if let Place::Point(at) = warning.place { at } else { Point::ZERO };
        let remedy = |label: &str, change| Remedy { label: label.to_owned(), change };
        let unit = |unit: FileUnit| remedy(&format!("Read as {}", unit.name()), Change::Unit(unit));
        let contour = |label, at, role| remedy(label, Change::Mend(MendAction::Role(Pick::Contour(at), role)));
        let rule = |label, attribute, name: &str, role| {
            remedy(label, Change::Role(RoleRule { attribute, name: name.to_owned(), role }))
        };
        let outline = |label| remedy(label, Change::Mend(MendAction::Outline(at)));
        let as_drawn = || remedy("Cut all as drawn", Change::AsDrawn);
        match &warning.kind {
            WarningKind::Several(all) => {
                let kinds = all.chunk_by(|a, b| discriminant(&a.kind) == discriminant(&b.kind));
                kinds.flat_map(|alike| self.remedies(&alike[0])).collect()
            }
            WarningKind::UnitsOverruled { declared, .. } => FileUnit::named(declared).map(unit).into_iter().collect(),
            WarningKind::UnitsInDoubt { other, .. } => vec![unit(*other)],
            WarningKind::UnlikelySize { width, height } => {
                let number = width.max(*height) / self.picture.sketch.scale;
                let is_likely = |unit: &FileUnit| {
                    unit.symbol() != self.picture.sketch.unit
                        && (15.0..=4000.0).contains(&(number * unit.millimetres()))
                };
                let usual = [FileUnit::Millimetres, FileUnit::Inches, FileUnit::Metres, FileUnit::Pixels];
                usual.into_iter().find(is_likely).map(unit).into_iter().collect()
            }
            WarningKind::GapTooWide { width } => {
                let rounded_up = ReadingRules::join_for_gap(*width).min(ReadingRules::WIDEST_JOIN);
                vec![remedy("Close it", Change::JoinTolerance(rounded_up))]
            }
            WarningKind::OpenChain { through, .. } => vec![
                contour("As a slit", *through, Role::Slit),
                contour("Etch it", *through, Role::Etch),
                contour("Delete it", *through, Role::Ignore),
            ],
            WarningKind::WholeTurnAssumed => vec![contour("Delete it", at, Role::Ignore)],
            WarningKind::ColourMayEtch { colour } => vec![
                rule("Etch them", Attribute::Colour, colour, Role::Etch),
                rule("Cut them", Attribute::Colour, colour, Role::Cut),
            ],
            WarningKind::FillsEtched => vec![rule("Cut them", Attribute::LineType, "Fill", Role::Cut)],
            WarningKind::ClosedNotCut { attribute, name, .. } => {
                vec![rule("Cut them", *attribute, name, Role::Cut), rule("Etch them", *attribute, name, Role::Etch)]
            }
            WarningKind::OutlineNotCut { .. } | WarningKind::Frame => vec![outline("It is the outline")],
            WarningKind::MaybeFrame => vec![remedy("It is a frame", Change::Mend(MendAction::Frame(at)))],
            WarningKind::TinyPart { .. } => vec![outline("It is a part"), as_drawn()],
            WarningKind::TinyIsland { .. } => vec![as_drawn()],
            WarningKind::Countersink { inner, .. } => {
                vec![contour("Cut the outer one", at + Point::new(inner / 2.0, 0.0), Role::Show), as_drawn()]
            }
            WarningKind::MaybeCaption { area, .. } => {
                vec![remedy("Delete them", Change::Mend(MendAction::Role(Pick::Within(*area), Role::Ignore)))]
            }
            WarningKind::MaybeCounterbore => vec![contour("Cut only the inner one", at, Role::Show)],
            WarningKind::DoubledContour { .. } | WarningKind::UnseenInFill => vec![as_drawn()],
            WarningKind::TakenForAnnotation { lines, .. } => {
                let given = |label, role| remedy(label, Change::Mend(MendAction::Role(*lines, role)));
                vec![given("Cut them", Role::Cut), given("Etch them", Role::Etch)]
            }
            WarningKind::PenOfAnnotation { colour } => vec![
                rule("Cut them", Attribute::Colour, colour, Role::Cut),
                rule("Etch them", Attribute::Colour, colour, Role::Etch),
            ],
            WarningKind::MaybeAnnotation => vec![contour("Delete it", at, Role::Ignore)],
            WarningKind::Rescaled { .. } => vec![remedy("Keep the drawn size", Change::Scale(1.0))],
            WarningKind::ScaleInDoubt { factor } if ReadingRules::SCALES.contains(factor) => {
                vec![remedy("Scale it", Change::Scale(*factor))]
            }
            _ => Vec::new(),
        }
    }
}
