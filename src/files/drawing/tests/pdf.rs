use crate::files::WarningKind;
use crate::files::testing::{PRINTED_PLATE, pdf, try_read};
use crate::geometry::{Bounds, Point};
use crate::job::ReadingRules;

/// Of the plate's two sides, with these numbers.
fn dimensions(width: &str, height: &str) -> String {
    format!(
        "0.18 w 40 39 m 40 28 l 140 39 m 140 28 l 40 30 m 140 30 l S 40 30 m 43 30.5 l 43 29.5 l f 140 30 m 137 30.5 l 137 29.5 l f
        BT /F 3.5 Tf 87 31 Td ({width}) Tj ET
        39 40 m 28 40 l 39 90 m 28 90 l 30 40 m 30 90 l S 30 40 m 30.5 43 l 29.5 43 l f 30 90 m 30.5 87 l 29.5 87 l f
        BT /F 3.5 Tf 0 1 -1 0 29 62 Tm ({height}) Tj ET"
    )
}

#[test]
fn a_view_gets_its_scale_from_its_dimensions() {
    for (width, height, scale) in
        [("100", "50", 1.0), ("200", "100", 2.0), ("15.748", "7.874", 4.0), ("283", "141.5", 2.83)]
    {
        let reading =
            try_read(pdf(&[&format!("{PRINTED_PLATE} {}", dimensions(width, height))]), &ReadingRules::default())
                .unwrap();
        let [drawing] = &reading.drawings[..] else { panic!("{:?}", reading.warnings) };
        assert!((drawing.region.bounds().width() - 100.0 * scale).abs() < 0.02, "{width}: {:?}", reading.warnings);
        assert!((drawing.region.holes[0].as_circle().unwrap().radius() - 10.0 * scale).abs() < 0.02);
        assert!(reading.findings().all(|warning| warning.kind != WarningKind::ScaleUnknown));
    }
}

#[test]
fn the_user_chooses_the_page_and_the_view_and_is_asked_for_the_scale() {
    let file = pdf(&["10 10 30 30 re S", &format!("{PRINTED_PLATE} 200 40 60 20 re S [2 1] 0 d 60 40 m 60 90 l S")]);
    let first = try_read(&file, &ReadingRules::default()).unwrap();
    assert!(
        [WarningKind::ScaleUnknown, WarningKind::OtherPages { page: 1, count: 2 }]
            .iter()
            .all(|kind| first.findings().any(|own| own.kind == *kind))
    );
    let view = Some(Bounds::of([Point::ZERO, Point::new(150.0, 100.0)]));
    let second = try_read(&file, &ReadingRules { page: Some(2), view, scale: 2.0, ..ReadingRules::default() }).unwrap();
    let [drawing] = &second.drawings[..] else { panic!() };
    assert!((drawing.region.bounds().width() - 200.0).abs() < 0.01 && drawing.guides.len() == 1);
}

#[test]
fn a_scan_and_a_locked_file_are_refused() {
    let scan = pdf(&["200 0 0 200 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI"]);
    let lock = format!("/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{0}>/U<{0}>>>/ID[<00><00>]/Root", "ab".repeat(32));
    for (file, why) in [(scan, "scan"), (pdf(&[PRINTED_PLATE]).replace("/Root", &lock), "locked")] {
        let refusal = try_read(file, &ReadingRules::default()).err().unwrap().to_string();
        assert!(refusal.contains(why), "{refusal}");
    }
}

#[test]
fn a_page_that_would_overrun_the_parser_is_refused() {
    for (content, reason) in [("[", "brackets"), ("q ", "saved states"), ("0 0 m 9 0 l 5 9 l h W n ", "clips")] {
        let refusal = try_read(pdf(&[&content.repeat(110_000)]), &ReadingRules::default()).err().unwrap().to_string();
        assert!(refusal.contains(reason), "{refusal}");
    }
}
