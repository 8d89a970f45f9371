use super::*;
use crate::files::testing::{dxf, dxf_with, line};

fn counts(reading: &Reading) -> [usize; 3] {
    let part = &reading.drawings[0];
    [part.marks.len(), part.slits.len(), part.guides.len()]
}

#[test]
fn features_marks_and_what_does_not_plot_are_not_cut_through() {
    let square = rectangle(60.0, 20.0, 30.0, 30.0);
    for (layer, expected) in
        [("IV_FEATURE_PROFILES", [0, 0, 1]), ("LASER_MARK", [1, 0, 0]), ("Marquage", [1, 0, 0]), ("AIDS", [0; 3])]
    {
        let file = dxf_with("0 LAYER 2 AIDS 290 0", "", &format!("{} {square} 8 {layer}", cover()));
        assert_eq!(counts(&assert_quiet(&file, COVER)), expected, "{layer}");
    }
    let unplotted = read(dxf_with("0 LAYER 2 0 290 0", "", &cover()));
    assert_eq!((unplotted.summary(), &unplotted.warnings[0].kind), (COVER.to_vec(), &WarningKind::AllLinesCut));
}

#[test]
fn a_flat_patterns_sketches_and_forms_are_shown_and_a_sketch_alone_is_cut() {
    let on =
        |layer: &str| format!("{} 8 {layer} {} 8 {layer}", rectangle(0.0, 0.0, 120.0, 80.0), circle(25.0, 40.0, 6.0));
    let square = rectangle(60.0, 20.0, 30.0, 30.0);
    for (cuts, other) in [
        ("SHEETMETAL_CUT_LINES", "MODELSKETCH_VISIBLE"),
        ("SHEETMETAL_CUT_LINES", "SHEETMETAL_CBORE_CSINK_DOW"),
        ("OUTER_PROFILES", "Sketch1"),
        ("0", "DOWN_FEATURES"),
    ] {
        assert_eq!(counts(&assert_quiet(&dxf(&format!("{} {square} 8 {other}", on(cuts))), COVER)), [0, 0, 1]);
    }
    assert_quiet(&dxf(&on("MODELSKETCH_VISIBLE")), COVER);
}

#[test]
fn a_countersink_layer_loses_its_rims_and_keeps_its_holes() {
    let (plate, hole) = (rectangle(0.0, 0.0, 120.0, 80.0), circle(8.0, 40.0, 6.0));
    let over_the_edge = circle(8.0, 40.0, 10.0) + "8 Countersinks";
    for holes in [format!("{hole} {over_the_edge}"), format!("{hole} 8 CSK {over_the_edge}"), format!("{hole} 8 CSK")] {
        assert_quiet(&dxf(&format!("{plate} {holes}")), COVER);
    }
}

#[test]
fn a_bend_relief_is_cut_and_its_like_among_bend_lines_is_asked_about() {
    let with = |layer: &str| dxf(&format!("{} {} 8 {layer}", cover(), rectangle(60.0, 20.0, 10.0, 4.0)));
    assert_quiet(&with("BEND_RELIEF"), &[(1, 2, 9447.0)]);
    assert_in_doubt(&with("BEND"), COVER, "Cut them", &[(1, 2, 9447.0)]);
}

#[test]
fn the_edge_across_a_bend_closes_the_outline_and_an_axis_does_not() {
    let half = |from: f64, to: f64| format!("0 LWPOLYLINE 10 {from} 20 0 10 {to} 20 0 10 {to} 20 80 10 {from} 20 80 ");
    let mut bend = String::new();
    for x in [58.0, 60.0, 62.0] {
        bend += &(line([x, 0.0], [x, 80.0]) + "8 BEND");
    }
    for (x, y) in [(58.0, 0.0), (60.0, 0.0), (58.0, 80.0), (60.0, 80.0)] {
        bend += &(line([x, y], [x + 2.0, y]) + "8 BEND ");
    }
    assert_quiet(&dxf(&(half(58.0, 0.0) + &half(62.0, 120.0) + &circle(25.0, 40.0, 6.0) + &bend)), COVER);
    assert_eq!(read(dxf(&(half(60.0, 0.0) + &bend))).summary(), []);
}

