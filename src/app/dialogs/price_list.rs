//! The shop's price list, as tables. A change is for this job and for new ones.

use super::FileRequest;
use crate::app::widgets::{self, Icon, form};
use crate::app::wording;
use crate::app::workbench::{Dialog, Flow, Severity, Workbench};
use crate::files::price_list;
use crate::geometry::Point;
use crate::job::{Allowances, Job, Letterhead, MetalPrice, Plate, Prices, Thickness, Units, typed};
use egui::{Response, Ui};
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq)]
enum Page {
    Metal,
    Work,
    Letterhead,
    Times,
}

struct PriceList {
    prices: Prices,
    page: Page,
}

pub(crate) fn open(bench: &mut Workbench) {
    match bench.library().price_list() {
        Ok(list) => {
            let prices = if list == Prices::default() { bench.job().prices.clone() } else { list };
            bench.open_dialog(PriceList { prices, page: Page::Metal });
        }
        Err(error) => bench.fail(error),
    }
}

impl Dialog for PriceList {
    fn title(&self) -> String {
        "Price list".to_owned()
    }

    fn width(&self) -> f32 {
        620.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        widgets::tabs(
            ui,
            &mut self.page,
            &[
                (Page::Metal, "Metal and machine"),
                (Page::Work, "Other costs"),
                (Page::Letterhead, "Letterhead"),
                (Page::Times, "Real times"),
            ],
        );
        let mut draft = self.prices.clone();
        ui.vertical(|ui| {
            ui.set_min_height(300.0);
            match self.page {
                Page::Metal => metal_page(ui, &mut draft, bench.job()),
                Page::Work => work_page(ui, &mut draft, bench.units()),
                Page::Letterhead => letterhead_page(ui, &mut draft.letterhead),
                Page::Times => times_page(ui, &mut draft, bench),
            }
        });
        if draft != self.prices && keep(bench, &self.prices, &draft) {
            self.prices = draft;
        }
        if bench.job().prices != self.prices {
            ui.horizontal(|ui| {
                if ui.button("Use the list for this job").clicked() {
                    bench.edit("Take the price list", |job| job.prices = self.prices.clone());
                }
                widgets::hint(ui, "This job has kept other prices.");
            });
        }
        widgets::button_row(ui, |ui| {
            let is_closed = widgets::primary_button(ui, None, "Close").clicked();
            let is_read = ui.button("Read a spreadsheet…").clicked();
            if is_read {
                read(bench, self.prices.clone());
            }
            if ui.button("Export as CSV…").clicked() {
                export(bench, self.prices.clone());
            }
            Flow::close_if(is_closed || is_read)
        })
    }
}

/// A job follows the list until its quote has gone out. Returns whether the list was saved.
fn keep(bench: &mut Workbench, old: &Prices, new: &Prices) -> bool {
    if let Err(error) = new.validate() {
        bench.warn(format!("{}.", wording::sentence(error)));
        return false;
    }
    if let Err(error) = bench.library().change_price_list(|prices| prices.clone_from(new)) {
        bench.fail(error);
        return false;
    }
    if bench.job().sent_prices().is_empty() {
        bench.edit_in_series("Change the prices", |job| {
            let own_markup = if old.markup_percent == new.markup_percent { job.prices.markup_percent } else { None };
            job.prices = Prices { markup_percent: own_markup.or(new.markup_percent), ..new.clone() };
        });
    }
    true
}

fn price(ui: &mut Ui, label: &str, value: &mut Option<f64>, suffix: &str) -> Response {
    form::row(ui, label, |ui| form::price_field(ui, label, value, suffix, "none"))
}

/// Typed in the shop's unit of weight.
fn by_weight(ui: &mut Ui, label: &str, per_kilogram: &mut Option<f64>, units: Units) {
    let mut shown = per_kilogram.map(|price| price * units.kilograms());
    if price(ui, label, &mut shown, &format!("per {}", units.weight_symbol())).changed() {
        *per_kilogram = shown.map(|price| price / units.kilograms());
    }
}

