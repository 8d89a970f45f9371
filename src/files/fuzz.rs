//! A seeded fuzzer for the readers and the clean-up: nothing may panic, and what is read must be a sound job.
//! A fair share of the inputs must be read, or the checks would hold of nothing.
//!
//! `FUZZ_SEEDS=100000 cargo test --lib fuzz` runs it for longer.

use super::testing::{circle, dwg, dxf, dxf_with, line, polyline, try_read};
use super::{json_job, part_list, sample, versioned};
use crate::geometry::SAME_POINT;
use crate::job::{Job, ReadingRules};
use fastrand::Rng;

const ODD_WORDS: [&str; 24] = [
    "", "0", "-0", "1", "-1", "2", "0.001", "1e-9", "1e-320", "360", "65535", "1e7", "1e308", "NaN", "1,5", "é", "\"",
    "INSERT", "VERTEX", "POLYLINE", "ENDSEC", "SPLINE", "BLOCK", "None",
];
const BLOCKS: &str = "0 BLOCK 2 A 10 1 20 2 0 ELLIPSE 10 0 20 0 11 4 21 1 40 0.5 41 0 42 6.283185307 0 ENDBLK
    0 BLOCK 2 B 0 INSERT 2 A 10 20 20 20 41 1 42 2 50 30 70 2 71 2 44 15 45 15 210 0 220 0 230 1 0 ENDBLK";
const CURVES: &str = "0 INSERT 2 B 10 3 20 3 0 ARC 10 50 20 80 40 50 50 0 51 180 0 TEXT 8 ETCH 10 4 20 4 40 3 72 5 11 30 21 9 1 A%%c
    0 MTEXT 8 ETCH 10 9 20 70 40 3 41 20 71 5 1 \\H2x;a\\Pb 0 HATCH 70 1 92 2 10 5 20 5 42 1 10 9 20 5 92 0 72 2 10 7 20 7 40 20 50 0 51 360 75 1
    0 SPLINE 70 0 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7 41 1 10 0 20 80 10 -20 20 40 10 0 20 0
    0 SPLINE 70 0 12 1 22 0 11 0 21 0 11 50 21 -10 11 100 21 0 0 LINE 8 ETCH 10 70 20 5 11 120 21 30
    0 DIMENSION 70 0 10 0 20 -9 13 0 23 0 14 100 24 0 1070 144 1040 2 0 SOLID 10 0 20 99 11 3 21 100 12 3 22 98
    0 LINE 62 1 10 0 20 99 11 100 21 99 0 LINE 62 1 10 0 20 82 11 0 21 102 0 TEXT 10 48 20 100 40 3 1 100
    0 POLYLINE 70 0 0 VERTEX 10 100 20 0 42 0.2 0 VERTEX 10 100 20 80 0 SEQEND";
const SVG: &str = r##"<svg xmlns="http://www.w3.org/2000/svg" width="90mm" height="90mm" viewBox="0 0 90 90">
    <path d="M 0 0 H 80 C 90 20 70 40 80 60 A 40 25 0 0 1 0 60 Q 9 30 0 0 Z"/>
    <g transform="rotate( 10 ) scale( 1 )"><circle id="a" style="transform-box: fill-box; transform: rotate( 9deg ) translate( 5% )" cx="30" cy="20" r="5"/><use href="#a" x="20"/><g id="etch"><text x="9" y="40" font-size="5">a <tspan x="9">b</tspan></text></g></g></svg>"##;
const JSON: &str = r#"{"strip_height": 50, "items": [{"demand": 2, "allowed_orientations": [0, 90],
    "shape": {"type": "polygon", "data": {"outer": [[0, 0], [9, 0], [0, 9]], "inner": [[[1, 1], [2, 1], [1, 2]]]}}}]}"#;

/// `check` says whether its input was read.
#[track_caller]
fn for_each_seed(least_share: f64, check: impl Fn(&mut Rng) -> bool + std::panic::RefUnwindSafe) {
    let seeds = std::env::var("FUZZ_SEEDS").map_or(300, |seeds| seeds.parse().unwrap());
    let outcomes: Vec<_> =
        (0..seeds).map(|seed| std::panic::catch_unwind(|| check(&mut Rng::with_seed(seed))).ok()).collect();
    let failed: Vec<_> = (0..outcomes.len()).filter(|&seed| outcomes[seed].is_none()).take(5).collect();
    assert!(failed.is_empty(), "these seeds fail: {failed:?}");
    let share = outcomes.iter().filter(|&&outcome| outcome == Some(true)).count() as f64 / seeds as f64;
    assert!(share >= least_share, "only {share:.2} of the inputs were read");
}

