use super::annotation::{Ends, dimension};
use super::*;
use crate::files::testing::{dxf, dxf_with};
use crate::job::Units;

const DOUBLED: &Summary = &[(1, 1, 37_948.0)];

/// Dimensions of the cover's width and height, each with these groups.
fn whole(width: &str, height: &str) -> String {
    format!(
        "{} 0 DIMENSION 3 VIEW 10 0 20 -9 13 0 23 0 14 120 24 0 {width} 0 DIMENSION 3 VIEW 10 -9 20 0 13 0 23 0 14 0 24 80 50 90 {height}",
        cover()
    )
}

fn exploded(width: &str, height: &str) -> String {
    cover()
        + &dimension([0.0, 0.0], [120.0, 0.0], width, Ends::Ticks)
        + &dimension([120.0, 0.0], [120.0, 80.0], height, Ends::Solids)
}

#[test]
fn a_view_that_is_drawn_to_a_scale_is_read_at_the_size_of_its_dimensions() {
    let overridden = "1001 ACAD 1000 DSTYLE 1002 { 1070 40 1040 5 1070 144 1040 2 1002 }";
    for file in [
        dxf_with("0 DIMSTYLE 2 VIEW 144 2", "", &whole("", "1 <>mm")),
        dxf_with("0 DIMSTYLE 2 VIEW 144 5", "", &whole(overridden, overridden)),
        dxf(&whole("1 240", "1 160,0")),
        dxf(&exploded("240", "160")),
        dxf(&exploded("240[9.45]", "160[6.30]")),
    ] {
        assert_in_doubt(&file, DOUBLED, "Keep the drawn size", COVER);
    }
}

#[test]
fn dimensions_that_agree_in_any_unit_are_quiet() {
    assert_quiet(&dxf_with("0 DIMSTYLE 2 VIEW 144 0.03937", "", &whole("", "")), COVER);
    assert_quiet(&dxf_with("0 DIMSTYLE 2 VIEW 144 -2", "", &whole("", "1 SEE_TABLE")), COVER);
    assert_quiet(&dxf(&exploded("4.72", "3.15")), COVER);
}

#[test]
fn one_dimension_is_no_proof_of_a_scale() {
    assert_in_doubt(&dxf(&whole("1 240", "1 H")), COVER, "Scale it", DOUBLED);
    for file in [dxf(&whole("1 135", "")), dxf(&exploded("135", "80"))] {
        let reading = read(file);
        let differs = WarningKind::DimensionDiffers { stated: 135.0, drawn: 120.0 };
        assert_eq!((reading.summary(), &reading.warnings[0].kind), (COVER.to_vec(), &differs));
    }
}

#[test]
fn a_view_is_scaled_in_the_unit_that_the_user_gives_too() {
    let rules = ReadingRules::default().in_units(Units::Millimetres);
    assert_eq!(try_read(dxf(&whole("1 240", "1 160")), &rules).unwrap().summary(), DOUBLED);
}

#[test]
fn the_cells_of_a_title_block_are_no_parts() {
    let cell = |y: f64| rectangle(200.0, y, 150.0, 18.0) + &format!(" 0 TEXT 10 202 20 {} 40 2.5 1 ACME", y + 2.0);
    assert_quiet(&dxf(&(whole("", "") + &rectangle(-60.0, -60.0, 410.0, 250.0) + &cell(-60.0) + &cell(-42.0))), COVER);
}
