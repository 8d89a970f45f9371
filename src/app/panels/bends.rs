//! The bends of a drawing that comes from a model.

use crate::app::actions::drawings;
use crate::app::widgets::{self, form};
use crate::app::workbench::{Severity, Workbench};
use crate::app::{import, wording};
use crate::files;
use crate::job::{Allowance, counted};
use egui::Ui;

pub(super) fn show(ui: &mut Ui, bench: &mut Workbench, index: usize) {
    let (job, units) = (bench.snapshot(), bench.units());
    let drawing = &job.drawings[index];
    let Some(folding) = &drawing.folding else { return };
    let material = job.as_cut(&drawing.material);
    if let Some(doubt) = folding.thickness_doubt(&material, units) {
        widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(doubt)));
    }
    let Some(across) = folding.across_the_grain() else { return };
    let list = Vec::from_iter(folding.bends.iter().take(30).map(|bend| bend.describe(units))).join("\n");
    ui.separator();
    ui.label(format!("{}, by {}", counted(folding.bends.len(), "bend"), folding.allowance.describe(units)))
        .on_hover_text(list);
    if let Some(source) = &drawing.source {
        let mut unfolding = source.rules.unfolding;
        import::unfolding_fields(ui, &mut unfolding);
        if unfolding != source.rules.unfolding {
            bench.unfold_anew(vec![(index, unfolding)]);
        }
        let mut deduction = if let Allowance::Deduction(length) = folding.allowance { Some(length) } else { None };
        let tip = "At a right angle. It goes into your bend table, for all parts of this material and thickness";
        if form::optional_length(ui, "Deduction", &mut deduction, units, "None").on_hover_text(tip).changed() {
            match bench.library().set_deduction(&material, deduction) {
                // All parts of the material change in one edit, so that Undo leaves no two deductions in the job.
                Ok(table) => {
                    unfolding.allowance = deduction.map_or(Allowance::Usual, Allowance::Deduction);
                    bench.unfold_anew(files::unfolding::after_new_deduction(&job, &table, index, unfolding));
                }
                Err(error) => bench.fail(format!("{}.", wording::sentence(error.cause))),
            }
        }
    }
    let mut is_across = drawing.rotation == across;
    let tick = form::row(ui, "Grain", |ui| ui.checkbox(&mut is_across, "Bends across it"));
    if tick.on_hover_text("For a grain that runs along X").changed() {
        drawings::change(bench, &[index], "rotation", |own| {
            own.rotation = if is_across { across.clone() } else { Default::default() }
        });
    }
    ui.separator();
}
