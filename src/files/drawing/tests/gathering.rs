use super::*;
use crate::files::testing::{dxf, line, polyline};

fn warnings(reading: &Reading) -> Vec<String> {
    reading.warnings.iter().filter(|each| each.needs_attention()).map(ToString::to_string).collect()
}

#[test]
fn like_findings_are_one_warning_that_keeps_every_place() {
    let strays: String = (0..15).map(|step| f64::from(50 + 4 * step)).map(|x| line([x, 10.0], [x, 30.0])).collect();
    let reading = read(dxf(&(cover() + &strays)));
    let [warning] = &warnings(&reading)[..] else { panic!("{:#?}", reading.warnings) };
    assert!(warning.contains("is not cut; 14 more like it: at (54, 10), at (58, 10)"), "{warning}");
    assert_eq!((reading.findings().count(), reading.remedies(&reading.warnings[0]).len()), (15, 3));
}

#[test]
fn a_file_with_every_fault_gives_few_warnings_that_name_them_all() {
    let faults = [
        rectangle(0.0, 0.0, 400.0, 300.0),
        line([10.0, 10.0], [10.0, 40.0]),
        polyline(&[[30.0, 10.0], [60.0, 40.0], [60.0, 10.0], [30.0, 40.0]]),
        circle(400.0, 100.0, 5.0),
        circle(100.0, 30.0, 8.0) + &circle(110.0, 30.0, 8.0),
        circle(150.0, 30.0, 8.0) + &circle(150.0, 30.0, 4.0),
        circle(200.0, 150.0, 50.0) + &circle(200.0, 150.0, 40.0),
        circle(200.0, 30.0, 0.1),
        rectangle(-20.0, 0.0, 3.0, 2.0),
        rectangle(-40.0, 0.0, 0.5, 100.0),
        line([390.0, 200.0], [420.0, 200.0]) + "8 ETCH",
        rectangle(300.0, 20.0, 5.0, 40.0) + "8 Text",
        " 0 REGION 0 INSERT 2 GONE".to_owned(),
    ];
    let reading = read(dxf(&faults.concat()));
    let told = warnings(&reading);
    assert!(told.len() <= 10 && reading.count(WarningKind::needs_attention) > 12, "{told:#?}");
    for finding in reading.findings().filter(|each| each.needs_attention()) {
        assert!(told.concat().contains(&finding.kind.text(crate::job::Units::Millimetres)), "{finding}");
    }
}
