//! The plan of one chosen part alone: its cuts with their numbers, and its way in and out.

use super::{Canvas, paths};
use crate::app::paint::Pen;
use crate::app::workbench::{Plan, Stage, Workbench};
use crate::geometry::{Bounds, Point};
use egui::Pos2;

/// In screen points: a number that would lie this near to an earlier one is left out.
const NUMBER_ROOM: f32 = 15.0;
const MOST_NUMBERS: usize = 400;

/// The index of the part that is selected alone or with its group.
pub(super) fn chosen_part(bench: &Workbench) -> Option<usize> {
    let &first = bench.selection.first()?;
    let is_alone = bench
        .selection
        .iter()
        .all(|&other| other == first || bench.parts()[other].is_grouped_with(&bench.parts()[first]));
    is_alone.then_some(first)
}

pub(super) fn paint(canvas: &Canvas, bench: &Workbench, plan: &Plan, part: usize) {
    let (viewport, palette, layers) = (canvas.viewport, canvas.palette, bench.settings.layers);
    let is_own = |stage: &Stage| stage.part.is_some_and(|part| bench.selection.contains(&part));
    let mut rapids = Pen::new(viewport, palette.head_down, 1.0);
    let mut leads = Pen::new(viewport, palette.lead, 1.0);
    let (mut numbers, mut ways, mut before) = (Vec::<Point>::new(), Vec::new(), None::<&Stage>);
    for (stage, cut) in plan.cuts() {
        let (is_entered, is_left) = (is_own(stage), before.is_some_and(is_own));
        if is_entered || is_left {
            rapids.width = if is_entered && is_left { 1.2 } else { 2.4 };
            paths::draw_rapid(canvas, &mut rapids, &cut.rapid, 0.5);
        }
        match (is_entered, is_left) {
            (true, false) => ways.extend(before.and_then(|own| own.part).map(|other| ("From", other))),
            (false, true) => ways.extend(stage.part.map(|other| ("On to", other))),
            _ => {}
        }
        if is_entered && !cut.kind.is_etched() {
            paths::draw_leads(canvas, &mut leads, cut, layers);
            if cut.contour.is_some_and(|contour| contour > 0) && !cut.follows_tab {
                numbers.push(
                    cut.moves.iter().map(|each| each.segment.bounds()).fold(Bounds::EMPTY, Bounds::union).centre(),
                );
            }
        }
        before = Some(stage);
    }
    for tab in plan.result.tabs.iter().filter(|tab| bench.selection.contains(&tab.part)) {
        paths::draw_tab(&mut leads, viewport.to_screen(tab.at), palette.good, palette, 4.0);
    }
    canvas.painter.add(rapids);
    canvas.painter.add(leads);
    number(canvas, numbers.into_iter().zip(1..));
    let mut lines = vec![plan.name_of(part)];
    lines.extend(ways.into_iter().take(2).map(|(word, other)| format!("{word} {}", plan.name_of(other))));
    let bounds = bench.selection_bounds().unwrap_or(bench.part_bounds()[part]);
    canvas.caption(Point::new(bounds.max.x, bounds.min.y), lines.join("\n"), palette.accent);
}

/// Writes each number beside its place, where there is room for it.
pub(crate) fn number(canvas: &Canvas, numbered: impl Iterator<Item = (Point, usize)>) {
    let (mut taken, visible) = (Vec::<Pos2>::new(), canvas.viewport.visible());
    for (place, number) in numbered.filter(|(place, _)| visible.contains(*place)).take(MOST_NUMBERS) {
        let at = canvas.viewport.to_screen(place) + egui::vec2(8.0, -8.0);
        if taken.iter().all(|other| other.distance(at) >= NUMBER_ROOM) {
            taken.push(at);
            canvas.badge(canvas.viewport.to_plate(at), number, canvas.palette.raised, canvas.palette.text);
        }
    }
}
