use super::*;
use crate::files::testing::{dxf, line, polyline, ring};
use crate::geometry::Point;
use crate::job::{Attribute, Role, RoleRule};

const CORNERS: [[f64; 2]; 4] = [[0.0, 0.0], [120.0, 0.0], [120.0, 80.0], [0.0, 80.0]];
const GREEN: &str = "62 3";
const WHITE: &str = "62 7";
const RED: &str = "62 1";

#[derive(Clone, Copy, Debug)]
pub(super) enum Ends {
    Solids,
    Triangles,
    Barbs,
    Ticks,
    Dots,
}

/// Gives each of the entities these groups.
fn drawn_with(pen: &str, entities: &str) -> String {
    let mut drawn = entities.to_owned();
    for kind in ["LINE", "LWPOLYLINE", "CIRCLE", "SOLID", "TEXT"] {
        drawn = drawn.replace(&format!(" 0 {kind} "), &format!(" 0 {kind} {pen} "));
    }
    drawn
}

fn text(centre: Point, degrees: f64, words: &str) -> String {
    format!(" 0 TEXT 72 1 73 2 10 0 20 0 11 {} 21 {} 40 3 50 {degrees} 1 {words} ", centre.x, centre.y)
}

/// An exploded dimension that stands to the right of the way between the points. Its extension lines touch them.
pub(super) fn dimension(from: [f64; 2], to: [f64; 2], label: &str, ends: Ends) -> String {
    let (from, to) = (Point::from(from), Point::from(to));
    let along = (to - from).unit();
    let out = -along.left();
    let mut entities = line(from + out * 12.0, to + out * 12.0);
    for (foot, inwards) in [(from, along), (to, -along)] {
        let tip = foot + out * 12.0;
        let [left, right] = [0.5, -0.5].map(|side| tip + inwards * 3.0 + out * side);
        entities += &line(foot, tip + out * 2.0);
        entities += &match ends {
            Ends::Solids => {
                format!(" 0 SOLID 10 {} 20 {} 11 {} 21 {} 12 {} 22 {} ", left.x, left.y, tip.x, tip.y, right.x, right.y)
            }
            Ends::Triangles => polyline(&[tip, left, right].map(Into::into)),
            Ends::Barbs => line(tip, left) + &line(tip, right),
            Ends::Ticks => line(tip - along - out, tip + along + out),
            Ends::Dots => circle(tip.x, tip.y, 0.6),
        };
    }
    entities + &text(from.lerp(to, 0.5) + out * 9.0, along.angle().to_degrees(), label)
}

fn dimensions(ends: Ends) -> String {
    dimension(CORNERS[0], CORNERS[1], "120", ends) + &dimension(CORNERS[1], CORNERS[2], "80", ends)
}

fn boxed_note(x: f64, y: f64) -> String {
    ring(&[[x, y], [x + 30.0, y], [x + 30.0, y + 8.0], [x, y + 8.0]])
        + &text(Point::new(x + 15.0, y + 4.0), 0.0, "OUTSIDE")
}

fn part() -> String {
    ring(&CORNERS) + &circle(25.0, 40.0, 6.0)
}

#[test]
fn dimensions_of_any_make_are_not_cut_in_the_parts_colour_or_in_their_own() {
    for ends in [Ends::Solids, Ends::Triangles, Ends::Barbs, Ends::Ticks, Ends::Dots] {
        for pen in [GREEN, WHITE] {
            assert_quiet(&dxf(&(drawn_with(GREEN, &part()) + &drawn_with(pen, &dimensions(ends)))), COVER);
        }
    }
}

#[test]
fn boxes_round_notes_go_with_the_pen_of_the_dimensions() {
    let notes = dimensions(Ends::Ticks) + &boxed_note(60.0, 40.0) + &boxed_note(10.0, -40.0);
    for (metal, annotation) in [(GREEN, WHITE), (WHITE, "420 16744448"), ("370 50", "370 18")] {
        let file = dxf(&(drawn_with(metal, &part()) + &drawn_with(annotation, &notes)));
        assert_quiet(&file, COVER);
        let as_drawn = try_read(&file, &ReadingRules { as_drawn: true, ..ReadingRules::default() }).unwrap();
        assert_eq!(as_drawn.drawings[0].region.holes.len(), 2);
    }
}

#[test]
fn a_box_that_may_be_a_labelled_cutout_is_asked_about() {
    let with_cutout = [(1, 2, 9247.0)];
    let in_one_colour = dxf(&(part() + &dimensions(Ends::Solids) + &boxed_note(60.0, 40.0)));
    assert_in_doubt(&in_one_colour, COVER, "Cut them", &with_cutout);
    assert_in_doubt(&dxf(&(part() + &drawn_with(RED, &boxed_note(60.0, 40.0)))), COVER, "Cut them", &with_cutout);
    let beside_dimensions = part() + &boxed_note(60.0, 40.0) + &drawn_with(RED, &dimensions(Ends::Solids));
    assert_quiet(&dxf(&beside_dimensions), &with_cutout);
}

