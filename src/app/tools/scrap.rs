use super::Tool;
use crate::app::canvas::Canvas;
use crate::app::paint::Ink;
use crate::app::workbench::Workbench;
use crate::job::{Loss, Plate};
use egui::CursorIcon;

/// Scraps a part of a posted or cut plate with a click, and takes that back with another.
#[derive(Default)]
pub(super) struct ScrapTool {
    hovered: Option<usize>,
}

impl Tool for ScrapTool {
    fn hint(&self, bench: &Workbench) -> &'static str {
        if bench.plate().is_some_and(Plate::is_fixed) {
            "Click a part to scrap it, and again to take that back. The next nesting run lays it out anew."
        } else {
            "Only parts of a posted or cut plate can be scrapped."
        }
    }

    fn interact(&mut self, canvas: &Canvas, bench: &mut Workbench) {
        self.hovered = canvas.pointer().and_then(|pointer| bench.part_at(pointer, canvas.reach() / 3.0));
        let Some(part) = self.hovered else { return };
        canvas.set_cursor(CursorIcon::PointingHand);
        if canvas.clicked().is_none() {
            return;
        }
        let loss = bench.parts()[part].loss;
        if !bench.plate().is_some_and(Plate::is_fixed) {
            return bench.warn("This plate has not been posted or cut, so nothing on it can be scrapped.");
        }
        if loss == Some(Loss::Uncut) {
            return bench.warn("This part was left uncut, and is to be nested again already.");
        }
        let mut job = bench.job().clone();
        job.set_scrapped(bench.plate_index(), part, loss.is_none());
        bench.commit_marks(if loss.is_none() { "Scrap a part" } else { "Keep a scrapped part" }, job);
    }

    fn paint(&self, canvas: &Canvas, bench: &Workbench) {
        let Some(part) = self.hovered.and_then(|index| bench.parts().get(index)) else { return };
        let ink = Ink::of_drawing(canvas.palette, bench.job().colour_of(part.drawing)).flagged(canvas.palette.warning);
        canvas.parts(bench, std::slice::from_ref(part), |_| ink.faded(0.3));
    }
}
