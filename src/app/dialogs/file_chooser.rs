//! Asks for a file with the desktop's own chooser, or with ours where the desktop has none.

use super::file_browser::FileBrowser;
use super::file_request::{Chosen, FileRequest, Purpose};

use crate::app::workbench::{BackgroundTask, Dialog, Flow, Workbench};

use egui::Ui;
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// With no chooser on the desktop, rfd answers like Cancel, only sooner than a person could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(500);

impl Workbench {
    /// Asks for one file or folder. `then` does not run if the user cancels.
    pub(crate) fn choose_file(&mut self, request: FileRequest, then: impl FnOnce(&mut Self, PathBuf) + 'static) {
        self.choose(request, Box::new(|bench, mut paths| then(bench, paths.swap_remove(0))));
    }

    /// Asks for one or more files to open.
    pub(crate) fn choose_files(&mut self, request: FileRequest, then: impl FnOnce(&mut Self, Vec<PathBuf>) + 'static) {
        self.choose(FileRequest { purpose: Purpose::OpenMany, ..request }, Box::new(then));
    }

    fn choose(&mut self, mut request: FileRequest, then: Chosen) {
        request.folder = request.folder.or_else(|| self.settings.last_folder.clone());
        if !self.has_system_chooser {
            return self.open_dialog(FileBrowser::new(request, then));
        }
        let asked = request.clone();
        let task = BackgroundTask::start(&self.context, |_| {
            let started = Instant::now();
            (asked.ask_desktop(), started.elapsed())
        });
        self.open_dialog(DesktopChooser { request, task, then: Some(then) });
    }
}

/// Holds the window while the desktop's chooser is open.
struct DesktopChooser {
    request: FileRequest,
    task: BackgroundTask<(Option<Vec<PathBuf>>, Duration)>,
    then: Option<Chosen>,
}

impl Dialog for DesktopChooser {
    fn title(&self) -> String {
        self.request.title.clone()
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        ui.label("Choose in the window that your desktop has opened.");
        let wants_own = crate::app::widgets::button_row(ui, |ui| ui.button("Type a path instead").clicked());
        let outcome = self.task.poll();
        let Some(then) = self.then.take_if(|_| wants_own || outcome.is_some()) else { return Flow::Stay };
        match outcome {
            Some(Ok((Some(paths), _))) => self.request.deliver(bench, paths, true, then),
            Some(Ok((None, waited))) if waited > QUICKEST_CANCEL => {}
            _ => {
                // Unless the user asked for ours, the desktop has shown that it has none.
                bench.has_system_chooser = wants_own;
                bench.open_dialog(FileBrowser::new(self.request.clone(), then));
            }
        }
        Flow::Close
    }
}
