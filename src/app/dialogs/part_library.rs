//! The shop's parts and kits: search them, order from them, and add to them.

use crate::app::paint::Ink;
use crate::app::theme::Palette;
use crate::app::widgets::{self, Icon, form};
use crate::app::workbench::{Dialog, Flow, Severity, Workbench};
use crate::app::{canvas, fonts};
use crate::files::{FileError, PartFile};
use crate::job::{Drawing, Job, JobError, Kit, PartLibrary, counted};
use egui::{Align, Label, Layout, RichText, ScrollArea, Sense, TextEdit, Ui, Vec2, vec2};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

const ROW_HEIGHT: f32 = 50.0;

/// As a thread has last read it, or why it could not.
type Seen = Rc<RefCell<Option<Result<Rc<PartLibrary>, String>>>>;

#[derive(Default)]
struct LibraryDialog {
    seen: Seen,
    search: String,
    /// How many to add, by whether it is a kit and by its name.
    counts: BTreeMap<(bool, String), u32>,
    kit_name: String,
}

/// What a row was asked for.
enum Wish {
    Add(u32),
    Remove,
}

pub(crate) fn open(bench: &mut Workbench) {
    let dialog = LibraryDialog { kit_name: bench.job().name.clone(), ..LibraryDialog::default() };
    work_on_file(bench, &dialog.seen, |file| file.read(), None);
    bench.open_dialog(dialog);
}

pub(crate) fn keep_chosen(bench: &mut Workbench) {
    let drawings = Vec::from_iter(bench.chosen_drawings().into_iter().map(|index| bench.job().drawings[index].clone()));
    let said = format!("Kept {} in the part library.", counted(drawings.len(), "part"));
    change(bench, &Seen::default(), said, move |library| library.keep_all(&Vec::from_iter(&drawings)));
}

/// Where the drawings from this index on are the parts of one assembly.
pub(crate) fn offer_kit(bench: &mut Workbench, first_new: usize) {
    let drawings = bench.job().drawings[first_new..].to_vec();
    let model = |drawing: &Drawing| Some(drawing.folding.as_ref().and(drawing.source.as_ref())?.path.clone());
    let Some(path) = drawings
        .first()
        .and_then(model)
        .filter(|path| drawings.len() > 1 && drawings.iter().all(|each| model(each).as_ref() == Some(path)))
    else {
        return;
    };
    let (name, ids) = (crate::files::file_stem(&path), Vec::from_iter(drawings.iter().map(|drawing| drawing.id)));
    let text = format!(
        "\"{name}\" has {}. As a kit in the part library, it can be ordered by the set.",
        counted(drawings.len(), "sheet part")
    );
    let keep = move |bench: &mut Workbench| {
        // They may have got their materials since.
        let drawings = Vec::from_iter(bench.job().drawings.iter().filter(|drawing| ids.contains(&drawing.id)).cloned());
        let said = format!("Kept the kit \"{name}\" in the part library.");
        change(bench, &Seen::default(), said, move |library| library.keep_kit(&name, &drawings));
    };
    bench.open_dialog(
        super::Question::new("Keep this assembly as a kit?", text).answer("Keep it", keep).way_out("Not now"),
    );
}

fn change(
    bench: &mut Workbench,
    seen: &Seen,
    said: String,
    change: impl FnOnce(&mut PartLibrary) -> Result<(), JobError> + Send + 'static,
) {
    work_on_file(bench, seen, |file| file.change(change), Some(said));
}

/// On a thread, as another program may hold the file's lock.
fn work_on_file(
    bench: &mut Workbench,
    seen: &Seen,
    work: impl FnOnce(PartFile) -> Result<PartLibrary, FileError> + Send + 'static,
    said: Option<String>,
) {
    let (file, seen) = (PartFile::of(&bench.library()), Rc::clone(seen));
    bench.spawn(
        "Part library",
        move |_| file.and_then(work),
        move |bench, outcome| match (outcome, said) {
            (Ok(library), said) => {
                seen.replace(Some(Ok(Rc::new(library))));
                if let Some(said) = said {
                    bench.inform(said);
                }
            }
            (Err(error), Some(_)) => bench.fail(format!("The part library was not changed. {error}")),
            (Err(error), None) => {
                drop(seen.replace(Some(Err(format!("The part library cannot be read, and is left alone. {error}")))))
            }
        },
    );
}

impl Dialog for LibraryDialog {
    fn title(&self) -> String {
        "Part library".to_owned()
    }

    fn width(&self) -> f32 {
        640.0
    }

    fn outlasts_job(&self) -> bool {
        true
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let seen = self.seen.borrow().clone();
        match seen {
            None => drop(ui.spinner()),
            Some(Err(why)) => drop(widgets::notice(ui, Severity::Error, why)),
            Some(Ok(library)) => {
                let search = TextEdit::singleline(&mut self.search).hint_text("Name or material");
                ui.add(search.margin(vec2(7.0, 4.0)).desired_width(f32::INFINITY))
                    .accessible_name("Find a part or a kit");
                self.rows(ui, bench, &library);
                ui.separator();
                self.keep_buttons(ui, bench);
            }
        }
        Flow::Stay
    }
}

