//! The middle of the window: one plate to pan, zoom and work on.

mod feeds;
mod heat;
pub(crate) mod isolation;
mod labels;
mod overlays;
pub(crate) mod paths;
mod plate;
mod rulers;
mod simulation;
mod surface;
mod way;

pub(crate) use overlays::LEGEND_HEIGHT;
pub(crate) use plate::{plate_mesh, thumbnail};
pub(crate) use surface::Canvas;

use super::paint::{Still, Viewport};
use super::theme::Palette;
use super::tools::Tool;
use super::widgets::Icon;
use super::workbench::{Look, ToolKind, Workbench};
use crate::geometry::Bounds;
use crate::job::Plate;
use egui::{CursorIcon, Key, PointerButton, Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo};

/// Screen points kept free round a plate that is fitted.
const FIT_MARGIN: f32 = 26.0;
/// The wheel doubles the scale in this many points of scrolling.
const SCROLL_PER_OCTAVE: f64 = 140.0;
const STALE_OPACITY: f32 = 0.3;

#[derive(Default)]
pub(crate) struct CanvasView {
    /// As it was last drawn.
    pub viewport: Option<Viewport>,
    /// Until the user pans or zooms, the whole plate stays in view.
    is_moved: bool,
    /// The pointer's position, for the status bar.
    pub readout: Option<String>,
    /// What the first plate would be, to show before there is one.
    preview: Option<(u64, Plate)>,
    stills: Stills,
}

#[derive(Default)]
struct Stills {
    parts: Still,
    paths: Still,
}