fn metal_page(ui: &mut Ui, prices: &mut Prices, job: &Job) {
    const WIDTHS: [f32; 4] = [190.0, 110.0, 120.0, 130.0];
    let units = job.units;
    form::text(ui, "Currency", &mut prices.currency, "such as $ or EUR");
    price(ui, "Machine", &mut prices.per_machine_hour, "per hour");
    price(ui, "Usual markup", &mut prices.markup_percent, "%");
    widgets::heading(ui, "Metal");
    ui.horizontal(|ui| {
        for (width, title) in WIDTHS.into_iter().zip(["Material", "Thickness", "For a sheet of", "Price"]) {
            form::cell(ui, width, |ui| ui.weak(title));
        }
    });
    // The job's materials that have no price yet stand ready for one.
    let mut rows = Vec::from_iter(prices.metals.iter().map(|row| (row.material.clone(), row.sheet, Some(row.price))));
    let priced = Job { prices: prices.clone(), ..Job::default() };
    for material in job.materials().iter().map(|own| job.as_cut(own)) {
        let is_priced =
            crate::costing::listed_price(&priced, &Plate { material: material.clone(), ..Plate::default() }).is_some();
        if !is_priced && !rows.iter().any(|(known, _, price)| price.is_none() && known.has_name_of(&material)) {
            rows.push((material.with_thickness(None), None, None));
        }
    }
    for (index, (material, sheet, price)) in rows.iter_mut().enumerate() {
        ui.push_id(index, |ui| {
            ui.horizontal(|ui| {
                let (title, mut name, mut thickness) =
                    (wording::material(material, units), material.name().to_owned(), material.given_thickness());
                ui.add_enabled_ui(price.is_some(), |ui| {
                    if form::cell(ui, WIDTHS[0], |ui| form::text_field(ui, "Material", &mut name, "Any")).changed() {
                        *material = material.renamed(&name);
                    }
                    let shown = thickness.map(|own| own.describe(units)).unwrap_or_default();
                    let read = |text: &str| {
                        if text.trim().is_empty() {
                            Ok(None)
                        } else {
                            Thickness::read(text, units).map(Some).map_err(|error| error.to_string())
                        }
                    };
                    if form::cell(ui, WIDTHS[1], |ui| {
                        form::typed_field(ui, "Thickness", &mut thickness, shown, "Any", read)
                    })
                    .changed()
                    {
                        *material = material.with_thickness(thickness);
                    }
                    let shown = sheet
                        .map(|size| format!("{} x {}", units.format_length(size.x), units.format_length(size.y)))
                        .unwrap_or_default();
                    form::cell(ui, WIDTHS[2], |ui| {
                        form::typed_field(ui, "Sheet", sheet, shown, "By weight", |text| {
                            read_sheet(text, thickness, units)
                        })
                    });
                });
                let (weight, per) = if sheet.is_some() {
                    (1.0, "per sheet".to_owned())
                } else {
                    (units.kilograms(), format!("per {}", units.weight_symbol()))
                };
                let mut shown = price.map(|price| price * weight);
                if form::cell(ui, WIDTHS[3], |ui| {
                    form::price_field(ui, &format!("Price of {title}"), &mut shown, &per, "none")
                })
                .changed()
                {
                    *price = shown.map(|price| price / weight);
                }
                if price.is_some() && widgets::icon_button(ui, Icon::Trash, &format!("Remove {title}")).clicked() {
                    *price = None;
                }
            })
        });
    }
    prices.metals = rows
        .into_iter()
        .filter_map(|(material, sheet, price)| Some(MetalPrice { material, sheet, price: price? }))
        .collect();
    if let Some(last) = prices.metals.last().cloned()
        && ui.button("Copy the last row").on_hover_text("For another material, thickness or sheet").clicked()
    {
        prices.metals.push(last);
    }
    by_weight(ui, "Any other metal", &mut prices.per_kilogram, units);
}

fn read_sheet(text: &str, thickness: Option<Thickness>, units: Units) -> Result<Option<Point>, String> {
    if text.trim().is_empty() {
        return Ok(None);
    }
    thickness.ok_or("Give the thickness first.")?;
    let size = text.split_once(['x', 'X', '×']).and_then(|(length, width)| {
        Some(Point::new(typed::length(length, units).ok()?, typed::length(width, units).ok()?))
    });
    size.map(Some).ok_or_else(|| "Type a size, such as 120 x 60.".to_owned())
}

fn work_page(ui: &mut Ui, prices: &mut Prices, units: Units) {
    price(ui, "Loading", &mut prices.per_plate, "per plate");
    price(ui, "Set-up of a job", &mut prices.per_job, "per job");
    price(ui, "Set-up of a drawing", &mut prices.per_drawing, "per drawing");
    price(ui, "Minimum charge", &mut prices.least_charge, "per job");
    by_weight(ui, "Scrap credit", &mut prices.scrap_per_kilogram, units);
    widgets::heading(ui, "Gas, while the beam is on");
    let mut for_any = prices.gas.remove("");
    price(ui, "Any parameter set", &mut for_any, "per hour");
    named_prices(ui, &mut prices.gas, "Add a set", "its name, such as stainless-16ga", "per hour");
    prices.gas.extend(for_any.map(|price| (String::new(), price)));
    widgets::heading(ui, "Further operations");
    named_prices(ui, &mut prices.operations, "Add an operation", "its name, such as bend", "each");
}

