//! Draws a plate at one moment of its plan.

use super::{Canvas, paths};
use crate::app::paint::{Ink, Pen};
use crate::app::workbench::{Plan, Workbench};
use crate::cutting::{Activity, Span};
use crate::job::Part;
use egui::epaint::Mesh;

/// In screen points: a smaller slug is not shaded.
const SMALLEST_SLUG: f64 = 3.0;

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Uncut,
    /// Cut, but held by a tab.
    Held,
    Loose,
}

/// `plan` must be of the job as it is.
pub(super) fn paint(canvas: &Canvas, bench: &Workbench, plan: &Plan, parts: &[(usize, &Part)], secs: f64) {
    let palette = canvas.palette;
    let done = plan.stages.partition_point(|stage| stage.secs.end <= secs);
    let (progress, slugs) = cut_so_far(canvas, bench, plan, done);
    let inked = parts.iter().map(|&(index, part)| {
        let quiet = Ink::of_drawing(palette, part.drawing).quiet(palette);
        let ink = match progress[index] {
            Progress::Uncut => quiet.quiet(palette),
            Progress::Held => Ink { edge: palette.text, ..quiet },
            Progress::Loose => Ink { fill: palette.loose, edge: palette.text, ..quiet },
        };
        (part, ink)
    });
    canvas.painter.add(slugs);
    canvas.painter.add(bench.meshes.print_parts(bench.job(), canvas.viewport, inked));
    paths::paint(canvas, plan, bench.settings.layers, 0..done);
    if let Some(span) = plan.timeline.span_at(secs) {
        paint_trace(canvas, plan, span.cut, secs);
        paint_head(canvas, span, secs, plan.job.machine.head_clearance);
    }
}

/// How far each part is after `done` cuts, and the slugs that are loose.
fn cut_so_far(canvas: &Canvas, bench: &Workbench, plan: &Plan, done: usize) -> (Vec<Progress>, Mesh) {
    let (viewport, palette, visible) = (canvas.viewport, canvas.palette, canvas.viewport.visible());
    let ink = Ink {
        fill: palette.loose.lerp_to_gamma(palette.plate, 0.5),
        edge: palette.text,
        mark: palette.text,
        edge_width: 1.0,
    };
    let (mut progress, mut slugs) = (vec![Progress::Uncut; bench.parts().len()], Mesh::default());
    for (stage, cut) in plan.cuts().take(done) {
        match (stage.part, cut.contour, &cut.frees) {
            (Some(part), Some(0), Some(_)) => progress[part] = Progress::Loose,
            (Some(part), Some(0), None) => progress[part] = Progress::Held,
            (Some(part), Some(hole), Some(slug))
                if stage.bounds.meets(&visible) && slug.length() * viewport.scale > 3.0 * SMALLEST_SLUG =>
            {
                let part = &bench.parts()[part];
                let part_mesh =
                    bench.meshes.of_drawing(&bench.job().drawings[part.drawing]).piece(hole, viewport.scale);
                part_mesh.print(&mut slugs, viewport, &part.pose, ink);
            }
            _ => {}
        }
    }
    (progress, slugs)
}

/// What the head has done so far on the part that it is working on.
fn paint_trace(canvas: &Canvas, plan: &Plan, current: usize, secs: f64) {
    let spans = &plan.timeline.spans[..plan.timeline.spans.partition_point(|span| span.start_secs < secs)];
    let mut pen = Pen::new(canvas.viewport, canvas.palette.text, 1.6);
    for span in spans.iter().rev().take_while(|span| plan.stages[span.cut].part == plan.stages[current].part) {
        let head = span.position_at(secs);
        let [from, to] = [span.path.start(), head].map(|point| canvas.viewport.to_screen(point));
        pen.colour = colour_of(canvas, span.activity);
        match span.activity {
            Activity::Cut => {
                pen.segment(&span.path.between(0.0, ((secs - span.start_secs) / span.duration_secs).min(1.0)))
            }
            Activity::RapidDown if span.cut == current => pen.line(from, to),
            Activity::RapidUp if span.cut == current => pen.dashed_line(from, to),
            _ => {}
        }
    }
    canvas.painter.add(pen);
}

/// The ring grows as the head rises.
fn paint_head(canvas: &Canvas, span: &Span, secs: f64, clearance: f64) {
    let (at, colour) = (canvas.viewport.to_screen(span.position_at(secs)), colour_of(canvas, span.activity));
    let radius = ((clearance * canvas.viewport.scale) as f32).max(8.0) + 6.0 * span.height_at(secs) as f32;
    canvas.painter.circle(at, radius, colour.gamma_multiply(0.25), (2.0, colour));
    canvas.painter.circle_filled(at, 2.5, canvas.palette.text);
}

fn colour_of(canvas: &Canvas, activity: Activity) -> egui::Color32 {
    match activity {
        Activity::Lift | Activity::RapidUp | Activity::Lower => canvas.palette.head_up,
        Activity::RapidDown => canvas.palette.head_down,
        Activity::Pierce | Activity::Cut => canvas.palette.lead,
    }
}
