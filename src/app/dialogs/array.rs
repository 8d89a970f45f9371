use crate::app::actions::arrange;
use crate::app::widgets::{self, form};
use crate::app::workbench::{Dialog, Flow, Workbench};
use crate::geometry::Point;
use crate::job::Grid;
use egui::Ui;

const MOST_IN_A_ROW: u32 = 200;

struct ArrayDialog(Grid);

pub(crate) fn open(bench: &mut Workbench) {
    let spacing = bench.spacing();
    bench.open_dialog(ArrayDialog(Grid { columns: 3, rows: 2, gap: Point::new(spacing, spacing) }));
}

impl Dialog for ArrayDialog {
    fn title(&self) -> String {
        "Array".to_owned()
    }

    fn width(&self) -> f32 {
        320.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let Self(grid) = self;
        form::integer(ui, "Columns", &mut grid.columns, 1..=MOST_IN_A_ROW);
        form::integer(ui, "Rows", &mut grid.rows, 1..=MOST_IN_A_ROW);
        form::coordinate(ui, "Gap along X", &mut grid.gap.x, bench.units());
        form::coordinate(ui, "Gap along Y", &mut grid.gap.y, bench.units());
        widgets::hint(
            ui,
            "Copies run to the right and upwards. A negative gap interlocks them. Those that have no room are left out.",
        );
        widgets::button_row(ui, |ui| {
            let is_accepted = widgets::primary_button(ui, None, "Make array").clicked();
            if is_accepted {
                arrange::array(bench, grid);
            }
            Flow::close_if(ui.button("Cancel").clicked() || is_accepted)
        })
    }
}
