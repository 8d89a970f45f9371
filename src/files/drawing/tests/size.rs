use super::*;
use crate::files::testing::dxf;
use crate::geometry::Point;
use crate::job::FileUnit;

fn with_header(header: &str, entities: &str) -> String {
    dxf(entities)
        .replace("9\n$INSUNITS\n70\n4\n", &header.split_whitespace().flat_map(|word| [word, "\n"]).collect::<String>())
}

#[test]
fn a_declared_unit_that_makes_no_part_is_overruled_or_doubted() {
    let small = rectangle(0.0, 0.0, 22.0, 16.0);
    assert_in_doubt(&with_header("9 $INSUNITS 70 6", &small), &[(1, 0, 352.0)], "Read as metres", &[(1, 0, 352e6)]);
    let long = rectangle(0.0, 0.0, 900.0, 50.0);
    assert_in_doubt(
        &with_header("9 $INSUNITS 70 1", &long),
        &[(1, 0, 45e3)],
        "Read as inches",
        &[(1, 0, 29_032_200.0)],
    );
    assert_in_doubt(&with_header("9 $INSUNITS 70 1", &cover()), &[(1, 1, 6_120_570.0)], "Read as millimetres", COVER);
    assert_quiet(&with_header("9 $INSUNITS 70 6", &rectangle(0.0, 0.0, 1.2, 0.5)), &[(1, 0, 6e5)]);
    assert_quiet(&with_header("9 $INSUNITS 70 1", &rectangle(0.0, 0.0, 100.0, 10.0)), &[(1, 0, 645_160.0)]);
}

#[test]
fn a_header_that_contradicts_itself_warns_where_both_readings_make_a_part() {
    let (part, as_mm, as_inches) = (rectangle(0.0, 0.0, 40.0, 25.0), [(1, 0, 1000.0)], [(1, 0, 645_160.0)]);
    for header in ["9 $MEASUREMENT 70 0", "9 $INSUNITS 70 4 9 $MEASUREMENT 70 0"] {
        assert_in_doubt(&with_header(header, &part), &as_mm, "Read as inches", &as_inches);
        assert_quiet(&with_header(header, &rectangle(0.0, 0.0, 400.0, 250.0)), &[(1, 0, 1e5)]);
    }
    assert_in_doubt(
        &with_header("9 $INSUNITS 70 1 9 $MEASUREMENT 70 1", &part),
        &as_inches,
        "Read as millimetres",
        &as_mm,
    );
}

#[test]
fn any_unit_and_a_scale_can_be_given() {
    let mut rules = ReadingRules { scale: 0.5, ..ReadingRules::default() };
    assert_eq!(try_read(dxf(&rectangle(0.0, 0.0, 80.0, 60.0)), &rules).unwrap().summary(), [(1, 0, 1200.0)]);
    assert_eq!(try_read(page(r#"<rect width="80" height="60"/>"#), &rules).unwrap().summary(), [(1, 0, 1200.0)]);
    rules.file_unit = Some(FileUnit::Centimetres);
    assert_eq!(try_read(dxf(&rectangle(0.0, 0.0, 8.0, 6.0)), &rules).unwrap().summary(), [(1, 0, 1200.0)]);
    assert!(try_read(dxf(&cover()), &ReadingRules { scale: f64::NAN, ..rules }).is_err());
}

#[test]
fn a_pixel_is_as_large_as_the_program_that_wrote_it_meant() {
    let svg = |head: &str, comment: &str, side: u32| {
        page(&format!(r#"{comment}<rect width="{side}" height="{side}"/>"#))
            .replace(r#"width="300mm" height="200mm" viewBox="0 0 300 200""#, head)
    };
    for file in [
        svg(r#"width="900" height="900" inkscape:version="0.91 r13725""#, "", 180),
        svg(r#"width="210mm" height="297mm" inkscape:version="0.48.5""#, "", 180),
        svg(r#"width="900" height="900" inkscape:version="0.92.4""#, "", 192),
        svg(r#"width="900" height="900" inkscape:version="1.0""#, "", 192),
        svg(r#"width="4in" height="4in" viewBox="0 0 400 400" inkscape:version="0.91""#, "", 200),
        svg(r#"viewBox="0 0 900 900""#, "<defs/><!-- Generator: Adobe Illustrator 29.0 -->", 144),
    ] {
        assert_quiet(&file, &[(1, 0, 2581.0)]);
    }
}

#[test]
fn a_flat_part_is_read_in_its_own_plane_and_not_mirrored() {
    for (tilt, turn) in [(0.3_f64, 0.0), (1.2, 2.0), (0.02, 0.7), (std::f64::consts::FRAC_PI_2, 0.6)] {
        let lifted = |[x, y]: [f64; 2], code: u8| {
            let at = Point::new(x, y * tilt.cos()).rotated(turn);
            format!("{code} {} {} {} {} {} ", at.x, code + 10, at.y, code + 20, 7.0 + y * tilt.sin())
        };
        let corners = [[0.0, 0.0], [90.0, 0.0], [0.0, 40.0], [0.0, 0.0]];
        let lines: String =
            corners.windows(2).map(|pair| format!("0 LINE {}{}", lifted(pair[0], 10), lifted(pair[1], 11))).collect();
        let reading = assert_quiet(&dxf(&lines), &[(1, 0, 1800.0)]);
        let sides: Vec<_> =
            reading.drawings[0].region.outline.segments.iter().map(|side| side.length().round()).collect();
        let long = sides.iter().position(|&side| side == 90.0).unwrap();
        assert_eq!(sides[(long + 1) % 3], 98.0, "{tilt}");
    }
}
