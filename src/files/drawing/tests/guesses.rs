use super::*;
use crate::files::testing::{dxf, dxf_with, line, polyline, ring};

const SPLIT: [[f64; 2]; 6] = [[0.0, 0.0], [60.0, 0.0], [120.0, 0.0], [120.0, 80.0], [60.0, 80.0], [0.0, 80.0]];
const CORNERS: [[f64; 2]; 4] = [[0.0, 0.0], [120.0, 0.0], [120.0, 80.0], [0.0, 80.0]];

#[test]
fn an_arc_is_a_whole_turn_only_if_it_goes_round() {
    assert_quiet(&dxf(&(cover() + "0 ARC 10 80 20 40 40 9 50 359.998 51 0")), COVER);
    for end in ["6.28", "6.283", "6.2832", "6.29"] {
        assert_quiet(
            &dxf(&format!("{} 0 ELLIPSE 10 80 20 40 11 20 21 0 40 0.5 41 0 42 {end}", cover())),
            &[(1, 2, 8859.0)],
        );
    }
}

#[test]
fn an_arc_with_equal_angles_is_a_circle_unless_it_lies_in_a_contour() {
    assert_in_doubt(&dxf(&(cover() + "0 ARC 10 80 20 40 40 10 50 90 51 90")), &[(1, 2, 9173.0)], "Delete it", COVER);
    assert_quiet(&dxf(&(cover() + "0 ARC 10 100 20 0 40 20 50 0 51 0")), COVER);
}

#[test]
fn the_island_of_a_letter_that_is_cut_out_is_no_part() {
    let letter = dxf(&(cover() + &rectangle(60.0, 20.0, 14.0, 20.0) + &rectangle(64.0, 24.0, 6.0, 12.0)));
    assert_in_doubt(&letter, &[(1, 2, 9207.0)], "Cut all as drawn", &[(1, 2, 9207.0), (1, 0, 72.0)]);
}

#[test]
fn a_hole_that_bend_lines_end_on_stays_and_bend_lines_make_none() {
    let bends = line([60.0, 0.0], [60.0, 30.0]) + &line([60.0, 50.0], [60.0, 80.0]);
    let round = "0 ARC 10 60 20 40 40 10 50 90 51 270 0 ARC 10 60 20 40 40 10 50 270 51 90".to_owned();
    let square = ring(&[[50.0, 30.0], [60.0, 30.0], [70.0, 30.0], [70.0, 50.0], [60.0, 50.0], [50.0, 50.0]]);
    let diamond = ring(&[[60.0, 30.0], [70.0, 40.0], [60.0, 50.0], [50.0, 40.0]]);
    for (hole, area) in [(round, 9286.0), (square, 9200.0), (diamond, 9400.0)] {
        assert_eq!(read(dxf(&(ring(&SPLIT) + &bends + &hole))).summary(), [(1, 1, area)]);
    }
    let floor = [[20.0, 20.0], [100.0, 20.0], [100.0, 60.0], [20.0, 60.0]];
    let rips: String = CORNERS.into_iter().zip(floor).map(|(outer, inner)| line(outer, inner)).collect();
    assert_eq!(read(dxf(&(ring(&CORNERS) + &ring(&floor) + &rips))).summary(), [(1, 0, 9600.0)]);
}

