use super::*;
use crate::files::drawing::Change;
use crate::files::testing::{dxf, line, ring};
use crate::files::{ImportOptions, import, load_job, read_again, save_job};
use crate::geometry::{Bounds, Point};
use crate::job::{FileUnit, Job, Mend, MendAction, Pick, Role};
use std::ops::ControlFlow;

fn mended(entities: &str, actions: &[MendAction]) -> Reading {
    try_read(
        dxf(entities),
        &ReadingRules { mends: actions.iter().copied().map(Mend::new).collect(), ..ReadingRules::default() },
    )
    .unwrap()
}

fn with_triangle() -> String {
    cover() + &ring(&[[60.0, 20.0], [100.0, 20.0], [60.0, 50.0]])
}

#[test]
fn a_line_a_contour_or_a_box_gets_a_role() {
    let at = Point::new(70.0, 20.0);
    let etched = mended(&with_triangle(), &[MendAction::Role(Pick::Contour(at), Role::Etch)]);
    assert_eq!((etched.summary(), etched.drawings[0].marks[0].length()), (COVER.to_vec(), 120.0));
    let flap = [
        MendAction::Role(Pick::Line(at), Role::Ignore),
        MendAction::Role(Pick::Contour(Point::new(60.0, 30.0)), Role::Slit),
    ];
    assert_eq!(mended(&with_triangle(), &flap).drawings[0].slits[0].length(), 80.0);
    let boxed = Pick::Within(Bounds::of([Point::new(5.0, 5.0), Point::new(110.0, 70.0)]));
    assert_eq!(mended(&with_triangle(), &[MendAction::Role(boxed, Role::Ignore)]).summary(), [(1, 0, 9600.0)]);
}

#[test]
fn two_ends_are_joined() {
    let open = line([0.0, 80.0], [0.0, 0.0]) + &line([0.0, 0.0], [120.0, 0.0]) + &line([120.0, 0.0], [120.0, 80.0]);
    let reading = mended(&open, &[MendAction::Join(Point::new(0.0, 80.0), Point::new(120.01, 80.0))]);
    assert_eq!((reading.summary(), reading.warnings), (vec![(1, 0, 9600.0)], Vec::new()));
}

#[test]
fn an_outline_makes_frames_of_all_that_go_round_it() {
    let framed = cover() + &circle(60.0, 40.0, 100.0) + &circle(60.0, 40.0, 200.0);
    assert_eq!(mended(&framed, &[MendAction::Outline(Point::new(30.0, 0.0))]).summary(), COVER);
    assert_eq!(mended(&framed, &[MendAction::Frame(Point::new(160.0, 40.0))]).summary(), COVER);
}

#[test]
fn a_mend_follows_a_change_of_units() {
    let (file, mut rules) = (dxf(&with_triangle()), ReadingRules::default());
    read(&file).apply(Change::Mend(MendAction::Role(Pick::Contour(Point::new(70.0, 20.0)), Role::Ignore)), &mut rules);
    rules.file_unit = Some(FileUnit::Centimetres);
    assert_eq!(try_read(&file, &rules).unwrap().summary(), [(1, 1, 948_690.0)]);
}

#[test]
fn mends_outlive_saving_and_reading_again_and_one_that_finds_nothing_warns() {
    let folder = tempfile::tempdir().unwrap();
    let (path, nest) = (folder.path().join("cover.dxf"), folder.path().join("job.nest"));
    let (mut job, mut options) = (Job::default(), ImportOptions::default());
    options.rules.mends.push(Mend::new(MendAction::Role(Pick::Contour(Point::new(70.0, 20.0)), Role::Ignore)));
    std::fs::write(&path, dxf(&with_triangle())).unwrap();
    import(&mut job, std::slice::from_ref(&path), &options, |_| ControlFlow::Continue(())).unwrap();
    save_job(&job, &nest).unwrap();
    let mut job = load_job(&nest).unwrap();
    std::fs::write(&path, dxf(&(circle(25.0, 60.0, 4.0) + &with_triangle()))).unwrap();
    let warnings = read_again(&mut job).unwrap();
    assert!(warnings.iter().all(|own| !own.needs_attention() || matches!(own.kind, WarningKind::Revised(_))));
    assert_eq!(job.drawings[0].region.holes.len(), 2);
    std::fs::write(&path, dxf(&cover())).unwrap();
    assert_eq!(read_again(&mut job).unwrap()[0].kind, WarningKind::MendUnmatched("line"));
}
