use super::annotation::{Ends, dimension};
use super::*;
use crate::files::testing::{dxf, dxf_with};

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
