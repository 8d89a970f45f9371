use super::chosen_contour::ChosenContour;
use super::{CurrentEditor, Tool, lead_details};
use crate::app::canvas::{Canvas, paths};
use crate::app::paint::Pen;
use crate::app::wording;
use crate::app::workbench::{ToolKind, Workbench};
use crate::cutting::{ContourPlace, LeadEditor, LeadPreview, SnapKind};
use crate::geometry::{Bounds, Point};
use crate::job::{ContourEdits, LeadIn, LeadOut};
use egui::{CursorIcon, Key, Ui};

const MOST_OUTLINED: usize = 3000;
const NO_START_ON_SHARED_CUT: &str = "a shared cut has no scrap to pierce in. Start on an outer edge of the group";

/// Sets start points, and shapes leads by their pierce.
#[derive(Default)]
pub(super) struct LeadTool {
    editor: CurrentEditor,
    /// The contours that the right panel sets. It shows the values of the first.
    chosen: Vec<ChosenContour>,
    /// Where a box round contours was begun.
    boxing: Option<Point>,
    /// The handle that is being dragged, and the start that it belongs to.
    held: Option<(Handle, ContourPlace)>,
    /// The lead that a click, or letting go, would set.
    offer: Option<Offer>,
    /// The chosen contour's lead as it stands, once its start is set by hand.
    standing: Option<LeadPreview>,
    hovered_handle: Option<Point>,
}

#[derive(Clone, Copy, PartialEq)]
enum Handle {
    Start,
    Pierce,
}

struct Offer {
    place: ContourPlace,
    edits: ContourEdits,
    preview: LeadPreview,
    snap: Option<SnapKind>,
}

impl Offer {
    fn new(
        bench: &Workbench,
        editor: &LeadEditor,
        place: ContourPlace,
        mut edits: ContourEdits,
        snap: Option<SnapKind>,
    ) -> Self {
        edits.start = Some(place.along);
        Self { preview: preview(bench, editor, place, &edits), place, edits, snap }
    }

    fn start_near(canvas: &Canvas, bench: &Workbench, editor: &LeadEditor, place: ContourPlace) -> Self {
        let snapped = if canvas.modifiers().command { None } else { editor.snap(place, canvas.reach()) };
        let (place, snap) = snapped.map_or((place, None), |(place, kind)| (place, Some(kind)));
        Self::new(bench, editor, place, edits_at(bench, place), snap)
    }

    fn dragged(
        canvas: &Canvas,
        bench: &Workbench,
        editor: &LeadEditor,
        held: (Handle, ContourPlace),
        pointer: Point,
    ) -> Self {
        let (handle, place) = held;
        if handle == Handle::Start {
            return Self::start_near(canvas, bench, editor, editor.project(place.part, place.contour, pointer));
        }
        let mut edits = edits_at(bench, place);
        edits.lead_in = Some(editor.lead_in_through(place, &edits, pointer));
        Self::new(bench, editor, place, edits, None)
    }
}

impl LeadTool {
    fn choose(&mut self, bench: &Workbench, place: ContourPlace) {
        self.chosen = vec![ChosenContour::new(bench, place.part, place.contour)];
    }

    fn toggle(&mut self, contour: ChosenContour) {
        match self.chosen.iter().position(|own| *own == contour) {
            Some(known) => drop(self.chosen.remove(known)),
            None => self.chosen.push(contour),
        }
    }

    fn end_box(&mut self, canvas: &Canvas, bench: &Workbench, area: Bounds) {
        let mut within = ChosenContour::all_where(bench, |part, _, contour| {
            area.contains(part.pose.apply(contour.point_along(0.0)))
                && area.covers(&contour.placed(&part.pose).bounds())
        });
        if !canvas.modifiers().shift {
            self.chosen.clear();
        }
        within.retain(|own| !self.chosen.contains(own));
        self.chosen.extend(within);
    }

