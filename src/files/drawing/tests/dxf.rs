use crate::files::testing::{circle, dxf, dxf_with, line, lines_of, read, rectangle, try_read};
use crate::files::{Place, WarningKind};
use crate::geometry::{Bounds, Point};
use crate::job::{Attribute, ReadingRules, Role, RoleRule, Units};
use std::f64::consts::{PI, TAU};

const WASHER: [(u32, usize, f64); 1] = [(1, 1, 4962.0)];

fn washer() -> String {
    rectangle(0.0, 0.0, 100.0, 50.0) + &circle(20.5, 25.0, 3.5)
}

#[track_caller]
fn assert_bounds(text: &str, min: [f64; 2], max: [f64; 2]) {
    let Bounds { min: low, max: high } = read(text).picture.regions[0].bounds();
    assert!(low.distance(min.into()) < 0.01 && high.distance(max.into()) < 0.01, "{low:?} {high:?}");
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let text = dxf(&washer());
    let forms = [
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace('\n', " \t\r\r\n  ").into_bytes(),
        text.replace('.', ",").into_bytes(),
        text.to_lowercase().into_bytes(),
        format!("\u{feff}\n999\nsaved by\nsome program\n{text}\u{1a}").into_bytes(),
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.replace("0\nEOF\n", "").into_bytes(),
        text.replace("CIRCLE\n", "CIRCLE\n4711\nunknown\n").into_bytes(),
        text.replace("$INSUNITS", "$TDCREATE\n40\n1e300\n9\n$INSUNITS").into_bytes(),
    ];
    for (index, bytes) in forms.iter().enumerate() {
        let reading = read(bytes);
        assert_eq!((reading.summary(), reading.warnings), (WASHER.to_vec(), Vec::new()), "form {index}");
    }
}

#[test]
fn every_version_reads_as_text_and_as_binary() {
    use ::dxf::entities::{Circle, Entity, EntityType};
    use ::dxf::enums::AcadVersion::{R12, R14, R2000, R2007, R2018};
    for version in [R12, R14, R2000, R2007, R2018] {
        let mut drawing = ::dxf::Drawing::new();
        drawing.header.version = version;
        for radius in [40.0, 10.0] {
            drawing.add_entity(Entity::new(EntityType::Circle(Circle::new(::dxf::Point::origin(), radius))));
        }
        let (mut text, mut binary) = (Vec::new(), Vec::new());
        drawing.save(&mut text).unwrap();
        drawing.save_binary(&mut binary).unwrap();
        for bytes in [text, binary] {
            assert_eq!(read(bytes).summary(), [(1, 1, (1500.0 * PI).round())], "{version:?}");
        }
    }
}

#[test]
fn units_are_declared_assumed_overruled_or_given() {
    let with_units = |code: &str| dxf(&washer()).replace("70\n4", &format!("70\n{code}"));
    assert_bounds(&with_units("1"), [0.0, 0.0], [2540.0, 1270.0]);
    let headless = read(lines_of(&format!("0 SECTION 2 ENTITIES {} 0 ENDSEC 0 EOF", washer())));
    assert_eq!((headless.summary(), &headless.warnings[0].kind), (WASHER.to_vec(), &WarningKind::UnitsAssumed("mm")));
    let in_metres = read(with_units("6"));
    assert_eq!(
        (in_metres.summary(), &in_metres.warnings[0].kind),
        (WASHER.to_vec(), &WarningKind::UnitsOverruled { size: 1e5, declared: "m" })
    );
    let tiny = dxf(&rectangle(0.0, 0.0, 4.0, 2.0));
    assert_eq!(read(&tiny).warnings[0].kind, WarningKind::UnlikelySize { width: 4.0, height: 2.0 });
    let given =
        try_read(&tiny, &ReadingRules { file_unit: Some(Units::Inches.into()), ..ReadingRules::default() }).unwrap();
    assert_eq!((given.summary(), given.warnings), (vec![(1, 0, 5161.0)], Vec::new()));
}

#[test]
fn names_are_read_in_the_files_code_page() {
    let text = dxf(&format!("{} 8 @ {} 8 \\U+00C4u", rectangle(0.0, 0.0, 90.0, 90.0), circle(9.0, 9.0, 3.0)));
    let text = text.replace("$INSUNITS", "$DWGCODEPAGE\n3\nANSI_1251\n9\n$INSUNITS").replace('@', "Резка");
    let reading = read(encoding_rs::WINDOWS_1251.encode(&text).0);
    let layers: Vec<_> = reading.picture.groups(Attribute::Layer).into_iter().map(|group| group.name).collect();
    assert_eq!(layers, ["Äu", "Резка"]);
}

