//! The choices for a PDF: its page, the view on it, and its scale by two points.

use super::preview::Preview;
use crate::app::widgets::{self, form};
use crate::files::drawing::Reading;
use crate::geometry::Bounds;
use crate::job::{ReadingRules, Units};
use egui::{Button, Ui};

/// It shows nothing for a file that is no PDF.
pub(super) fn show(ui: &mut Ui, rules: &mut ReadingRules, reading: &Reading, preview: &mut Preview, units: Units) {
    let sketch = &reading.picture.sketch;
    if sketch.pages == 0 {
        return;
    }
    let mut page = rules.page.unwrap_or(1);
    if sketch.pages > 1
        && form::integer(ui, &format!("Page (of {})", sketch.pages), &mut page, 1..=sketch.pages as u32).changed()
    {
        (rules.page, rules.view, rules.mends) = (Some(page), None, Vec::new());
    }
    ui.horizontal(|ui| {
        let area = preview.selection.area();
        let button = ui.add_enabled(area.is_some(), Button::new("Only this view"));
        if let (true, Some(area)) =
            (button.on_disabled_hover_text("Drag a box round a view and its dimensions").clicked(), area)
        {
            rules.view = Some(Bounds { min: area.min / sketch.scale, max: area.max / sketch.scale });
        }
        if rules.view.is_some() && ui.button("The whole page").clicked() {
            rules.view = None;
        }
    });
    match preview.ruler.as_deref() {
        None if ui.button("Set the scale by two points").clicked() => preview.ruler = Some(Vec::new()),
        None => {}
        Some(&[from, to]) => {
            let (drawn, mut real) = (from.distance(to), None);
            form::optional_length(ui, "Their distance", &mut real, units, &units.format_length(drawn));
            if let Some(scale) =
                real.map(|real| sketch.scale * real / drawn).filter(|scale| ReadingRules::SCALES.contains(scale))
            {
                (rules.scale, rules.keeps_drawn_size, preview.ruler) = (scale, true, None);
            }
        }
        Some(_) => {
            widgets::hint(ui, "Click two corners or centres whose distance you know.");
            if ui.button("Stop measuring").clicked() {
                preview.ruler = None;
            }
        }
    }
    ui.separator();
}
