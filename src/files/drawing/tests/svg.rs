use crate::files::testing::{read, try_read};
use crate::files::{Cause, WarningKind};
use crate::geometry::{Point, Segment};
use crate::job::{ReadingRules, Units};

fn svg(size: &str, body: &str) -> String {
    format!(
        r#"<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" {size}><g fill="none" stroke="black">{body}</g></svg>"#
    )
}

const A_METRE: &str = r#"width="100cm" height="100cm" viewBox="0 0 1000 1000""#;

#[test]
fn circles_and_fillets_are_arcs_again_at_their_true_size() {
    let body = r#"<rect width="800" height="600" rx="40"/><circle cx="300" cy="250" r="200"/>"#;
    let reading = read(svg(A_METRE, body));
    let region = &reading.drawings[0].region;
    assert_eq!(region.outline.segments.iter().filter(|each| matches!(each, Segment::Arc(_))).count(), 4);
    let hole = region.holes[0].as_circle().unwrap();
    assert!((hole.radius() - 200.0).abs() < 1e-3 && hole.centre.distance(Point::new(300.0, 350.0)) < 1e-3, "{hole:?}");
    assert_eq!(reading.warnings, []);
}

#[test]
fn pixels_are_a_guess_that_the_user_can_overrule() {
    let text = svg(r#"viewBox="0 0 200 200""#, r#"<path transform="scale(2)" d="M0 0h48v48h-48z"/>"#);
    let reading = read(&text);
    assert_eq!(
        (reading.summary(), &reading.warnings[0].kind),
        (vec![(1, 0, 645.0)], &WarningKind::UnitsAssumed("96 pixels to the inch"))
    );
    let rules = ReadingRules { file_unit: Some(Units::Millimetres.into()), ..ReadingRules::default() };
    assert_eq!(try_read(&text, &rules).unwrap().summary(), [(1, 0, 9216.0)]);
}

#[test]
fn groups_are_layers_and_text_is_reported() {
    let body = r#"<rect width="1000" height="1000" fill="white" stroke="none"/><path d="M0 0h90v60h-90" stroke="none" fill="red"/>
        <g id="etch"><path d="M10 10q10 20 30 0"/></g><path d="M50 0v60" stroke-dasharray="2 1"/><text>A</text>"#;
    let reading = read(svg(A_METRE, body));
    assert_eq!(reading.summary(), [(1, 0, 5400.0)]);
    assert_eq!((reading.drawings[0].marks.len(), reading.drawings[0].guides.len()), (1, 1));
    assert_eq!(reading.count(|kind| *kind == WarningKind::Annotation("<text> on line 2".into())), 1);
}

#[test]
fn css_moves_a_shape_as_a_browser_does() {
    let own = "transform-box:fill-box;transform-origin";
    for (sheet, attributes, centre, width) in [
        ("", r#"style="transform:translate(20px, -10px)""#.to_owned(), [70.0, 35.0], 20.0),
        ("#a { transform: translateX(0.25in) }", r#"id="a" transform="scale(9)""#.to_owned(), [74.0, 45.0], 20.0),
        (".b { transform: rotate(.25turn); transform-origin: 5% 45px }", r#"class="b""#.to_owned(), [50.0, 45.0], 10.0),
        ("", format!(r#"transform="rotate(90)" style="{own}:center""#), [50.0, 45.0], 10.0),
        ("", format!(r#"style='{own}:right top;scale:50%;translate:100% 0'"#), [75.0, 42.5], 10.0),
        ("g > [y] { transform-box: fill-box; transform: scaleX(2) }", String::new(), [60.0, 45.0], 40.0),
    ] {
        let hole = format!(r#"<rect x="40" y="40" width="20" height="10" {attributes}/>"#);
        let reading = read(svg(A_METRE, &format!(r#"<style>{sheet}</style><rect width="100" height="100"/>{hole}"#)));
        let found = reading.drawings[0].region.holes[0].bounds();
        let off = found.centre().distance(Point::new(centre[0], 100.0 - centre[1]));
        assert!(off < 0.01 && (found.width() - width).abs() < 0.01, "{sheet} {attributes}: {found:?}");
    }
    let unknown = read(svg(A_METRE, r#"<rect width="100" height="100" style="transform:translate(calc(1px + 2%))"/>"#));
    assert_eq!(unknown.count(|kind| matches!(kind, WarningKind::Unreadable(_))), 1);
}

#[test]
fn markers_are_not_cut() {
    let dot = r#"<marker id="m" overflow="visible"><circle r="4" stroke="black" fill="none"/></marker>"#;
    for marked in [r#"marker-mid="url(#m)""#, r#"style="marker:url(#m)""#] {
        let body = format!(r#"{dot}<rect width="100" height="60"/><path d="M20 20h30v20h-30z" {marked}/>"#);
        let reading = read(svg(A_METRE, &body));
        assert_eq!((reading.summary(), reading.count(WarningKind::needs_attention)), (vec![(1, 1, 5400.0)], 0));
    }
}

#[test]
fn copies_that_multiply_without_end_are_refused() {
    let level = |level: usize| {
        format!(r##"<g id="l{}">{}</g>"##, level + 1, format!(r##"<use href="#l{level}"/>"##).repeat(10))
    };
    let body = format!(r#"<path id="l0" d="M0 0h9v9z"/>{}"#, (0..12).map(level).collect::<String>());
    let entity = format!(r#"<!DOCTYPE svg [<!ENTITY a "{}">]><svg>{}</svg>"#, "x".repeat(100_000), "&a;".repeat(1000));
    for text in [svg(A_METRE, &body), svg(A_METRE, r##"<g id="a"><use href="#a"/></g>"##), entity] {
        assert!(matches!(try_read(text, &ReadingRules::default()), Err(Cause::OverLimit { .. })));
    }
}

#[test]
fn an_arc_that_the_parser_cannot_place_gives_no_part_and_no_panic() {
    let read = try_read(svg(A_METRE, r#"<path d="M0 0A40 25 0 0 1 0 1e-320Z"/>"#), &ReadingRules::default());
    assert!(read.ok().is_none_or(|reading| reading.drawings.is_empty()));
}
