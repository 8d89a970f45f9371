//! Draws a cutting plan: rapids, leads, pierces, order numbers and findings.

use super::Canvas;
use crate::app::paint::{Pen, Still, add_large};
use crate::app::settings::Layers;
use crate::app::theme::Palette;
use crate::app::workbench::{Plan, Stage, Workbench};
use crate::cutting::{Cut, Move, MoveKind, RapidPath, Severity};
use crate::geometry::Point;
use crate::job::Part;
use egui::epaint::Mesh;
use egui::{Color32, Pos2};

/// In square screen points: with less for each cut in view, its leads and rapids would be a tangle.
const ROOM_FOR_A_CUT: f32 = 600.0;
/// So many cuts are no crowd, however small the plate is shown.
const FEWEST_IN_A_CROWD: usize = 150;
/// Of the rapids within a part.
const INNER_OPACITY: f32 = 0.45;
const MOST_NUMBERS: usize = 400;
const MOST_FINDINGS: usize = 200;
// These are in screen points.
pub(super) const SHORTEST_WITH_ARROW: f32 = 34.0;

const SMALLEST_NUMBERED: f32 = 20.0;
const SCRAP_CUT_WIDTH: f32 = 1.6;
const NUMBER_ROOM: f64 = 32.0;

/// Draws the whole plan.
pub(super) fn paint_all(canvas: &Canvas, plan: &Plan, layers: Layers, still: &mut Still) {
    let is_crowded = is_crowded(canvas, plan);
    // In a crowd it is the picking of the few cuts to draw that takes the time.
    still.fewest_corners = if is_crowded { 1 } else { Still::QUICK_CORNERS };
    let key = Still::key((plan.serial, layers, is_crowded, canvas.palette.plate));
    still.paint(&canvas.painter, canvas.viewport, plan.bounds, key, |viewport| {
        meshes(&canvas.seen_by(viewport), plan, layers, plan.stages.len(), is_crowded)
    });
}

/// Draws the first so many cuts.
pub(super) fn paint_done(canvas: &Canvas, plan: &Plan, layers: Layers, done: usize) {
    for mesh in meshes(canvas, plan, layers, done, is_crowded(canvas, plan)) {
        add_large(&canvas.painter, mesh);
    }
}

/// Whether the plan is seen from so far that only its way from part to part is drawn.
pub(super) fn is_crowded(canvas: &Canvas, plan: &Plan) -> bool {
    let (visible, rect) =
        (canvas.viewport.visible(), canvas.viewport.rect_of(plan.bounds).intersect(canvas.viewport.rect));
    let most = ((rect.area() / ROOM_FOR_A_CUT) as usize).max(FEWEST_IN_A_CROWD);
    plan.stages.iter().filter(|stage| stage.bounds.meets(&visible)).nth(most).is_some()
}

fn meshes(canvas: &Canvas, plan: &Plan, layers: Layers, done: usize, is_crowded: bool) -> Vec<Mesh> {
    let visible = canvas.viewport.visible().grown(canvas.reach());
    let is_in_view = |stage: &Stage| stage.bounds.meets(&visible);
    let mut rapids = Pen::new(canvas.viewport, Color32::TRANSPARENT, 1.0);
    let mut inner = Pen::new(canvas.viewport, canvas.palette.head_down.gamma_multiply(INNER_OPACITY), 1.0);
    let mut leads = Pen::new(canvas.viewport, canvas.palette.hand_set, 1.0);
    for (stage, cut) in plan.cuts().take(done).filter(|(stage, _)| is_in_view(stage)) {
        if is_crowded {
            if cut.is_manual && !cut.follows_tab && layers.pierces {
                leads.dot(canvas.viewport.to_screen(cut.pierce()), 1.8);
            }
            continue;
        }
        if cut.rapid.head_up && layers.head_up || stage.begins_part && !cut.rapid.head_up && layers.head_down {
            rapids.width = 1.8;
            draw_rapid(canvas, &mut rapids, &cut.rapid, 0.5);
        } else if !cut.rapid.head_up && layers.head_down {
            for leg in cut.rapid.legs() {
                inner.segment(&leg);
            }
        }
        if !cut.kind.is_etched() {
            draw_leads(canvas, &mut leads, cut, layers);
        }
    }
    for tab in plan.result.tabs.iter().filter(|tab| visible.contains(tab.at)) {
        draw_tab(
            &mut leads,
            canvas.viewport.to_screen(tab.at),
            canvas.palette.good,
            canvas.palette,
            if is_crowded { 1.5 } else { 3.5 },
        );
    }
    let way = is_crowded.then(|| super::way::meshes(canvas, plan, layers, done));
    let in_scrap = plan.cuts().take(done).filter(|(_, cut)| cut.kind.breaks_up_scrap());
    let moves = in_scrap.filter(|(stage, _)| is_in_view(stage)).flat_map(|(_, cut)| &cut.moves);
    let mut scrap_cuts = Pen::new(canvas.viewport, canvas.palette.text, SCRAP_CUT_WIDTH);
    for each in moves {
        scrap_cuts.segment(&each.segment);
    }
    let feeds = layers.feeds.then(|| super::feeds::pen(canvas, plan.cuts().take(done), is_crowded));
    [scrap_cuts, inner, rapids, leads]
        .into_iter()
        .chain(feeds)
        .map(Mesh::from)
        .chain(way.into_iter().flatten())
        .collect()
}

