//! Tells like findings as one warning, so that a file gives only a few however many faults it has.

use crate::files::{Warning, WarningKind};
use std::mem::discriminant;

/// A drawing gives no more than this. It leaves room for a doubt about its unit or its name that is added later.
const MOST_WARNINGS: usize = 8;

/// What a warning is about, broadly. There are fewer topics than a file may have warnings.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Topic {
    Size,
    OpenLines,
    Collisions,
    TinyShapes,
    Annotation,
    Roles,
    TheFile,
}

impl Topic {
    fn of(kind: &WarningKind) -> Self {
        use WarningKind::*;
        match kind {
            UnitsOverruled { .. } | UnitsInDoubt { .. } | UnlikelySize { .. } => Self::Size,
            Rescaled { .. } | ScaleInDoubt { .. } | DimensionDiffers { .. } => Self::Size,
            GapTooWide { .. } | OpenChain { .. } | HoleInBrokenOutline => Self::OpenLines,
            SelfCrossing | MeetsOutline | HolesMerged | OutlinesOverlap | SlitsDivide => Self::Collisions,
            Countersink { .. } | MaybeCounterbore | DoubledContour { .. } => Self::Collisions,
            HairThin { .. } | TinyPart { .. } | TinyIsland { .. } | TinyContour { .. } => Self::TinyShapes,
            Frame | MaybeFrame | MaybeCaption { .. } => Self::Annotation,
            TakenForAnnotation { .. } | PenOfAnnotation { .. } | MaybeAnnotation => Self::Annotation,
            AllLinesCut | HatchesCut { .. } | FillsEtched | UnseenInFill | OffTheParts(_) => Self::Roles,
            ClosedNotCut { .. } | OutlineNotCut { .. } | ColourMayEtch { .. } => Self::Roles,
            _ => Self::TheFile,
        }
    }
}

/// One warning for each kind that needs attention; where those are too many, kinds of one topic share a warning.
/// The notes follow as they are.
pub(super) fn gathered(findings: Vec<Warning>) -> Vec<Warning> {
    let (mut groups, mut notes): (Vec<Vec<Warning>>, Vec<Warning>) = Default::default();
    for finding in findings {
        if !finding.needs_attention() {
            notes.push(finding);
        } else if let Some(group) =
            groups.iter_mut().find(|group| discriminant(&group[0].kind) == discriminant(&finding.kind))
        {
            group.push(finding);
        } else {
            groups.push(vec![finding]);
        }
    }
    for later in (0..groups.len()).rev() {
        let topic = Topic::of(&groups[later][0].kind);
        let earlier = groups[..later].iter().position(|group| Topic::of(&group[0].kind) == topic);
        if let Some(earlier) = earlier
            && groups.len() > MOST_WARNINGS
        {
            let moved = groups.remove(later);
            groups[earlier].extend(moved);
        }
    }
    groups.into_iter().map(as_one).chain(notes).collect()
}

fn as_one(mut group: Vec<Warning>) -> Warning {
    if group.len() == 1 {
        return group.remove(0);
    }
    Warning { path: group[0].path.clone(), place: group[0].place, kind: WarningKind::Several(group) }
}
