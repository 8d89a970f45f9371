use super::Tool;
use crate::app::canvas::{Canvas, paths};
use crate::app::paint::Ink;
use crate::app::widgets::form;
use crate::app::workbench::{ToolKind, Workbench};
use crate::job::SequenceMethod;
use egui::{CursorIcon, Key, Ui, vec2};

/// Sets the order of cutting: each part or group that is clicked comes next.
#[derive(Default)]
pub(super) struct OrderTool {
    /// The plate that `settled` counts on.
    plate: usize,
    /// How many parts come before the next one that is clicked.
    settled: usize,
    hovered: Option<usize>,
}

/// The parts of a plate in the order in which they are cut now.
fn present_order(bench: &Workbench, plate: usize) -> Option<Vec<usize>> {
    let planned = bench.plan(plate).map(|plan| plan.result.parts.iter().map(|result| result.part));
    let plate = &bench.job().plates[plate];
    if !bench.job().is_ordered_by_hand(plate) {
        return planned.map(Iterator::collect);
    }
    // The order within a group is the planner's.
    let mut ranks = vec![0; plate.parts.len()];
    for (rank, part) in planned.into_iter().flatten().enumerate() {
        ranks[part] = rank;
    }
    Some(plate.listed_by_groups(|part| ranks[part]))
}

impl OrderTool {
    fn cut_next(&mut self, bench: &mut Workbench, part: usize) {
        // The method is the set's, so the other plates must keep the order that they had under the last one.
        let orders: Option<Vec<_>> = (0..bench.job().plates.len()).map(|plate| present_order(bench, plate)).collect();
        let Some(mut orders) = orders else {
            return bench.warn("The plates are still being planned. Try again in a moment.");
        };
        let order = &mut orders[self.plate];
        let members = bench.with_their_groups([part]);
        self.settled -= order.iter().take(self.settled).filter(|each| members.contains(each)).count();
        let next: Vec<usize> = order.extract_if(.., |each| members.contains(each)).collect();
        let at = self.settled.min(order.len());
        order.splice(at..at, next);
        self.settled += members.len();
        bench.selection.clear();
        bench.edit("Set the cut order", |job| job.order_by_hand(self.plate, &orders));
    }
}

impl Tool for OrderTool {
    fn hint(&self, _: &Workbench) -> &'static str {
        "Click the parts in the order in which to cut them. The others keep their order. A part in a hole still goes before that hole."
    }

    fn interact(&mut self, canvas: &Canvas, bench: &mut Workbench) {
        if self.plate != bench.plate_index() || self.settled >= bench.parts().len() {
            (self.plate, self.settled) = (bench.plate_index(), 0);
        }
        self.hovered = canvas.pointer().and_then(|pointer| bench.part_at(pointer, canvas.reach() / 2.0));
        if self.hovered.is_some() {
            canvas.set_cursor(CursorIcon::PointingHand);
        }
        if let Some(part) = self.hovered.take_if(|_| canvas.clicked().is_some()) {
            self.cut_next(bench, part);
        }
        if canvas.pressed(Key::Escape).is_some() {
            bench.use_tool(ToolKind::Select);
        }
    }

    fn paint(&self, canvas: &Canvas, bench: &Workbench) {
        let palette = canvas.palette;
        if let Some(part) = self.hovered.filter(|&index| index < bench.parts().len()) {
            let parts: Vec<_> =
                bench.with_their_groups([part]).into_iter().map(|each| bench.parts()[each].clone()).collect();
            canvas.parts(bench, &parts, |part| {
                Ink::of_drawing(palette, bench.job().colour_of(part.drawing)).selected(palette)
            });
        }
        let order = bench.plate().and_then(|_| present_order(bench, bench.plate_index())).unwrap_or_default();
        for (at, number) in paths::number_places(canvas, bench, order.into_iter().zip(1..)) {
            let (fill, text) = if number <= self.settled {
                (palette.hand_set, palette.on_accent)
            } else {
                (palette.raised, palette.text)
            };
            canvas.badge(at, number, fill, text);
        }
    }

    fn options(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let mut next = self.settled + 1;
        ui.weak("Next number");
        ui.allocate_ui(vec2(56.0, 24.0), |ui| {
            form::integer_field(ui, "Next cut", &mut next, 1..=bench.parts().len().max(1))
        });
        self.settled = next - 1;
        let is_manual = bench.plate().is_some_and(|plate| bench.job().is_ordered_by_hand(plate));
        if ui.add_enabled(is_manual, egui::Button::new("Order automatically")).clicked() {
            self.settled = 0;
            let plate = bench.plate_index();
            bench.edit("Order automatically", |job| {
                job.parameters_of_mut(plate).sequence.method = SequenceMethod::default()
            });
        }
    }
}
