use super::{CurrentEditor, Tool, lead_details};
use crate::app::canvas::Canvas;
use crate::app::canvas::paths;
use crate::app::paint::Pen;
use crate::app::workbench::{ToolKind, Workbench};
use crate::cutting::{ContourPlace, LeadEditor};
use crate::geometry::Point;
use crate::job::ManualEdits;
use egui::{Color32, CursorIcon, Key, Ui};

/// In screen points: the tabs of a smaller part are not marked.
const SMALLEST_MARKED: f32 = 24.0;

/// Adds, moves and removes tabs.
#[derive(Default)]
pub(super) struct TabTool {
    editor: CurrentEditor,
    /// The revision and the plate that `tabs` is for, and whether that had its plan.
    made_for: Option<(u64, usize, bool)>,
    /// For each part that has been in view: its tabs, and where they are on the plate.
    tabs: Vec<Option<Vec<(ContourPlace, Point)>>>,
    hovered: Option<ContourPlace>,
    held: Option<ContourPlace>,
    /// Where a click, or letting go, would put a tab.
    offer: Option<(ContourPlace, Point)>,
}

impl TabTool {
    fn find_tabs(&mut self, canvas: &Canvas, bench: &Workbench, editor: &LeadEditor) {
        let key = (bench.revision(), bench.plate_index(), bench.plan(bench.plate_index()).is_some());
        let before = self.made_for.replace(key);
        if before != Some(key) {
            self.tabs = vec![None; bench.parts().len()];
        }
        if before.is_none_or(|before| (before.0, before.1) != (key.0, key.1)) {
            self.held = None;
        }
        for (part, tabs) in self.tabs.iter_mut().enumerate().filter(|(_, tabs)| tabs.is_none()) {
            let rect = canvas.viewport.rect_of(bench.part_bounds()[part]);
            if rect.intersects(canvas.viewport.rect) && rect.size().max_elem() >= SMALLEST_MARKED {
                let contours = 0..=bench.job().drawings[bench.parts()[part].drawing].region.holes.len();
                let places = contours.flat_map(|contour| {
                    tabs_of(bench, editor, part, contour).into_iter().map(move |along| ContourPlace {
                        part,
                        contour,
                        along,
                    })
                });
                *tabs = Some(places.map(|place| (place, editor.point(place))).collect());
            }
        }
    }

    fn known_tabs(&self) -> impl Iterator<Item = (ContourPlace, Point)> {
        self.tabs.iter().flatten().flatten().copied()
    }

    fn tab_at(&self, point: Point, reach: f64) -> Option<ContourPlace> {
        let nearest = self.known_tabs().min_by(|a, b| a.1.distance(point).total_cmp(&b.1.distance(point)));
        nearest.filter(|(_, at)| at.distance(point) <= reach).map(|(place, _)| place)
    }
}

/// As the plan has them, while that is up to date.
fn tabs_of(bench: &Workbench, editor: &LeadEditor, part: usize, contour: usize) -> Vec<f64> {
    editor.tabs(bench.plan(bench.plate_index()).map_or(&[], |plan| &plan.result.tabs), part, contour)
}

fn change_tabs(
    bench: &mut Workbench,
    editor: &LeadEditor,
    name: &str,
    removed: Option<ContourPlace>,
    added: Option<ContourPlace>,
) {
    let Some(ContourPlace { part, contour, .. }) = removed.or(added) else { return };
    let [removed, added] = [removed, added].map(|place| place.map(|place| place.along));
    // The planner's tabs on this contour become hand-set ones, so they must be known.
    if bench.plan(bench.plate_index()).is_none()
        && bench.job().contour_edits(&bench.parts()[part], contour).tabs.is_none()
    {
        return bench.warn("The plate is still being planned. Try again in a moment.");
    }
    let present = tabs_of(bench, editor, part, contour);
    bench.edit_by_hand(name, &[part], |edits| edits.change_tabs(contour, present.clone(), removed, added));
}

impl Tool for TabTool {
    fn hint(&self, _: &Workbench) -> &'static str {
        "Click a contour to add a tab. Drag a tab to move it, or click it to remove it."
    }

    fn interact(&mut self, canvas: &Canvas, bench: &mut Workbench) {
        let Some(editor) = self.editor.get(bench) else { return };
        self.find_tabs(canvas, bench, &editor);
        if canvas.pressed(Key::Escape).is_some() && self.held.take().is_none() {
            bench.use_tool(ToolKind::Select);
        }
        self.held = self.held.or_else(|| self.tab_at(canvas.drag_started()?, canvas.reach()));
        self.hovered = canvas.pointer().and_then(|pointer| self.tab_at(pointer, canvas.reach()));
        let place = canvas.pointer().and_then(|pointer| match self.held {
            Some(held) => Some(editor.project(held.part, held.contour, pointer)),
            None if self.hovered.is_some() => None,
            None => editor.pick(pointer, canvas.reach()),
        });
        self.offer = place.map(|place| (place, editor.point(place)));
        canvas.set_cursor(if self.hovered.is_some() { CursorIcon::Grab } else { CursorIcon::Crosshair });

        match (self.held.take_if(|_| canvas.is_released()), canvas.clicked(), self.hovered) {
            (Some(held), ..) => change_tabs(bench, &editor, "Move a tab", Some(held), place.or(Some(held))),
            (None, Some(_), Some(tab)) => change_tabs(bench, &editor, "Remove a tab", Some(tab), None),
            (None, Some(_), None) => change_tabs(bench, &editor, "Add a tab", None, place),
            (None, None, _) => {}
        }
    }

    fn paint(&self, canvas: &Canvas, bench: &Workbench) {
        let palette = canvas.palette;
        let marker = |at: Point, colour: Color32| {
            let mut pen = Pen::new(canvas.viewport, colour, 1.0);
            paths::draw_tab(&mut pen, canvas.viewport.to_screen(at), colour, palette, 4.0);
            canvas.painter.add(pen);
        };
        if let Some((place, at)) = self.offer {
            lead_details::outline(canvas, bench, place.part, place.contour, palette.text);
            marker(at, palette.hand_set);
            if bench.is_on_shared_cut(at) {
                canvas.caption(at, "Holds the two parts to each other, not to the plate", palette.shared);
            }
        }

        for (place, at) in self.known_tabs().filter(|(place, _)| Some(*place) != self.held) {
            let is_manual = bench
                .parts()
                .get(place.part)
                .is_some_and(|part| bench.job().contour_edits(part, place.contour).tabs.is_some());
            marker(at, if is_manual { palette.hand_set } else { palette.good });
            if self.hovered == Some(place) && self.held.is_none() {
                canvas.caption(at, "Drag to move, click to remove", palette.border);
            }
        }
    }

    fn options(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        lead_details::copies_choice(ui, bench);
        let has_tabs = |edits: &ManualEdits| edits.contours.values().any(|own| own.tabs.is_some());
        lead_details::reset_button(ui, bench, "Reset all tabs", has_tabs, ManualEdits::reset_tabs);
    }
}
