//! How many parts of each order and drawing are ordered, nested, posted, cut and scrapped.

use crate::app::fonts;
use crate::app::theme::Palette;
use crate::app::workbench::{Dialog, Flow, Workbench};
use crate::job::Tally;
use egui::{Grid, Label, RichText, Ui};

struct ProgressDialog;

pub(crate) fn open(bench: &mut Workbench) {
    bench.open_dialog(ProgressDialog);
}

impl Dialog for ProgressDialog {
    fn title(&self) -> String {
        "Progress of the orders".to_owned()
    }

    fn width(&self) -> f32 {
        660.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let (job, tallies) = (bench.job(), bench.job().tallies());
        Grid::new("progress").striped(true).min_col_width(58.0).show(ui, |ui| {
            for title in ["", "Ordered", "Nested", "Posted", "Cut", "Scrapped", "To nest"] {
                ui.weak(title);
            }
            ui.end_row();
            for (order, sum) in job.tallies_by_order() {
                row(ui, fonts::strong(if order.is_empty() { "No order named" } else { order }), sum);
                for (drawing, tally) in job.drawings.iter().zip(&tallies) {
                    if drawing.order == order && drawing.replaced_by.is_none() {
                        row(ui, format!("    {}", drawing.title()).into(), *tally);
                        if tally.outdated > 0 {
                            ui.colored_label(
                                Palette::of(ui).warning,
                                format!("        {} of them to an old revision", tally.outdated),
                            )
                            .on_hover_text("Scrap them, or withdraw their plates, to have them made again");
                            ui.end_row();
                        }
                    }
                }
            }
        });
        Flow::Stay
    }
}

fn row(ui: &mut Ui, name: RichText, tally: Tally) {
    let palette = Palette::of(ui);
    ui.horizontal(|ui| {
        ui.set_width(230.0);
        ui.add(Label::new(name).truncate())
    });
    let cut = if tally.cut >= tally.ordered { palette.good } else { palette.text };
    let counts = [tally.ordered, tally.nested, tally.posted, tally.cut, tally.scrapped, tally.missing()];
    for (count, colour) in
        counts.into_iter().zip([palette.text, palette.text, palette.text, cut, palette.error, palette.warning])
    {
        ui.colored_label(if count == 0 { palette.weak_text } else { colour }, count.to_string());
    }
    ui.end_row();
}
