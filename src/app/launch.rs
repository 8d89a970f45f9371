use super::actions::documents;
use super::storage::Folders;
use super::{Window, fonts, logo};
use std::path::PathBuf;

const LEAST_SIZE: [f32; 2] = [900.0, 520.0];

/// Opens the window with these files, and returns when it is closed.
///
/// With `sample` it nests the sample job and shows its cutting plan. An error says why it did not open.
pub fn run(files: Vec<PathBuf>, sample: bool) -> Result<(), String> {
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
        let mut window = Window::with_storage(&creation.egui_ctx, storage);
        fonts::install(&creation.egui_ctx, true);
        window.bench.has_system_chooser = true;
        if sample {
            documents::open_sample(&mut window.bench);
        }
        documents::open_paths(&mut window.bench, files);
        Ok(Box::new(window))
    });
    eframe::run_native("Nestwright", options, create).map_err(|error| match error {
        eframe::Error::WinitEventLoop(_) if !error.to_string().contains("librar") => {
            "there is no display to open the window on".to_owned()
        }
        other => format!("the window could not be opened: {other}"),
    })
}