/// Emptying a price removes its row.
fn named_prices(ui: &mut Ui, prices: &mut BTreeMap<String, f64>, add: &str, example: &str, suffix: &str) {
    prices.retain(|name, own| {
        let mut typed = Some(*own);
        price(ui, name, &mut typed, suffix).on_hover_text("Empty it to remove this row");
        *own = typed.unwrap_or(*own);
        typed.is_some()
    });
    // A new name waits for its price, so that it is never counted as nothing.
    let id = ui.make_persistent_id(add);
    let mut name: String = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    form::text(ui, add, &mut name, example);
    let mut typed = None;
    if !name.is_empty() {
        price(ui, &format!("Price of {name}"), &mut typed, suffix);
    }
    if let Some(typed) = typed {
        prices.insert(std::mem::take(&mut name), typed);
    }
    ui.data_mut(|data| data.insert_temp(id, name));
}

fn letterhead_page(ui: &mut Ui, head: &mut Letterhead) {
    form::text(ui, "Shop's name", &mut head.name, "");
    form::text(ui, "Address and phone", &mut head.contact, "");
    form::text(ui, "Terms", &mut head.terms, "such as Net 30. Prices hold for 14 days.");
    let mut logo = head.logo.as_deref().map(|path| path.display().to_string()).unwrap_or_default();
    if form::text(ui, "Logo", &mut logo, "the path of a PNG or JPEG file").changed() {
        head.logo = Some(logo.trim_matches('"')).filter(|path| !path.is_empty()).map(Into::into);
    }
}

fn times_page(ui: &mut Ui, prices: &mut Prices, bench: &Workbench) {
    let job = Job { prices: prices.clone(), machine: bench.job().machine.clone(), ..Job::default() };
    widgets::notice(ui, Severity::Info, format!("{}.", wording::sentence(job.describe_timing())));
    let fit = job.allowances();
    prices.timed_plates.retain(|plate| {
        let note = format!(
            "took {}, estimated {}, now {}",
            wording::clock(plate.real_secs),
            wording::clock(plate.estimate(Allowances::NONE)),
            wording::clock(plate.estimate(fit))
        );
        plate.machine != job.machine.name
            || !widgets::title_row(ui, &plate.name, Some(note), &format!("Forget {}", plate.name))
    });
    if fit != Allowances::NONE {
        widgets::hint(
            ui,
            format!(
                "Cutting × {:.2}, rapids × {:.2}, and {:+.2} s for each pierce.",
                fit.cutting_factor, fit.travel_factor, fit.secs_per_pierce
            ),
        );
    }
    let index = bench.plate_index();
    let Some(plan) = bench.plan(index).filter(|plan| !plan.stages.is_empty()) else {
        return widgets::hint(ui, "Open a job that you have cut, show one of its plates, and type its time here.");
    };
    let (label, mut secs) = (format!("Plate {} took", index + 1), 0.0);
    let read = |text: &str| typed::duration(text).map_err(|_| "Type minutes and seconds, such as 12:30.".to_owned());
    if form::row(ui, &label, |ui| {
        form::typed_field(ui, &label, &mut secs, String::new(), "min:s, without loading", read)
    })
    .changed()
    {
        prices.add_timed_plate(plan.result.timed(bench.job(), bench.job().name_for_timing(index), secs));
    }
}

fn export(bench: &mut Workbench, prices: Prices) {
    bench.choose_file(
        FileRequest::save("Export the price list", "CSV files", &["csv"], "prices.csv"),
        move |bench, path| match price_list::save_table(&prices, bench.units(), &path) {
            Ok(()) => bench.inform(format!("Saved {}", wording::file_name(&path))),
            Err(error) => bench.fail(error),
        },
    );
}

fn read(bench: &mut Workbench, present: Prices) {
    bench.choose_file(
        FileRequest::open("Read a price list", "Spreadsheets", &["csv", "xlsx", "xls", "ods", "txt"]),
        move |bench, path| {
            let old = present.clone();
            bench.spawn(
                "Reading",
                move |_| price_list::load_table(&path, &present),
                move |bench, read| {
                    match read {
                        Ok(new) => drop(keep(bench, &old, &new)),
                        Err(error) => bench.fail(error),
                    }
                    open(bench);
                },
            );
        },
    );
}
