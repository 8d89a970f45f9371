use super::{assert_in_doubt, assert_quiet};
use crate::files::drawing::read_remnant;
use crate::files::testing::{circle, dxf, line, read, rectangle, try_read};
use crate::files::{ImportOptions, WarningKind};
use crate::job::{ReadingRules, StockShape};

fn part() -> String {
    rectangle(60.0, 100.0, 100.0, 50.0) + &circle(80.0, 125.0, 5.0)
}

#[test]
fn a_frame_round_the_part_is_left_out() {
    let title =
        line([350.0, 40.0], [200.0, 40.0]) + &line([200.0, 40.0], [200.0, 0.0]) + " 0 TEXT 10 210 20 10 1 Bracket";
    let sheets = [
        rectangle(0.0, 0.0, 297.0, 210.0),
        rectangle(0.0, 0.0, 420.0, 297.0) + &rectangle(20.0, 10.0, 390.0, 277.0),
        rectangle(0.0, 0.0, 350.0, 250.0) + &title,
        rectangle(0.0, 0.0, 350.0, 250.0) + &rectangle(200.0, 0.0, 150.0, 40.0),
        rectangle(0.0, 0.0, 350.0, 250.0) + "8 Border",
    ];
    for (index, sheet) in sheets.iter().enumerate() {
        let reading = read(dxf(&(part() + sheet)));
        assert_eq!(reading.summary(), [(1, 1, 4921.0)], "sheet {index}");
        assert_eq!(
            (reading.count(WarningKind::needs_attention), &reading.warnings[0].kind),
            (1, &WarningKind::Frame),
            "sheet {index}"
        );
    }
}

#[test]
fn a_plate_with_a_window_is_no_frame_even_at_the_size_of_paper() {
    let plate = rectangle(0.0, 0.0, 297.0, 210.0);
    assert_eq!(read(dxf(&(plate.clone() + &rectangle(60.0, 100.0, 100.0, 50.0)))).summary(), [(1, 1, 57370.0)]);
    assert_eq!(read(dxf(&(plate + &part() + &circle(10.0, 10.0, 3.0)))).drawings.len(), 2);
}

#[test]
fn a_bed_round_a_plain_part_in_its_corner_is_a_frame_and_a_panel_of_that_size_is_not() {
    let blank = rectangle(3.0, 3.0, 200.0, 100.0);
    let on_bed = dxf(&(rectangle(0.0, 0.0, 600.0, 400.0) + &blank));
    assert_in_doubt(&on_bed, &[(1, 0, 20_000.0)], "It is the outline", &[(1, 1, 220_000.0)]);
    let on_offcut = dxf(&(rectangle(0.0, 0.0, 510.0, 400.0) + &blank));
    assert_in_doubt(&on_offcut, &[(1, 1, 184_000.0)], "It is a frame", &[(1, 0, 20_000.0)]);
    assert_quiet(
        &dxf(&(rectangle(0.0, 0.0, 600.0, 400.0) + &rectangle(200.0, 50.0, 200.0, 100.0))),
        &[(1, 1, 220_000.0)],
    );
}

#[test]
fn the_first_red_polyline_is_the_stock_when_asked() {
    let rules = ReadingRules { red_stock: true, ..ReadingRules::default() };
    let reading = try_read(dxf(&(part() + &rectangle(-10.0, 5.0, 800.0, 400.0) + "62 1")), &rules).unwrap();
    assert_eq!(reading.summary(), [(1, 1, 4921.0)]);
    assert_eq!(reading.stock.unwrap().shape, StockShape::Rectangle { width: 800.0, height: 400.0 });
    assert!(try_read(dxf(&part()), &rules).is_err_and(|error| error.to_string().contains("no red polyline")));
}

#[test]
fn a_remnant_is_the_largest_outline_with_its_holes() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("offcut.DXF");
    std::fs::write(&path, dxf(&(part() + &rectangle(10.0, 10.0, 297.0, 210.0)))).unwrap();
    let (stock, warnings) = read_remnant(&path, &ImportOptions::default()).unwrap();
    let StockShape::Outline(region) = stock.shape else { panic!("{stock:?}") };
    assert_eq!((region.area(), region.bounds().max.x, stock.count), (57370.0, 297.0, Some(1)));
    assert_eq!(warnings[0].kind, WarningKind::BesideRemnant);
}
