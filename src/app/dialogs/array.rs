use crate::app::actions::arrange;
use crate::app::widgets::{self, form};
use crate::app::workbench::{Dialog, Flow, Severity, Workbench};
use crate::geometry::Point;
use crate::job::Grid;
use egui::Ui;

const MOST_IN_A_ROW: u32 = 200;

struct ArrayDialog {
    grid: Grid,
    shares_cuts: bool,
    /// The columns and rows in which the selection has turned out to share no cut.
    refused: Option<[u32; 2]>,
}

pub(crate) fn open(bench: &mut Workbench) {
    let spacing = bench.spacing();
    let may_share = |&index: &usize| !bench.job().drawings[bench.parts()[index].drawing].sharing.is_never();
    let grid = Grid { columns: 3, rows: 2, gap: Point::new(spacing, spacing) };
    bench.open_dialog(ArrayDialog { grid, shares_cuts: bench.selection.iter().all(may_share), refused: None });
}

impl Dialog for ArrayDialog {
    fn title(&self) -> String {
        "Array".to_owned()
    }

    fn width(&self) -> f32 {
        320.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let Self { grid, shares_cuts, refused } = self;
        form::integer(ui, "Columns", &mut grid.columns, 1..=MOST_IN_A_ROW);
        form::integer(ui, "Rows", &mut grid.rows, 1..=MOST_IN_A_ROW);
        form::row(ui, "Common line", |ui| ui.checkbox(shares_cuts, "Share cuts"));
        let counts = [grid.columns, grid.rows];
        // The height stays, so that the choice does not move under the pointer.
        ui.vertical(|ui| {
            ui.set_min_height(110.0);
            if !*shares_cuts {
                form::coordinate(ui, "Gap along X", &mut grid.gap.x, bench.units());
                form::coordinate(ui, "Gap along Y", &mut grid.gap.y, bench.units());
                widgets::hint(
                    ui,
                    "Copies run to the right and upwards. A negative gap interlocks them. Those that have no room are left out.",
                );
            } else if *refused == Some(counts) {
                widgets::notice(
                    ui,
                    Severity::Warning,
                    "These copies can share no cut. That takes straight edges that face each other, within the limits in the Cutting tab.",
                );
            } else {
                widgets::hint(
                    ui,
                    "Copies run to the right and upwards, one kerf apart where straight edges face each other. \
                     When a group has reached its largest size, the next begins at the spacing. Those that have no room are left out.",
                );
            }
        });
        widgets::button_row(ui, |ui| {
            let mut is_done = widgets::primary_button(ui, None, "Make array").clicked();
            if is_done && !*shares_cuts {
                arrange::array(bench, grid);
            } else if is_done && !arrange::shared_array(bench, counts) {
                (*refused, is_done) = (Some(counts), false);
            }
            Flow::close_if(ui.button("Cancel").clicked() || is_done)
        })
    }
}