#[test]
fn holes_are_cut_whatever_their_colour() {
    let hole = circle(25.0, 40.0, 6.0);
    for [outline, holes, annotation] in [[GREEN, RED, WHITE], [GREEN, WHITE, WHITE], [WHITE, RED, WHITE]] {
        let metal = drawn_with(outline, &ring(&CORNERS)) + &drawn_with(holes, &hole);
        assert_quiet(&dxf(&(metal + &drawn_with(annotation, &dimensions(Ends::Barbs)))), COVER);
    }
    let labelled = ring(&CORNERS) + &drawn_with(RED, &(hole + &boxed_note(60.0, 40.0)));
    assert_quiet(&dxf(&labelled), &[(1, 2, 9247.0)]);
    let late_hole = drawn_with(GREEN, &part()) + &dimensions(Ends::Barbs) + &circle(80.0, 40.0, 10.0);
    assert_in_doubt(&dxf(&late_hole), &[(1, 2, 9173.0)], "Delete it", COVER);
}

#[test]
fn an_outline_that_needs_mending_or_has_two_colours_is_no_annotation() {
    let hole = drawn_with(RED, &circle(25.0, 40.0, 6.0));
    let overrun = [0.0, 80.0].map(|y| line([-1.0, y], [121.0, y])).concat()
        + &line([0.0, -1.0], [0.0, 81.0])
        + &line([120.0, -1.0], [120.0, 81.0]);
    let two_colours = drawn_with(GREEN, &line(CORNERS[3], CORNERS[0]))
        + " 0 LWPOLYLINE 10 0 20 0 10 120 20 0 10 120 20 80 10 0 20 80 ";
    for outline in [overrun, two_colours] {
        let above = dimension([120.0, 83.0], [0.0, 83.0], "120", Ends::Solids);
        assert_eq!(read(dxf(&(outline + &hole + &above))).summary(), COVER);
    }
}

#[test]
fn a_border_and_its_title_block_go_with_the_dimensions_and_a_plate_round_its_own_does_not() {
    let mut sheet = rectangle(-40.0, -70.0, 230.0, 180.0) + &line([100.0, -70.0], [100.0, -40.0]);
    for y in [-60.0, -50.0, -40.0] {
        sheet += &(line([100.0, y], [190.0, y]) + &text(Point::new(140.0, y - 5.0), 0.0, "DRAWN"));
    }
    for pen in [GREEN, WHITE, RED] {
        let drawing = drawn_with(GREEN, &ring(&CORNERS)) + &dimensions(Ends::Solids) + &drawn_with(pen, &sheet);
        assert_quiet(&dxf(&drawing), &[(1, 0, 9600.0)]);
    }
    let bare = dxf(&(rectangle(-40.0, -70.0, 230.0, 180.0) + &ring(&CORNERS) + &dimensions(Ends::Solids)));
    assert_in_doubt(&bare, &[(1, 1, 31_800.0)], "It is a frame", &[(1, 0, 9600.0)]);
    let plate = rectangle(-40.0, -70.0, 230.0, 180.0) + &circle(-20.0, 0.0, 6.0) + &ring(&CORNERS);
    assert_quiet(&dxf(&(plate + &dimensions(Ends::Solids))), &[(1, 2, 31_687.0)]);
}

#[test]
fn a_side_view_is_asked_about_only_on_a_dimensioned_sheet() {
    let (strip, both) = (rectangle(-20.0, 0.0, 6.0, 80.0), [COVER[0], (1, 0, 480.0)]);
    assert_in_doubt(&dxf(&(part() + &strip + &dimensions(Ends::Ticks))), COVER, "Cut them", &both);
    assert_quiet(&dxf(&(part() + &strip)), &both);
}

#[test]
fn text_that_is_exploded_into_strokes_cuts_no_holes() {
    let seventy = |x: f64, y: f64| {
        line([x, y + 4.0], [x + 2.0, y + 4.0])
            + &line([x + 2.0, y + 4.0], [x + 1.0, y])
            + &rectangle(x + 3.0, y, 2.0, 4.0)
    };
    let notes = dimensions(Ends::Ticks) + &seventy(60.0, 40.0) + &seventy(60.0, 90.0);
    assert_quiet(&dxf(&(drawn_with(GREEN, &ring(&CORNERS)) + &notes)), &[(1, 0, 9600.0)]);
}

#[test]
fn centre_marks_give_a_note_and_a_line_through_a_hole_still_warns() {
    let arms =
        [[2.0, 0.0], [-2.0, 0.0], [0.0, 2.0], [0.0, -2.0]].map(|[x, y]| line([25.0, 40.0], [25.0 + x, 40.0 + y]));
    let (level, plumb) = (line([15.0, 40.0], [35.0, 40.0]), line([25.0, 30.0], [25.0, 50.0]));
    for mark in [arms.concat(), level.clone() + &plumb] {
        let reading = assert_quiet(&dxf(&(part() + &mark)), COVER);
        assert_eq!(reading.count(|kind| matches!(kind, WarningKind::NotCut { .. })), 1);
    }
    assert_eq!(read(dxf(&(part() + &level + &line([60.0, 0.0], [60.0, 80.0])))).count(WarningKind::needs_attention), 2);
}

#[test]
fn a_rule_overrules_the_evidence() {
    let file = dxf(&(drawn_with(GREEN, &part()) + &dimensions(Ends::Ticks) + &boxed_note(60.0, 40.0)));
    let by = |attribute, name: &str, role| {
        let roles = vec![RoleRule { attribute, name: name.to_owned(), role }];
        try_read(&file, &ReadingRules { roles, ..ReadingRules::default() }).unwrap()
    };
    assert_eq!(by(Attribute::Colour, "black", Role::Cut).summary(), [(1, 2, 9247.0)]);
    assert!(!by(Attribute::LineType, "Annotation", Role::Etch).drawings[0].marks.is_empty());
}