#[test]
fn an_exploded_dimension_adds_no_metal_and_a_flange_stays() {
    let beside =
        line([120.0, 0.0], [135.0, 0.0]) + &line([135.0, 0.0], [135.0, 80.0]) + &line([135.0, 80.0], [120.0, 80.0]);
    let barbs = line([135.0, 0.0], [135.6, 3.0]) + &line([135.0, 80.0], [135.6, 77.0]);
    let solids = "0 SOLID 10 135 20 0 11 134.5 21 3 12 135.5 22 3 0 SOLID 10 135 20 80 11 134.5 21 77 12 135.5 22 77";
    for clue in ["0 TEXT 10 133 20 35 40 3.5 1 80,0", solids, &barbs] {
        assert_eq!(read(dxf(&(ring(&CORNERS) + &beside + clue))).summary(), [(1, 0, 9600.0)], "{clue}");
    }
    assert_eq!(
        read(dxf(&(ring(&CORNERS) + &beside + "0 TEXT 10 122 20 35 40 3.5 1 UP_90"))).summary(),
        [(1, 0, 10_800.0)]
    );
    let below = |length: f64, by: f64| {
        format!(
            "0 LWPOLYLINE 10 0 20 0 10 0 20 -{by} 10 {length} 20 -{by} 10 {length} 20 0 0 TEXT 10 30 20 -{by} 40 3 1 {length} "
        )
    };
    assert_eq!(read(dxf(&(ring(&SPLIT) + &below(60.0, 10.0) + &below(120.0, 20.0)))).summary(), [(1, 0, 9600.0)]);
    assert_quiet(&dxf(&(ring(&CORNERS) + "0 TEXT 10 122 20 35 40 3.5 1 80")), &[(1, 0, 9600.0)]);
}

#[test]
fn a_panel_with_labels_is_no_frame() {
    let window = rectangle(50.0, 20.0, 50.0, 40.0);
    let labelled = rectangle(8.0, 8.0, 20.0, 10.0) + "0 TEXT 10 10 20 10 40 3 1 LAN";
    assert_quiet(&dxf(&(rectangle(0.0, 0.0, 120.0, 80.0) + &window + &labelled)), &[(1, 2, 7400.0)]);
    let notes = line([0.0, 15.0], [120.0, 15.0]) + "0 TEXT 10 10 20 10 1 DOWN 0 TEXT 10 60 20 10 1 R2";
    assert_eq!(read(dxf(&(ring(&CORNERS) + &window + &notes))).summary(), [(1, 1, 7600.0)]);
    let countersunk = circle(30.0, 60.0, 6.0) + &circle(30.0, 60.0, 3.0);
    assert_eq!(read(dxf(&(ring(&CORNERS) + &countersunk + &labelled))).summary(), [(1, 2, 9372.0)]);
}

#[test]
fn a_frame_and_an_outline_are_one_click_apart() {
    let on_sheet = dxf(&(cover() + &circle(200.0, 50.0, 20.0) + &rectangle(-10.0, -10.0, 260.0, 110.0)));
    assert_in_doubt(&on_sheet, &[(1, 2, 17_743.0), (1, 0, 113.0)], "It is a frame", &[COVER[0], (1, 0, 1257.0)]);
    let on_paper = dxf(&(cover() + &rectangle(-10.0, -10.0, 297.0, 210.0)));
    assert_in_doubt(&on_paper, COVER, "It is the outline", &[(1, 1, 52_770.0), (1, 0, 113.0)]);
}

#[test]
fn copies_a_hair_apart_are_cut_once() {
    let copies = rectangle(-0.2, -0.2, 120.4, 80.4) + &circle(25.0, 40.0, 5.8);
    assert_in_doubt(&dxf(&(cover() + &copies)), COVER, "Cut all as drawn", &[(1, 1, 80.0), (1, 1, 7.0)]);
}

#[test]
fn arrowheads_and_captions_are_no_parts_but_small_washers_are() {
    let arrow = polyline(&[[0.0, -10.0], [3.0, -9.5], [3.0, -10.5]]);
    let letter = polyline(&[[20.0, -20.0], [26.0, -20.0], [26.0, -19.0], [21.0, -19.0], [21.0, -10.0], [20.0, -10.0]]);
    assert_in_doubt(&dxf(&(cover() + &arrow + &letter)), COVER, "It is a part", &[COVER[0], (1, 0, 15.0)]);
    assert_quiet(&dxf(&(cover() + &circle(-20.0, 0.0, 3.5) + &circle(-20.0, 0.0, 1.6))), &[COVER[0], (1, 1, 30.0)]);
}

#[test]
fn a_large_countersink_is_one_hole_and_a_still_larger_one_is_asked_about() {
    let with = |outer: f64, inner: f64| {
        dxf(&(rectangle(0.0, 0.0, 200.0, 150.0) + &circle(70.0, 70.0, outer) + &circle(70.0, 70.0, inner)))
    };
    assert_in_doubt(&with(25.0, 13.0), &[(1, 1, 29_469.0)], "Cut the outer one", &[(1, 1, 28_037.0)]);
    assert_in_doubt(
        &with(50.0, 40.0),
        &[(1, 1, 22_146.0), (1, 0, 5027.0)],
        "Cut only the inner one",
        &[(1, 1, 24_973.0)],
    );
}

