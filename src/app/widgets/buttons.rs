use super::Icon;
use crate::app::fonts;
use crate::app::theme::{BODY_SIZE, CORNER, Palette};
use egui::{
    Align2, Atom, Atoms, Button, Color32, FontId, IntoAtoms, Response, Role, Sense, Stroke, Ui, Vec2, WidgetInfo, vec2,
};

pub(crate) fn button(ui: &mut Ui, icon: Icon, label: &str) -> Response {
    ui.button(centred(ui, (icon.atom(None), label)))
}

/// Keeps a button's contents in its middle where the layout stretches it. Menus stay flush left.
pub(crate) fn centred<'a>(ui: &Ui, contents: impl IntoAtoms<'a>) -> Atoms<'a> {
    let mut atoms = Atoms::new(contents);
    if ui.layout().horizontal_justify() && !egui::containers::menu::is_in_menu(ui) {
        atoms.push_left(Atom::grow());
        atoms.push_right(Atom::grow());
    }
    atoms
}

/// The one button of a panel or dialog that does what it is for.
pub(crate) fn primary_button(ui: &mut Ui, icon: Option<Icon>, label: &str) -> Response {
    let palette = Palette::of(ui);
    let (fill, ink) = if ui.is_enabled() { (palette.accent, palette.on_accent) } else { (palette.hover, palette.text) };
    let text = fonts::strong(label).color(ink);
    let button = match icon {
        Some(icon) => Button::new(centred(ui, (icon.atom(Some(ink)), text))),
        None => Button::new(centred(ui, text)),
    };
    ui.scope(|ui| {
        let widgets = &mut ui.visuals_mut().widgets;
        for (state, shift) in [(&mut widgets.inactive, 0.0), (&mut widgets.hovered, 0.18), (&mut widgets.active, 0.3)] {
            state.weak_bg_fill = fill.lerp_to_gamma(palette.text, shift);
            state.bg_stroke.color = state.weak_bg_fill;
        }
        ui.add(button)
    })
    .inner
}

/// An icon alone. `name` is its tooltip, and what a screen reader says.
pub(crate) fn icon_button(ui: &mut Ui, icon: Icon, name: &str) -> Response {
    icon_toggle(ui, icon, name, false).on_hover_text(name)
}

/// An icon that is lit while `is_on`. The caller adds the tooltip.
pub(crate) fn icon_toggle(ui: &mut Ui, icon: Icon, name: &str, is_on: bool) -> Response {
    let palette = Palette::of(ui);
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(ui.spacing().interact_size.y + 2.0), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), is_on, name));
    let (fill, colour) = match (is_on, response.hovered() || response.has_focus()) {
        (true, _) => (palette.accent, palette.on_accent),
        (false, true) => (palette.hover, palette.text),
        (false, false) => (Color32::TRANSPARENT, palette.text.lerp_to_gamma(palette.weak_text, 0.4)),
    };
    ui.painter().rect_filled(rect, CORNER, fill);
    icon.paint_at(ui.painter(), rect.center(), colour);
    response
}

/// A row of tabs across the whole width.
pub(crate) fn tabs<T: Copy + PartialEq>(ui: &mut Ui, current: &mut T, choices: &[(T, &str)]) {
    let palette = Palette::of(ui);
    let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), 35.0), Sense::hover());
    ui.painter().hline(row.x_range(), row.bottom() + 0.5, Stroke::new(1.0, palette.border));
    let text_width = |label: &str| {
        ui.painter().layout_no_wrap(label.to_owned(), FontId::proportional(BODY_SIZE), palette.text).size().x
    };
    let widths = Vec::from_iter(choices.iter().map(|(_, label)| text_width(label)));
    let (spare, mut left) = ((row.width() - widths.iter().sum::<f32>()) / choices.len() as f32, row.left());
    for (&(choice, label), width) in choices.iter().zip(widths) {
        let rect = row.with_min_x(left).with_max_x(left + width + spare);
        left = rect.right();
        let response = ui.interact(rect, ui.scope_id().with(label), Sense::click());
        if response.clicked() {
            *current = choice;
            ui.ctx().request_repaint();
        }
        let is_current = *current == choice;
        response.widget_info(|| WidgetInfo::selected(Role::Tab, true, is_current, label));
        let font = if is_current { fonts::strong_font(BODY_SIZE) } else { FontId::proportional(BODY_SIZE) };
        let is_lit = is_current || response.hovered() || response.has_focus();
        let colour = if is_lit { palette.text } else { palette.weak_text };
        ui.painter().text(rect.center(), Align2::CENTER_CENTER, label, font, colour);
        if is_current {
            ui.painter().hline(rect.x_range().shrink(4.0), rect.bottom(), Stroke::new(2.0, palette.accent));
        }
    }
}
