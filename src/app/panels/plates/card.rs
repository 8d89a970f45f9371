//! The card of one plate, or of several that are identical.

use crate::app::actions::stock;
use crate::app::dialogs::gcode;
use crate::app::paint::{Ink, Viewport};
use crate::app::theme::{Palette, SMALL_SIZE};
use crate::app::widgets::Icon;
use crate::app::workbench::Workbench;
use crate::app::{canvas, commands, fonts, wording};
use crate::job::{Material, Part, Plate, counted, name_plates};
use egui::epaint::Mesh;
use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align2, Button, Color32, FontId, Painter, Pos2, Rect, Response, Role, Sense, StrokeKind, Ui, Vec2, WidgetInfo, vec2,
};
use std::collections::BTreeMap;
use std::sync::Arc;

/// A longer name is cut short, so that the thickness after it shows.
const LONGEST_NAME: usize = 15;
const SMALL_PICTURE: Vec2 = vec2(84.0, 44.0);
const TEXT_HEIGHT: f32 = 44.0;

/// Where the card stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// The picture is beside the text.
    Strip,
    /// The picture is above the text.
    Overview,
}

/// Shows cards, and keeps their pictures from frame to frame.
#[derive(Default)]
pub(super) struct Cards {
    /// The revision, the theme and the chosen drawings that the pictures are for.
    made_for: (u64, bool, Vec<usize>),
    /// By the card's first plate, with where each was drawn for.
    pictures: BTreeMap<usize, (Rect, Arc<Mesh>)>,
}

impl Cards {
    /// The caller acts on a click.
    pub(super) fn show(
        &mut self,
        ui: &Ui,
        bench: &mut Workbench,
        plates: &[usize],
        rect: Rect,
        place: Place,
    ) -> Response {
        let (job, palette, painter) = (bench.snapshot(), Palette::of(ui), ui.painter());
        let (plate, name) = (&job.plates[plates[0]], name_plates(plates));
        let in_view = plates.iter().position(|&index| index == bench.plate_index());
        let response = ui.interact(rect, ui.scope_id().with(("plate", plates[0])), Sense::click());
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, in_view.is_some(), &name));
        let (fill, border) = match (in_view, response.hovered() || response.has_focus()) {
            (Some(_), _) => (palette.tinted(palette.accent), palette.accent),
            (None, true) => (palette.hover, palette.border),
            (None, false) => (palette.raised, palette.border),
        };
        let stroke = if held(bench, plate) > 0 { (2.0, palette.text) } else { (1.0, border) };
        painter.rect(rect, 8, fill, stroke, StrokeKind::Inside);

        let inside = rect.shrink2(if place == Place::Strip { vec2(6.0, 5.0) } else { vec2(9.0, 8.0) });
        let (frame, text) = match place {
            Place::Strip => (
                Rect::from_min_size(inside.min, SMALL_PICTURE),
                inside.with_min_x(inside.left() + SMALL_PICTURE.x + 8.0),
            ),
            Place::Overview => (
                inside.with_max_y(inside.bottom() - TEXT_HEIGHT - 7.0),
                inside.with_min_y(inside.bottom() - TEXT_HEIGHT),
            ),
        };
        painter.add(egui::Shape::mesh(self.picture(ui, bench, plates[0], frame)));
        paint_text(painter, palette, bench, plates, text, place);
        if plate.is_cut() {
            painter.rect_filled(frame, 0, fill.gamma_multiply(0.55));
            let state = if plate.is_abandoned() { "Abandoned" } else { "Cut" };
            paint_badge(painter, Align2::LEFT_TOP, frame, state.to_owned(), palette.good, palette);
        } else if let Some(posting) = &plate.posting {
            paint_badge(
                painter,
                Align2::LEFT_TOP,
                frame,
                format!("Posted r{}", posting.revision),
                palette.accent,
                palette,
            );
        }
        if plates.len() > 1 {
            let count = match in_view {
                Some(position) if place == Place::Strip => format!("{} of {}", position + 1, plates.len()),
                _ => format!("× {}", plates.len()),
            };
            paint_badge(painter, Align2::RIGHT_BOTTOM, frame, count, palette.accent, palette);
        }

        if response.secondary_clicked() && in_view.is_none() {
            bench.show_plate(plates[0]);
        }
        response.context_menu(|ui| menu(ui, bench, plates));
        let description = describe(bench, plates, place);
        ui.ctx().accesskit_node_builder(response.id, |node| node.set_description(description.as_str()));
        response.on_hover_text(description)
    }

    fn picture(&mut self, ui: &Ui, bench: &Workbench, index: usize, rect: Rect) -> Arc<Mesh> {
        let key = (bench.revision(), ui.visuals().dark_mode, bench.chosen_drawings());
        if self.made_for != key {
            self.made_for = key;
            self.pictures.clear();
        }
        if self.pictures.get(&index).is_some_and(|(old, _)| (old.size() - rect.size()).length() > 0.5) {
            self.pictures.remove(&index);
        }
        let paint = || (rect, Arc::new(picture(bench, &bench.job().plates[index], rect, Palette::of(ui))));
        let (old, mesh) = self.pictures.entry(index).or_insert_with(paint);
        if old.min != rect.min {
            Arc::make_mut(mesh).translate(rect.min - old.min);
            *old = old.translate(rect.min - old.min);
        }
        Arc::clone(mesh)
    }
}