/// Changes words more than bytes, so that most mutants get past the first checks.
fn mutated(original: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut words: Vec<Vec<u8>> =
        original.split_inclusive(|byte| b"\n ,;)]\"".contains(byte)).map(<[u8]>::to_vec).collect();
    for _ in 0..rng.usize(1..5) {
        let (here, there) = (rng.usize(..words.len()), rng.usize(..words.len()));
        let end = words[here].last().copied();
        match rng.u8(0..20) {
            0..=8 => words[here] = ODD_WORDS[rng.usize(..ODD_WORDS.len())].bytes().chain(end).collect(),
            9..=12 => words[here] = words[there].clone(),
            13..=15 => {
                words[here] =
                    [words[here..].iter().take(2 * rng.usize(1..9)).flatten().copied().collect(), words[here].clone()]
                        .concat()
            }
            16..=17 => words[here..].iter_mut().take(2 * rng.usize(1..4)).for_each(Vec::clear),
            18 => words[here] = (0..words[here].len()).map(|_| rng.u8(..)).collect(),
            _ => words.truncate(here + 1),
        }
    }
    words.concat()
}

/// Lines, arcs and loops on a coarse grid, so that they often touch, overlap and just miss.
fn tangle(rng: &mut Rng) -> String {
    let (step, jitter) = ([0.05, 1.0, 20.0][rng.usize(..3)], [0.0, 0.0, 0.001, 0.06][rng.usize(..4)]);
    let point = |rng: &mut Rng| [(); 2].map(|()| f64::from(rng.u8(0..5)) * step + rng.f64() * jitter);
    let entity = |rng: &mut Rng| {
        let ([x, y], radius) = (point(rng), f64::from(rng.u8(1..4)) * step / 2.0);
        let shape = match rng.u8(0..10) {
            0 => circle(x, y, radius),
            1 | 2 => format!(" 0 ARC 10 {x} 20 {y} 40 {radius} 50 {} 51 {} ", rng.u16(0..4) * 90, rng.u16(0..4) * 90),
            3 => {
                polyline(&(0..rng.usize(2..7)).map(|_| point(rng)).collect::<Vec<_>>())
                    + ["", "42 1", "42 -0.4"][rng.usize(..3)]
            }
            _ => line([x, y], point(rng)),
        };
        shape + [" 8 ETCH", " 8 SLIT"].get(rng.usize(..16)).unwrap_or(&"")
    };
    dxf(&(0..rng.usize(3..25)).map(|_| entity(rng)).collect::<String>())
}

/// Whether it gave a part.
fn check_drawing(bytes: &[u8], rng: &mut Rng) -> bool {
    let rules = ReadingRules {
        join_tolerance: [0.1, 0.1, 0.0, 2.0][rng.usize(..4)],
        as_drawn: rng.u8(0..5) == 0,
        ..ReadingRules::default()
    };
    let Ok(reading) = try_read(bytes, &rules) else { return false };
    let job = Job { drawings: reading.drawings, ..Job::default() };
    job.validate().unwrap();
    for drawing in &job.drawings {
        for contour in drawing.region.contours().chain(drawing.marks.iter()).chain(drawing.slits.iter()) {
            assert!(contour.segments.windows(2).all(|pair| pair[0].end().distance(pair[1].start()) <= SAME_POINT));
            assert!(contour.segments.iter().all(|segment| segment.length() > 0.0 && segment.length().is_finite()));
        }
    }
    !job.drawings.is_empty()
}

#[test]
fn mutated_drawings() {
    let curves = dxf_with("0 LAYER 2 ETCH 62 1 6 DOT 70 0", BLOCKS, CURVES);
    for_each_seed(0.25, |rng| {
        let sample = sample::DRAWINGS[rng.usize(..sample::DRAWINGS.len())].1;
        let original = [sample, curves.as_bytes(), curves.as_bytes(), SVG.as_bytes()][rng.usize(..4)];
        check_drawing(&mutated(original, rng), rng)
    });
}

#[test]
fn mutated_binary_drawings() {
    let mut binary = Vec::new();
    ::dxf::Drawing::load(&mut std::io::Cursor::new(sample::DRAWINGS[0].1)).unwrap().save_binary(&mut binary).unwrap();
    for_each_seed(0.25, |rng| {
        let mut bytes = binary.clone();
        for _ in 0..3 {
            bytes[rng.usize(binary.len() / 2..binary.len())] = rng.u8(..);
        }
        check_drawing(&bytes, rng)
    });
}