#[test]
fn closed_letters_on_a_text_layer_are_asked_about() {
    let letter = rectangle(60.0, 20.0, 5.0, 40.0) + "8 Text";
    assert_in_doubt(&dxf(&(cover() + &letter)), COVER, "Cut them", &[(1, 2, 9287.0)]);
    assert_quiet(&dxf(&(cover() + &rectangle(0.0, -20.0, 1.0, 4.0) + "8 Text")), COVER);
}

#[test]
fn an_outline_on_a_layer_that_is_not_cut_is_asked_about() {
    let holes = circle(25.0, 40.0, 10.0) + &circle(75.0, 40.0, 10.0);
    for look in ["8 Bending_plate", "6 HIDDEN", "8 OFF", "8 Dims"] {
        let file = dxf_with("0 LAYER 2 OFF 62 -1", "", &format!("{holes} {} {look}", rectangle(0.0, 0.0, 120.0, 80.0)));
        assert_in_doubt(&file, &[(2, 0, 314.0)], "It is the outline", &[(1, 2, 8972.0)]);
    }
    assert_quiet(
        &dxf(&(rectangle(10.0, 10.0, 50.0, 40.0) + &rectangle(0.0, 0.0, 120.0, 80.0) + "8 Title")),
        &[(1, 0, 2000.0)],
    );
}

#[test]
fn open_lines_on_a_slit_layer_are_slits_and_closed_ones_are_holes() {
    let stitches = [10.0, 45.0].map(|y| line([70.0, y], [70.0, y + 25.0]) + "8 SLIT").concat();
    let reading =
        assert_quiet(&dxf(&(cover() + &stitches + &rectangle(90.0, 10.0, 10.0, 10.0) + "8 SLIT")), &[(1, 2, 9387.0)]);
    assert_eq!(counts(&reading), [0, 2, 0]);
    let across = read(dxf(&(cover() + &line([70.0, 0.0], [70.0, 80.0]) + "8 SLIT")));
    assert_eq!(across.warnings[0].kind, WarningKind::SlitsDivide);
}

#[test]
fn an_svg_layer_is_the_innermost_group_that_says_something() {
    let layer = |id: &str, label: &str, body: &str| {
        format!(r#"<g id="{id}" inkscape:groupmode="layer" inkscape:label="{label}">{body}</g>"#)
    };
    let square = r#"<rect x="70" y="30" width="10" height="10" fill="none" stroke="red"/>"#;
    let nested =
        layer("layer1", "Cut", &(SVG_COVER.to_owned() + &layer("layer2", "Engrave", &layer("layer3", "Logo", square))));
    assert_eq!(counts(&assert_quiet(&page(&nested), COVER)), [1, 0, 0]);
    assert_eq!(
        counts(&assert_quiet(&page(&format!(r#"{SVG_COVER}<g id="LASER_x5F_MARK">{square}</g>"#)), COVER)),
        [1, 0, 0]
    );
    assert_quiet(&page(&format!(r#"{SVG_COVER}<g id="text4021-7">{square}</g>"#)), &[(1, 2, 9387.0)]);
}

#[test]
fn a_second_colour_among_the_holes_of_an_svg_is_asked_about_and_a_colour_for_all_of_them_is_not() {
    let square = r#"<rect x="70" y="30" width="10" height="10" fill="none" stroke="blue"/>"#;
    assert_in_doubt(&page(&format!("{SVG_COVER}{square}")), &[(1, 2, 9387.0)], "Etch them", COVER);
    assert_quiet(&page(&(SVG_COVER.replace("<circle", r#"<circle stroke="blue""#) + square)), &[(1, 2, 9387.0)]);
}

#[test]
fn what_cannot_be_seen_in_an_svg_is_not_cut() {
    for paint in [r#"fill="none""#, r#"fill-opacity="0""#, r#"stroke="red" opacity="0""#] {
        let unseen =
            format!(r#"<rect x="70" y="30" width="10" height="10" {paint}/><rect width="300" height="200" {paint}/>"#);
        assert_quiet(&page(&(SVG_COVER.to_owned() + &unseen)), COVER);
    }
    assert_quiet(&page(&SVG_COVER.replace(r#" stroke="red""#, "")), COVER);
}
