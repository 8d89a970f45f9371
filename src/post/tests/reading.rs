use super::*;
use crate::post::reading::{self, Beam, ReadError, ReadProgram};
use std::f64::consts::PI;

fn machine(controller: Controller) -> Machine {
    Machine { controller, ..Machine::default() }
}

fn read(text: &str, controller: Controller) -> ReadProgram {
    reading::read(text, &machine(controller), Units::Millimetres).unwrap()
}

#[track_caller]
fn assert_cuts(text: &str, controller: Controller, pierces: usize, length: f64, end: [f64; 2]) {
    let program = read(text, controller);
    let summary = program.summary();
    assert_eq!((summary.pierces, &summary.unknown_codes[..], &summary.doubts[..]), (pierces, &[][..], &[][..]));
    assert!((summary.cut_length - length).abs() < 1e-3, "{summary:?}");
    assert!(program.moves.last().unwrap().segment.end().distance(end.into()) < 1e-6, "{:?}", program.moves.last());
}

pub(super) fn two_parts(controller: Controller) -> Job {
    let mut job = TestPlate::new(&machine(controller), &CuttingParameters::default(), Units::Millimetres).job;
    job.plates[0]
        .parts
        .push(Part::new(0, Pose { offset: Point::new(140.0, 25.0), rotation_degrees: 90.0, mirrored: false }));
    job
}

#[test]
fn one_circle_reads_alike_in_every_style() {
    let styles = [
        "G0 X20 Y10\nM3\nG3 X0 Y10 I-10 J0\nX20 I10\nM5",
        "g00x20.y10.\nm03\ng02i-10.\nm05",
        "G91\nG0 X20 Y10\nM3\nG3 X-10 Y10 R10\nG3 X10 Y-10 R-10\nM5",
        "G90.1\nN1 G0 X20 Y10 (out) \r\nM3 ; on\r\n/G2 X20 Y10 I10 J10\r\nM5",
        "#1=5\n#<r> =  [#1*2]\nG52 X#<r> Y[2+8]\nG0 X#<r> Y0\nM3\nG3 I-#<r>\nM5",
        "G0 X20 Y10\nG92 X0 Y0\nG20\nM3\nG3 X0 Y0 I[-10/25.4]\nM5",
        "o<ring> sub\nM3\nG2 I-#1\nM5\no<ring> endsub\nG0 X20 Y10\no<ring> call [10]\nM2\nG0 X9",
        "GOTO5\nG0 X99\nM3\nN5 G0 X20 Y10\nM3\nG2 I-10\nM30",
    ];
    for text in styles {
        assert_cuts(text, Controller::LinuxCnc, 1, 20.0 * PI, [20.0, 10.0]);
    }
}

#[test]
fn sub_programs_and_repeats_run_as_often_as_they_are_told() {
    let body = "G91 G0 X5\nM3\nG1 Y10\nM5\n";
    assert_cuts(&format!("M98 P7 L3\nM30\nO0007\n{body}M99"), Controller::LinuxCnc, 3, 30.0, [15.0, 30.0]);
    assert_cuts(
        &format!("o1 repeat [2]\n{body}o1 endrepeat\no2 repeat [0]\n{body}o2 endrepeat"),
        Controller::LinuxCnc,
        2,
        20.0,
        [10.0, 20.0],
    );
    let sheet = "G20\nM98 P101 L2\nM30\n:101\nG92 X#5021 Y#5022\nM47\nN1 G0 X1 Y1\nG89 PMS.lib\nG84\nG41 G1 X2 F[#148*0.5]\nG40\nM35\nM99";
    assert_cuts(sheet, Controller::Cincinnati, 2, 50.8, [50.8, 25.4]);
}

#[test]
fn a_laser_that_is_switched_by_its_power_is_dark_in_rapids() {
    assert_cuts(
        "M4 S0\nG0 X5\nG1 X15 S800\nG1 X20 S0\nG1 X25 S800\nG0 X30\nG1 X35\nM5",
        Controller::Grbl,
        3,
        20.0,
        [35.0, 0.0],
    );
}

