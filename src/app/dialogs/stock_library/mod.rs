//! The stock library: what is on hand of each material. Each change goes to the disk at once.

mod new_size;
mod row;

use crate::app::dialogs::{self, FileRequest};
use crate::app::widgets::{self, Icon};
use crate::app::workbench::{Dialog, Flow, Severity, Workbench};
use crate::app::{actions, commands, wording};
use crate::files::{self, ImportOptions, REMNANT_EXTENSION};
use crate::job::{Stock, StockLibrary};
use egui::{ScrollArea, Ui};
use new_size::NewSize;
use row::Gesture;
use std::cell::RefCell;
use std::rc::Rc;

/// What the form and the buttons take of the dialog's height.
const FIXED_HEIGHT: f32 = 190.0;

struct Library {
    new_size: NewSize,
    /// The list stands still while one of its fields is typed in, or the field would hand in a stale figure.
    held: Option<Rc<StockLibrary>>,
    /// The latest last.
    removed: Rc<RefCell<Vec<Stock>>>,
}

pub(crate) fn open(bench: &mut Workbench) {
    let new_size = NewSize::new(bench);
    bench.open_dialog(Library { new_size, held: None, removed: Rc::default() });
}

/// Asks for a remnant's file, and reads it.
pub(crate) fn choose_remnant(bench: &mut Workbench, then: impl FnOnce(&mut Workbench, Stock) + 'static) {
    let request =
        FileRequest::open("Choose a remnant", "Remnants and drawings", &[REMNANT_EXTENSION, "dxf", "dwg", "svg"]);
    bench.choose_file(request, |bench, path| {
        let read = move |_: &_| files::load_remnant(&path, &ImportOptions::default());
        bench.spawn("Reading the remnant", read, |bench, read| match read {
            Ok((stock, warnings)) => {
                for warning in warnings.iter() {
                    bench.warn(format!("{}: {}.", wording::file_name(&warning.path), warning.detail(bench.units())));
                }
                then(bench, stock);
            }
            Err(error) => bench.fail(format!("Could not read {error}")),
        });
    });
}

fn add(bench: &mut Workbench, stock: Stock) {
    let units = bench.units();
    bench.change_stock_library(
        move |library| Ok(library.add(stock.clone()).describe_entry(units)),
        |bench, entry| bench.inform(format!("Added to the library as {entry}.")),
    );
}

impl Library {
    fn list(&mut self, ui: &mut Ui, bench: &mut Workbench, library: &Rc<StockLibrary>) {
        let (listed, mut is_typing, mut gestures) = (library.listed(), false, Vec::new());
        if listed.is_empty() {
            widgets::hint(
                ui,
                "Nothing is listed yet. Add your plates above. Plates that you mark as cut add their remnants.",
            );
        }
        for entries in listed.chunk_by(|one, next| one.material.is_same(&next.material)) {
            row::heading(ui, &wording::material(&entries[0].material, bench.units()));
            for &entry in entries {
                let gesture =
                    ui.push_id(entry.library_number, |ui| row::show(ui, bench, library, entry, &mut is_typing)).inner;
                gestures.extend(gesture.map(|gesture| (entry, gesture)));
            }
        }
        self.held = (is_typing && gestures.is_empty()).then(|| Rc::clone(library));
        for (entry, gesture) in gestures {
            self.answer(bench, entry, gesture);
        }
    }

    fn answer(&mut self, bench: &mut Workbench, entry: &Stock, gesture: Gesture) {
        let (number, seen) = (entry.library_number.unwrap_or_default(), entry.count);
        match gesture {
            Gesture::Count(count) => {
                bench.change_stock_library(move |library| library.recount(number, seen, count), |_, ()| {});
            }
            Gesture::Cost(cost) => bench.change_stock_library(
                move |library| library.entry_mut(number).map(|entry| entry.cost = cost),
                |_, ()| {},
            ),
            Gesture::Use => {
                let library = bench.read_stock_library().unwrap_or_default();
                bench.edit("Add stock from the library", |job| job.draw_entry(&library, entry));
            }
            Gesture::Release => bench.change_stock_library(
                move |library| {
                    library.release(number);
                    Ok(())
                },
                |_, ()| {},
            ),
            Gesture::Remove => {
                let removed = Rc::clone(&self.removed);
                bench.change_stock_library(
                    move |library| library.remove(number),
                    move |_, entry| removed.borrow_mut().push(entry),
                );
            }
        }
    }

    fn add_buttons(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        if let Some(stock) = self.new_size.button(ui) {
            add(bench, stock);
        }
        let tip = "A saved remnant, or a drawing of its outline. If it names no material, it takes the one above.";
        if widgets::button(ui, Icon::Folder, "Add a remnant…").on_hover_text(tip).clicked() {
            let material = self.new_size.material.clone();
            choose_remnant(bench, move |bench, stock| {
                add(bench, Stock { material: stock.material.completed_by(&material), ..stock })
            });
        }
        if widgets::button(ui, Icon::Import, "Add the job's stock").clicked() {
            let job = bench.snapshot();
            bench.change_stock_library(
                move |library| Ok(library.add_stock_of(&job)),
                |bench, added| {
                    if added.is_empty() {
                        bench.inform("The job has no stock that is not listed yet.");
                    }
                },
            );
        }
        self.put_back_button(ui, bench);
    }

    fn put_back_button(&self, ui: &mut Ui, bench: &mut Workbench) {
        let Some(last) = self.removed.borrow().last().cloned() else { return };
        let (number, removed) = (last.library_number, Rc::clone(&self.removed));
        let name = format!("Put back no. {}", number.unwrap_or_default());
        // A second click before the first is on disk would add the entry's count twice.
        let button = ui.add_enabled_ui(!bench.is_changing_stock(), |ui| widgets::button(ui, Icon::Undo, &name));
        if button.inner.clicked() {
            bench.change_stock_library(
                move |library| library.put_back(last.clone()),
                move |_, ()| removed.borrow_mut().retain(|entry| entry.library_number != number),
            );
        }
    }
}

impl Dialog for Library {
    fn title(&self) -> String {
        "Stock library".to_owned()
    }

    fn width(&self) -> f32 {
        760.0
    }

    fn outlasts_job(&self) -> bool {
        true
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let library = match self.held.take().map_or_else(|| bench.watch_stock_library(), Ok) {
            Ok(library) => library,
            Err(why) => {
                widgets::notice(ui, Severity::Error, why);
                return Flow::Stay;
            }
        };
        self.new_size.show(ui, bench.job());
        ui.horizontal(|ui| self.add_buttons(ui, bench));
        ui.separator();
        // Of one height, so that the buttons stay where they are as the list grows.
        let height = (dialogs::room(ui) - FIXED_HEIGHT).clamp(80.0, 420.0);
        let list = ScrollArea::vertical().id_salt("entries").max_height(height).min_scrolled_height(height);
        list.auto_shrink(false).show(ui, |ui| self.list(ui, bench, &library));
        ui.separator();
        widgets::button_row(ui, |ui| {
            let can_draw = commands::DRAW_ON_LIBRARY.is_enabled(bench) && !library.listed().is_empty();
            let draw = ui.add_enabled(can_draw, |ui: &mut Ui| widgets::primary_button(ui, None, "Draw on it"));
            let is_drawn =
                draw.on_hover_text("The job takes all that is listed for its materials, remnants first").clicked();
            if is_drawn {
                actions::stock::draw_on_library(bench);
            }
            Flow::close_if(ui.button("Close").clicked() || is_drawn)
        })
    }
}
