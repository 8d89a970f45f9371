//! Labels in the plan: each is one task, however many strokes it has.

use super::strategy::ContourCuttingStrategy;
use super::task::{CutTask, Start};
use super::{Cut, CutKind, Finding, MoveKind, Severity};
use crate::cutting::{FindingGroup, FindingKind};
use crate::geometry::{Bounds, Contour, Point};
use crate::job::{LabelNote, PartLabel};

/// The strokes of a label, which are etched from its first letter or from its last.
#[derive(Debug)]
pub(super) struct LabelTask {
    strokes: Vec<Contour>,
    pub bounds: Bounds,
    pub ends: [Point; 2],
}

impl LabelTask {
    fn new(strokes: Vec<Contour>) -> Option<Self> {
        let ends = [strokes.first()?.segments.first()?.start(), strokes.last()?.segments.last()?.end()];
        Some(Self { bounds: strokes.iter().map(Contour::bounds).fold(Bounds::EMPTY, Bounds::union), ends, strokes })
    }

    pub fn nearest_end(&self, point: Point) -> Point {
        self.ends[usize::from(self.ends[1].distance(point) < self.ends[0].distance(point))]
    }

    pub fn starts(&self) -> Vec<Start> {
        let [first, last] = self.ends;
        vec![Start::without_leads(first, last), Start::without_leads(last, first)]
    }

    pub fn cuts(&self, start: &Start) -> Vec<Cut> {
        let etch = |stroke: Contour| {
            let mut cut = Cut::new(CutKind::Mark);
            cut.extend(MoveKind::Path, stroke.segments);
            cut
        };
        if start.pierce == self.ends[0] {
            self.strokes.iter().cloned().map(etch).collect()
        } else {
            self.strokes.iter().rev().map(Contour::reversed).map(etch).collect()
        }
    }
}

impl ContourCuttingStrategy {
    /// Placing the labels takes time, so only those who plan the moves ask for it.
    pub(super) fn with_labels(mut self, labels: Vec<PartLabel>) -> Self {
        self.labels = labels;
        self
    }

    pub(super) fn label_tasks(&self, part: usize) -> Vec<CutTask> {
        let Some(label) = self.labels.get(part).and_then(|each| each.label.as_ref()) else { return Vec::new() };
        let strokes = label.strokes(&self.parts[part].pose);
        if self.machine.can_lift() {
            return LabelTask::new(strokes).map(CutTask::Label).into_iter().collect();
        }
        // The search for an order with no lifts must know of every rapid.
        strokes.into_iter().map(|path| CutTask::Line { kind: CutKind::Mark, path }).collect()
    }

    /// One for each drawing and kind of note, at the first of its parts.
    pub(super) fn label_findings(&self) -> Vec<Finding> {
        let mut findings = Vec::new();
        for (part, each) in self.labels.iter().enumerate() {
            for note in &each.notes {
                let severity = match note {
                    LabelNote::LettersMissing { .. } | LabelNote::NoRoomWhereSet => Severity::Warning,
                    LabelNote::NoOrder | LabelNote::NoRoom | LabelNote::Shrunk { .. } => Severity::Note,
                };
                let at = self.geometry.parts[part].bounds.centre();
                findings.push(self.finding(severity, Some(part), at, FindingKind::Label(note.clone())));
            }
        }
        FindingGroup::of(&findings).iter().map(FindingGroup::merged).collect()
    }
}
