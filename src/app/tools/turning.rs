//! Turning the selection by its handle.

use super::carry;
use crate::app::actions::arrange;
use crate::app::canvas::Canvas;
use crate::app::paint::Ink;
use crate::app::workbench::Workbench;
use crate::geometry::{Point, Pose};
use crate::job::{MovingParts, Part, Surroundings};
use std::collections::BTreeSet;

/// How far the handle stands above the selection, in screen points.
const STALK: f64 = 24.0;
const COARSE_STEP_DEGREES: f64 = 15.0;

/// Where the selection's handle is.
pub(super) fn handle(canvas: &Canvas, bench: &Workbench) -> Option<Point> {
    if bench.plate()?.movable(&bench.selection).is_empty() {
        return None;
    }
    let bounds = bench.selection_bounds()?;
    Some(Point::new(bounds.centre().x, bounds.max.y + STALK / canvas.viewport.scale))
}

pub(super) struct Turning {
    pub indices: BTreeSet<usize>,
    pivot: Point,
    /// The direction from the pivot in which the handle was taken.
    start_angle: f64,
    degrees: f64,
    surroundings: Surroundings,
}

impl Turning {
    pub(super) fn start(bench: &Workbench, indices: BTreeSet<usize>, grip: Point) -> Option<Self> {
        let pivot = bench.selection_bounds()?.centre();
        let surroundings = Surroundings::new(bench.job(), bench.plate()?, &indices);
        Some(Self { indices, pivot, start_angle: (grip - pivot).angle(), degrees: 0.0, surroundings })
    }

    /// Hands itself back until the handle is let go.
    pub(super) fn update(mut self, canvas: &Canvas, bench: &mut Workbench) -> Option<Self> {
        if let Some(pointer) = canvas.pointer() {
            let step = if canvas.modifiers().shift { COARSE_STEP_DEGREES } else { 1.0 };
            let degrees = ((pointer - self.pivot).angle() - self.start_angle).to_degrees();
            self.degrees = ((degrees / step).round() * step + 180.0).rem_euclid(360.0) - 180.0;
        }
        if !canvas.is_released() {
            return Some(self);
        }
        if self.degrees != 0.0 {
            arrange::replace(bench, "Turn", &self.indices, self.turned(bench));
        }
        None
    }

    pub(super) fn paint(&self, canvas: &Canvas, bench: &Workbench) {
        let (palette, parts) = (canvas.palette, self.turned(bench));
        let fault = self.surroundings.fault(&MovingParts::new(bench.job(), parts.iter().cloned()), Point::ZERO);
        canvas.parts(bench, &parts, |part| {
            let plain = Ink::of_drawing(palette, bench.job().colour_of(part.drawing));
            if fault.is_some() { plain.flagged(palette.error) } else { plain.selected(palette) }
        });
        let Some(pointer) = canvas.pointer() else { return };
        let colour = if fault.is_some() { palette.error } else { palette.accent };
        canvas.stroke(&[crate::geometry::Segment::line(self.pivot, pointer)], colour, 1.0);
        canvas.handle(pointer, colour);
        let reason = fault.map(|fault| format!("\n{}", carry::reason(fault))).unwrap_or_default();
        canvas.caption(pointer, format!("{}°{reason}", self.degrees), colour);
    }

    fn turned(&self, bench: &Workbench) -> Vec<Part> {
        let turn = Pose::turn_about(self.pivot, self.degrees);
        self.indices.iter().map(|&index| bench.parts()[index].transformed(&turn)).collect()
    }
}
