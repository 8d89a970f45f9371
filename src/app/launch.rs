use super::actions::documents;
use super::storage::Folders;
use super::{Window, fonts, logo, wording};
use crate::files::panics;
use std::cell::Cell;
use std::panic;
use std::path::PathBuf;

const LEAST_SIZE: [f32; 2] = [900.0, 520.0];
const LINUX_LIBRARIES: &str = "It needs OpenGL, xkbcommon, and X11 or Wayland. On Debian or Ubuntu:
  apt-get install libgl1 libegl1 libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0";

/// Opens the window with these files, and returns when it is closed.
///
/// With `sample` it nests the sample job and shows its cutting plan. An error says why it did not open.
pub fn run(files: Vec<PathBuf>, sample: bool) -> Result<(), String> {
    let has_opened = Cell::new(false);
    // The windowing library panics at some missing system libraries, which calls for advice and not for a backtrace.
    let cause = match panics::catch_quietly(|| open(files, sample, &has_opened)) {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(eframe::Error::WinitEventLoop(error))) if !error.to_string().contains("librar") => {
            return Err("there is no display to open the window on".to_owned());
        }
        Ok(Err(eframe::Error::WinitEventLoop(_))) => "a system library is missing".to_owned(),
        Ok(Err(eframe::Error::NoGlutinConfigs(..))) => "no OpenGL driver was found".to_owned(),
        Ok(Err(error)) => error.to_string(),
        Err(why) if has_opened.get() => panic::resume_unwind(Box::new(why)),
        Err(why) => why,
    };
    let message = format!("the window could not be opened: {}", cause.trim_end_matches('.'));
    // After a double click there is no console to print to.
    if cfg!(windows) {
        rfd::MessageDialog::new().set_title("Nestwright").set_description(wording::sentence(&message)).show();
    }
    Err(if cfg!(target_os = "linux") { format!("{message}. {LINUX_LIBRARIES}") } else { message })
}

fn open(files: Vec<PathBuf>, sample: bool, has_opened: &Cell<bool>) -> eframe::Result {
    let viewport = egui::ViewportBuilder::default()
        .with_title("Nestwright")
        .with_app_id("nestwright")
        .with_icon(logo::window_icon())
        .with_drag_and_drop(true)
        .with_min_inner_size(LEAST_SIZE);
    let storage = super::storage::Storage::open(Folders::of_user());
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
        documents::open_paths(&mut window.bench, files);
        Ok(Box::new(window))
    });
    eframe::run_native("Nestwright", options, create)
}