#[test]
fn unknown_codes_are_listed_with_their_lines() {
    let summary =
        read("G0 X1\nM77\nG68 X9 Y9 R45\nM77\nIF [#1 GT 2] GOTO 4\nG1 X2 A3\nM98 P9\nG1 X#7", Controller::LinuxCnc)
            .summary();
    let listed = Vec::from_iter(summary.unknown_codes.iter().map(ToString::to_string));
    assert_eq!(listed, ["M77: lines 2, 4", "G68: line 3", "IF[#1GT2]GOTO4: line 5", "A: line 6", "M98P9: line 7"]);
    assert_eq!((summary.rapid_length, &summary.doubts[0].lines[..]), (2.0, &[8][..]));
}

#[test]
fn what_never_ends_is_refused() {
    for text in ["M98 P1\n:1\nM98 P1\nM99", &format!("N1 ({})\nGOTO1", "x".repeat(5000))] {
        assert!(matches!(reading::read(text, &Machine::default(), Units::Millimetres), Err(ReadError::Endless(_))));
    }
}

#[test]
fn every_shipped_post_reads_back_to_its_plan() {
    for controller in Controller::ALL {
        for kerf_in_control in [false, true] {
            let mut job = two_parts(controller);
            job.machine.post_mut().kerf_in_control = kerf_in_control;
            let plan = plan(&job);
            let summary =
                reading::read(&text_of(&job, &plan).unwrap(), &job.machine, job.program_units()).unwrap().summary();
            let length = |is_meant: fn(&Cut) -> bool| -> f64 {
                plan.cuts()
                    .filter(|(_, cut)| is_meant(cut))
                    .flat_map(|(_, cut)| &cut.moves)
                    .map(|each| each.segment.length())
                    .sum()
            };
            assert_eq!((summary.pierces, &summary.unknown_codes[..]), (plan.cuts().count(), &[][..]), "{controller:?}");
            assert!(
                (summary.cut_length / length(|_| true) - 1.0).abs() < if kerf_in_control { 0.01 } else { 1e-4 },
                "{controller:?}"
            );
            assert!((summary.mark_length - length(|cut| cut.kind.is_etched())).abs() < 0.01, "{controller:?}");
        }
    }
}

#[test]
fn the_new_controls_get_their_own_spelling() {
    let with_kerf = |controller| {
        let mut job = two_parts(controller);
        job.machine.post_mut().kerf_in_control = true;
        text(&job).unwrap().replace("\r\n", "|")
    };
    let mitsubishi = with_kerf(Controller::Mitsubishi);
    assert!(
        mitsubishi.contains("G40|M98P9010|G4")
            && mitsubishi.contains("|M98P9017|G01X")
            && mitsubishi.ends_with("|G01G40|M30|")
    );
    assert!(
        !mitsubishi.contains("G21") && !mitsubishi.contains("J0.|") && mitsubishi.matches("G90").count() == 1,
        "{mitsubishi}"
    );
    let hypertherm = with_kerf(Controller::Hypertherm);
    assert!(hypertherm.contains("|G41|M07|") || hypertherm.contains("|G42|M07|"), "{hypertherm}");
    assert!(hypertherm.contains("|M08|G40|") && !hypertherm.contains("G17"));
}

#[test]
fn a_name_stays_text_in_an_lxd_file() {
    let mut job = two_parts(Controller::CypCut);
    (job.name, job.drawings[0].name) = ("a---b".to_owned(), "--><Circle Radius=\"9\"/> & <!-- -".to_owned());
    let text = text(&job).unwrap();
    let document = roxmltree::Document::parse(&text).unwrap();
    let count = |name: &str| document.descendants().filter(|node| node.has_tag_name(name)).count();
    assert_eq!((count("Circle"), count("LwPolyline")), (0, plan(&job).cuts().count()));
    assert!(!text.contains("\"0.") && !text.contains("\"-0."));
}

#[test]
fn the_export_sees_what_a_shops_blocks_do() {
    let cases = [
        (Block::BeamOff, "M5\nG91 G0 X40", Some("moves the lowered head")),
        (Block::BeamOff, "M5\nM3", Some("beam on")),
        (Block::BeamOn, "M3 S{power}\nM5", Some("beam off")),
        (Block::BeamOn, "M3 S{power}\nG91 G1 X9 F100\nG1 X-9", Some("cuts where")),
        (Block::HeadUp, "G0 Z{cut_z}", Some("head down")),
        (Block::PartEnd, "G92 X0 Y0", Some("where the plan does not")),
        (Block::PartEnd, "M2", Some("not made")),
        (Block::Header, "G21 G90\nG52 X100 Y50", None),
        (Block::Footer, "G0 X0 Y0\nM2", None),
        (Block::BeamOn, "G31 Z-50 F300\nG92 Z0\nG0 Z3\nM64 P1\nG4 P1\nG1 Z0", None),
    ];
    for (block, own, fault) in cases {
        let mut job = two_parts(Controller::LinuxCnc);
        job.machine.post_mut().blocks.insert(block, own.to_owned());
        job.cutting.rapids.planner = RapidPlanner::SafeHeight;
        match (post_plates(&job, &[plan(&job)], &PostOptions::default()), fault) {
            (Ok(_), None) => {}
            (Err(PostError::ReadsBackWrong { fault: found, .. }), Some(fault)) if found.contains(fault) => {}
            (outcome, _) => panic!("{own}: {:?}", outcome.err()),
        }
    }
}