    /// The contour that is chosen alone.
    fn only(&self) -> Option<ChosenContour> {
        if let [only] = self.chosen[..] { Some(only) } else { None }
    }

    /// Lets go of a contour that is no longer there.
    fn check_chosen(&mut self, bench: &Workbench) {
        self.chosen.retain(|chosen| {
            let part = bench
                .parts()
                .get(chosen.part)
                .filter(|part| chosen.plate == bench.plate_index() && part.drawing == chosen.drawing);
            part.is_some_and(|part| bench.job().drawings[part.drawing].region.contour(chosen.contour).is_some())
        });
        if self.chosen.is_empty() {
            self.held = None;
        }
    }

    fn accept_offer(&mut self, bench: &mut Workbench, name: &str) {
        let Some(Offer { place, edits, .. }) = self.offer.take() else { return };
        if self.editor.get(bench).is_some_and(|editor| bench.is_on_shared_cut(editor.point(place))) {
            return bench.warn(format!("{}.", wording::sentence(NO_START_ON_SHARED_CUT)));
        }
        self.choose(bench, place);
        let (plate, copies, before) = (bench.plate_index(), bench.copies, edits_at(bench, place));
        bench.edit(name, |job| {
            job.set_leads(plate, place.part, place.contour, copies, |own| {
                own.start = edits.start;
                if edits.lead_in != before.lead_in {
                    own.lead_in = edits.lead_in;
                }
            })
        });
    }

    /// The start or the pierce of a planned lead near `point`, with where that handle is.
    fn handle_at(
        &self,
        canvas: &Canvas,
        bench: &Workbench,
        editor: &LeadEditor,
        point: Point,
    ) -> Option<(Handle, ContourPlace, Point)> {
        let standing = self
            .only()
            .zip(self.standing.as_ref())
            .map(|(chosen, lead)| (chosen.part, chosen.contour, lead.start, lead.pierce));
        let cuts = bench.plan(bench.plate_index()).into_iter().flat_map(|plan| plan.cuts());
        let near = cuts.filter(|(stage, cut)| {
            stage.bounds.grown(canvas.reach()).contains(point)
                && !cut.follows_tab
                && !cut.kind.is_etched()
                && !cut.starts_in_kerf
        });
        let planned = near.filter_map(|(stage, cut)| {
            let owner = if stage.is_of_group {
                editor.pick(cut.start(), bench.spacing().max(1.0)).map(|place| (place.part, 0))
            } else {
                stage.part.zip(cut.contour)
            };
            owner.map(|(part, contour)| (part, contour, cut.start(), cut.pierce()))
        });
        let handles = standing.into_iter().chain(planned).flat_map(|(part, contour, start, pierce)| {
            // A lead too short to see is moved by its start.
            let has_pierce = start.distance(pierce) > canvas.reach() / 2.0;
            [Some((Handle::Start, start)), has_pierce.then_some((Handle::Pierce, pierce))]
                .into_iter()
                .flatten()
                .map(move |(handle, at)| (handle, at, part, contour, start))
        });
        let nearest = handles.min_by(|a, b| a.1.distance(point).total_cmp(&b.1.distance(point)));
        let (handle, at, part, contour, start) = nearest.filter(|found| found.1.distance(point) <= canvas.reach())?;
        let found = editor.project(part, contour, start);
        Some((handle, ContourPlace { along: edits_at(bench, found).start.unwrap_or(found.along), ..found }, at))
    }

