//! Draws a plate at one moment of its plan.

use super::{Canvas, labels, paths, plate};
use crate::app::paint::{Ink, Pen, Still, add_large};
use crate::app::theme::Palette;
use crate::app::workbench::{Plan, Workbench};
use crate::cutting::{Activity, CutKind, Move, MoveKind, Obstacle, PartEnd, Span};
use crate::geometry::Pose;
use crate::job::{Fate, Part};
use egui::epaint::Mesh;

/// In screen points: a smaller slug is not shaded.
const SMALLEST_SLUG: f64 = 3.0;
/// With more parts in view, they are kept as a picture, and those that are cut are drawn over it with no holes.
const MOST_IN_DETAIL: usize = 400;
/// Of the shared spans that are still to be cut.
const UNCUT_OPACITY: f32 = 0.3;

/// `plan` must be of the job as it is.
pub(super) fn paint(
    canvas: &Canvas,
    bench: &Workbench,
    plan: &Plan,
    parts: &[(usize, &Part)],
    secs: f64,
    still: &mut Still,
) {
    let palette = canvas.palette;
    let done = plan.stages.partition_point(|stage| stage.secs.end <= secs);
    let inked = parts.iter().map(|&(index, part)| {
        let quiet = Ink::of_drawing(palette, bench.job().colour_of(part.drawing)).quiet(palette);
        let ink = match plan.loosening.parts[index].filter(|end| end.secs <= secs) {
            None => quiet.quiet(palette),
            Some(PartEnd { fate: None, .. }) => Ink { edge: palette.text, ..quiet },
            Some(PartEnd { fate: Some(fate), .. }) => Ink { fill: fill_of(palette, fate), edge: palette.text, ..quiet },
        };
        (part, ink)
    });
    if parts.len() > MOST_IN_DETAIL {
        plate::paint_parts(canvas, bench, None, None, still);
        let (mut mesh, mut outlines) = (Mesh::default(), vec![None; bench.job().drawings.len()]);
        for ((index, _), (part, ink)) in parts.iter().zip(inked) {
            if plan.loosening.parts[*index].is_some_and(|end| end.secs <= secs) {
                let artwork =
                    || bench.meshes.of_drawing(&bench.job().drawings[part.drawing]).silhouette(canvas.viewport.scale);
                outlines[part.drawing].get_or_insert_with(artwork).print(&mut mesh, canvas.viewport, &part.pose, ink);
            }
        }
        add_large(&canvas.painter, mesh);
    } else {
        canvas.painter.add(loose_scrap(canvas, bench, plan, done, secs));
        canvas.painter.add(bench.meshes.print_parts(bench.job(), canvas.viewport, inked));
    }
    let mut is_etched = vec![false; bench.parts().len()];
    for (position, (stage, cut)) in plan.cuts().enumerate() {
        if let (Some(part), CutKind::Mark) = (stage.part, cut.kind) {
            is_etched[part] = position < done;
        }
    }
    labels::paint(canvas, bench, parts, |part| is_etched[part]);
    plate::paint_shared_cuts(canvas, bench, None, UNCUT_OPACITY);
    paint_open_kerfs(canvas, bench, plan, done);
    paths::paint_done(canvas, plan, bench.settings.layers, done);
    if plan.job.machine.bed.is_some() {
        paint_fates(canvas);
    }
    if let Some(span) = plan.timeline.span_at(secs) {
        paint_trace(canvas, plan, span.cut, secs, bench.settings.layers.feeds);
        paint_head(canvas, span, secs, plan.job.machine.head_clearance);
        // A step ends with a cut, whose part is the one to name.
        let just_before = plan.timeline.span_at(secs - 1e-6).and_then(|span| plan.stages[span.cut].part);
        if let Some(part) = just_before
            && !bench.playback.is_playing
        {
            canvas.caption(span.position_at(secs), plan.name_of(part), palette.accent);
        }
    }
}