#[test]
fn small_faults_do_not_stop_a_job() {
    let grazing = read(dxf(&(cover() + &circle(36.97, 40.0, 6.0))));
    assert_eq!((grazing.summary(), &grazing.warnings[0].kind), (vec![(1, 1, 9374.0)], &WarningKind::HolesMerged));
    assert_quiet(&dxf(&(cover() + &circle(70.0, 40.0, 0.025))), COVER);
    assert_quiet(&dxf_with("", "0 BLOCK 2 E 0 ENDBLK", &(cover() + "0 INSERT 2 E")), COVER);
    let slit = assert_quiet(&dxf(&(cover() + &rectangle(70.0, 20.0, 0.1, 40.0))), COVER).drawings[0].slits[0].clone();
    assert!((slit.length() - 40.0).abs() < 0.05 && (slit.bounds().centre().x - 70.05).abs() < 0.01, "{slit:?}");
    let bulged = |next: &str| dxf(&cover().replacen("10 120 20 0", &format!("10 120 20 0 42 nan {next}"), 1));
    assert_quiet(&bulged("10 120 20 0"), COVER);
    assert_eq!(
        (read(bulged("")).summary(), &read(bulged("")).warnings[0].kind),
        (COVER.to_vec(), &WarningKind::BadBulge)
    );
}

#[test]
fn a_rip_in_an_outline_or_a_hole_is_a_slit_and_a_spike_is_not() {
    for (width, mouth) in [(0.01, 0.01), (0.1, 0.1), (0.2, 0.2), (0.0, 0.15)] {
        let rip = |depth: f64| [[60.0, 0.0], [60.0, depth], [60.0 + width, depth], [60.0 + mouth, 0.0]];
        for start in 0..8 {
            let mut corners = [&[CORNERS[0]], &rip(30.0)[..], &CORNERS[1..]].concat();
            corners.rotate_left(start);
            let reading = assert_quiet(&dxf(&polyline(&corners)), &[(1, 0, 9600.0)]);
            let part = &reading.drawings[0];
            assert!(
                part.region.outline.is_closed() && (part.slits[0].length() - 30.0).abs() < 0.2,
                "{width}: {part:?}"
            );
        }
        let spiked = read(dxf(&polyline(&[&[CORNERS[0]], &rip(-30.0)[..], &CORNERS[1..]].concat())));
        assert!(spiked.drawings[0].slits.is_empty());
    }
    let wedge = polyline(&[&[CORNERS[0], [60.0, 0.0], [60.3, 30.0], [60.6, 0.0]], &CORNERS[1..]].concat());
    assert!(assert_quiet(&dxf(&wedge), &[(1, 0, 9591.0)]).drawings[0].slits.is_empty());
    let tailed = polyline(&[
        [60.0, 20.0],
        [80.0, 20.0],
        [80.0, 30.0],
        [100.0, 30.0],
        [100.0, 30.1],
        [80.0, 30.1],
        [80.0, 40.0],
        [60.0, 40.0],
    ]);
    assert_eq!(assert_quiet(&dxf(&(cover() + &tailed)), &[(1, 2, 9087.0)]).drawings[0].slits.len(), 1);
}

#[test]
fn a_row_of_letters_beside_a_part_is_asked_about_and_a_sign_is_not() {
    let letters = polyline(&[[0.0, -50.0], [20.0, -50.0], [20.0, -46.0], [4.0, -46.0], [4.0, -20.0], [0.0, -20.0]])
        + &rectangle(26.0, -50.0, 4.0, 30.0);
    assert_in_doubt(&dxf(&(cover() + &letters)), &[COVER[0], (1, 0, 184.0), (1, 0, 120.0)], "Delete them", COVER);
    assert_quiet(&dxf(&letters), &[(1, 0, 184.0), (1, 0, 120.0)]);
}