impl LibraryDialog {
    fn rows(&mut self, ui: &mut Ui, bench: &mut Workbench, library: &PartLibrary) {
        let (kits, parts) = (library.search_kits(&self.search), library.search(&self.search, bench.units()));
        if kits.is_empty() && parts.is_empty() {
            let empty = "Nothing is kept yet. A kept part is known again when you import it, and brings its material, rules and hand work.";
            widgets::hint(ui, if library.parts.is_empty() { empty } else { "Nothing fits this search." });
        }
        let height = (super::room(ui) - 120.0).min(400.0);
        let area =
            ScrollArea::vertical().id_salt("parts").max_height(height).min_scrolled_height(height).auto_shrink(false);
        area.show_rows(ui, ROW_HEIGHT, kits.len() + parts.len(), |ui, rows| {
            for row in rows {
                ui.push_id(row, |ui| match kits.get(row) {
                    Some(kit) => self.kit_row(ui, bench, library, kit),
                    None => self.part_row(ui, bench, parts[row - kits.len()]),
                });
            }
        });
    }

    fn kit_row(&mut self, ui: &mut Ui, bench: &mut Workbench, library: &PartLibrary, kit: &Kit) {
        let list = Vec::from_iter(kit.parts.iter().map(|(name, count)| format!("{count} × {name}"))).join(", ");
        let (name, first) = (kit.name.clone(), kit.parts.keys().next().and_then(|name| library.part(name).ok()));
        match self.row(ui, bench, (true, name.clone()), first, [format!("Kit {name}"), list]) {
            Some(Wish::Add(sets)) => match library.sets_of(&name, sets) {
                Ok(drawings) => order(bench, drawings, &format!("{} of {name}", counted(sets as usize, "set"))),
                Err(error) => bench.fail(error),
            },
            Some(Wish::Remove) => {
                change(bench, &self.seen, format!("Removed the kit {name}."), move |library| library.remove_kit(&name))
            }
            None => {}
        }
    }

    fn part_row(&mut self, ui: &mut Ui, bench: &mut Workbench, part: &Drawing) {
        let facts =
            format!("{}    {}", bench.units().format_size(part.region.bounds()), part.material.describe(bench.units()));
        let name = part.name.clone();
        match self.row(ui, bench, (false, name.clone()), Some(part), [part.title(), facts]) {
            Some(Wish::Add(quantity)) => {
                order(bench, vec![Drawing { quantity, ..part.clone() }], &format!("{quantity} × {name}"))
            }
            Some(Wish::Remove) => {
                let (seen, text) = (
                    Rc::clone(&self.seen),
                    format!("\"{name}\" and its hand work will be gone from the library. Jobs keep their copies."),
                );
                let remove = move |bench: &mut Workbench| {
                    change(bench, &seen, format!("Removed {name}."), move |library| library.remove_part(&name))
                };
                bench.open_dialog(super::Question::new("Remove this part?", text).answer("Remove", remove));
            }
            None => {}
        }
    }

    fn row(
        &mut self,
        ui: &mut Ui,
        bench: &Workbench,
        key: (bool, String),
        picture: Option<&Drawing>,
        [title, facts]: [String; 2],
    ) -> Option<Wish> {
        let (name, palette, mut wish) =
            (if key.0 { format!("kit {}", key.1) } else { key.1.clone() }, Palette::of(ui), None);
        ui.allocate_ui_with_layout(
            vec2(ui.available_width() - 10.0, ROW_HEIGHT),
            Layout::right_to_left(Align::Center),
            |ui| {
                ui.set_min_height(ROW_HEIGHT);
                if widgets::icon_button(ui, Icon::Trash, &format!("Remove {name}")).clicked() {
                    wish = Some(Wish::Remove);
                }
                let is_added = ui.button("Add to the job").accessible_name(format!("Add {name}")).clicked();
                let count = self.counts.entry(key).or_insert(1);
                ui.allocate_ui(vec2(56.0, 24.0), |ui| {
                    form::integer_field(ui, &format!("Count of {name}"), count, 1..=Job::MOST_PARTS)
                });
                if is_added {
                    wish = Some(Wish::Add(*count));
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    let (well, _) = ui.allocate_exact_size(Vec2::splat(ROW_HEIGHT - 4.0), Sense::hover());
                    ui.painter().rect_filled(well, 6, palette.field);
                    if let Some(drawing) = picture {
                        canvas::thumbnail(ui.painter(), bench, well.shrink(3.0), drawing, Ink::of_drawing(palette, 0));
                    }
                    ui.vertical(|ui| {
                        ui.spacing_mut().item_spacing.y = 2.0;
                        ui.add_space(7.0);
                        ui.add(Label::new(fonts::strong(title)).truncate());
                        ui.add(Label::new(RichText::new(facts).small().weak()).truncate());
                    });
                });
            },
        );
        wish
    }

    fn keep_buttons(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let drawings =
            || Vec::from_iter(bench.job().drawings.iter().filter(|drawing| drawing.replaced_by.is_none()).cloned());
        let mut asked = None;
        ui.add_enabled_ui(!bench.job().drawings.is_empty(), |ui| {
            ui.horizontal(|ui| {
                if ui.button("Keep this job's parts").clicked() {
                    asked = Some((drawings(), None));
                }
                let is_kit =
                    ui.button("Keep them as a kit").on_hover_text("One set has the job's quantities").clicked();
                form::text_field(ui, "Name of the kit", &mut self.kit_name, "Name of the kit");
                if is_kit {
                    asked = Some((drawings(), Some(self.kit_name.clone())));
                }
            });
        });
        if let Some((drawings, kit)) = asked {
            change(bench, &self.seen, format!("Kept {}.", counted(drawings.len(), "part")), move |library| match kit {
                Some(kit) => library.keep_kit(&kit, &drawings),
                None => library.keep_all(&Vec::from_iter(&drawings)),
            });
        }
    }
}

fn order(bench: &mut Workbench, drawings: Vec<Drawing>, what: &str) {
    if bench.edit("Add from the part library", |job| job.order(drawings)) {
        bench.inform(format!("Added {what}."));
    }
}
