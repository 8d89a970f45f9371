//! Draws a plate and the parts on it.

use super::Canvas;
use crate::app::paint::{Ink, Pen, Still, Viewport};
use crate::app::theme::Palette;
use crate::app::widgets::Icon;
use crate::app::workbench::{Plan, Workbench};
use crate::geometry::{Bounds, Point, Pose, Segment};
use crate::job::{Drawing, Job, Loss, Part, Plate};
use egui::epaint::{Mesh, TextShape};
use egui::{Align2, FontId, Painter, Rect, Stroke, StrokeKind, Vec2, vec2};
use std::collections::BTreeSet;

const NAME_SIZE: f32 = 10.5;
/// In screen points: a smaller part carries no padlock.
const SMALLEST_LABELLED: f32 = 20.0;
/// In screen points, from the middle of a name to the nearest edge.
const NAME_ROOM: f64 = 0.45 * NAME_SIZE as f64;

/// A drawing as large as fits in `rect`.
pub(crate) fn thumbnail(painter: &Painter, bench: &Workbench, rect: Rect, drawing: &Drawing, ink: Ink) {
    let (viewport, mut mesh) = (Viewport::fitting(rect, drawing.region.bounds(), 1.0), Mesh::default());
    bench.meshes.of_drawing(drawing).mesh(viewport.scale).print(&mut mesh, viewport, &Pose::default(), ink);
    painter.add(mesh);
}

/// The bare plate.
pub(crate) fn plate_mesh(bench: &Workbench, plate: &Plate, viewport: Viewport, palette: &Palette) -> Mesh {
    let ink = Ink { fill: palette.plate, edge: palette.plate_edge, mark: palette.plate_edge, edge_width: 1.0 };
    let mut mesh = Mesh::default();
    bench.meshes.of_region(&plate.shape).mesh(viewport.scale).print(&mut mesh, viewport, &Pose::default(), ink);
    mesh
}

/// The plate with the slats under it, its margin, clamps and cut-offs.
pub(super) fn paint_plate(canvas: &Canvas, bench: &Workbench, plate: &Plate) {
    let (viewport, palette) = (canvas.viewport, canvas.palette);
    canvas.painter.add(plate_mesh(bench, plate, viewport, palette));
    let bounds = plate.shape.bounds();
    paint_slats(canvas, bench.job(), plate);
    let usable = bench.job().margins.inside(bounds);
    if (bounds.width() - usable.width()).max(bounds.height() - usable.height()) * viewport.scale > 8.0 {
        let mut pen = Pen::new(viewport, palette.plate_edge.gamma_multiply(0.6), 1.0);
        pen.dashed_box(usable);
        canvas.painter.add(pen);
    }
    for &zone in &plate.clamps {
        paint_clamp(canvas, zone, bench.job().clamp_clearance(plate));
    }
    canvas.stroke(plate.cut_offs.iter().flat_map(|line| &line.segments), palette.weak_text, 1.5);
}

fn paint_slats(canvas: &Canvas, job: &Job, plate: &Plate) {
    /// In screen points.
    const LEAST_PITCH: f64 = 5.0;
    if job.machine.bed.is_some_and(|bed| bed.pitch * canvas.viewport.scale >= LEAST_PITCH) {
        let slats = Vec::from_iter(job.slats(plate).under(plate.shape.bounds()));
        canvas.stroke(&slats, canvas.palette.plate_edge.gamma_multiply(0.5), 1.5);
    }
}

/// With the room round it that parts leave for the head.
fn paint_clamp(canvas: &Canvas, zone: Bounds, clearance: f64) {
    const HATCH_PITCH: f32 = 7.0;
    let (rect, colour) = (canvas.viewport.rect_of(zone), canvas.palette.warning);
    let (room, radius) = (canvas.viewport.rect_of(zone.grown(clearance)), (clearance * canvas.viewport.scale) as f32);
    canvas.painter.rect(
        room,
        radius,
        colour.gamma_multiply(0.08),
        (1.0, colour.gamma_multiply(0.45)),
        StrokeKind::Inside,
    );
    canvas.painter.rect(rect, 0, colour.gamma_multiply(0.12), (1.0, colour), StrokeKind::Inside);
    let seen = rect.intersect(canvas.viewport.rect);
    let hatch = canvas.painter.with_clip_rect(seen);
    for line in 0..((seen.width() + seen.height()) / HATCH_PITCH) as u32 {
        let top = seen.min + vec2(line as f32 * HATCH_PITCH, 0.0);
        hatch.line_segment([top, top + vec2(-1.0, 1.0) * seen.height()], (1.0, colour.gamma_multiply(0.4)));
    }
}

