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
fn what_cannot_be_seen_in_an_svg_is_not_cut() {
    for paint in [r#"fill="none""#, r#"fill-opacity="0""#, r#"stroke="red" opacity="0""#] {
        let unseen =
            format!(r#"<rect x="70" y="30" width="10" height="10" {paint}/><rect width="300" height="200" {paint}/>"#);
        assert_quiet(&page(&(SVG_COVER.to_owned() + &unseen)), COVER);
    }
    assert_quiet(&page(&SVG_COVER.replace(r#" stroke="red""#, "")), COVER);
}