fn picture(bench: &Workbench, plate: &Plate, rect: Rect, palette: &Palette) -> Mesh {
    let viewport = Viewport::fitting(rect, plate.shape.bounds(), 0.0);
    let chosen = bench.chosen_drawings();
    let ink = |part: &Part| {
        let plain = Ink::of_drawing(palette, bench.job().colour_of(part.drawing));
        Ink { edge_width: 0.5, ..if chosen.binary_search(&part.drawing).is_ok() { plain.lit(palette) } else { plain } }
    };
    let mut picture = canvas::plate_mesh(bench, plate, viewport, palette);
    picture.append(bench.meshes.print_parts(bench.job(), viewport, plate.parts.iter().map(|part| (part, ink(part)))));
    picture
}

/// How many parts of the chosen drawings lie on the plate.
fn held(bench: &Workbench, plate: &Plate) -> usize {
    let chosen = bench.chosen_drawings();
    plate.parts.iter().filter(|part| chosen.binary_search(&part.drawing).is_ok()).count()
}

/// Three lines: the numbers, the utilisation, and what the place does not tell already.
fn paint_text(painter: &Painter, palette: &Palette, bench: &Workbench, plates: &[usize], mut area: Rect, place: Place) {
    let (job, small) = (bench.job(), FontId::proportional(SMALL_SIZE - 0.5));
    let line = |left: Pos2, right: f32, text: String, font: &FontId, colour: Color32| {
        let mut layout = LayoutJob::simple_singleline(text, font.clone(), colour);
        layout.wrap = TextWrapping::truncate_at_width(right - left.x);
        let galley = painter.layout_job(layout);
        let rect = Align2::LEFT_CENTER.anchor_size(left, galley.size());
        painter.galley(rect.min, galley, colour);
        rect
    };
    let (plate, middle, right) = (&job.plates[plates[0]], area.left_center(), area.right());
    if let Some((icon, colour)) = bench.gravest_finding(plates[0]).map(|severity| severity.look(palette)) {
        icon.paint_at(painter, area.right_top() + vec2(-8.0, 8.0), colour);
        area.max.x -= 18.0;
    }
    line(
        middle - vec2(0.0, 16.0),
        area.right(),
        name_plates(plates),
        &FontId::proportional(SMALL_SIZE),
        palette.weak_text,
    );
    let used = bench.stock_use(plates).map_or("…".to_owned(), |used| wording::percent(used.utilisation()));
    let used = line(middle, right, used, &fonts::strong_font(14.0), palette.text);
    let (below, beside) = (middle + vec2(0.0, 15.5), used.right_center() + vec2(7.0, 1.0));
    let last = match place {
        Place::Strip => shortened(&job.material_of(plate)).describe(job.units),
        Place::Overview => size_and_time(bench, plates[0]),
    };
    let parts = counted(plate.parts.len(), "part");
    line(if last.is_empty() { below } else { beside }, right, parts, &small, palette.weak_text);
    line(below, right, last, &small, palette.text);
}