/// The machine's zero, with its two axes.
pub(super) fn paint_origin(canvas: &Canvas, origin: Point) {
    const AXIS: f32 = 26.0;
    let (at, colour) = (canvas.viewport.to_screen(origin), canvas.palette.text);
    for (name, way, aside) in [("X", Vec2::X, Vec2::Y), ("Y", -Vec2::Y, -Vec2::X)] {
        let tip = at + way * AXIS;
        canvas.painter.line_segment([at, tip], (1.5, colour));
        let head = vec![tip + way * 5.0, tip + aside * 3.0, tip - aside * 3.0];
        canvas.painter.add(egui::Shape::convex_polygon(head, colour, Stroke::NONE));
        canvas.painter.text(tip + aside * 10.0, Align2::CENTER_CENTER, name, FontId::proportional(NAME_SIZE), colour);
    }
    canvas.painter.circle(at, 3.5, canvas.palette.backdrop, (1.5, colour));
}

/// The parts of the plate in view that show on the canvas, without the `lifted` ones.
pub(super) fn visible_parts<'a>(
    canvas: &Canvas,
    bench: &'a Workbench,
    lifted: Option<&BTreeSet<usize>>,
) -> Vec<(usize, &'a Part)> {
    let visible = canvas.viewport.visible();
    let is_shown = |index: &usize| {
        bench.part_bounds()[*index].meets(&visible) && lifted.is_none_or(|lifted| !lifted.contains(index))
    };
    bench.parts().iter().enumerate().filter(|(index, _)| is_shown(index)).collect()
}

/// Without the `lifted` ones. With a plan, they take the colours of its `progress`.
pub(super) fn paint_parts(
    canvas: &Canvas,
    bench: &Workbench,
    lifted: Option<&BTreeSet<usize>>,
    progress: Option<&Plan>,
    still: &mut Still,
) {
    let is_laid = |(index, _): &(usize, &Part)| lifted.is_none_or(|lifted| !lifted.contains(index));
    let parts: Vec<_> = bench.parts().iter().enumerate().filter(is_laid).collect();
    let palette = canvas.palette;
    let misplaced = bench.misplaced(bench.plate_index());
    let inked = parts.iter().map(|&(index, part)| {
        let plain = match progress.map(|plan| super::way::colour(plan.progress_at(index))) {
            Some(colour) => {
                Ink { fill: colour, edge: colour.lerp_to_gamma(palette.plate, 0.3), mark: colour, edge_width: 1.0 }
            }
            None => Ink::of_drawing(palette, bench.job().colour_of(part.drawing)),
        };
        let ink = match (misplaced.contains(&index), bench.selection.contains(&index)) {
            (true, _) => plain.flagged(palette.error),
            (false, true) => plain.selected(palette),
            (false, false) if bench.is_lit(part.drawing) && bench.shows_plan => Ink { edge: palette.text, ..plain },
            (false, false) if bench.is_lit(part.drawing) => plain.lit(palette),
            (false, false) if part.loss.is_some() => Ink { fill: palette.plate, edge: palette.weak_text, ..plain },
            // Paths read better over quiet parts.
            (false, false) if bench.shows_plan => plain.quiet(palette),
            (false, false) => plain,
        };
        (part, ink)
    });
    let inked: Vec<(&Part, Ink)> = inked.collect();
    let bounds = || parts.iter().map(|&(index, _)| bench.part_bounds()[index]);
    let mut key = Still::key((bench.revision(), bench.plate_index()));
    for ((index, _), (_, ink)) in parts.iter().zip(&inked) {
        key = Still::key((key, index, ink.fill, ink.edge, ink.mark));
    }
    still.paint(&canvas.painter, canvas.viewport, bounds().fold(Bounds::EMPTY, Bounds::union), key, |viewport| {
        let visible = viewport.visible();
        let in_view = inked.iter().zip(bounds()).filter(|(_, bounds)| bounds.meets(&visible));
        vec![bench.meshes.print_parts(bench.job(), viewport, in_view.map(|(inked, _)| *inked))]
    });
}

/// Without those of the `lifted` parts.
pub(super) fn paint_shared_cuts(canvas: &Canvas, bench: &Workbench, lifted: Option<&BTreeSet<usize>>, opacity: f32) {
    if bench.settings.layers.shared_cuts {
        let is_lifted = |part: &usize| lifted.is_some_and(|lifted| lifted.contains(part));
        let spans = bench.shared_spans().filter(|span| !span.parts.iter().any(is_lifted));
        canvas.shared_cuts(spans.map(|span| span.line), opacity);
    }
}

