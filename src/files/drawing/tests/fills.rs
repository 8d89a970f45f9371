use super::*;
use crate::files::testing::dxf;

const FILLED_COVER: &str =
    "0 HATCH 2 SOLID 70 1 91 2 92 2 72 0 73 1 93 4 10 0 20 0 10 120 20 0 10 120 20 80 10 0 20 80 97 0
    92 0 93 1 72 2 10 25 20 40 40 6 50 0 51 360 73 1 97 0 75 0 76 1 98 1 10 3 20 3 ";

#[test]
fn the_contours_of_one_fill_are_read_as_they_look() {
    let filled = |rule: &str, data: &str| page(&format!(r#"<path fill-rule="{rule}" d="{data}"/>"#));
    let cross = "M10 40h80v20h-80z M40 10h20v80h-20z";
    assert_quiet(&filled("nonzero", cross), &[(1, 0, 2800.0)]);
    assert_quiet(&filled("nonzero", "M10 10h40v40h-40z M50 10h40v40h-40z"), &[(1, 0, 3200.0)]);
    assert_quiet(&filled("nonzero", "M10 10h40v40h-40z M30 30a20 20 0 0 1 40 0a20 20 0 0 1 -40 0z"), &[(1, 0, 2228.0)]);
    assert_eq!(read(filled("evenodd", cross)).warnings[0].kind, WarningKind::OutlinesOverlap);
    let within = "M10 10h80v80h-80z M30 30h20v20h-20z";
    assert_quiet(&filled("evenodd", within), &[(1, 1, 6000.0)]);
    assert_in_doubt(&filled("nonzero", within), &[(1, 0, 6400.0)], "Cut all as drawn", &[(1, 1, 6000.0)]);
}

#[test]
fn fills_among_hairlines_are_etched_until_the_user_says_otherwise() {
    let file = page(&format!(r#"{SVG_COVER}<rect x="70" y="30" width="10" height="10"/>"#));
    assert_in_doubt(&file, COVER, "Cut them", &[(1, 2, 9387.0)]);
    assert_eq!(read(&file).drawings[0].marks.len(), 1);
    assert_quiet(
        &page(&format!(r#"{SVG_COVER}<rect x="170" y="30" width="40" height="40"/>"#)),
        &[COVER[0], (1, 0, 1600.0)],
    );
}

#[test]
fn a_hatch_is_cut_only_where_no_lines_make_the_part() {
    assert_quiet(&dxf(FILLED_COVER), COVER);
    assert_quiet(&dxf(&(cover() + FILLED_COVER)), COVER);
    assert_quiet(&dxf(&FILLED_COVER.replace("75 0", "75 2")), &[(1, 0, 9600.0)]);
    let spot = "0 HATCH 70 1 92 2 10 60 20 20 10 80 20 20 10 80 20 40 75 0";
    assert_in_doubt(&dxf(&(cover() + spot)), COVER, "Cut them", &[(1, 2, 9287.0)]);
}

#[test]
fn the_edges_of_a_hatch_may_run_clockwise_and_be_ellipses_or_splines() {
    let base = "0 HATCH 70 1 92 1 93 2 72 1 10 40 20 0 11 -40 21 0";
    for (edge, area) in [
        ("72 2 10 0 20 0 40 40 50 180 51 360 73 0", 2513.0),
        ("72 3 10 0 20 0 11 40 21 0 40 0.5 50 180 51 360 73 0", 1257.0),
        ("72 4 94 2 73 0 74 0 95 6 96 3 40 0 40 0 40 0 40 1 40 1 40 1 10 -40 20 0 10 0 20 60 10 40 20 0 97 0", 1600.0),
    ] {
        let reading = assert_quiet(&dxf(&format!("{base} {edge} 97 0 75 0")), &[(1, 0, area)]);
        assert!(reading.picture.regions[0].bounds().min.y.abs() < 1e-6, "{edge}");
    }
}
