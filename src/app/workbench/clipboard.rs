//! Notices a paste that brings no text. The desktop sends no event for that.

use super::Workbench;
use egui::{Event, Key, ViewportCommand};

/// The desktop has answered a request by then.
const FRAMES_TO_WAIT: u8 = 4;

#[derive(Default)]
pub(super) struct PasteWatch {
    /// Until the menu's request counts as unanswered.
    frames_left: Option<u8>,
    /// The V key has done something since it was last let go.
    has_key_acted: bool,
}

impl PasteWatch {
    /// Takes one frame's events, and says whether a paste has come to nothing.
    fn is_in_vain(&mut self, events: &[Event]) -> bool {
        let mut is_in_vain = false;
        for event in events {
            match event {
                Event::Paste(_) => self.has_key_acted = self.frames_left.take().is_none(),
                Event::Key { key: Key::V, pressed: true, .. } => self.has_key_acted = true,
                // Of Ctrl+V, the desktop passes on only the text and the release.
                Event::Key { key: Key::V, pressed: false, modifiers, .. } => {
                    is_in_vain |= !std::mem::take(&mut self.has_key_acted) && modifiers.command_only();
                }
                _ => {}
            }
        }
        is_in_vain |= self.frames_left == Some(0);
        self.frames_left = self.frames_left.and_then(|left| left.checked_sub(1));
        is_in_vain
    }
}

impl Workbench {
    /// The desktop answers as it does to Ctrl+V.
    pub(crate) fn ask_for_paste(&mut self) {
        self.context.send_viewport_cmd(ViewportCommand::RequestPaste);
        self.paste_watch.frames_left = Some(FRAMES_TO_WAIT);
    }

    pub(super) fn poll_clipboard(&mut self) {
        if self.context.input(|input| self.paste_watch.is_in_vain(&input.events)) {
            self.warn("Nothing was pasted: the clipboard holds no text.");
        }
        if self.paste_watch.frames_left.is_some() {
            self.context.request_repaint();
        }
    }
}
