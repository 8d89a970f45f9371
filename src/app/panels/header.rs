//! The top of the window: the menus, the steps, and undo.

use super::steps;
use crate::app::commands::submenus;
use crate::app::workbench::Workbench;
use crate::app::{commands, logo};
use egui::{Align, Layout, MenuBar, Sense, Ui, UiBuilder, Vec2};

pub(crate) const HEIGHT: f32 = 44.0;

pub(crate) fn show(ui: &mut Ui, bench: &mut Workbench) {
    let whole = ui.max_rect();
    let row = |ui: &mut Ui, layout| {
        ui.new_child(UiBuilder::new().max_rect(whole.shrink2(Vec2::new(0.0, 9.0))).layout(layout))
    };
    let menus = MenuBar::new().ui(&mut row(ui, Layout::top_down(Align::Min)), |ui| {
        let (square, _) = ui.allocate_exact_size(Vec2::splat(22.0), Sense::hover());
        logo::paint(ui.painter(), square);
        ui.spacing_mut().item_spacing.x = 0.0;
        ui.spacing_mut().button_padding.x = 8.0;
        for menu in &commands::MENUS {
            ui.menu_button(menu.title, |ui| commands::items(ui, bench, menu.items));
        }
        ui.cursor().left()
    });
    let mut right = row(ui, Layout::right_to_left(Align::Center));
    right.menu_button(bench.units().symbol(), |ui| submenus::units(ui, bench)).response.on_hover_text("Units");
    right.spacing_mut().item_spacing.x = 2.0;
    for command in [&commands::SAVE, &commands::REDO, &commands::UNDO] {
        command.icon_button(&mut right, bench);
    }
    steps::show(ui, bench, whole.center(), (menus.inner + 8.0..=right.min_rect().left() - 8.0).into());
}
