use super::*;
use crate::files::testing::{dxf, dxf_with};
use crate::geometry::{Bounds, Contour};

fn etched(file: &str) -> Bounds {
    assert_quiet(file, COVER).drawings[0].marks.iter().map(Contour::bounds).fold(Bounds::EMPTY, Bounds::union)
}

fn text(groups: &str) -> Bounds {
    etched(&dxf(&format!("{} 0 {groups} 8 ETCH", cover())))
}

#[track_caller]
fn assert_about(found: [f64; 2], expected: [f64; 2]) {
    assert!((found[0] - expected[0]).abs() < 0.3 && (found[1] - expected[1]).abs() < 0.3, "{found:?}");
}

#[test]
fn text_on_an_etch_layer_has_its_size_place_and_angle() {
    let plain = text("TEXT 10 50 20 20 40 8 1 HH");
    assert_about([plain.min.y, plain.max.y], [20.0, 28.0]);
    assert!((50.0..53.0).contains(&plain.min.x) && plain.width() > 10.0);
    let turned = text("TEXT 10 50 20 20 40 8 50 90 1 HH");
    assert_about([turned.min.x, turned.height()], [42.0, plain.width()]);
    assert_about(text("TEXT 10 0 20 0 11 80 21 40 40 8 72 1 73 2 1 HH").centre().into(), [80.0, 40.0]);
    assert_about([text("TEXT 10 50 20 20 40 8 41 0.5 1 HH").width(), 0.0], [plain.width() / 2.0, 0.0]);
    assert_about(text("TEXT 10 50 20 20 11 110 21 20 40 8 72 5 1 HH").centre().into(), [80.0, 24.0]);
    let paragraphs = text(r"MTEXT 10 50 20 70 40 6 71 1 1 {\fArial;H}\PH");
    assert_about([paragraphs.min.y, paragraphs.max.y], [54.0, 70.0]);
}

#[test]
fn other_text_is_never_cut() {
    assert!(etched(&dxf(&(cover() + "0 TEXT 10 50 20 20 40 30 1 O 8 CUT"))).is_empty());
}

#[test]
fn each_copy_of_a_block_has_its_attribute() {
    let insert = "0 INSERT 2 B 70 3 44 150 0 ATTRIB 8 ETCH 10 50 20 20 40 8 1 A7 0 SEQEND";
    let reading = assert_quiet(&dxf_with("", &format!("0 BLOCK 2 B {} 0 ENDBLK", cover()), insert), &[(3, 1, 9487.0)]);
    assert!(!reading.drawings[0].marks.is_empty());
}

#[test]
fn letters_that_the_font_lacks_and_text_beside_the_part_are_told_of_once() {
    let reading =
        read(dxf(&(cover() + "0 TEXT 10 50 20 20 40 5 8 ETCH 1 Aя板 0 TEXT 10 0 20 -20 40 5 8 ETCH 1 BESIDE")));
    assert_eq!((&reading.warnings[0].kind, reading.warnings.len()), (&WarningKind::LettersMissing("板".into()), 2));
}

#[test]
fn svg_text_is_etched_too_and_its_copies_cut_no_holes() {
    let text = r#"<text id="t" x="90" y="50" style="font-size:10px;text-anchor:middle">H<tspan>H</tspan></text>"#;
    let bounds = etched(&page(&format!(r#"{SVG_COVER}<g id="etch">{text}</g>"#)));
    assert_about([bounds.centre().x, bounds.height()], [80.0, 7.0]);
    assert_about([bounds.min.y, 0.0], [40.0, 0.0]);
    assert!(
        etched(&page(&format!(r##"{SVG_COVER}{text}<use href="#t" y="20"/><g id="g1">{text}</g><use href="#g1"/>"##)))
            .is_empty()
    );
}
