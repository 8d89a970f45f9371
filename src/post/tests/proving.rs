use super::reading::two_parts;
use super::*;

fn program(job: &Job) -> ShopProgram {
    ShopProgram { name: format!("ours.{}", job.machine.dialect().file.extension), text: text(job).unwrap() }
}

#[test]
fn each_shipped_post_is_the_nearest_to_its_own_programs() {
    for controller in Controller::ALL {
        assert_eq!(nearest_machine(&[program(&two_parts(controller))]).controller, controller);
    }
}

#[test]
fn five_planted_differences_are_all_named() {
    let shipped = two_parts(Controller::Cincinnati);
    let compare = |job: &Job, machine: &Machine| Comparison::of(&[program(job)], machine, &shipped.cutting).unwrap();
    assert_eq!(compare(&shipped, &shipped.machine).differences, []);
    let (mut shop, mut post) = (shipped.clone(), shipped.machine.dialect().clone());
    (post.arcs, post.file.crlf, post.numbers.zeros) = (ArcStyle::AbsoluteCentre, false, Zeros::All);
    post.blocks.insert(Block::Footer, "M42\nM99".to_owned());
    shop.machine.choose_dialect(post);
    shop.cutting.cut_library = "OURS.lib".to_owned();

    let comparison = compare(&shop, &shipped.machine);
    let told = Vec::from_iter(comparison.differences.iter().map(|each| (each.what.as_str(), each.is_certain)));
    for (words, is_certain) in [
        ("program's zero", true),
        ("end in LF", true),
        ("5.000", true),
        ("writes M50", false),
        ("ending", false),
        ("library", false),
    ] {
        assert!(told.iter().any(|(what, certain)| what.contains(words) && *certain == is_certain), "{words}: {told:?}");
    }
    assert_eq!(told.len(), 6, "{told:?}");
    let mut mended = shipped.machine.clone();
    mended.choose_dialect(comparison.copy);
    assert!(!compare(&shop, &mended).has_certain_changes());
}

#[test]
fn a_test_plate_tries_everything_and_its_dry_run_is_dark() {
    for controller in Controller::ALL {
        let machine = Machine { controller, ..Machine::default() };
        let plate = TestPlate::new(&machine, &CuttingParameters::default(), Units::Inches);
        let plan = plate.plan().unwrap();
        assert!(!plan.tabs.is_empty() && plan.cuts().any(|(_, cut)| cut.kind == CutKind::Mark) == machine.can_etch());
        if machine.can_lift() && !machine.dialect().lifts_by_itself {
            assert!([true, false].iter().all(|&up| plan.cuts().skip(1).any(|(_, cut)| cut.rapid.head_up == up)));
        }
        let read = Vec::from_iter(
            plate.programs(&plan).unwrap().iter().map(|program| summarise(&program.text, &machine).unwrap()),
        );
        match &read[..] {
            [dry, real] => {
                assert!(dry.pierces == 0 && (dry.rapid_length - real.rapid_length - real.cut_length).abs() < 0.01)
            }
            _ => assert_eq!(controller, Controller::CypCut),
        }
    }
}

#[test]
fn the_kerf_follows_from_the_square_and_the_hole() {
    let set = CuttingParameters { kerf: 0.2, ..CuttingParameters::default() };
    let plate = TestPlate::new(&Machine::default(), &set, Units::Millimetres);
    assert_eq!((plate.kerf(49.9, 25.1), plate.kerf(50.06, 24.96)), (Ok(0.3), Ok(0.15)));
    assert!(plate.kerf(50.4, 25.2).is_err() && plate.kerf(50.3, 24.7).is_err());
}

#[test]
fn a_restart_is_found_by_a_block_number() {
    let job = two_parts(Controller::Cincinnati);
    let (plans, options) =
        ([plan(&job)], PostOptions { date: Some("2027-01-02".to_owned()), ..PostOptions::default() });
    let programs = post_plates(&job, &plans, &options).unwrap();
    let posted = with_postings(&job, &job, &plans, &programs, &options, "out".as_ref());
    let last_of_first = plans[0].parts[0].cuts.len();
    let position = |block: usize| {
        format!("N{block}").parse::<ProgramPlace>().unwrap().restart(&posted, 0).map(|place| place.position)
    };
    assert_eq!((position(last_of_first), position(last_of_first + 1)), (Ok(0), Ok(1)));
    assert!(position(999).unwrap_err().contains("no block N999"));
}
