use super::Tool;
use super::lead_details;
use crate::app::canvas::Canvas;
use crate::app::workbench::{ToolKind, Workbench};
use crate::geometry::{Contour, Point};
use crate::job::{Label, LabelMover, LabelPlace};
use egui::{CursorIcon, Key, Ui};

const NO_ROOM: &str = "The label has no room there";

/// Moves and turns labels.
#[derive(Default)]
pub(super) struct LabelTool {
    /// The revision and the plate that the indices are for.
    made_for: Option<(u64, usize)>,
    hovered: Option<usize>,
    held: Option<Held>,
}

struct Held {
    part: usize,
    mover: LabelMover,
    /// From the pointer to the label's centre, in the drawing's frame.
    grip: Point,
    /// When it was taken.
    angle_degrees: f64,
    /// At the pointer.
    label: Label,
    has_room: bool,
}

impl Held {
    fn new(bench: &Workbench, part: usize, pointer: Point) -> Option<Self> {
        let known = bench.label(part)?;
        let (label, mover) = (known.label.clone()?, LabelMover::new(bench.job(), bench.plate()?, part, known));
        let grip = label.place.centre - bench.parts()[part].pose.inverse().apply(pointer);
        Some(Self { part, mover, grip, angle_degrees: label.place.angle_degrees, label, has_room: true })
    }

    fn try_at(&mut self, place: LabelPlace) {
        let fitted = self.mover.at(place);
        self.has_room = fitted.is_some();
        match fitted {
            Some(label) => self.label = label,
            None => self.label.place = place,
        }
    }

    /// It turns by a quarter where it has room only that way.
    fn follow(&mut self, bench: &Workbench, pointer: Point) {
        let centre = bench.parts()[self.part].pose.inverse().apply(pointer) + self.grip;
        let place = LabelPlace { centre, angle_degrees: self.angle_degrees };
        self.try_at([place, turned(place)].into_iter().find(|&each| self.mover.at(each).is_some()).unwrap_or(place));
    }
}

fn turned(place: LabelPlace) -> LabelPlace {
    LabelPlace { angle_degrees: (place.angle_degrees + 90.0).rem_euclid(180.0), ..place }
}

fn outline(bench: &Workbench, part: usize) -> Option<Contour> {
    Some(bench.label(part)?.label.as_ref()?.outline(&bench.parts()[part].pose))
}

fn label_at(bench: &Workbench, point: Point, reach: f64) -> Option<usize> {
    let part = bench.part_at(point, reach)?;
    outline(bench, part).filter(|outline| outline.contains(point) || outline.distance_to(point) <= reach).map(|_| part)
}

impl LabelTool {
    fn set(&mut self, bench: &mut Workbench, name: &str, held: &Held) {
        if !held.has_room {
            return bench.warn(format!("{NO_ROOM}, so it stays as it was."));
        }
        bench.edit_by_hand(name, &[held.part], |edits| edits.label = Some(held.label.place));
        self.made_for = Some((bench.revision(), bench.plate_index()));
    }

    /// Forgets parts that an edit from elsewhere may have taken away.
    fn keep_up(&mut self, bench: &Workbench) {
        let key = Some((bench.revision(), bench.plate_index()));
        if self.made_for != key {
            *self = Self { made_for: key, ..Self::default() };
        }
    }
}

impl Tool for LabelTool {
    fn hint(&self, bench: &Workbench) -> &'static str {
        if bench.plate().is_some_and(|plate| bench.job().parameters_of(plate).label.is_on()) {
            "Drag a label to move it on its part, or click it to turn it."
        } else {
            "This plate has no labels. Turn them on under Labels in the Cutting tab."
        }
    }

    fn interact(&mut self, canvas: &Canvas, bench: &mut Workbench) {
        self.keep_up(bench);
        if canvas.pressed(Key::Escape).is_some() && self.held.take().is_none() {
            bench.use_tool(ToolKind::Select);
        }
        let take = |bench: &Workbench, at: Point| Held::new(bench, label_at(bench, at, canvas.reach())?, at);
        self.held = self.held.take().or_else(|| take(bench, canvas.drag_started()?));
        self.hovered = canvas.pointer().and_then(|pointer| label_at(bench, pointer, canvas.reach()));
        if let (Some(held), Some(pointer)) = (&mut self.held, canvas.pointer()) {
            held.follow(bench, pointer);
            canvas.set_cursor(CursorIcon::Grabbing);
        } else if self.hovered.is_some() {
            canvas.set_cursor(CursorIcon::Grab);
        }
        if let Some(held) = self.held.take_if(|_| canvas.is_released()) {
            self.set(bench, "Move a label", &held);
        } else if let Some(mut held) = canvas.clicked().and_then(|at| take(bench, at)) {
            held.try_at(turned(held.label.place));
            self.set(bench, "Turn a label", &held);
        }
    }

    fn paint(&self, canvas: &Canvas, bench: &Workbench) {
        let palette = canvas.palette;
        for (index, _) in bench
            .parts()
            .iter()
            .enumerate()
            .filter(|(_, part)| part.edits.label.or(bench.job().drawings[part.drawing].edits.label).is_some())
        {
            canvas.stroke(outline(bench, index).iter().flat_map(|each| &each.segments), palette.hand_set, 1.0);
        }
        if let Some(held) = &self.held {
            let pose = bench.parts()[held.part].pose;
            let colour = if held.has_room { palette.hand_set } else { palette.error };
            let lines = [held.label.strokes(&pose), vec![held.label.outline(&pose)]].concat();
            canvas.stroke(lines.iter().flat_map(|line| &line.segments), colour, 1.4);
            if let Some(pointer) = canvas.pointer()
                && !held.has_room
            {
                canvas.caption(pointer, NO_ROOM, colour);
            }
        } else if let Some(outline) = self.hovered.and_then(|part| outline(bench, part)) {
            canvas.stroke(&outline.segments, palette.text, 1.4);
        }
    }

    fn options(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        lead_details::copies_choice(ui, bench);
        lead_details::reset_button(
            ui,
            bench,
            "Reset all labels",
            |edits| edits.label.is_some(),
            |edits| edits.label = None,
        );
    }
}