    fn hover(&mut self, canvas: &Canvas, bench: &mut Workbench, editor: &LeadEditor, pointer: Point) {
        let handle = self.handle_at(canvas, bench, editor, pointer);
        let place = editor.pick(pointer, canvas.reach());
        if canvas.modifiers().shift {
            if let Some(place) = place
                && canvas.clicked().is_some()
            {
                self.toggle(ChosenContour::new(bench, place.part, place.contour));
            }
            return canvas.set_cursor(CursorIcon::PointingHand);
        }
        self.hovered_handle = handle.map(|(_, _, at)| at);
        self.offer = match handle {
            Some((Handle::Pierce, ..)) => None,
            _ => place.map(|place| Offer::start_near(canvas, bench, editor, place)),
        };
        canvas.set_cursor(if handle.is_some() { CursorIcon::Grab } else { CursorIcon::Crosshair });
        if canvas.clicked().is_some() && self.offer.is_some() {
            self.accept_offer(bench, "Set a start point");
        } else if canvas.clicked().or(canvas.right_clicked()).is_some() {
            self.chosen.clear();
            if let Some(place) = handle.map(|(_, place, _)| place).or(place) {
                self.choose(bench, place);
            }
        }
    }
}

impl Tool for LeadTool {
    fn hint(&self, _: &Workbench) -> &'static str {
        "Click a contour to start there; Ctrl turns snapping off. Drag a start or a pierce. Shift+click or a box chooses many."
    }

    fn interact(&mut self, canvas: &Canvas, bench: &mut Workbench) {
        self.check_chosen(bench);
        (self.offer, self.hovered_handle) = (None, None);
        if canvas.pressed(Key::Escape).is_some()
            && self.held.take().is_none()
            && std::mem::take(&mut self.chosen).is_empty()
        {
            bench.use_tool(ToolKind::Select);
        }
        let Some(editor) = self.editor.get(bench) else { return };
        if let Some(grip) = canvas.drag_started() {
            let handle = self.handle_at(canvas, bench, &editor, grip).map(|(handle, place, _)| (handle, place));
            self.held = handle.or_else(|| Some((Handle::Start, editor.pick(grip, canvas.reach())?)));
            if canvas.modifiers().shift {
                self.held = None;
            }
            match self.held {
                Some((_, place)) => self.choose(bench, place),
                None => self.boxing = Some(grip),
            }
        }
        if let Some(from) = self.boxing {
            if canvas.is_released() {
                self.boxing = None;
                self.end_box(canvas, bench, Bounds::of([from, canvas.pointer().unwrap_or(from)]));
            }
            return;
        }
        match (self.held, canvas.pointer()) {
            (Some(held), Some(pointer)) => self.offer = Some(Offer::dragged(canvas, bench, &editor, held, pointer)),
            (None, Some(pointer)) => self.hover(canvas, bench, &editor, pointer),
            (_, None) => {}
        }
        if let Some((handle, _)) = self.held.take_if(|_| canvas.is_released()) {
            self.accept_offer(bench, if handle == Handle::Start { "Move a start point" } else { "Shape a lead-in" });
        }
        self.standing =
            self.only().zip(self.editor.get(bench)).and_then(|(ChosenContour { part, contour, .. }, editor)| {
                let edits = &bench.job().contour_edits(bench.parts().get(part)?, contour);
                Some(preview(bench, &editor, ContourPlace { part, contour, along: edits.start? }, edits))
            });
    }

    fn paint(&self, canvas: &Canvas, bench: &Workbench) {
        let palette = canvas.palette;
        if let Some((from, to)) = self.boxing.zip(canvas.pointer()) {
            canvas.marquee(Bounds::of([from, to]));
        }
        let chosen = self.chosen.iter().take(MOST_OUTLINED).map(|chosen| (chosen.part, chosen.contour, palette.accent));
        let offered = self.offer.as_ref().map(|offer| (offer.place.part, offer.place.contour, palette.text));
        for (part, contour, colour) in offered.into_iter().chain(chosen) {
            lead_details::outline(canvas, bench, part, contour, colour);
        }
        if let Some(lead) = self.standing.as_ref()
            && self.held.is_none()
        {
            paint_lead(canvas, lead, None);
            for at in [lead.start, lead.pierce] {
                canvas.handle(at, colour_of(canvas, lead));
            }
        }
        if let Some(at) = self.hovered_handle {
            canvas.handle(at, palette.text);
        }
        if let Some(offer) = &self.offer {
            let note = match (self.held, offer.edits.lead_in, offer.snap) {
                (Some((Handle::Pierce, _)), Some(lead_in), _) => Some(describe(lead_in, &offer.preview, bench)),
                (_, _, Some(SnapKind::Corner)) => Some("Corner".to_owned()),
                (_, _, Some(SnapKind::Midpoint)) => Some("Midpoint".to_owned()),
                (_, _, Some(SnapKind::Quadrant)) => Some("Quadrant".to_owned()),
                (_, _, None) => None,
            };
            paint_lead(canvas, &offer.preview, note);
        }
    }

    fn options(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        lead_details::copies_choice(ui, bench);
        lead_details::plate_buttons(ui, bench);
    }

    fn details(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        self.check_chosen(bench);
        let fault = self.standing.as_ref().and_then(|lead| lead.fault.as_deref());
        if !self.chosen.is_empty() {
            lead_details::card(ui, bench, &mut self.chosen, fault);
        }
    }

    fn context_menu(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        if self.chosen.is_empty() {
            lead_details::plate_buttons(ui, bench)
        } else {
            lead_details::contour_buttons(ui, bench, &mut self.chosen)
        }
    }
}

