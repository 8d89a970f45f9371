use super::carry::{Carry, DraggedDrawing};
use super::rapid_probe::RapidProbe;
use super::turning::{self, Turning};
use super::{Tool, selection_bar};
use crate::app::actions::arrange;
use crate::app::canvas::Canvas;
use crate::app::commands;
use crate::app::paint::Ink;
use crate::app::workbench::Workbench;
use crate::geometry::{Bounds, Point, Segment};
use crate::job::Part;
use egui::{CursorIcon, DragAndDrop, Key, StrokeKind, Ui};
use std::collections::BTreeSet;

const ARROWS: [(Key, [f64; 2]); 4] = [
    (Key::ArrowLeft, [-1.0, 0.0]),
    (Key::ArrowRight, [1.0, 0.0]),
    (Key::ArrowUp, [0.0, 1.0]),
    (Key::ArrowDown, [0.0, -1.0]),
];

/// Selects, moves and turns parts, and asks a rapid why it lifts.
#[derive(Default)]
pub(super) struct SelectTool {
    /// With the revision at which it began. Any edit ends it.
    gesture: Option<(u64, Gesture)>,
    hovered: Option<usize>,
    probe: RapidProbe,
}

enum Gesture {
    Boxing { from: Point },
    Carrying(Carry),
    Turning(Turning),
}

impl SelectTool {
    fn begin(canvas: &Canvas, bench: &mut Workbench) -> Option<Gesture> {
        if let Some(dragged) = DragAndDrop::take_payload::<DraggedDrawing>(&bench.context) {
            bench.abandon_nesting();
            return Carry::from_list(bench, dragged.0).map(Gesture::Carrying);
        }
        let grip = canvas.drag_started()?;
        if is_on_handle(canvas, bench, grip) {
            let movable = arrange::movable(bench)?;
            return Turning::start(bench, movable, grip).map(Gesture::Turning);
        }
        let Some(index) =
            part_at(canvas, bench, grip).filter(|index| bench.selection.contains(index) || !canvas.modifiers().shift)
        else {
            return Some(Gesture::Boxing { from: grip });
        };
        bench.abandon_nesting();
        if !bench.selection.contains(&index) || canvas.modifiers().alt && bench.parts()[index].group.is_some() {
            select_only(canvas, bench, Some(index));
        }
        let movable = arrange::movable(bench)?;
        Carry::from_plate(bench, movable, grip).map(Gesture::Carrying)
    }

    fn carry_on(gesture: Gesture, canvas: &Canvas, bench: &mut Workbench) -> Option<Gesture> {
        match gesture {
            Gesture::Carrying(carry) => carry.update(canvas, bench).map(Gesture::Carrying),
            Gesture::Turning(turning) => turning.update(canvas, bench).map(Gesture::Turning),
            Gesture::Boxing { from } if canvas.is_released() => {
                let area = Bounds::of([from, canvas.pointer()?]);
                let within: Vec<_> =
                    (0..bench.parts().len()).filter(|&index| area.covers(&bench.part_bounds()[index])).collect();
                bench.selection.retain(|_| canvas.modifiers().shift);
                bench.selection.extend(whole(canvas, bench, within));
                None
            }
            Gesture::Boxing { .. } => Some(gesture),
        }
    }

    fn answer_pointer(&mut self, canvas: &Canvas, bench: &mut Workbench) {
        if self.probe.interact(canvas, bench) {
            return;
        }
        self.hovered = canvas.pointer().and_then(|pointer| part_at(canvas, bench, pointer));
        if canvas.pointer().is_some_and(|pointer| is_on_handle(canvas, bench, pointer)) {
            self.hovered = None;
            return canvas.set_cursor(CursorIcon::Grab);
        }
        let is_selected = self.hovered.is_some_and(|index| bench.selection.contains(&index));
        if canvas.clicked().is_some() && (canvas.modifiers().shift || canvas.modifiers().command) {
            let clicked = whole(canvas, bench, self.hovered);
            bench.selection = if is_selected { &bench.selection - &clicked } else { &bench.selection | &clicked };
        } else if canvas.clicked().is_some() || canvas.right_clicked().is_some() && !is_selected {
            select_only(canvas, bench, self.hovered);
        }
    }
}