/// Solid with the head down, dashed with it up. Legs shorter than `shortest` screen points are left out.
pub(crate) fn draw_rapid(canvas: &Canvas, pen: &mut Pen, rapid: &RapidPath, shortest: f32) {
    pen.colour = if rapid.head_up { canvas.palette.head_up } else { canvas.palette.head_down };
    for pair in rapid.waypoints.windows(2) {
        let (from, to) = (canvas.viewport.to_screen(pair[0]), canvas.viewport.to_screen(pair[1]));
        let length = from.distance(to);
        match rapid.head_up {
            _ if length < shortest => continue,
            true => pen.dashed_line(from, to),
            false => pen.line(from, to),
        }
        if length >= SHORTEST_WITH_ARROW {
            pen.arrow(from, to);
        }
    }
}

pub(super) fn draw_leads(canvas: &Canvas, pen: &mut Pen, cut: &Cut, layers: Layers) {
    let (palette, viewport) = (canvas.palette, canvas.viewport);
    (pen.colour, pen.width) = if cut.is_manual { (palette.hand_set, 2.0) } else { (palette.lead, 1.4) };
    if layers.leads {
        let is_lead = |each: &&Move| !matches!(each.kind, MoveKind::Path | MoveKind::Shared | MoveKind::Repeat);
        let leads = cut.moves.iter().take_while(is_lead).chain(cut.moves.iter().rev().take_while(is_lead));
        let leads = leads.chain(cut.moves.iter().filter(|each| each.kind == MoveKind::CornerLoop));
        for each in leads.filter(|each| each.segment.length() * viewport.scale > 1.5) {
            pen.segment(&each.segment);
        }
    }
    if cut.starts_in_kerf && layers.starts_in_kerf {
        draw_start_in_kerf(pen, viewport.to_screen(cut.pierce()), palette, viewport.scale);
    } else if !cut.starts_in_kerf && !cut.is_pre_pierced && !cut.follows_tab && layers.pierces {
        draw_pierce(pen, viewport.to_screen(cut.pierce()), cut.is_manual, viewport.scale);
    }
}

/// A dot, in a diamond when it was set by hand.
pub(crate) fn draw_pierce(pen: &mut Pen, at: Pos2, is_manual: bool, scale: f64) {
    let radius = (1.1 + 0.7 * scale as f32).min(3.2);
    pen.dot(at, radius);
    if is_manual {
        pen.width = 1.3;
        pen.diamond(at, radius + 4.0);
    }
}

/// A filled square with a rim, `half` screen points to each side.
pub(crate) fn draw_tab(pen: &mut Pen, at: Pos2, colour: Color32, palette: &Palette, half: f32) {
    for (colour, half) in [(palette.backdrop, half + 1.0), (colour, half)] {
        (pen.colour, pen.width) = (colour, 2.0 * half);
        pen.line(at - egui::vec2(half, 0.0), at + egui::vec2(half, 0.0));
    }
}