/// Names and padlocks, on the parts that have room for them.
pub(super) fn paint_names(canvas: &Canvas, bench: &Workbench, parts: &[(usize, &Part)]) {
    // Order numbers take the names' place.
    let shows_names = bench.settings.layers.names && !(bench.shows_plan && bench.settings.layers.order);
    for (part, loss) in parts.iter().filter_map(|(_, part)| Some((part, part.loss?))) {
        let at = canvas
            .viewport
            .to_screen(part.pose.apply(bench.meshes.of_drawing(&bench.job().drawings[part.drawing]).roomiest().0));
        match loss {
            Loss::Scrapped => {
                canvas.painter.circle_filled(at, 8.0, canvas.palette.error);
                Icon::Close.paint(
                    &canvas.painter,
                    Rect::from_center_size(at, Vec2::splat(12.0)),
                    canvas.palette.on_accent,
                );
            }
            Loss::Uncut => drop(canvas.painter.text(
                at,
                Align2::CENTER_CENTER,
                "uncut",
                FontId::proportional(NAME_SIZE),
                canvas.palette.weak_text,
            )),
        }
    }
    for &(index, part) in parts.iter().filter(|(_, part)| part.loss.is_none() && (shows_names || part.locked)) {
        let box_size = canvas.viewport.rect_of(bench.part_bounds()[index]).size();
        if box_size.max_elem() < SMALLEST_LABELLED {
            continue;
        }
        let drawing = &bench.job().drawings[part.drawing];
        let (centre, radius) = bench.meshes.of_drawing(drawing).roomiest();
        let centre = part.pose.apply(centre);
        let has_room = shows_names
            && !super::labels::is_legible(canvas, bench, index)
            && radius * canvas.viewport.scale > NAME_ROOM;
        let is_named = has_room && paint_name(canvas, bench, part, centre, box_size);
        if part.locked {
            let at = canvas.viewport.to_screen(centre) - vec2(0.0, if is_named { 15.0 } else { 0.0 });
            canvas.painter.circle_filled(at, 8.0, canvas.palette.raised);
            Icon::Lock.paint(&canvas.painter, Rect::from_center_size(at, Vec2::splat(11.0)), canvas.palette.text);
        }
    }
}

/// Writes the name level, or along one of the drawing's own axes, if it stays on the metal that way.
fn paint_name(canvas: &Canvas, bench: &Workbench, part: &Part, centre: Point, box_size: Vec2) -> bool {
    const NARROWEST_LETTER: f32 = 4.0;
    let drawing = &bench.job().drawings[part.drawing];
    if drawing.name.chars().count() as f32 * NARROWEST_LETTER > box_size.length() {
        return false;
    }
    let colour = canvas.palette.text.gamma_multiply(0.85);
    let galley = canvas.painter.layout_no_wrap(drawing.name.clone(), FontId::proportional(NAME_SIZE), colour);
    let (half, artwork) =
        (f64::from(galley.size().x / 2.0 - 2.0) / canvas.viewport.scale, bench.meshes.of_drawing(drawing));
    let fits = |&(middle, angle): &(Point, f64)| {
        let along = Point::from_angle(angle) * half;
        let line = Segment::line(middle - along, middle + along).placed(&part.pose.inverse());
        artwork.metal().edge_within(&line, NAME_ROOM / canvas.viewport.scale).is_none()
            && artwork.metal().contains(line.start())
    };
    let upright = |degrees: f64| (90.0 - (90.0 - degrees).rem_euclid(180.0)).to_radians();
    let turn = part.pose.rotation_degrees;
    // To either side of the roomiest place, the name may run on past a hole.
    let aside = 0.9 * (artwork.roomiest().1 - NAME_ROOM / canvas.viewport.scale);
    let places = |angle: f64| {
        let shifts = [0.0, aside, -aside].into_iter().flat_map(|y| [0.0, 0.7, -0.7].map(|x| Point::new(x * half, y)));
        shifts.map(move |shift| (centre + shift.rotated(angle), angle))
    };
    let Some((centre, angle)) = [0.0, upright(turn), upright(turn + 90.0)].into_iter().flat_map(places).find(fits)
    else {
        return false;
    };
    let corner =
        canvas.viewport.to_screen(centre) - egui::emath::Rot2::from_angle(-angle as f32) * (galley.size() / 2.0);
    canvas.painter.add(TextShape::new(corner, galley, colour).with_angle(-angle as f32));
    true
}
