//! What the workbench needs of a dialog to keep it open.

use super::Workbench;
use egui::Ui;

pub(crate) trait Dialog {
    fn title(&self) -> String;

    /// Of the contents, in points. A narrow window gives less.
    fn width(&self) -> f32 {
        420.0
    }

    /// Whether it stays open when another job is opened under it, as by a dropped file.
    fn outlasts_job(&self) -> bool {
        false
    }

    /// Contents that are too high scroll. Escape and the cross close the dialog by dropping it.
    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow;
}

pub(crate) struct OpenDialog {
    pub dialog: Box<dyn Dialog>,
    /// The job that it was opened on, as `Document::opened_at` tells it.
    job: u64,
}

impl OpenDialog {
    /// Whether its plates and drawings are those of a job that is gone.
    pub(crate) fn is_stale(&self, bench: &Workbench) -> bool {
        self.job != bench.document.opened_at() && !self.dialog.outlasts_job()
    }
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
        self.dialogs.push(OpenDialog { dialog: Box::new(dialog), job: self.document.opened_at() });
        self.context.request_repaint();
    }
}
