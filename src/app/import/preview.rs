//! A drawing as it was drawn, with its parts filled and its faults marked.

use super::mending::Selection;
use crate::app::paint::{Ink, PartMesh, Pen, Viewport};
use crate::app::theme::{CORNER, Palette, SMALL_SIZE};
use crate::files::drawing::{Picture, Reading};
use crate::files::{Place, WarningKind};
use crate::geometry::{Bounds, Contour, Point, Pose};
use crate::job::{MendAction, Role};
use egui::{Align2, Color32, FontId, Key, Mesh, Painter, PointerButton, Sense, Shape, Ui, WidgetInfo, vec2};

pub(crate) const MARGIN: f32 = 26.0;
/// How near the pointer must come to a line, in screen points.
const POINTER_REACH: f64 = 7.0;
const SCROLL_PER_OCTAVE: f64 = 200.0;
/// How much closer than the whole drawing a finding is shown. The fill is good up to there.
const CLOSE_UP: f64 = 8.0;
/// More segments than these would stall the window, so the picture is thinned.
const MOST_DRAWN: usize = 150_000;
const MOST_FILLED: usize = 20_000;
const MOST_MARKED: usize = 2_000;

#[derive(Default)]
pub(super) struct Preview {
    pub(super) selection: Selection,
    /// While a length is measured, the points that have been clicked.
    pub(super) ruler: Option<Vec<Point>>,
    /// Where a box that is being dragged began.
    box_start: Option<Point>,
    /// `None` while the whole drawing is shown.
    view: Option<Viewport>,
    wanted_place: Option<Point>,
    bounds: Option<Bounds>,
    /// Whether what was measured and filled is still that of the drawing.
    is_current: bool,
    fills: Vec<PartMesh>,
    painted: Option<(Viewport, Vec<Shape>)>,
}

impl Preview {
    /// For a new reading of the same file.
    pub(super) fn renew(&mut self) {
        (self.is_current, self.painted, self.selection) = (false, None, Selection::default());
    }

    pub(super) fn look_at(&mut self, place: Point) {
        self.wanted_place = Some(place);
    }

    /// Gives the mend that a gesture has made.
    pub(super) fn show(&mut self, ui: &mut Ui, reading: &Reading, height: f32) -> Option<MendAction> {
        let palette = Palette::of(ui);
        let (response, painter) = ui.allocate_painter(vec2(ui.available_width(), height), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, "The drawing"));
        painter.rect_filled(response.rect, CORNER, palette.field);
        if !std::mem::replace(&mut self.is_current, true) {
            self.measure(&reading.picture, response.rect);
        }
        let bounds = self.bounds?;
        let whole = Viewport::fitting(response.rect, bounds, MARGIN);
        let view = self.navigate(ui, &response, whole);
        if self.painted.as_ref().is_none_or(|(painted, _)| *painted != view) {
            let fills = if view.scale <= 2.0 * CLOSE_UP * whole.scale { &self.fills[..] } else { &[] };
            self.painted = Some((
                view,
                vec![
                    filled(fills, view, palette),
                    lines(&reading.picture, view, palette),
                    marks(reading, view, palette),
                ],
            ));
        }
        painter.extend(self.painted.iter().flat_map(|(_, shapes)| shapes.iter().cloned()));
        let mend = self.select(ui, &response, &reading.picture, view);
        painter.add(self.highlight(&reading.picture, view, response.hover_pos(), palette));
        legend(&painter, palette);
        mend
    }

    fn select(&mut self, ui: &Ui, response: &egui::Response, picture: &Picture, view: Viewport) -> Option<MendAction> {
        let (origin, adds) = ui.input(|input| (input.pointer.press_origin(), input.modifiers.shift));
        let at = view.to_plate(response.interact_pointer_pos()?);
        if let Some(ruler) = &mut self.ruler {
            if response.clicked() {
                if ruler.len() == 2 {
                    ruler.clear();
                }
                ruler.push(picture.landmark_near(at, 1.5 * POINTER_REACH / view.scale));
            }
            return None;
        }
        if response.drag_started() && !is_panning(ui, response) {
            self.box_start = origin.map(|origin| view.to_plate(origin));
        }
        if let Some(start) = self.box_start.take_if(|_| response.drag_stopped()) {
            self.selection.enclose(picture, Bounds::of([start, at]), adds);
        }
        if !response.clicked() {
            return None;
        }
        let mend = self.selection.click(picture, at, POINTER_REACH / view.scale, adds);
        if response.double_clicked()
            && mend.is_none()
            && self.selection.segments.is_empty()
            && self.selection.loose_end.is_none()
        {
            self.view = None;
        }
        ui.ctx().request_repaint();
        mend
    }

    fn highlight(&self, picture: &Picture, view: Viewport, pointer: Option<egui::Pos2>, palette: &Palette) -> Shape {
        let (mut pen, chosen) = (Pen::new(view, palette.warning, 3.0), &self.selection.segments);
        for &id in chosen.iter().step_by(chosen.len() / MOST_FILLED + 1) {
            pen.segment(picture.sketch.segment(id));
        }
        pen.width = 1.0;
        if let Some(end) = self.selection.loose_end.map(|end| view.to_screen(end)) {
            pen.dot(end, 5.0);
            if let Some(pointer) = pointer {
                pen.dashed_line(end, pointer);
            }
        }
        let ruler = Vec::from_iter(self.ruler.iter().flatten().map(|&end| view.to_screen(end)));
        for &end in &ruler {
            pen.dot(end, 4.0);
        }
        if let Some((&from, to)) = ruler.first().zip(ruler.get(1).copied().or(pointer)) {
            pen.dashed_line(from, to);
        }
        if let Some((start, pointer)) = self.box_start.zip(pointer) {
            pen.dashed_box(Bounds::of([start, view.to_plate(pointer)]));
        }
        pen.into()
    }

    fn measure(&mut self, picture: &Picture, rect: egui::Rect) {
        let bounds = Some(picture.sketch.bounds()).filter(|bounds| !bounds.is_empty());
        if std::mem::replace(&mut self.bounds, bounds) != bounds {
            self.view = None;
        }
        let scale = bounds.map_or(1.0, |bounds| Viewport::fitting(rect, bounds, MARGIN).scale * CLOSE_UP);
        let segments: usize =
            picture.regions.iter().flat_map(|region| region.contours()).map(|each| each.segments.len()).sum();
        let regions = if segments <= MOST_FILLED { &picture.regions[..] } else { &[] };
        self.fills = regions.iter().map(|region| PartMesh::new(region, scale)).collect();
    }

    fn navigate(&mut self, ui: &Ui, response: &egui::Response, whole: Viewport) -> Viewport {
        let mut view = self.view.unwrap_or(whole);
        view.resize(response.rect);
        let before = view;
        if let Some(place) = self.wanted_place.take() {
            view = whole;
            view.pan(response.rect.center() - view.to_screen(place));
            view.zoom(CLOSE_UP, response.rect.center());
        }
        if let Some(pointer) = response.hover_pos() {
            let (scroll, pinch) = ui.input(|input| (input.smooth_scroll_delta().y, input.zoom_delta()));
            if scroll != 0.0 || pinch != 1.0 {
                view.zoom(f64::from(pinch) * (f64::from(scroll) / SCROLL_PER_OCTAVE).exp2(), pointer);
            }
        }
        if self.box_start.is_none() && is_panning(ui, response) {
            view.pan(response.drag_delta());
        }
        if view != before {
            self.view = Some(view);
        }
        view
    }
}