/// Marks the parts whose hand work differs from their drawing's.
pub(super) fn paint_own_edits(canvas: &Canvas, bench: &Workbench, parts: &[(usize, &Part)]) {
    let palette = canvas.palette;
    for (index, _) in parts.iter().filter(|(_, part)| !part.edits.is_empty()).take(MOST_NUMBERS) {
        let rect = canvas.viewport.rect_of(bench.part_bounds()[*index]);
        if rect.size().max_elem() >= SMALLEST_NUMBERED {
            canvas.badge(canvas.viewport.to_plate(rect.center_top()), "own", palette.hand_set, palette.on_accent);
        }
    }
}

/// An open square, as nothing is pierced there.
pub(crate) fn draw_start_in_kerf(pen: &mut Pen, at: Pos2, palette: &Palette, scale: f64) {
    let half = (1.3 + 1.2 * scale as f32).min(3.5);
    (pen.colour, pen.width) = (palette.text, 1.0);
    let corners = [[-half, -half], [half, -half], [half, half], [-half, half], [-half, -half]];
    for pair in corners.map(|corner| at + corner.into()).windows(2) {
        pen.line(pair[0], pair[1]);
    }
}

/// Each part's place in the order of cutting.
pub(super) fn paint_order(canvas: &Canvas, bench: &Workbench, plan: &Plan) {
    if plan.plate().parts.len() != bench.parts().len() {
        return;
    }
    // From afar the colours show the order, and a few numbers are enough to read them by.
    let step = if is_crowded(canvas, plan) { plan.result.parts.len().div_ceil(150) * 10 } else { 1 };
    let order = plan
        .result
        .parts
        .iter()
        .map(|result| result.part)
        .zip(1..)
        .filter(|(_, number)| number % step == 0 || plan.result.parts.len() < 30);
    for (at, number) in number_places(canvas, bench, order) {
        canvas.badge(at, number, canvas.palette.raised.gamma_multiply(0.85), canvas.palette.text);
    }
}

/// Where to write the number of each part that is in view and large enough. A number that would crowd an earlier
/// one is left out, and so are all when there are too many.
pub(crate) fn number_places(
    canvas: &Canvas,
    bench: &Workbench,
    numbered: impl Iterator<Item = (usize, usize)>,
) -> Vec<(Point, usize)> {
    let is_legible = |&(part, _): &(usize, usize)| {
        let rect = canvas.viewport.rect_of(bench.part_bounds()[part]);
        rect.intersects(canvas.viewport.rect) && rect.size().max_elem() >= SMALLEST_NUMBERED
    };
    let legible: Vec<_> = numbered.filter(is_legible).collect();
    let (room, mut places) = (NUMBER_ROOM / canvas.viewport.scale, Vec::<(Point, usize)>::new());
    for &(part, number) in legible.iter().take_while(|_| legible.len() <= MOST_NUMBERS) {
        let part = &bench.parts()[part];
        let at = part.pose.apply(bench.meshes.of_drawing(&bench.job().drawings[part.drawing]).roomiest().0);
        if places.iter().all(|(other, _)| (other.x - at.x).abs() > room || (other.y - at.y).abs() > 0.6 * room) {
            places.push((at, number));
        }
    }
    places
}

/// Rings the errors and warnings. With `explains`, it words the one under the pointer.
pub(super) fn paint_findings(canvas: &Canvas, plan: &Plan, explains: bool) {
    let visible = canvas.viewport.visible();
    let findings = plan
        .result
        .findings
        .iter()
        .filter(|finding| finding.severity != Severity::Note && visible.contains(finding.at));
    let mut hovered = None;
    for finding in findings.take(MOST_FINDINGS) {
        let colour = if finding.severity == Severity::Error { canvas.palette.error } else { canvas.palette.warning };
        canvas.painter.circle(canvas.viewport.to_screen(finding.at), 9.0, colour.gamma_multiply(0.2), (1.5, colour));
        let is_near = canvas.pointer().is_some_and(|pointer| pointer.distance(finding.at) < canvas.reach());
        hovered = hovered.or(is_near.then_some((finding, colour)));
    }
    if let Some((finding, colour)) = hovered
        && explains
    {
        canvas.caption(finding.at, crate::app::wording::sentence(finding.text(plan.job.units)), colour);
    }
}