fn size_and_time(bench: &Workbench, index: usize) -> String {
    let size = bench.units().format_size(bench.job().plates[index].shape.bounds());
    match bench.plan(index).filter(|plan| !plan.stages.is_empty()) {
        Some(plan) => format!("{size}  ·  {}", wording::clock(plan.estimate.total_secs())),
        None => size,
    }
}

fn paint_badge(painter: &Painter, corner: Align2, picture: Rect, text: String, colour: Color32, palette: &Palette) {
    let galley = painter.layout_no_wrap(text, fonts::strong_font(SMALL_SIZE), palette.on_accent);
    let rect = corner.align_size_within_rect(galley.size() + vec2(10.0, 2.0), picture.expand(1.5));
    painter.rect_filled(rect, 8, colour);
    painter.galley(rect.min + vec2(5.0, 1.0), galley, palette.on_accent);
}

fn shortened(material: &Material) -> Material {
    let name = material.name();
    if name.chars().count() <= LONGEST_NAME {
        return material.clone();
    }
    material.renamed(&String::from_iter(name.chars().take(LONGEST_NAME - 1).chain(['…'])))
}

fn describe(bench: &Workbench, plates: &[usize], place: Place) -> String {
    let (job, plate) = (bench.job(), &bench.job().plates[plates[0]]);
    let (size, material) = (job.units.format_size(plate.shape.bounds()), job.material_of(plate).describe(job.units));
    let mut lines = vec![format!("{}:  {size}  {material}", name_plates(plates))];
    if let Some(used) = bench.stock_use(plates) {
        lines.push(format!("The parts take {} of the stock used.", wording::percent(used.utilisation())));
        lines
            .extend(used.of_whole_plates().map(|share| {
                format!("That leaves out the clean end. With it, they take {}.", wording::percent(share))
            }));
    }
    match (held(bench, plate), &bench.chosen_drawings()[..]) {
        (0, _) => {}
        (count, &[drawing]) => lines.push(format!("Holds {count} × {}.", job.drawings[drawing].name)),
        (count, _) => lines.push(format!("Holds {} of the chosen drawings.", counted(count, "part"))),
    }
    if let Some(posting) = &plate.posting {
        lines.push(format!("Posted as {}.", posting.describe()));
    }
    if plate.is_cut() {
        lines.push("Marked as cut, and locked.".to_owned());
    }
    if plates.len() > 1 {
        let next = if place == Place::Strip { " Click again for the next." } else { "" };
        lines.push(format!("{} identical plates. An edit changes only the one in view.{next}", plates.len()));
    }
    lines.join("\n")
}

fn menu(ui: &mut Ui, bench: &mut Workbench, plates: &[usize]) {
    commands::items(ui, bench, commands::PLATE_CONTEXT);
    if plates.len() > 1 && !bench.job().plates[plates[0]].is_cut() {
        let button = Button::new((commands::menu_icon(None), format!("Mark all {} as cut", plates.len())));
        if ui.add_enabled(commands::MARK_CUT.is_enabled(bench), button).clicked() {
            let plates = plates.to_vec();
            bench.asked.push(Box::new(move |bench| stock::mark_as_cut(bench, &plates)));
        }
    }
    ui.separator();
    let label = if plates.len() > 1 { "Export these plates…" } else { "Export this plate…" };
    let may_export = commands::EXPORT_PROGRAM.is_enabled(bench) && bench.job().plates[plates[0]].has_work();
    if ui.add_enabled(may_export, Button::new((commands::menu_icon(Some(Icon::Export)), label))).clicked() {
        gcode::open_for(bench, plates.iter().copied());
    }
}
