//! Shows what forced a head-up rapid.

use crate::app::canvas::{Canvas, paths};
use crate::app::paint::{Ink, Pen};
use crate::app::workbench::{Plan, Workbench};
use crate::cutting::Obstacle;
use crate::geometry::{Contour, Point, Pose};
use egui::epaint::Mesh;
use egui::{CursorIcon, Key};
use std::sync::Arc;

#[derive(Default)]
pub(super) struct RapidProbe {
    /// A position among the plan's cuts.
    hovered: Option<usize>,
}

impl RapidProbe {
    /// Returns whether the pointer is on a head-up rapid.
    pub(super) fn interact(&mut self, canvas: &Canvas, bench: &mut Workbench) -> bool {
        let pointer = if bench.settings.layers.head_up { canvas.pointer() } else { None };
        self.hovered =
            shown_plan(bench).zip(pointer).and_then(|(plan, pointer)| nearest(plan, pointer, canvas.reach() / 2.0));
        if canvas.clicked().is_some() || canvas.pressed(Key::Escape).is_some() {
            bench.inspected_rapid = if canvas.clicked().is_some() { self.hovered } else { None };
        }
        if self.hovered.is_some() {
            canvas.set_cursor(CursorIcon::PointingHand);
        }
        self.hovered.is_some()
    }

    pub(super) fn paint(&self, canvas: &Canvas, bench: &Workbench) {
        let Some(plan) = shown_plan(bench) else { return };
        let rapid = |position: Option<usize>| Some(&plan.cuts().nth(position?)?.1.rapid);
        let inspected = rapid(bench.inspected_rapid);
        let pass = plan.passes.iter().find(|pass| Some(pass.position) == bench.inspected_rapid);
        let obstacle = pass.map(|pass| pass.piece).or(inspected.and_then(|rapid| rapid.blocked_by));
        if let Some((position, obstacle)) = bench.inspected_rapid.zip(obstacle) {
            paint_obstacle(canvas, bench, plan, obstacle, position);
        }
        if let Some(pass) = pass {
            canvas.handle(pass.at, canvas.palette.warning);
        }
        let mut pen = Pen::new(canvas.viewport, canvas.palette.head_up, 2.6);
        for rapid in rapid(self.hovered).into_iter().chain(inspected) {
            paths::draw_rapid(canvas, &mut pen, rapid, 0.0);
        }
        canvas.painter.add(pen);
        if let Some((position, rapid)) = bench.inspected_rapid.zip(inspected) {
            let lowest = rapid.waypoints.iter().copied().min_by(|a, b| a.y.total_cmp(&b.y)).unwrap_or_default();
            canvas.caption(lowest, plan.explain_rapid(position, rapid), canvas.palette.head_up);
        }
    }
}

fn shown_plan(bench: &Workbench) -> Option<&Arc<Plan>> {
    if bench.shows_plan && bench.playback.secs.is_none() { bench.plan(bench.plate_index()) } else { None }
}

fn nearest(plan: &Plan, pointer: Point, reach: f64) -> Option<usize> {
    let lifts = plan
        .cuts()
        .enumerate()
        .filter(|(_, (stage, cut))| stage.bounds.grown(reach).contains(pointer) && cut.rapid.head_up);
    let distances =
        lifts.flat_map(|(position, (_, cut))| cut.rapid.legs().map(move |leg| (leg.distance_to(pointer), position)));
    distances
        .filter(|(distance, _)| *distance <= reach)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, position)| position)
}

/// What is in the way of the rapid at this position.
fn paint_obstacle(canvas: &Canvas, bench: &Workbench, plan: &Plan, obstacle: Obstacle, position: usize) {
    let (palette, plate) = (canvas.palette, plan.plate());
    let ink = Ink { fill: palette.loose, edge: palette.head_up, mark: palette.etch, edge_width: 2.0 };
    match obstacle {
        Obstacle::Piece { part, contour } => {
            let (part, mut mesh) = (&plate.parts[part], Mesh::default());
            let artwork = bench.meshes.of_drawing(&plan.job.drawings[part.drawing]);
            artwork.piece(contour, canvas.viewport.scale).print(&mut mesh, canvas.viewport, &part.pose, ink);
            canvas.painter.add(mesh);
        }
        Obstacle::Clamp(index) => {
            canvas.stroke(&Contour::rectangle(plate.clamps[index]).segments, palette.head_up, 2.5)
        }
        Obstacle::Scrap => {
            let mut mesh = Mesh::default();
            for scrap in plan.scrap_in_the_way(position) {
                let shape = bench.meshes.of_region(scrap).mesh(canvas.viewport.scale);
                shape.print(&mut mesh, canvas.viewport, &Pose::default(), ink);
            }
            canvas.painter.add(mesh);
        }
        Obstacle::PlateEdge => {
            canvas.stroke(plate.shape.contours().flat_map(|edge| &edge.segments), palette.head_up, 2.5)
        }
    }
}