#[test]
fn parts_come_back_from_a_program_without_leads_tabs_and_kerf() {
    for seed in 0..24 {
        let mut rng = Rng::with_seed(seed);
        let mut job = two_parts([Controller::LinuxCnc, Controller::Cincinnati][rng.usize(..2)]);
        job.machine.post_mut().kerf_in_control = rng.bool();
        job.cutting.external.lead_in = LeadIn::KINDS[rng.usize(..LeadIn::KINDS.len())];
        job.cutting.external.lead_out = LeadOut::KINDS[rng.usize(..LeadOut::KINDS.len())];
        job.cutting.external.overcut = [0.0, 1.0][rng.usize(..2)];
        let parts = OldParts::of(&read(&text(&job).unwrap(), job.machine.controller));
        // Between tabs, the control compensates some stretches and not others. Those are named, and give no part.
        if job.machine.post().kerf_in_control && parts.left_out().is_some() {
            continue;
        }
        let (drawings, _) = crate::files::shop_programs::drawings("old.nc".as_ref(), &parts, job.cutting.kerf).unwrap();
        assert_eq!(
            (parts.left_out(), drawings.iter().map(|each| each.quantity).sum::<u32>()),
            (None, 3),
            "seed {seed}"
        );
        for drawing in drawings {
            let original =
                job.drawings.iter().find(|each| each.region.holes.len() == drawing.region.holes.len()).unwrap();
            assert!((drawing.region.area() - original.region.area()).abs() < 0.5, "seed {seed}: {drawing:?}");
            assert_eq!(drawing.marks.len(), original.marks.len());
        }
    }
}

#[test]
fn damaged_programs_are_read_or_refused() {
    const ODD: [&str; 16] = [
        "",
        "-",
        "1e308",
        "9999999999999",
        "#",
        "[",
        "[1/0]",
        "é",
        "M99",
        "M98 P101",
        "G2",
        "R0",
        "o1 call",
        "o1 endrepeat",
        "<",
        "\n",
    ];
    let texts = Controller::ALL.map(|controller| text(&two_parts(controller)).unwrap());
    let mut cutting = 0;
    for seed in 0..900 {
        let mut rng = Rng::with_seed(seed);
        let which = rng.usize(..texts.len());
        let mut words = Vec::from_iter(texts[which].split_inclusive([' ', '\n', 'X', 'I', '"']));
        for _ in 0..rng.usize(1..6) {
            let here = rng.usize(..words.len());
            words[here] = if rng.bool() { ODD[rng.usize(..ODD.len())] } else { words[rng.usize(..words.len())] };
        }
        let Ok(program) = reading::read(&words.concat(), &machine(Controller::ALL[which]), Units::Millimetres) else {
            continue;
        };
        assert!(program.summary().cut_length.is_finite(), "seed {seed}");
        assert!(
            program
                .strokes
                .iter()
                .all(|stroke| program.moves[stroke.moves.clone()].iter().all(|each| each.beam != Beam::Off))
        );
        OldParts::of(&program).contours(0.2);
        cutting += usize::from(!program.strokes.is_empty());
    }
    assert!(cutting > 450, "{cutting}");
}

#[test]
fn holes_whose_outline_is_not_closed_become_no_parts() {
    let hole = "G0 X20 Y20\nM3\nG1 X25\nG3 I-5\nM5\n";
    let parts = OldParts::of(&read(&format!("{hole}G0 X0 Y0\nM3\nG1 X50\nY50\nM5"), Controller::LinuxCnc));
    assert!(parts.contours(0.0).is_empty() && parts.left_out().unwrap().contains("1 hole"));
}