fn is_panning(ui: &Ui, response: &egui::Response) -> bool {
    response.dragged() && (!response.dragged_by(PointerButton::Primary) || ui.input(|input| input.key_down(Key::Space)))
}

fn colour(role: Role, palette: &Palette) -> Color32 {
    match role {
        Role::Cut => palette.text,
        Role::Slit => palette.shared,
        Role::Etch => palette.hand_set,
        Role::Show => palette.accent,
        Role::Ignore => palette.weak_text.gamma_multiply(0.45),
    }
}

fn filled(fills: &[PartMesh], view: Viewport, palette: &Palette) -> Shape {
    let fill = palette.field.lerp_to_gamma(palette.accent, 0.25);
    let mut mesh = Mesh::default();
    for part_mesh in fills {
        part_mesh.print(&mut mesh, view, &Pose::default(), Ink { fill, edge: fill, mark: fill, edge_width: 1.0 });
    }
    Shape::mesh(mesh)
}

fn lines(picture: &Picture, view: Viewport, palette: &Palette) -> Shape {
    let strokes = picture
        .sketch
        .strokes
        .iter()
        .map(|stroke| (&stroke.contour, colour(picture.roles[stroke.style], palette), 1.0));
    let open = picture.open_chains.iter().map(|chain: &Contour| (chain, palette.error, 2.0));
    let all = strokes
        .chain(open)
        .flat_map(|(contour, colour, width)| contour.segments.iter().map(move |segment| (segment, colour, width)));
    let visible = view.visible();
    let seen: Vec<_> = all.filter(|(segment, ..)| segment.bounds().meets(&visible)).collect();
    let mut pen = Pen::new(view, palette.text, 1.0);
    for &(segment, colour, width) in seen.iter().step_by(seen.len() / MOST_DRAWN + 1) {
        (pen.colour, pen.width) = (colour, width);
        pen.segment(segment);
    }
    pen.into()
}

fn marks(reading: &Reading, view: Viewport, palette: &Palette) -> Shape {
    let mut pen = Pen::new(view, palette.error, 1.5);
    for warning in reading.findings().take(MOST_MARKED) {
        let Place::Point(place) = warning.place else { continue };
        match warning.kind {
            WarningKind::OpenChain { end, .. } => {
                pen.colour = palette.error;
                for end in [place, end] {
                    pen.dot(view.to_screen(end), 3.0);
                }
            }
            WarningKind::GapClosed { .. } | WarningKind::Trimmed { .. } => {
                pen.colour = palette.good;
                pen.diamond(view.to_screen(place), 5.0);
            }
            _ if warning.needs_attention() => {
                pen.colour = palette.warning;
                pen.diamond(view.to_screen(place), 9.0);
            }
            _ => {}
        }
    }
    pen.into()
}

fn legend(painter: &Painter, palette: &Palette) {
    let entries = [
        ("Cut", colour(Role::Cut, palette)),
        ("Slit", colour(Role::Slit, palette)),
        ("Etch", colour(Role::Etch, palette)),
        ("Show only", colour(Role::Show, palette)),
        ("Ignored", colour(Role::Ignore, palette)),
        ("Open", palette.error),
        ("Mended", palette.good),
        ("In doubt", palette.warning),
    ];
    let mut at = painter.clip_rect().left_bottom() + vec2(12.0, -11.0);
    for (name, colour) in entries {
        painter.circle_filled(at, 3.5, colour);
        let text = painter.text(
            at + vec2(8.0, 0.0),
            Align2::LEFT_CENTER,
            name,
            FontId::proportional(SMALL_SIZE),
            palette.weak_text,
        );
        at.x = text.right() + 16.0;
    }
}
