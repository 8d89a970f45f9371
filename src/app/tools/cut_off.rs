use super::Tool;
use crate::app::actions::plates;
use crate::app::canvas::Canvas;
use crate::app::panels::remnant;
use crate::app::workbench::{ToolKind, Workbench};
use crate::app::{widgets, wording};
use crate::geometry::{Contour, Point, Region};
use crate::job::Plate;
use egui::{CursorIcon, Key, Ui};

/// Moves one of the plate's cut-offs, or draws one more.
#[derive(Default)]
pub(super) struct CutOffTool {
    gesture: Gesture,
    /// The cuts that the gesture would make if it ended now.
    preview: Vec<Contour>,
    /// The plate and the revision at which the gesture began.
    began_on: (usize, u64),
}

#[derive(Default)]
enum Gesture {
    #[default]
    Idle,
    /// The cut-off with this index is held by this point.
    Moving(usize, Point),
    /// A straight line is dragged out from this point.
    Stroking(Point),
    /// These corners have been clicked.
    Clicking(Vec<Point>),
}

impl CutOffTool {
    fn begin(canvas: &Canvas, bench: &Workbench, plate: &Plate) -> Gesture {
        let lines = plate.cut_off_lines(&plate.cut_offs);
        let line_at = |point: Point| {
            lines.iter().position(|line| line.iter().any(|cut| cut.distance_to(point) <= canvas.reach()))
        };
        let is_on_cut = |point: Point| line_at(point).is_some();
        canvas.set_cursor(if canvas.pointer().is_some_and(is_on_cut) {
            CursorIcon::Grab
        } else {
            CursorIcon::Crosshair
        });
        match (canvas.drag_started(), canvas.clicked()) {
            (Some(start), _) => match line_at(start) {
                Some(line) => Gesture::Moving(line, start),
                None => Gesture::Stroking(snapped(canvas, bench, None, start)),
            },
            (_, Some(at)) if !is_on_cut(at) => Gesture::Clicking(vec![snapped(canvas, bench, None, at)]),
            _ => Gesture::Idle,
        }
    }

    /// Updates the preview, and gives the name of the edit once the gesture has ended.
    fn follow(&mut self, canvas: &Canvas, bench: &Workbench, plate: &Plate) -> Option<&'static str> {
        const DRAW: &str = "Draw a cut-off";
        match &mut self.gesture {
            Gesture::Idle => None,
            Gesture::Moving(line, grip) => {
                canvas.set_cursor(CursorIcon::Grabbing);
                if let Some(pointer) = canvas.pointer() {
                    self.preview = bench.job().moved_cut_off(plate, *line, pointer - *grip);
                }
                canvas.is_released().then_some("Move the cut-off")
            }
            Gesture::Stroking(start) => {
                if let Some(pointer) = canvas.pointer() {
                    self.preview =
                        bench.job().added_cut_off(plate, &[*start, snapped(canvas, bench, Some(*start), pointer)]);
                }
                canvas.is_released().then_some(DRAW)
            }
            Gesture::Clicking(corners) => {
                canvas.set_cursor(CursorIcon::Crosshair);
                let last = corners.last().copied();
                let next = canvas.pointer().map(|pointer| snapped(canvas, bench, last, pointer));
                let next = next.filter(|next| last.is_none_or(|last| last.distance(*next) > canvas.reach()));
                let is_clicked = canvas.clicked().is_some();
                if is_clicked {
                    corners.extend(next);
                }
                let leaves_plate = next.is_some_and(|next| !plate.shape.outline.contains(next));
                let is_finished =
                    canvas.pressed(Key::Enter).is_some() || (is_clicked && (next.is_none() || leaves_plate));
                let mut points = corners.clone();
                if !is_finished {
                    points.extend(next);
                }
                self.preview = bench.job().added_cut_off(plate, &points);
                (is_finished && corners.len() > 1).then_some(DRAW)
            }
        }
    }
}

fn middle_of(cut: &Contour) -> Point {
    cut.point_along(cut.length() / 2.0)
}

/// On round numbers, and square to `from`, unless Ctrl is held.
fn snapped(canvas: &Canvas, bench: &Workbench, from: Option<Point>, point: Point) -> Point {
    let round = bench.units().round_point(point);
    match from {
        _ if canvas.modifiers().command => point,
        Some(from) if (point.x - from.x).abs() < (point.y - from.y).abs() => Point::new(from.x, round.y),
        Some(from) => Point::new(round.x, from.y),
        None => round,
    }
}

impl Tool for CutOffTool {
    fn hint(&self, _: &Workbench) -> &'static str {
        match self.gesture {
            Gesture::Clicking(_) => "Click each corner, and the last one twice. Ctrl allows a slant; Escape gives up.",
            _ => {
                "Drag a cut-off to move it. To add one, drag a line or click its corners; the ends run on to an edge or a cut."
            }
        }
    }

    fn interact(&mut self, canvas: &Canvas, bench: &mut Workbench) {
        let (Some(plate), now) = (bench.plate(), (bench.plate_index(), bench.revision())) else { return };
        let (is_idle, is_escaped) = (matches!(self.gesture, Gesture::Idle), canvas.pressed(Key::Escape).is_some());
        if is_idle && is_escaped {
            bench.use_tool(ToolKind::Select);
        } else if is_idle {
            (self.gesture, self.began_on) = (Self::begin(canvas, bench, plate), now);
        } else if is_escaped || self.began_on != now {
            *self = Self::default();
        } else if let Some(name) = self.follow(canvas, bench, plate) {
            plates::set_cut_off(bench, name, std::mem::take(self).preview);
        }
    }

    fn paint(&self, canvas: &Canvas, bench: &Workbench) {
        let Some(plate) = bench.plate() else { return };
        let (job, palette) = (bench.job(), canvas.palette);
        if let Gesture::Clicking(corners) = &self.gesture {
            for &corner in corners.iter() {
                canvas.handle(corner, palette.accent);
            }
        }
        let cuts = if matches!(self.gesture, Gesture::Idle) { &plate.cut_offs } else { &self.preview };
        let Some(middle) = cuts.last().map(middle_of) else { return };
        let legs = cuts.iter().flat_map(|cut| &cut.segments);
        if let Err(fault) = job.check_cut_off(plate, cuts) {
            canvas.stroke(legs, palette.error, 2.5);
            return canvas.caption(fault.place().unwrap_or(middle), wording::sentence(fault), palette.error);
        }
        let freed = job.freed_by(plate, cuts);
        canvas.stroke(
            freed.iter().flat_map(|remnant| remnant.contours()).flat_map(|edge| &edge.segments),
            palette.good,
            2.0,
        );
        canvas.stroke(legs, palette.accent, 2.5);
        for line in plate.cut_off_lines(cuts) {
            canvas.handle(middle_of(&line[0]), palette.accent);
        }
        for remnant in freed.iter().map(Region::bounds) {
            let corner = Point::new(remnant.min.x, remnant.max.y);
            canvas.caption(corner, format!("Remnant {}", job.units.format_size(remnant)), palette.good);
        }
    }

    fn details(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        widgets::card(ui, |ui| {
            widgets::heading(ui, "Cut-offs");
            remnant::controls(ui, bench);
        });
    }
}