/// The key to the colours of loose pieces.
fn paint_fates(canvas: &Canvas) {
    let (palette, font) = (canvas.palette, egui::FontId::proportional(crate::app::theme::SMALL_SIZE));
    let mut at = canvas.viewport.rect.left_top() + egui::vec2(14.0, 12.0);
    for (fate, name) in [(Fate::Drops, "Drops"), (Fate::Stable, "Lies stable"), (Fate::MayTip, "May tip")] {
        let swatch = egui::Rect::from_center_size(at, egui::Vec2::splat(10.0));
        canvas.painter.rect(swatch, 2, fill_of(palette, fate), (1.0, palette.text), egui::StrokeKind::Inside);
        at.x = canvas
            .painter
            .text(at + egui::vec2(10.0, 0.0), egui::Align2::LEFT_CENTER, name, font.clone(), palette.text)
            .right()
            + 18.0;
    }
}

/// What drops leaves a gap.
fn fill_of(palette: &Palette, fate: Fate) -> egui::Color32 {
    match fate {
        Fate::Drops => palette.backdrop,
        Fate::Stable => palette.stable,
        Fate::MayTip => palette.loose,
    }
}

/// The slugs that are loose after `done` cuts, and the other scrap that is loose at this moment.
fn loose_scrap(canvas: &Canvas, bench: &Workbench, plan: &Plan, done: usize, secs: f64) -> Mesh {
    let (viewport, palette, visible) = (canvas.viewport, canvas.palette, canvas.viewport.visible());
    let ink = |fate| Ink {
        fill: fill_of(palette, fate).lerp_to_gamma(palette.plate, 0.3),
        edge: palette.text,
        mark: palette.text,
        edge_width: 1.0,
    };
    let mut mesh = Mesh::default();
    for slug in plan.cuts().take(done).flat_map(|(_, cut)| &cut.releases) {
        if let Obstacle::Piece { part, contour: hole @ 1.. } = slug.what
            && slug.bounds.meets(&visible)
            && slug.bounds.longer_side() * viewport.scale > SMALLEST_SLUG
        {
            let part = &bench.parts()[part];
            let part_mesh = bench.meshes.of_drawing(&bench.job().drawings[part.drawing]).piece(hole, viewport.scale);
            part_mesh.print(&mut mesh, viewport, &part.pose, ink(slug.fate));
        }
    }
    for scrap in plan.loosening.scrap.iter().take_while(|scrap| scrap.secs <= secs) {
        if scrap.bounds.meets(&visible) && scrap.bounds.longer_side() * viewport.scale > SMALLEST_SLUG {
            bench.meshes.of_region(&scrap.region).mesh(viewport.scale).print(
                &mut mesh,
                viewport,
                &Pose::default(),
                ink(scrap.fate),
            );
        }
    }
    mesh
}

/// What `done` cuts have opened along the edges of groups, whose parts are cut round bit by bit.
fn paint_open_kerfs(canvas: &Canvas, bench: &Workbench, plan: &Plan, done: usize) {
    let visible = canvas.viewport.visible();
    let cuts = plan.cuts().take(done).filter(|(stage, _)| stage.is_of_group && stage.bounds.meets(&visible));
    let (shared, outer): (Vec<&Move>, Vec<&Move>) = cuts
        .flat_map(|(_, cut)| &cut.moves)
        .partition(|each| each.kind == MoveKind::Shared && bench.settings.layers.shared_cuts);
    canvas.stroke(outer.iter().map(|each| &each.segment), canvas.palette.text, 1.0);
    canvas.shared_cuts(shared.iter().map(|each| each.segment), 1.0);
}

/// What the head has done so far on the part that it is working on.
fn paint_trace(canvas: &Canvas, plan: &Plan, current: usize, secs: f64, shows_feeds: bool) {
    let spans = &plan.timeline.spans[..plan.timeline.spans.partition_point(|span| span.start_secs < secs)];
    let mut pen = Pen::new(canvas.viewport, canvas.palette.text, 1.6);
    for span in spans.iter().rev().take_while(|span| plan.stages[span.cut].part == plan.stages[current].part) {
        let head = span.position_at(secs);
        let [from, to] = [span.path.start(), head].map(|point| canvas.viewport.to_screen(point));
        pen.colour = match span.activity {
            Activity::Cut if shows_feeds => super::feeds::colour(canvas.palette, span.pace.feed_percent),
            activity => colour_of(canvas, activity),
        };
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
