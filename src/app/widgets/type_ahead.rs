//! Keeps what is typed before and after a Tab apart, however slow the frame is.

use egui::{Context, Event, Key, Plugin, RawInput, Ui};

/// egui hands all of a frame's text to one field. So a Tab gets a frame of its own, and what follows it waits.
#[derive(Default)]
pub(crate) struct TypeAhead {
    waiting: Vec<Event>,
    /// Going backwards, the focus takes one more frame to arrive.
    is_focus_moving: bool,
}

impl Plugin for TypeAhead {
    fn debug_name(&self) -> &'static str {
        "type ahead"
    }

    fn input_hook(&mut self, _: &Context, input: &mut RawInput) {
        self.waiting.append(&mut input.events);
        if std::mem::take(&mut self.is_focus_moving) {
            return;
        }
        let is_typed =
            |event: &Event| matches!(event, Event::Text(_) | Event::Paste(_) | Event::Key { pressed: true, .. });
        let tab =
            self.waiting.iter().position(|event| matches!(event, Event::Key { key: Key::Tab, pressed: true, .. }));
        let end = match tab {
            None => self.waiting.len(),
            Some(tab) if self.waiting[..tab].iter().any(is_typed) => tab,
            Some(tab) => {
                self.is_focus_moving = true;
                tab + 1
            }
        };
        input.events.extend(self.waiting.drain(..end));
    }

    fn on_end_pass(&mut self, ui: &mut Ui) {
        if self.is_focus_moving || !self.waiting.is_empty() {
            ui.ctx().request_repaint();
        }
    }
}
