//! The sheet that is filled in at the machine while a test plate runs.

use super::page::Align::Left;
use super::page::{ACCENT, ALERT, INK, LineStyle, MUTED, ReportPage, TextStyle, View};
use super::tables::ReportTable;
use super::{A4, Flow, LETTER, MARGIN, fonts, render};
use crate::cutting::PlateResult;
use crate::geometry::{Bounds, Contour, Point};
use crate::job::{Units, today};
use crate::post::{Program, TestPlate};

const CHECKS: ReportTable<3> = ReportTable {
    heading: "At the machine",
    columns: [("Look at", 2.2, Left), ("It should", 7.0, Left), ("Found", 2.0, Left)],
    row_height: 21.0,
};

pub(crate) fn test_sheet(plate: &TestPlate, plan: &PlateResult, programs: &[Program]) -> Result<Vec<u8>, String> {
    let (job, units) = (&plate.job, plate.job.units);
    let paper = if units == Units::Inches { LETTER } else { A4 };
    let body = Bounds { min: Point::ZERO, max: paper }.grown(-MARGIN);
    let mut flow = Flow { done: Vec::new(), page: ReportPage::default(), free: body, body };
    let title = format!("Test plate for {}", job.machine.dialect().label());
    let names = Vec::from_iter(programs.iter().map(|program| program.file_name.as_str())).join(", then ");
    let size = units.format_size(job.plates[0].shape.bounds());
    for (text, height, style) in [
        (title.clone(), 28.0, TextStyle::TITLE),
        (
            format!(
                "Machine {}  ·  Parameters {}  ·  Plate of at least {size}  ·  {}",
                job.machine.name,
                job.cutting.id,
                today()
            ),
            15.0,
            TextStyle::BODY,
        ),
        (
            format!("Run {names}. Keep a hand on the feed hold. Dashed: rapids, red with the head up."),
            15.0,
            TextStyle::BODY,
        ),
    ] {
        let row = flow.row(height);
        flow.page.text_in(text, row, style);
    }
    let area = flow.row(190.0).grown(-8.0);
    draw(&mut flow.page, area, plate, plan);
    CHECKS.begin(&mut flow);
    for (what, should) in checks(plate, plan) {
        CHECKS.add_row(&mut flow, [what.to_owned(), should, String::new()], false);
    }
    flow.turn_page();
    render::document(title, paper, &flow.done, &mut fonts::Fonts::of_system()).map_err(|error| format!("{error:?}"))
}

fn checks(plate: &TestPlate, plan: &PlateResult) -> Vec<(&'static str, String)> {
    let (job, units) = (&plate.job, plate.job.units);
    let length = |millimetres: f64| format!("{} {}", units.format_length(millimetres), units.symbol());
    let rapids = |head_up: bool| plan.cuts().filter(|(_, cut)| cut.rapid.head_up == head_up).count();
    let mut checks = vec![
        ("The dry run", "load with no alarm, and stay on the plate with the beam off".to_owned()),
        ("The plate's zero", "lie as in the picture, with the square at its left".to_owned()),
    ];
    if job.machine.can_lift() {
        checks.push(("Head-up rapids", format!("be {}, each high enough to clear a tipped slug", rapids(true))));
    }
    if rapids(false) > 0 {
        checks.push(("Head-down rapids", format!("be {}, each straight and with the beam off", rapids(false))));
    }
    checks.push(("The arcs", "bulge to the right, both of them".to_owned()));
    if job.machine.can_etch() && !job.machine.post().leaves_out_marks {
        checks.push(("The mark", "read as an L, and not cut through".to_owned()));
    }
    checks.extend([
        ("The tabs", "hold the part with the arcs until you break it out".to_owned()),
        ("The square", format!("measure {} across; write down the mean of both ways", length(plate.square))),
        (
            "The large hole",
            format!(
                "measure {}; the two sizes give the kerf, which is now set to {}",
                length(plate.hole),
                length(job.cutting.kerf)
            ),
        ),
    ]);
    checks
}

fn draw(page: &mut ReportPage, area: Bounds, plate: &TestPlate, plan: &PlateResult) {
    let sheet = &plate.job.plates[0];
    let view = View::fitting(sheet.shape.bounds(), area);
    page.shape(view.contours([&sheet.shape.outline]), None, Some(LineStyle::solid(MUTED, 0.5)));
    page.shape(vec![Contour::circle(view.point(plate.job.origin(sheet)), 3.5)], Some(INK), None);
    for (_, cut) in plan.cuts() {
        let rapid = LineStyle { colour: if cut.rapid.head_up { ALERT } else { MUTED }, width: 0.6, is_dashed: true };
        page.shape(view.contours([&Contour::new(cut.rapid.legs().collect())]), None, Some(rapid));
        let path = Contour::new(cut.moves.iter().map(|each| each.segment).collect());
        page.shape(
            view.contours([&path]),
            None,
            Some(LineStyle::solid(if cut.kind.is_etched() { ACCENT } else { INK }, 0.9)),
        );
    }
}
