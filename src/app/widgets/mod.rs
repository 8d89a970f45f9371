//! The controls that all panels and dialogs are made of.

mod buttons;
mod chart;
mod field;
pub(crate) mod form;
mod icon;
mod kept;
mod layout;
mod type_ahead;

pub(crate) use buttons::{button, centred, icon_button, icon_toggle, primary_button, tabs};
pub(crate) use chart::{BarRow, area_line, bar_rows, chart, even_marks, marks_every};
pub(crate) use field::select_all;
pub(crate) use field::take_refusal;
pub(crate) use icon::Icon;
pub(crate) use kept::kept_while_shown;
pub(crate) use layout::{button_row, card, figure, heading, hint, notice, section, title_row};
pub(crate) use type_ahead::TypeAhead;

/// Where the widget was clicked in this frame.
pub(crate) fn click_position(response: &egui::Response) -> Option<egui::Pos2> {
    if response.clicked() { response.interact_pointer_pos() } else { None }
}
