use super::{Tool, lead_details};
use crate::app::canvas::{Canvas, isolation, paths};
use crate::app::paint::Ink;
use crate::app::theme::Palette;
use crate::app::widgets::form;
use crate::app::workbench::{Plan, ToolKind, Workbench};
use crate::cutting::CutKind;
use crate::geometry::{Contour, Point};
use crate::job::{Part, Place};
use egui::{CursorIcon, Key, Ui, vec2};

/// A line that is drawn through parts is looked at in steps of this share of the pointer's reach.
const LINE_STEP: f64 = 0.4;

/// Pins parts in the order of cutting, and orders the holes of a part.
#[derive(Default)]
pub(super) struct OrderTool {
    mode: Mode,
    /// The plate that the rest is about, and how many parts it has.
    plate: Option<(usize, usize)>,
    /// The part that the next one follows.
    last: Option<usize>,
    /// The part whose holes are being clicked, and the numbers of those so far.
    holes: Option<(usize, Vec<usize>)>,
    /// The line that is being drawn, and the parts that it has met.
    line: Option<(Vec<Point>, Vec<usize>)>,
    hovered: Option<usize>,
    right_clicked: Option<usize>,
    /// The plate's time when the tool came to it.
    first_secs: Option<f64>,
    editor: super::CurrentEditor,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Mode {
    #[default]
    First,
    Last,
    After,
    Holes,
}

impl OrderTool {
    fn pin(&mut self, bench: &mut Workbench, parts: &[usize]) {
        let (place, moved) = match (self.mode, self.last, parts) {
            (_, _, []) => return,
            (Mode::Last, ..) => (Place::Last, parts),
            (_, Some(last), _) => (Place::After(last), parts),
            (Mode::After, None, [leader, followers @ ..]) => (Place::After(*leader), followers),
            _ => (Place::First, parts),
        };
        bench.edit_plate("Set the cut order", |plate| plate.pin(moved, place));
        self.last = parts.last().copied();
    }

    /// Notes the parts on the way from the line's end to the pointer.
    fn draw_on(&mut self, canvas: &Canvas, bench: &Workbench, pointer: Point) {
        let Some((points, parts)) = &mut self.line else { return };
        let from = points[points.len() - 1];
        let steps = (from.distance(pointer) / (LINE_STEP * canvas.reach())).ceil().max(1.0) as u32;
        for step in 0..=steps {
            if let Some(part) = bench.part_at(from.lerp(pointer, f64::from(step) / f64::from(steps)), 0.0)
                && !parts.contains(&part)
            {
                parts.push(part);
            }
        }
        if from != pointer {
            points.push(pointer);
        }
    }

    fn cut_hole_next(&mut self, canvas: &Canvas, bench: &mut Workbench, at: Point) {
        let is_in = |part: &Part, hole: &Contour| hole.contains(part.pose.inverse().apply(at));
        let around =
            (0..bench.parts().len()).filter(|&index| bench.part_bounds()[index].contains(at)).find_map(|index| {
                let part = &bench.parts()[index];
                Some((
                    index,
                    1 + bench.job().drawings[part.drawing].region.holes.iter().position(|hole| is_in(part, hole))?,
                ))
            });
        let on_edge = self
            .editor
            .get(bench)
            .and_then(|editor| editor.pick(at, canvas.reach()))
            .map(|place| (place.part, place.contour));
        let Some((part, hole)) = on_edge.filter(|(_, contour)| *contour > 0).or(around) else { return };
        let mut holes = self.holes.take().filter(|(own, _)| *own == part).map(|(_, holes)| holes).unwrap_or_default();
        holes.retain(|&known| known != hole);
        holes.push(hole);
        bench.edit_by_hand("Order the holes", &[part], |edits| edits.first_cutouts.clone_from(&holes));
        self.holes = Some((part, holes));
    }

    fn paint_holes(&self, canvas: &Canvas, bench: &Workbench, plan: &Plan) {
        let Some(part) = self.hovered.or(self.holes.as_ref().map(|(part, _)| *part)) else { return };
        let Some(own) = plan.result.parts.iter().find(|own| own.part == part) else { return };
        let (pose, region) = (bench.parts()[part].pose, &bench.job().drawings[bench.parts()[part].drawing].region);
        let cuts = own.cuts.iter().filter(|cut| matches!(cut.kind, CutKind::Contour(_)) && !cut.follows_tab);
        let holes = cuts.filter_map(|cut| region.contour(cut.contour.filter(|&number| number > 0)?));
        isolation::number(canvas, holes.map(|hole| pose.apply(hole.bounds().centre())).zip(1..));
    }
}

impl Tool for OrderTool {
    fn hint(&self, _: &Workbench) -> &'static str {
        match (self.mode, self.last) {
            (Mode::Holes, _) => "Click the holes of a part in the order in which to cut them. The others follow.",
            (Mode::Last, _) => {
                "Click parts, or draw a line through them, to cut them last. A right click unpins a part."
            }
            (Mode::First, None) => {
                "Click parts, or draw a line through them, to cut them first. A right click unpins a part."
            }
            (Mode::After, None) => {
                "Click a part and then those to follow it, or draw a line through them. The others keep their order."
            }
            (_, Some(_)) => {
                "Click the part to cut next. Esc begins anew. A part in a hole still goes before that hole."
            }
        }
    }