impl CanvasView {
    pub(crate) fn show(&mut self, ui: &mut Ui, bench: &mut Workbench, tool: &mut dyn Tool, has_keys: bool) {
        let (outer, palette) = (ui.available_rect_before_wrap(), Palette::of(ui));
        let rect = Rect::from_min_max(outer.min + Vec2::splat(rulers::THICKNESS), outer.max);
        let response = ui.interact(rect, ui.scope_id().with("canvas"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Canvas"));
        self.refresh_preview(bench);
        self.stills.parts.collect(ui.ctx());
        self.stills.paths.collect(ui.ctx());
        let Some(bounds) = self.plate(bench).map(|plate| plate.shape.bounds()) else { return };
        let is_panning =
            response.dragged_by(PointerButton::Middle) || has_keys && ui.input(|input| input.key_down(Key::Space));
        let viewport = self.navigate(ui, &response, bench, bounds, is_panning);
        let canvas = Canvas { painter: ui.painter_at(rect), response, viewport, palette, is_panning, has_keys };
        if bench.plate().is_some() {
            tool.interact(&canvas, bench);
            canvas.response.context_menu(|ui| tool.context_menu(ui, bench));
        }
        let Some(plate) = self.plate(bench) else { return };
        let origin = bench.job().origin(plate);
        plate::paint_plate(&canvas, bench, plate);
        paint_contents(&canvas, bench, tool, &mut self.stills);
        plate::paint_origin(&canvas, origin);
        if bench.plate().is_some() {
            tool.paint(&canvas, bench);
        }
        let pointer = canvas.pointer().map(|pointer| viewport.to_screen(pointer));
        rulers::paint(ui.painter(), viewport, palette, origin, bench.units(), pointer);
        self.readout = overlays::position(&canvas, bench, origin);
        show_state(ui, &canvas, bench);
        if bench.plate().is_some() {
            overlays::legend(ui, bench, viewport);
        }
    }

    /// Whether a crowded view is still being turned into a picture.
    pub(crate) fn is_busy(&self) -> bool {
        self.stills.parts.is_busy() || self.stills.paths.is_busy()
    }

    fn refresh_preview(&mut self, bench: &Workbench) {
        if bench.plate().is_none() && self.preview.as_ref().is_none_or(|(revision, _)| *revision != bench.revision()) {
            let stock = bench.job().next_stock(None).or((!bench.job().stock.is_empty()).then_some(0));
            self.preview = stock.map(|stock| (bench.revision(), bench.job().empty_plate(stock)));
        }
    }

    fn plate<'a>(&'a self, bench: &'a Workbench) -> Option<&'a Plate> {
        bench.plate().or(self.preview.as_ref().map(|(_, plate)| plate))
    }

    fn navigate(
        &mut self,
        ui: &Ui,
        response: &Response,
        bench: &mut Workbench,
        plate: Bounds,
        is_panning: bool,
    ) -> Viewport {
        let (rect, look) = (response.rect, bench.look.take());
        self.is_moved &= look != Some(Look::WholePlate);
        let under_legend = if bench.shows_plan { LEGEND_HEIGHT - FIT_MARGIN / 2.0 } else { 0.0 };
        let whole = Viewport::fitting(rect.with_max_y(rect.bottom() - under_legend), plate, FIT_MARGIN);
        let mut viewport = if self.is_moved { self.viewport.unwrap_or(whole) } else { whole };
        viewport.resize(rect);
        let before = viewport;
        match look {
            Some(Look::At(bounds)) => viewport = Viewport::fitting(rect, bounds, FIT_MARGIN),
            Some(Look::Closer(factor)) => viewport.zoom(factor, rect.center()),
            Some(Look::Follow(head)) => {
                let at = viewport.to_screen(head);
                if self.is_moved && !rect.shrink2(rect.size() * 0.1).contains(at) {
                    viewport.pan(rect.center() - at);
                }
            }
            Some(Look::WholePlate) | None => {}
        }
        if let Some(pointer) = ui.ctx().pointer_hover_pos()
            && response.contains_pointer()
        {
            let (scroll, pinch) = ui.input(|input| (input.smooth_scroll_delta(), input.zoom_delta()));
            if scroll != Vec2::ZERO || pinch != 1.0 {
                viewport.zoom(f64::from(pinch) * (f64::from(scroll.y) / SCROLL_PER_OCTAVE).exp2(), pointer);
                viewport.pan(Vec2::X * scroll.x);
            }
            if is_panning {
                ui.ctx().set_cursor_icon(if response.dragged() { CursorIcon::Grabbing } else { CursorIcon::Grab });
            }
        }
        if is_panning && response.dragged() {
            viewport.pan(response.drag_delta());
        }
        self.is_moved |= viewport != before;
        *self.viewport.insert(viewport)
    }
}

/// The parts, and over them the plan or one moment of it.
fn paint_contents(canvas: &Canvas, bench: &Workbench, tool: &dyn Tool, stills: &mut Stills) {
    let lifted = tool.lifted_parts(bench);
    let parts = plate::visible_parts(canvas, bench, lifted);
    let fresh = if bench.shows_plan && lifted.is_none() { bench.plan(bench.plate_index()) } else { None };
    if let Some((plan, secs)) = fresh.zip(bench.playback.secs) {
        return simulation::paint(canvas, bench, plan, &parts, secs, &mut stills.parts);
    }
    let isolated = fresh.zip(isolation::chosen_part(bench));
    let from_afar =
        fresh.filter(|plan| isolated.is_none() && bench.settings.layers.order && paths::is_crowded(canvas, plan));
    plate::paint_parts(canvas, bench, lifted, from_afar.map(AsRef::as_ref), &mut stills.parts);
    labels::paint(canvas, bench, &parts, |_| true);
    plate::paint_shared_cuts(canvas, bench, lifted, 1.0);
    let layers = bench.settings.layers;
    if let Some((plan, part)) = isolated {
        isolation::paint(canvas, bench, plan, part);
        paths::paint_findings(canvas, plan, true);
    } else if let Some(plan) = bench.latest_plan()
        && bench.shows_plan
    {
        let mut faded = canvas.clone();
        faded.painter.set_opacity(if fresh.is_some() { 1.0 } else { STALE_OPACITY });
        if layers.heat {
            heat::paint(&faded, plan);
        }
        paths::paint_all(&faded, plan, layers, &mut stills.paths);
        if layers.order && bench.tool != ToolKind::Order && lifted.is_none() {
            paths::paint_order(&faded, bench, plan);
        }
        way::paint_ends(&faded, plan);
        paths::paint_own_edits(&faded, bench, &parts);
        paths::paint_findings(&faded, plan, bench.tool == ToolKind::Select);
    }
    plate::paint_names(canvas, bench, &parts);
}

/// Says what to do next, or why the plan is not to be trusted.
fn show_state(ui: &Ui, canvas: &Canvas, bench: &Workbench) {
    let palette = canvas.palette;
    let is_stale = bench.shows_plan && bench.plan(bench.plate_index()).is_none();
    let (icon, colour, text) = match bench.planning_trouble() {
        _ if bench.plate().is_none() && bench.is_nesting() => (Icon::Nest, palette.accent, "Nesting…".to_owned()),
        _ if bench.plate().is_none() => (
            Icon::Info,
            palette.accent,
            "Check the quantities and the stock, then press Nest. Or drag parts here from the list.".to_owned(),
        ),
        Some(trouble) => (Icon::Error, palette.error, format!("No plan. {trouble}.")),
        None if is_stale => (Icon::Refresh, palette.warning, "The plan is out of date. Replanning…".to_owned()),
        None => match bench.plate().filter(|plate| plate.is_fixed()) {
            Some(plate) if bench.job().was_posted_otherwise(plate) => (
                Icon::Warning,
                palette.warning,
                format!("{}. It went out with other settings than this plan has.", plate.describe_state()),
            ),
            Some(plate) => {
                (Icon::Lock, if plate.is_cut() { palette.good } else { palette.accent }, plate.describe_state())
            }
            None => return,
        },
    };
    overlays::banner(ui, canvas, icon, colour, &text);
}