impl Tool for SelectTool {
    fn hint(&self, bench: &Workbench) -> &'static str {
        match &self.gesture {
            Some((_, Gesture::Carrying(carry))) if carry.is_snapped() => {
                "Let go to share the cut. Hold Alt to keep the spacing. R turns. Esc cancels."
            }
            Some((_, Gesture::Carrying(_))) => {
                "R turns. Ctrl puts it down regardless. Drop on a plate in the strip to move it there. Esc cancels."
            }
            Some((_, Gesture::Turning(_))) => "Shift turns in steps of 15°. Esc cancels.",
            _ if arrange::has_group(bench) => {
                "A group moves as one. Alt+click or a double click picks one of its parts. G dissolves it."
            }
            _ if !bench.selection.is_empty() => {
                "Drag to move. Arrows nudge, and with Shift push to contact. R turns, M mirrors, K locks."
            }
            _ if bench.shows_plan => "Click a dashed rapid to see why the head lifts. Press L to set start points.",
            _ => "Click a part, or drag a box round several. The wheel zooms; the middle button or Space pans.",
        }
    }

    fn interact(&mut self, canvas: &Canvas, bench: &mut Workbench) {
        self.hovered = None;
        let is_escaped = canvas.pressed(Key::Escape).is_some();
        if let Some((revision, gesture)) = self.gesture.take() {
            if !is_escaped && revision == bench.revision() {
                self.gesture = Self::carry_on(gesture, canvas, bench).map(|gesture| (revision, gesture));
            }
            return;
        }
        if let Some(gesture) = Self::begin(canvas, bench) {
            self.gesture = Self::carry_on(gesture, canvas, bench).map(|gesture| (bench.revision(), gesture));
            return;
        }
        self.answer_pointer(canvas, bench);
        if is_escaped {
            bench.selection.clear();
        }
        for (key, direction) in ARROWS {
            match canvas.pressed(key) {
                Some(modifiers) if modifiers.shift => arrange::push(bench, direction.into()),
                Some(modifiers) => {
                    arrange::nudge(bench, Point::from(direction) * if modifiers.command { 10.0 } else { 1.0 })
                }
                None => {}
            }
        }
    }

    fn paint(&self, canvas: &Canvas, bench: &Workbench) {
        match &self.gesture {
            Some((_, Gesture::Carrying(carry))) => return carry.paint(canvas, bench),
            Some((_, Gesture::Turning(turning))) => return turning.paint(canvas, bench),
            Some((_, Gesture::Boxing { from })) => {
                canvas.marquee(Bounds::of([*from, canvas.pointer().unwrap_or(*from)]))
            }
            None => self.probe.paint(canvas, bench),
        }
        let accent = canvas.palette.accent;
        if let Some(index) = self.hovered.filter(|&index| index < bench.parts().len()) {
            let parts: Vec<Part> =
                whole(canvas, bench, [index]).into_iter().map(|each| bench.parts()[each].clone()).collect();
            let outline = |part: &Part| {
                Ink::of_drawing(canvas.palette, bench.job().colour_of(part.drawing)).selected(canvas.palette).faded(0.2)
            };
            canvas.parts(bench, &parts, outline);
            if parts.len() > 1 && bench.settings.layers.shared_cuts && bench.playback.secs.is_none() {
                let own = bench.shared_spans().filter(|span| bench.parts()[span.parts[0]].is_grouped_with(&parts[0]));
                canvas.shared_cuts(own.map(|span| span.line), 1.0);
            }
        }
        if let Some(bounds) = bench.selection_bounds() {
            canvas.painter.rect_stroke(
                canvas.viewport.rect_of(bounds).expand(3.0),
                2,
                (1.0, accent),
                StrokeKind::Middle,
            );
            if let Some(handle) = turning::handle(canvas, bench) {
                let foot = Point::new(handle.x, bounds.max.y + 3.0 / canvas.viewport.scale);
                canvas.stroke(&[Segment::line(foot, handle)], accent, 1.0);
                canvas.handle(handle, accent);
            }
        }
    }

    fn options(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        selection_bar::buttons(ui, bench);
    }

    fn details(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        selection_bar::card(ui, bench);
    }

    fn context_menu(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let items = if bench.selection.is_empty() { commands::PLATE_CONTEXT } else { commands::PART_CONTEXT };
        commands::items(ui, bench, items);
    }

    fn lifted_parts(&self, bench: &Workbench) -> Option<&BTreeSet<usize>> {
        match &self.gesture.as_ref()?.1 {
            Gesture::Carrying(carry) => carry.lifted(bench),
            Gesture::Turning(turning) => Some(&turning.indices),
            Gesture::Boxing { .. } => None,
        }
    }
}

fn is_on_handle(canvas: &Canvas, bench: &Workbench, point: Point) -> bool {
    turning::handle(canvas, bench).is_some_and(|handle| handle.distance(point) <= canvas.reach())
}

/// A thin part can be taken from just beside it.
fn part_at(canvas: &Canvas, bench: &Workbench, point: Point) -> Option<usize> {
    bench.part_at(point, canvas.reach() / 3.0)
}

/// These parts with their groups, unless the user is picking single ones. Some desktops keep Alt for themselves.
fn whole(canvas: &Canvas, bench: &Workbench, parts: impl IntoIterator<Item = usize>) -> BTreeSet<usize> {
    if canvas.modifiers().alt || canvas.response.double_clicked() {
        parts.into_iter().collect()
    } else {
        bench.with_their_groups(parts)
    }
}

fn select_only(canvas: &Canvas, bench: &mut Workbench, part: Option<usize>) {
    bench.selection = whole(canvas, bench, part);
    bench.chosen_rows.clear();
    bench.drawing = part.map(|index| bench.parts()[index].drawing).or(bench.drawing);
}