/// A group's cut goes on from its start, and so has no lead-out there.
fn preview(bench: &Workbench, editor: &LeadEditor, place: ContourPlace, edits: &ContourEdits) -> LeadPreview {
    if !bench.parts()[place.part].is_cut_with_group(place.contour) {
        return editor.preview(place, edits);
    }
    if bench.is_on_shared_cut(editor.point(place)) {
        let (start, fault) = (editor.point(place), Some(NO_START_ON_SHARED_CUT.to_owned()));
        return LeadPreview { pierce: start, start, lead_in: Vec::new(), lead_out: Vec::new(), fault };
    }
    editor.preview(place, &ContourEdits { lead_out: Some(LeadOut::None), ..edits.clone() })
}

fn edits_at(bench: &Workbench, place: ContourPlace) -> ContourEdits {
    bench.job().contour_edits(&bench.parts()[place.part], place.contour)
}

fn colour_of(canvas: &Canvas, lead: &LeadPreview) -> egui::Color32 {
    if lead.fault.is_some() { canvas.palette.error } else { canvas.palette.hand_set }
}

/// The reason for a fault takes the place of `note`.
fn paint_lead(canvas: &Canvas, lead: &LeadPreview, note: Option<String>) {
    let (viewport, colour) = (canvas.viewport, colour_of(canvas, lead));
    let mut pen = Pen::new(viewport, colour, 2.2);
    for segment in lead.lead_in.iter().chain(&lead.lead_out) {
        pen.segment(segment);
    }
    pen.dot(viewport.to_screen(lead.start), 2.5);
    paths::draw_pierce(&mut pen, viewport.to_screen(lead.pierce), true, viewport.scale);
    canvas.painter.add(pen);
    if let Some(text) = lead.fault.as_ref().map(wording::sentence).or(note) {
        let corner = Point::new(lead.start.x.max(lead.pierce.x), lead.start.y.min(lead.pierce.y));
        canvas.caption(corner, text, colour);
    }
}

fn describe(lead_in: LeadIn, lead: &LeadPreview, bench: &Workbench) -> String {
    let length = wording::rounded(lead.lead_in.iter().map(|segment| segment.length()).sum(), bench.units());
    let angle = match lead_in {
        LeadIn::Line { angle_degrees, .. } | LeadIn::LineArc { angle_degrees, .. } => {
            format!(" at {angle_degrees:.0}°")
        }
        _ => String::new(),
    };
    format!("{}: {length} {}{angle}", lead_in.label(), bench.units().symbol())
}