#[test]
fn a_name_is_read_in_a_dos_code_page_in_unicode_and_in_one_that_is_not_declared() {
    let cyrillic = encoding_rs::WINDOWS_1251.encode("Гравировка").0;
    for (code_page, name) in [
        ("dos850", &b"\x8eTZEN"[..]),
        ("ANSI_1252", "ÄTZEN".as_bytes()),
        ("ANSI_1252", "A\u{308}TZEN".as_bytes()),
        ("unknown", &cyrillic),
    ] {
        let text = dxf(&format!("{} {} 8 @", washer(), circle(60.0, 25.0, 5.0)));
        let text = text.replace("$INSUNITS", &format!("$DWGCODEPAGE\n3\n{code_page}\n9\n$INSUNITS"));
        let (before, after) = text.split_once('@').unwrap();
        let reading = read([before.as_bytes(), name, after.as_bytes()].concat());
        assert_eq!((reading.summary(), reading.drawings[0].marks.len()), (WASHER.to_vec(), 1), "{code_page}");
    }
}

#[test]
fn an_entity_seen_from_below_is_mirrored() {
    let half_disc = "0 ARC 10 30 20 0 40 20 50 270 51 90 230 -1".to_owned() + &line([-30.0, -20.0], [-30.0, 20.0]);
    assert_bounds(&dxf(&half_disc), [-50.0, -20.0], [-30.0, 20.0]);
    assert_bounds(&dxf("0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 0 20 40 230 -1"), [-20.0, 0.0], [0.0, 40.0]);
    let half_ellipse =
        format!("0 ELLIPSE 10 0 20 0 11 40 21 0 40 0.5 41 0 42 {PI} 230 -1 {}", line([-40.0, 0.0], [40.0, 0.0]));
    assert_bounds(&dxf(&half_ellipse), [-40.0, -20.0], [40.0, 0.0]);
}

#[test]
fn a_drawing_that_stands_on_its_edge_is_laid_flat() {
    assert_eq!(read(dxf(&(rectangle(0.0, 0.0, 100.0, 50.0) + "220 -1 230 0"))).summary(), [(1, 0, 5000.0)]);
}

#[test]
fn blocks_are_nested_arrayed_mirrored_and_stretched() {
    let blocks = format!(
        "0 BLOCK 2 Hole 10 5 20 5 {} 0 ENDBLK 0 BLOCK 2 PLATE {} 0 INSERT 2 HOLE 10 10 20 10 70 3 71 2 44 20 45 15 0 ENDBLK",
        circle(5.0, 5.0, 2.0),
        rectangle(0.0, 0.0, 100.0, 50.0)
    );
    let text = dxf_with("", &blocks, "0 INSERT 2 PLATE 10 7 20 0 41 -2 42 1 43 0 50 90");
    assert_bounds(&text, [-43.0, -200.0], [7.0, 0.0]);
    let reading = read(text);
    let region = &reading.picture.regions[0];
    assert_eq!(region.holes.len(), 6);
    assert!((region.area() - (10_000.0 - 6.0 * PI * 8.0)).abs() < 0.5);
    assert!(region.holes.iter().any(|hole| hole.bounds().centre().distance(Point::new(-18.0, -100.0)) < 0.01));
}

#[test]
fn a_clipped_block_gives_only_what_shows() {
    let block = format!("0 BLOCK 2 B {} {} 0 ENDBLK", washer(), rectangle(200.0, 0.0, 50.0, 50.0));
    let clipped = |boundary: &str| {
        // The boundary was drawn while the block stood at x = 1000.
        let matrices = "1 0 0 -1000 0 1 0 0 0 0 1 0 1 0 0 0 0 1 0 0 0 0 1 0".replace(' ', " 40 ");
        let objects = format!(
            "0 SECTION 2 OBJECTS 0 DICTIONARY 5 A1 3 ACAD_FILTER 360 A2 0 DICTIONARY 5 A2 3 SPATIAL 360 A3
             0 SPATIAL_FILTER 5 A3 {boundary} 40 {matrices} 0 ENDSEC 0 EOF"
        );
        read(dxf_with("", &block, "0 INSERT 360 A1 2 B 10 30 20 40 50 90").replace("0\nEOF\n", &lines_of(&objects)))
    };
    assert_eq!(clipped("10 995 20 -5 10 1105 20 55 71 1").summary(), WASHER);
    assert_eq!(clipped("10 1150 20 -5 10 1400 20 -5 10 1150 20 200 71 1").summary(), [(1, 0, 2500.0)]);
    assert_eq!(clipped("10 995 20 -5 10 1105 20 55 71 0").drawings.len(), 2);
    let halved = clipped("10 995 20 -5 10 1225 20 55 71 1");
    assert_eq!((halved.summary(), halved.count(WarningKind::needs_attention)), (WASHER.to_vec(), 1));
}