    fn interact(&mut self, canvas: &Canvas, bench: &mut Workbench) {
        let plate = Some((bench.plate_index(), bench.parts().len()));
        if self.plate != plate {
            *self = Self { mode: self.mode, plate, ..Self::default() };
        }
        self.first_secs = self.first_secs.or(bench.plan(bench.plate_index()).map(|plan| plan.estimate.total_secs()));
        self.hovered = canvas.pointer().and_then(|pointer| bench.part_at(pointer, canvas.reach() / 2.0));
        if self.hovered.is_some() {
            canvas.set_cursor(CursorIcon::PointingHand);
        }
        if canvas.pressed(Key::Escape).is_some()
            && self.line.take().is_none()
            && self.last.take().is_none()
            && self.holes.take().is_none()
        {
            bench.use_tool(ToolKind::Select);
        }
        if self.mode == Mode::Holes {
            if let Some(at) = canvas.clicked() {
                self.cut_hole_next(canvas, bench, at);
            }
            return;
        }
        if let Some(from) = canvas.drag_started() {
            self.line = Some((vec![from], Vec::new()));
        }
        if let Some(pointer) = canvas.pointer() {
            self.draw_on(canvas, bench, pointer);
        }
        if let Some((_, parts)) = self.line.take_if(|_| canvas.is_released()) {
            // Each line is a chain of its own.
            if self.mode != Mode::First {
                self.last = None;
            }
            self.pin(bench, &parts);
        } else if let Some(part) = self.hovered
            && canvas.clicked().is_some()
        {
            self.pin(bench, &[part]);
        }
        if canvas.right_clicked().is_some() {
            self.right_clicked = self.hovered;
        }
    }

    fn paint(&self, canvas: &Canvas, bench: &Workbench) {
        let palette = canvas.palette;
        let met = self.line.iter().flat_map(|(_, parts)| parts.iter().copied());
        let lit = bench
            .with_their_groups(met.chain(self.hovered).chain(self.last).filter(|&part| part < bench.parts().len()));
        if self.mode != Mode::Holes {
            let parts = Vec::from_iter(lit.into_iter().map(|each| bench.parts()[each].clone()));
            canvas.parts(bench, &parts, |part| {
                Ink::of_drawing(palette, bench.job().colour_of(part.drawing)).selected(palette)
            });
        }
        if let Some((points, _)) = self.line.as_ref().filter(|(points, _)| points.len() > 1) {
            canvas.stroke(&Contour::polyline(points.iter().copied()).segments, palette.hand_set, 2.0);
        }
        let Some(plan) = bench.plan(bench.plate_index()) else { return };
        if self.mode == Mode::Holes {
            return self.paint_holes(canvas, bench, plan);
        }
        // Where numbers crowd each other, those of pinned parts are the ones that stay.
        let mut order = Vec::from_iter(plan.result.parts.iter().map(|own| own.part).zip(1..));
        order.sort_by_key(|&(part, _)| bench.parts()[part].pin.is_none());
        for (at, number) in paths::number_places(canvas, bench, order.into_iter()) {
            let is_pinned = bench.parts()[plan.result.parts[number - 1].part].pin.is_some();
            let (fill, text) =
                if is_pinned { (palette.hand_set, palette.on_accent) } else { (palette.raised, palette.text) };
            canvas.badge(at, number, fill, text);
        }
    }

    fn options(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let modes = [
            (Mode::First, "Cut first"),
            (Mode::Last, "Cut last"),
            (Mode::After, "After another"),
            (Mode::Holes, "Order holes"),
        ];
        let field =
            ui.allocate_ui(vec2(140.0, 24.0), |ui| form::choice_field(ui, "What a click does", &mut self.mode, modes));
        if field.inner.changed() {
            (self.last, self.holes) = (None, None);
        }
        if self.mode == Mode::Holes {
            lead_details::copies_choice(ui, bench);
            lead_details::reset_button(
                ui,
                bench,
                "Reset",
                |edits| !edits.first_cutouts.is_empty(),
                |edits| edits.first_cutouts.clear(),
            );
        } else if ui
            .add_enabled(bench.parts().iter().any(|part| part.pin.is_some()), egui::Button::new("Unpin all"))
            .clicked()
        {
            self.last = None;
            bench.edit_plate("Unpin all parts", |plate| plate.unpin(&(0..plate.parts.len()).collect()));
        }
        if let Some((plan, first)) = bench.plan(bench.plate_index()).zip(self.first_secs) {
            let (lost, palette) = (plan.estimate.total_secs() - first, Palette::of(ui));
            let shown = match lost {
                ..-0.05 => ui.colored_label(palette.good, format!("{:.1} s faster", -lost)),
                0.05.. => ui.colored_label(palette.warning, format!("{lost:.1} s slower")),
                _ => ui.weak("Same time"),
            };
            shown.on_hover_text("This plate, against when you took up the tool");
        }
    }

    fn context_menu(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let part = self.right_clicked.filter(|&part| bench.parts().get(part).is_some_and(|own| own.pin.is_some()));
        if ui.add_enabled(part.is_some(), egui::Button::new("Unpin this part")).clicked() {
            self.last = None;
            bench.edit_plate("Unpin a part", |plate| plate.unpin(&part.into_iter().collect()));
        }
    }
}
