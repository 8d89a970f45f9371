use super::actions::documents;
use super::launch_failure::LaunchFailure;
use super::storage::Storage;
use super::{Window, fonts, logo, wording};
use crate::files::{UserFolders, panics};
use std::cell::Cell;
use std::panic;
use std::path::PathBuf;

const LEAST_SIZE: [f32; 2] = [900.0, 520.0];

/// Opens the window with these files, and returns when it is closed.
///
/// With `sample` it nests the sample job and shows its cutting plan. An error says why it did not open.
pub fn run(files: Vec<PathBuf>, sample: bool) -> Result<(), String> {
    let has_opened = Cell::new(false);
    // The windowing library panics at some missing system libraries, which calls for advice and not for a backtrace.
    let failure = match panics::catch_quietly(|| open(files, sample, &has_opened)) {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(error)) => LaunchFailure::from(error),
        Err(why) if has_opened.get() => panic::resume_unwind(Box::new(why)),
        Err(why) => LaunchFailure::of_panic(why),
    };
    // After a double click there is no console to print to.
    if cfg!(windows) {
        let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error).set_title("Nestwright");
        dialog.set_description(wording::sentence(&failure)).show();
    }
    Err(failure.to_string())
}

fn open(files: Vec<PathBuf>, sample: bool, has_opened: &Cell<bool>) -> eframe::Result {
    let viewport = egui::ViewportBuilder::default()
        .with_title("Nestwright")
        .with_app_id("nestwright")
        .with_icon(logo::window_icon())
        .with_drag_and_drop(true)
        .with_min_inner_size(LEAST_SIZE);
    let storage = UserFolders::find().map_or_else(Storage::out_of_reach, Storage::open);
    let (size, is_maximised) = (storage.settings().window_size, storage.settings().is_maximised);
    let viewport = viewport.with_inner_size(size).with_maximized(is_maximised);
    let options = eframe::NativeOptions { viewport, centered: true, ..Default::default() };
    let create: eframe::AppCreator<'_> = Box::new(move |creation| {
        has_opened.set(true);
        panics::end_quiet();
        let mut window = Window::with_storage(&creation.egui_ctx, storage);
        fonts::install(&creation.egui_ctx, true);
        window.bench.has_system_chooser = true;
        window.bench.opener = Some(std::sync::Arc::new(|path| open::that_detached(path)));
        if sample {
            documents::open_sample(&mut window.bench);
        }
        if !sample && files.is_empty() {
            super::dialogs::set_up::ask_at_first_start(&mut window.bench);
        }
        documents::open_paths(&mut window.bench, files);
        Ok(Box::new(window))
    });
    eframe::run_native("Nestwright", options, create)
}