#[test]
fn a_spline_by_fit_points_alone_passes_through_them() {
    let points: Vec<Point> = (0..12).map(|step| Point::from_angle(f64::from(step) * TAU / 12.0) * 50.0).collect();
    let fits: String = points.iter().map(|point| format!("11 {} 21 {} ", point.x, point.y)).collect();
    let reading = read(dxf(&format!("0 SPLINE 70 1 71 3 {fits}")));
    let outline = &reading.picture.regions[0].outline;
    assert!(points.iter().all(|&point| outline.distance_to(point) < 0.01));
    assert!((outline.signed_area() / (2500.0 * PI) - 1.0).abs() < 1e-3);
}

#[test]
fn lines_get_their_roles_from_layers_and_line_types_unless_rules_say_otherwise() {
    let tables = "0 LTYPE 2 ODD 49 2 49 -1 0 LAYER 2 OFF 62 -7 0 LAYER 2 COLD 70 1 0 LAYER 2 AXES 6 ODD";
    let extras = ["8 OFF", "8 COLD", "8 AXES", "6 CENTERX2", "8 Bend_Up", "8 ETCH", "62 3"];
    let holes: String =
        (1..).zip(extras).map(|(step, extra)| circle(f64::from(step) * 12.0, 25.0, 3.0) + extra).collect();
    let text = dxf_with(tables, "", &(rectangle(0.0, 0.0, 100.0, 50.0) + &holes + " 0 TEXT 10 3 20 4 1 note"));
    let counts = |rules: &ReadingRules| {
        let part = try_read(&text, rules).unwrap().drawings.remove(0);
        (part.region.holes.len(), part.marks.len(), part.guides.len())
    };
    assert_eq!(counts(&ReadingRules::default()), (1, 1, 3));
    let rule = |attribute, name: &str, role| RoleRule { attribute, name: name.to_owned(), role };
    let roles = vec![
        rule(Attribute::Layer, "off", Role::Cut),
        rule(Attribute::Colour, "green", Role::Etch),
        rule(Attribute::LineType, "odd", Role::Ignore),
    ];
    assert_eq!(counts(&ReadingRules { roles, ..ReadingRules::default() }), (1, 2, 2));
    let reading = read(&text);
    assert_eq!(reading.count(|kind| matches!(kind, WarningKind::NotCut { .. })), 5);
    let note = reading.warnings.iter().find(|each| !each.needs_attention()).unwrap();
    assert_eq!((note.place, &note.kind), (Place::Point(Point::new(3.0, 4.0)), &WarningKind::Annotation("TEXT".into())));
}

#[test]
fn what_cannot_be_read_is_reported() {
    let reading = read(dxf(&(washer() + "0 REGION 0 INSERT 2 GONE 10 1 20 2 0 SPLINE 10 0 20 0")));
    assert_eq!((reading.summary(), reading.count(WarningKind::needs_attention)), (WASHER.to_vec(), 3));
}

#[test]
fn bad_files_are_refused_with_the_reason() {
    let whole = dxf(&washer());
    let chain = |count: usize, extra: &str| {
        let blocks = (0..count).map(|level| format!("0 BLOCK 2 B{level} 0 INSERT 2 B{} {extra} 0 ENDBLK ", level + 1));
        dxf_with("", &blocks.collect::<String>(), "0 INSERT 2 B0")
    };
    let cases = [
        (whole[..whole.len() - 30].to_owned(), "cut short"),
        ("AC1027\0\0".to_owned(), "DWG"),
        ("Dear shop,\nplease cut these.".to_owned(), "not a DXF, DWG or SVG"),
        (whole.replace("20.5", "NaN"), "not a finite number"),
        (whole.replace("20.5", "1e300"), "1,000 km"),
        (whole.replace("3.5", "1e15"), "1,000 km"),
        (chain(1, "").replace("B1", "B0"), "\"B0\" inserts itself"),
        (chain(500, ""), "levels of blocks"),
        (chain(4, "70 30000 71 30000 44 1 45 1"), "entities once blocks are expanded"),
    ];
    for (text, reason) in cases {
        let error = try_read(text, &ReadingRules::default()).err().map(|error| error.to_string());
        assert!(error.as_ref().is_some_and(|error| error.contains(reason)), "{reason}: {error:?}");
    }
}
