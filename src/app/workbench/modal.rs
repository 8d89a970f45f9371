//! What the workbench needs of a dialog to keep it open.

use super::Workbench;
use egui::Ui;

pub(crate) trait Dialog {
    fn title(&self) -> String;

    /// Of the contents, in points. A narrow window gives less.
    fn width(&self) -> f32 {
        420.0
    }

    /// Contents that are too high scroll. Escape and the cross close the dialog by dropping it.
    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Stay,
    Close,
}

impl Flow {
    pub(crate) fn close_if(is_done: bool) -> Self {
        if is_done { Self::Close } else { Self::Stay }
    }
}

impl Workbench {
    /// On top of those that are open.
    pub(crate) fn open_dialog(&mut self, dialog: impl Dialog + 'static) {
        self.dialogs.push(Box::new(dialog));
        self.context.request_repaint();
    }
}
