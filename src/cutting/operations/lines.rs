//! The open lines of a part: its marks, its label, its slits and the scores of its tabs.

use super::operation::Operation;
use crate::cutting::TOLERANCE;
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::hold::rim::PlacedTab;
use crate::cutting::result::CutKind;
use crate::cutting::shape::circuit::Circuit;
use crate::cutting::shape::site::Site;
use crate::geometry::{Contour, Segment};
use crate::job::{LabelNote, PartLabel, TabKind};

pub(super) fn of_drawing(site: &Site, part: usize) -> Vec<Operation> {
    let (drawing, pose, mut all) = (site.drawing(part), &site.parts[part].pose, Vec::new());
    for (kind, lines) in [(CutKind::Mark, drawing.marks_at(pose)), (CutKind::Slit, &drawing.slits)] {
        if kind == CutKind::Mark && site.machine.post().leaves_out_marks {
            continue;
        }
        let lines = lines.iter().filter(|line| line.length() > 0.0);
        all.extend(lines.map(|line| Operation::along(part, kind, vec![line.placed(pose)])));
    }
    all
}

/// A label is one operation, however many strokes it has.
pub(super) fn of_label(site: &Site, part: usize, label: &PartLabel) -> Vec<Operation> {
    let strokes = label.label.as_ref().map(|label| label.strokes(&site.parts[part].pose)).unwrap_or_default();
    if site.machine.can_lift() && !strokes.is_empty() {
        return vec![Operation::along(part, CutKind::Mark, strokes)];
    }
    // The search for an order with no lifts must know of every rapid.
    strokes.into_iter().map(|stroke| Operation::along(part, CutKind::Mark, vec![stroke])).collect()
}

/// Of a breaker tab: from scrap, across the middle of the gap, into the part.
pub(super) fn score(site: &Site, circuit: &Circuit, tab: &PlacedTab) -> Option<Operation> {
    let TabKind::Breaker { depth, lead_in_length, angle_degrees } = site.parameters.tab.kind else { return None };
    let anchor = circuit.track.entry(tab.middle, false);
    let outwards = anchor.direction(angle_degrees);
    let end = anchor.point - outwards * ((depth + site.parameters.kerf / 2.0) / outwards.dot(anchor.normal));
    let from = |share: f64| Segment::line(anchor.point + outwards * (lead_in_length * share), end);
    let is_clear = |score: &Segment| {
        site.geometry.touched_part(score, |other| other != circuit.part).is_none()
            && site.geometry.stock_misfit(score, TOLERANCE).is_none()
    };
    let score = [1.0, 0.5].map(from).into_iter().find(is_clear).unwrap_or(from(0.0));
    Some(Operation::along(circuit.part, CutKind::Score, vec![Contour::new(vec![score])]))
}

/// On labels, and on etched text that is turned over.
pub(super) fn findings(site: &Site, labels: &[PartLabel]) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (part, placed) in site.geometry.parts.iter().enumerate() {
        let mut add = |severity, kind| findings.push(site.finding(severity, Some(part), placed.bounds.centre(), kind));
        if placed.pose.mirrored && site.drawing(part).mirrored_marks.is_some() {
            add(Severity::Note, FindingKind::TextTurnedOver);
        }
        for note in labels.get(part).into_iter().flat_map(|label| &label.notes) {
            let severity = match note {
                LabelNote::LettersMissing { .. } | LabelNote::NoRoomWhereSet => Severity::Warning,
                LabelNote::NoOrder | LabelNote::NoRoom | LabelNote::Shrunk { .. } => Severity::Note,
            };
            add(severity, FindingKind::Label(note.clone()));
        }
    }
    findings
}
