use crate::files::testing::folded::{Strip, channel, step_file};
use crate::files::testing::try_read;
use crate::geometry::testing::between;
use crate::job::{Allowance, ReadingRules, Rotation, Unfolding};
use fastrand::Rng;
use std::f64::consts::{FRAC_PI_2, PI};

fn by(allowance: Allowance) -> ReadingRules {
    ReadingRules { unfolding: Unfolding { allowance, has_ticks: false }, ..ReadingRules::default() }
}

#[test]
fn random_flats_are_folded_and_unfolded_again() {
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let (thickness, count, k_factor) = (between(rng, 0.5, 6.0), rng.usize(0..5), between(rng, 0.3, 0.5));
        let bend =
            |rng: &mut Rng| (between(rng, 0.1, PI) * if rng.bool() { 1.0 } else { -1.0 }, between(rng, 0.05, 20.0));
        let strip = Strip {
            thickness,
            width: between(rng, 25.0, 300.0),
            hole: between(rng, 1.0, 9.0),
            flanges: (0..=count).map(|_| between(rng, 25.0, 200.0)).collect(),
            bends: (0..count).map(|_| bend(rng)).collect(),
        };
        let file =
            step_file(&[("strip", 1, strip.clone())], [1.0, 25.4, 1000.0][rng.usize(..3)], between(rng, 0.0, 6.0));
        let reading =
            try_read(file, &by(Allowance::KFactor(k_factor))).unwrap_or_else(|why| panic!("seed {seed}: {why}"));
        assert!(
            reading.warnings.iter().all(|warning| !warning.needs_attention()),
            "seed {seed}: {:?}",
            reading.warnings
        );
        let ([drawing], (length, holes)) = (&reading.drawings[..], strip.flat(k_factor)) else { panic!("seed {seed}") };
        let (size, folding) = (drawing.region.bounds(), drawing.folding.as_ref().unwrap());
        let is_near = |found: f64, wanted: f64| (found - wanted).abs() < 0.02;
        let runs_along_x = is_near(size.width(), length) && is_near(size.height(), strip.width);
        assert!(
            runs_along_x || (is_near(size.height(), length) && is_near(size.width(), strip.width)),
            "seed {seed}: {size:?}"
        );
        let circles = Vec::from_iter(drawing.region.holes.iter().map(|hole| hole.as_circle().unwrap()));
        let has_hole = |at: f64| {
            circles.iter().any(|own| {
                is_near(if runs_along_x { own.centre.x } else { own.centre.y }, at) && is_near(own.radius(), strip.hole)
            })
        };
        assert!(holes.iter().all(|&at| has_hole(at)) || holes.iter().all(|&at| has_hole(length - at)), "seed {seed}");
        assert!(
            is_near(folding.thickness, thickness) && folding.bends.len() == count && drawing.guides.len() == count,
            "seed {seed}"
        );
        let is_up = |&(angle, radius): &(f64, f64)| {
            let found = folding
                .bends
                .iter()
                .find(|bend| is_near(bend.angle_degrees, angle.abs().to_degrees()) && is_near(bend.radius, radius));
            found.unwrap_or_else(|| panic!("seed {seed}: {folding:?}")).is_up == (angle > 0.0)
        };
        assert!(strip.bends.iter().all(is_up) || !strip.bends.iter().any(is_up), "seed {seed}");
    }
}

#[test]
fn a_deduction_shortens_the_outer_sizes_and_ticks_mark_the_bends() {
    let rules = ReadingRules {
        unfolding: Unfolding { allowance: Allowance::Deduction(3.5), has_ticks: true },
        ..ReadingRules::default()
    };
    let drawing = try_read(step_file(&[("channel", 1, channel())], 1.0, 0.3), &rules).unwrap().drawings.remove(0);
    assert!((drawing.region.bounds().longer_side() - (34.0 + 68.0 + 34.0 - 7.0)).abs() < 1e-3);
    assert_eq!(drawing.marks.len(), 4);
    let Some(Rotation::Angles(angles)) = drawing.folding.as_ref().unwrap().across_the_grain() else { panic!() };
    let [from, to] = drawing.folding.unwrap().bends[0].ends;
    assert!((to - from).rotated(angles[0].to_radians()).x.abs() < 1e-3);
}

#[test]
fn an_assembly_gives_each_sheet_part_once_and_names_the_rest() {
    let nut = Strip { thickness: 8.0, width: 13.0, hole: 4.0, flanges: vec![13.0], bends: Vec::new() };
    let lid = Strip { thickness: 1.0, bends: vec![(FRAC_PI_2, 1.0), (-FRAC_PI_2, 1.0)], ..channel() };
    let file = step_file(&[(r"Tr\X2\00E4\X0\ger''s", 3, channel()), ("M8 nut", 12, nut), ("lid", 1, lid)], 1.0, 0.0);
    let reading = try_read(file, &by(Allowance::KFactor(0.4))).unwrap();
    let facts = Vec::from_iter(
        reading.drawings.iter().map(|each| (each.name.as_str(), each.quantity, each.material.thickness())),
    );
    assert_eq!(facts, [("Träger's", 3, Some(2.0)), ("lid", 1, Some(1.0))]);
    assert!(reading.warnings[0].to_string().contains("\"M8 nut\" (12) is left out"));
}

#[test]
fn a_damaged_or_circular_model_is_refused() {
    let file = step_file(&[("channel", 1, channel())], 1.0, 0.0);
    let circular = file.replace("ENDSEC;\nEND", "#9999 = NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#10,#7,$);ENDSEC;END");
    for (text, why) in [
        (&file[..file.len() / 2], "cut short"),
        (&circular, "holds itself"),
        (&file.replace("#20 =", "#99999 ="), "#20 is missing"),
    ] {
        let refusal = try_read(text, &ReadingRules::default()).err().unwrap().to_string();
        assert!(refusal.contains(why), "{refusal}");
    }
}
