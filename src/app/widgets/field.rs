//! The text field under all the others.

use crate::app::theme::{CONTROL_HEIGHT, Palette};
use egui::text::{CCursor, CCursorRange};
use egui::{Id, Key, Margin, Response, RichText, TextEdit, Ui, vec2};

#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub name: &'a str,
    pub suffix: &'a str,
    pub placeholder: &'a str,
}

impl Field<'_> {
    /// Shows `shown` until the user types. What `read` refuses is explained under the field, and never handed in.
    pub(super) fn show<T>(
        self,
        ui: &mut Ui,
        value: &mut T,
        shown: String,
        read: impl Fn(&str) -> Result<T, String>,
    ) -> Response {
        let id = ui.make_persistent_id(("field", self.name));
        let draft: Option<String> = ui.data_mut(|data| data.remove_temp(id));
        let was_editing = draft.is_some();
        let mut text = draft.unwrap_or_else(|| shown.clone());
        let is_refused = text != shown && read(&text).is_err();
        let mut response = self.text_edit(ui, id, &mut text, is_refused);
        response.flags.remove(egui::response::Flags::CHANGED);
        let typed = (text != shown).then(|| read(&text));
        let is_entered = was_editing && ui.input(|input| input.key_pressed(Key::Enter));
        if let (Some(Err(_)), true) = (&typed, is_entered) {
            response.request_focus();
        }
        if ui.memory(|memory| memory.has_focus(id)) {
            if !was_editing {
                select_all(ui, id, &text);
            }
            if let Some(Err(why)) = typed {
                response.show_tooltip_text(RichText::new(why).color(Palette::of(ui).error));
            }
            ui.data_mut(|data| data.insert_temp(id, text));
        } else if let Some(typed) = typed
            && !ui.input(|input| input.key_pressed(Key::Escape))
        {
            match typed {
                Ok(typed) => {
                    *value = typed;
                    response.mark_changed();
                }
                Err(why) => {
                    let refusal = format!("{} stays as it was. {why}", self.name);
                    ui.data_mut(|data| data.insert_temp(refusal_id(), refusal));
                }
            }
        }
        response
    }

    fn text_edit(self, ui: &mut Ui, id: Id, text: &mut String, is_refused: bool) -> Response {
        let mut edit = TextEdit::singleline(text)
            .id(id)
            .hint_text(self.placeholder.to_owned())
            .text_color_opt(is_refused.then_some(Palette::of(ui).error))
            .margin(Margin::symmetric(7, 3))
            .align(egui::Align2::LEFT_CENTER)
            .min_size(vec2(0.0, CONTROL_HEIGHT))
            .desired_width(ui.available_width());
        if !self.suffix.is_empty() {
            edit = edit.suffix(RichText::new(self.suffix).small().weak());
        }
        ui.add(edit).accessible_name(self.name)
    }
}

/// Selects a field's text, so that typing replaces the value.
pub(crate) fn select_all(ui: &Ui, id: Id, text: &str) {
    let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(ui.ctx(), id);
}

fn refusal_id() -> Id {
    Id::unique("refused field")
}

/// Why a field that has just been left has not taken what was typed.
pub(crate) fn take_refusal(context: &egui::Context) -> Option<String> {
    context.data_mut(|data| data.remove_temp(refusal_id()))
}