#[test]
fn mutated_dwg_files() {
    use acadrust::types::DxfVersion::{AC1015, AC1018, AC1032};
    let radii = [3.0, 0.0, -4.0, 1e-9, 40.0, 1e300, f64::NAN];
    let originals = radii.map(|radius| [AC1015, AC1018, AC1032].map(|version| dwg(version, radius)));
    for_each_seed(0.15, |rng| {
        let mut bytes = originals[rng.usize(..radii.len())][rng.usize(..3)].clone();
        for _ in 0..rng.usize(1..3) {
            let index = rng.usize(..bytes.len());
            bytes[index] = rng.u8(..);
        }
        check_drawing(&bytes, rng)
    });
}

#[test]
fn tangled_lines() {
    for_each_seed(0.25, |rng| check_drawing(tangle(rng).as_bytes(), rng));
}

#[test]
fn mutated_lists_and_jobs() {
    let list = "Order;;\nfile;qty;rotation;mirror;priority;thickness\na.dxf;1.200;0, 90;yes;1;1/8\"\n\"b.dxf\";2 pcs;15°;;;2,5\n";
    let mut small = sample::sample_job();
    small.drawings.drain(..8);
    small.drawings[0].quantity = 1;
    let nest = versioned::to_text(&small).unwrap();
    for_each_seed(0.1, |rng| {
        let read = part_list::tests::rows_found_by(&mutated(list.as_bytes(), rng), &mut |name| Some(name.into()));
        for row in read.iter().flatten() {
            Job { drawings: vec![row.applied_to(&small.drawings[0])], ..Job::default() }.validate().unwrap();
        }
        read.is_ok()
    });
    for_each_seed(0.04, |rng| {
        let stored = versioned::parse::<Job>(&String::from_utf8_lossy(&mutated(nest.as_bytes(), rng)));
        let mut jobs: Vec<Job> =
            [json_job::read(&mutated(JSON.as_bytes(), rng)), stored].into_iter().flatten().collect();
        for job in &mut jobs {
            job.give_ids();
            assert_eq!(&versioned::parse::<Job>(&versioned::to_text(job).unwrap()).unwrap(), job);
        }
        !jobs.is_empty()
    });
}

#[test]
fn mutated_tables_of_prices_and_sets() {
    use super::spreadsheet::Spreadsheet;
    const PRICES: &[u8] = b"item,name,thickness (in),price,per\nmetal,A36,10 ga,180,120 x 60\nmetal,304,,$2.10,lb\nmachine,,,110,hour\noperation,bend,,0.75,each\n";
    const SETS: &[u8] =
        b"name;material;thickness (mm);kerf (mm);feed (mm/min)\nours;304;2;0,15;9000\nsteel-3mm;;;;3000\n";
    let library = super::preset_library::PresetLibrary { folder: Some("no such folder".into()) };
    for_each_seed(0.02, |rng| {
        let prices = Spreadsheet::parse(&mutated(PRICES, rng), "item")
            .and_then(|table| super::price_list::from_table(&table, &Default::default()));
        let sets = Spreadsheet::parse(&mutated(SETS, rng), "name").and_then(|table| library.changed_sets(&table));
        assert!(sets.iter().flatten().all(|(set, _)| set.validate().is_ok()));
        prices.is_ok() || sets.is_ok()
    });
}

#[test]
fn mutated_models_and_pages() {
    use super::testing::{PRINTED_PLATE, folded, pdf};
    let model = folded::step_file(&[("channel", 2, folded::channel())], 25.4, 0.4).replacen(
        "LINE('',$,$)",
        "B_SPLINE_CURVE_WITH_KNOTS('',1,(#11,#13),.UNSPECIFIED.,.F.,.F.,(2,2),(0.,1.),.UNSPECIFIED.)",
        1,
    );
    for_each_seed(0.03, |rng| check_drawing(&mutated(model.as_bytes(), rng), rng));
    for_each_seed(0.25, |rng| {
        let content = mutated(
            format!("{PRINTED_PLATE} 0 0 120 99 re W n 9 9 m 200 9 l S BT /F 3 Tf 9 9 Td (12) Tj ET").as_bytes(),
            rng,
        );
        check_drawing(pdf(&[&String::from_utf8_lossy(&content)]).as_bytes(), rng)
    });
}
