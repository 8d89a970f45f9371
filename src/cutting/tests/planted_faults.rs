//! Spoils finished plans in each way that the checks must find.

use super::*;

/// A sound plan, and one of its parts that has a hole and is not cut first.
struct Victim {
    job: Job,
    plan: PlateResult,
    position: usize,
}

impl Victim {
    fn new(rng: &mut Rng) -> Self {
        let mut job = random_job(rng);
        job.cutting.sequence.method = SequenceMethod::ALL[rng.usize(..9)];
        job.cutting.kerf = [0.1, 0.2, 0.4][rng.usize(..3)];
        job.machine.post_mut().kerf_in_control = true;
        let plan = sound_plan(&job);
        let is_apt = |&position: &usize| plan.parts[position].part > 0 && plan.parts[position].cuts.len() == 2;
        let position = rng.choice((1..plan.parts.len()).filter(is_apt).collect::<Vec<_>>()).unwrap();
        Self { job, plan, position }
    }

    fn cuts(&mut self) -> &mut Vec<Cut> {
        &mut self.plan.parts[self.position].cuts
    }

    fn perimeter(&mut self) -> &mut Cut {
        &mut self.cuts()[1]
    }

    /// Of the part and of its hole.
    fn centre(&self) -> Point {
        self.job.plates[0].parts[self.plan.parts[self.position].part].pose.offset
    }

    fn shift_perimeter(&mut self, by: Point) {
        for each in self.perimeter().moves.iter_mut() {
            each.segment = each.segment.placed(&Pose::at(by));
        }
    }

    fn pierce_at(&mut self, point: Point) {
        let cut = self.perimeter();
        cut.moves[0].segment = Segment::line(point, cut.start());
    }

    fn travel_down_by(&mut self, point: Point) {
        let rapid = &mut self.perimeter().rapid;
        rapid.head_up = false;
        rapid.waypoints.insert(1, point);
    }

    fn clamp_beside(&mut self, point: Point) {
        self.job.plates[0].clamps.push(Bounds::of([point + Point::new(1.5, 0.0)]).grown(0.5));
    }
}

type Plant = fn(&mut Victim, &mut Rng);

const FAULTS: [(&str, Plant); 25] = [
    ("overlaps", |victim, _| victim.job.plates[0].parts[1].pose.offset += Point::new(60.0, 0.0)),
    ("is off the plate", |victim, _| victim.job.margins.left = 60.0),
    ("it lies under a clamp", |victim, _| victim.clamp_beside(victim.centre() + Point::new(9.0, 0.0))),
    ("no parameter set for \"Brass\"", |victim, _| victim.job.plates[0].material = Material::named("Brass")),
    ("a contour is left uncut", |victim, _| drop(victim.cuts().remove(0))),
    ("a contour is left uncut", |victim, _| victim.perimeter().kind = CutKind::Mark),
    ("a stretch of a contour is left uncut", |victim, rng| {
        let (moves, short) = (&mut victim.perimeter().moves, testing::between(rng, 0.6, 20.0));
        let path = Contour::new(moves[1..].iter().map(|each| each.segment).collect());
        moves.truncate(1);
        moves.extend(
            path.stretch(0.0, path.length() - short).into_iter().map(|segment| Move::new(MoveKind::Path, segment)),
        );
    }),
    ("a mark is not etched", |victim, _| {
        victim.plan.parts.iter_mut().for_each(|part| part.cuts.retain(|cut| cut.kind != CutKind::Mark))
    }),
    ("cuts into its own part", |victim, rng| victim.shift_perimeter(Point::from_angle(rng.f64() * 7.0) * 0.04)),
    ("cuts into its own part", |victim, _| victim.job.cutting.kerf += 0.05),
    ("cuts into its own part", |victim, _| {
        let mut cuts = victim.plan.parts.iter_mut().flat_map(|part| &mut part.cuts);
        cuts.find(|cut| cut.kind == CutKind::Mark).unwrap().kind = CutKind::Contour(ContourType::Internal);
    }),
    ("a lead-in cuts into its own part", |victim, _| victim.pierce_at(victim.centre())),
    ("leaves the plate", |victim, _| {
        victim.plan.cut_offs.push(victim.plan.parts[0].cuts[0].clone());
        let cut = &mut victim.plan.cut_offs[0];
        cut.moves = vec![Move::new(MoveKind::Path, Segment::line(Point::new(900.0, 10.0), Point::new(900.0, -5.0)))];
    }),
    ("a lead-in runs under a clamp", |victim, _| {
        let pierce = victim.perimeter().pierce();
        victim.clamp_beside(pierce);
    }),
    ("does not start where", |victim, _| {
        let moves = &mut victim.perimeter().moves;
        moves.remove((2..moves.len()).find(|&index| moves[index].segment.length() > 1.0).unwrap());
    }),
    ("compensation would take the beam off", |victim, _| {
        let mut cuts = victim.plan.parts.iter_mut().flat_map(|part| &mut part.cuts);
        let side = &mut cuts.find_map(|cut| cut.compensation.as_mut()).unwrap().side;
        *side = if *side == Side::Left { Side::Right } else { Side::Left };
    }),
    ("does not compensate", |victim, _| victim.job.machine.post_mut().kerf_in_control = false),
    ("the order is wrong", |victim, _| victim.cuts().swap(0, 1)),
    ("part-16\": the order is wrong", |victim, _| victim.plan.parts.sort_by_key(|part| part.part)),
    ("a rapid does not lead", |victim, _| {
        *victim.perimeter().rapid.waypoints.last_mut().unwrap() += Point::new(0.1, 0.0)
    }),
    ("a head-down rapid crosses a slug", |victim, _| victim.travel_down_by(victim.centre())),
    ("the first rapid is head down", |victim, _| victim.plan.parts[0].cuts[0].rapid.head_up = false),
    ("longer than the limit", |victim, _| victim.job.machine.longest_head_down = 3.0),
    ("the machine cannot lift", |victim, _| {
        drop(victim.job.machine.post_mut().blocks.insert(Block::HeadUp, String::new()))
    }),
    ("a head-down rapid runs under a clamp", |victim, _| {
        let (_, cut) = victim.plan.cuts().find(|(_, cut)| !cut.rapid.head_up).unwrap();
        let leg = cut.rapid.legs().next().unwrap();
        victim.clamp_beside(leg.point_at(0.5));
    }),
];

#[test]
fn each_planted_fault_is_found() {
    let (mut rng, mut near_misses) = (Rng::with_seed(13), 0);
    for _ in 0..8 {
        let Victim { job, plan, position } = Victim::new(&mut rng);
        assert!(checked(&job, &plan).iter().all(|each| each.severity == Severity::Note));
        let mut wide = job.clone();
        wide.machine.head_clearance = 20.0;
        near_misses +=
            checked(&wide, &plan).iter().filter(|own| matches!(own.kind, FindingKind::DownBeside(_))).count();
        for (words, plant) in FAULTS {
            let mut victim = Victim { job: job.clone(), plan: plan.clone(), position };
            plant(&mut victim, &mut rng);
            assert_finds(&checked(&victim.job, &victim.plan), Severity::Error, words);
        }
    }
    assert!(near_misses > 0, "a head ten times as wide comes too near to something");
}

/// What the replay finds when the head goes down through these lines in turn, and then over `target`.
fn findings_after(lines: &[&[(f64, f64)]], target: Point) -> Vec<Finding> {
    let (job, mut plan) = (job_of([]), PlateResult::default());
    let mut head = Point::ZERO;
    let last = [(target.x + 200.0, target.y), (target.x + 201.0, target.y)];
    for line in lines.iter().chain([&&last[..]]) {
        let mut cut = Cut::new(CutKind::Contour(ContourType::Internal));
        cut.extend(MoveKind::Path, Contour::polyline(line.iter().map(|&(x, y)| Point::new(x, y))).segments);
        cut.rapid = RapidPath::lifted(head, cut.pierce(), None);
        head = cut.end();
        plan.cut_offs.push(cut);
    }
    let rapid = &mut plan.cut_offs.last_mut().unwrap().rapid;
    rapid.head_up = false;
    rapid.waypoints.insert(1, target);
    checked(&job, &plan)
}

#[test]
fn a_piece_is_loose_by_its_kerfs_whatever_the_cuts_say_of_themselves() {
    let (centre, top) = (Point::new(150.0, 150.0), &[(100.0, 200.0), (200.0, 200.0)][..]);
    let sides = |gap: f64| [(100.0, 200.0), (100.0, 100.0), (200.0, 100.0), (200.0, 200.0 - gap)];
    assert_finds(&findings_after(&[&sides(0.0), top], centre), Severity::Error, "crosses a piece of scrap");
    assert_finds(&findings_after(&[&sides(0.15), top], centre), Severity::Error, "crosses a piece of scrap");
    assert_eq!(findings_after(&[&sides(0.4), top], centre), [], "a gap that is wider than the kerf holds");

    let (middle, outside) = (&[(150.0, 100.0), (150.0, 200.0)][..], Point::new(250.0, 300.0));
    assert_eq!(findings_after(&[middle, &sides(0.0), top], outside), []);
    assert_finds(&findings_after(&[&sides(0.0), top, middle], outside), Severity::Error, "the order is wrong");
    let tabbed = &[(150.0, 100.0), (150.0, 190.0)][..];
    assert_finds(&findings_after(&[tabbed, &sides(0.0), top], centre), Severity::Error, "which is loose");
}

#[test]
fn each_planted_fault_of_a_group_is_found() {
    let job = plain_grid(4, 4);
    let finds = |words, spoil: &dyn Fn(&mut Vec<Cut>)| {
        let mut cuts: Vec<Cut> = sound_plan(&job).cuts().map(|(_, cut)| cut.clone()).collect();
        spoil(&mut cuts);
        let plan = PlateResult { parts: vec![PartResult { part: 0, cuts }], ..PlateResult::default() };
        assert_finds(&checked(&job, &plan), Severity::Error, words);
    };
    let has = |cut: &Cut, kind| cut.moves.iter().any(|each| each.kind == kind);
    let line = |from: [f64; 2], to: [f64; 2]| Move::new(MoveKind::Shared, Segment::line(from.into(), to.into()));
    finds("the kerf there is not open", &|cuts| cuts[0].starts_in_kerf = true);
    finds("left uncut", &|cuts| cuts.retain(|cut| !has(cut, MoveKind::Shared)));
    finds("a shared span is compensated", &|cuts| {
        let cut = cuts.iter_mut().find(|cut| has(cut, MoveKind::Shared)).unwrap();
        cut.compensation = Some(Compensation { side: Side::Left, moves: cut.moves.clone(), entry: 0 });
    });
    finds("the head lands within its clearance", &|cuts| {
        cuts.push(Cut { moves: vec![line([110.1, 70.0], [110.1, 75.0])], ..cuts[cuts.len() - 1].clone() });
    });
    finds("the order is wrong", &|cuts| {
        let rim =
            rectangle(49.9, 49.9, 240.8, 160.8).segments.into_iter().map(|segment| Move::new(MoveKind::Path, segment));
        cuts.insert(0, Cut { moves: rim.collect(), ..cuts[0].clone() });
    });
}

#[test]
fn a_perimeter_that_meets_its_kerf_too_soon_is_found_from_its_moves_alone() {
    let is_found = |lead_in: &[(f64, f64)], path: &[(f64, f64)]| {
        let points = |places: &[(f64, f64)]| places.iter().map(|&(x, y)| Point::new(x, y)).collect::<Vec<_>>();
        let mut cut = Cut::new(CutKind::Contour(ContourType::External));
        cut.extend(MoveKind::LeadIn, Contour::polyline(points(lead_in)).segments);
        cut.extend(MoveKind::Path, Contour::polygon(points(path)).segments);
        let (job, plan) = (job_of([]), PlateResult { cut_offs: vec![cut], ..PlateResult::default() });
        checked(&job, &plan).iter().any(|each| each.text(Units::Millimetres).contains("has come loose"))
    };
    let square = [(150.0, 200.0), (200.0, 200.0), (200.0, 100.0), (100.0, 100.0), (100.0, 200.0)];
    let from = |x: f64, y: f64| [(x, y), (150.0, 205.0), (150.0, 200.0)];
    assert!(is_found(&from(140.0, 200.15), &square));
    assert!(!is_found(&from(140.0, 200.3), &square), "metal is left between the kerfs");
    assert!(!is_found(&from(160.0, 200.15), &square), "only scrap comes loose");
    assert!(!is_found(&[(140.0, 200.3), (150.0, 200.0)], &square), "a shallow lead merges with the end");

    // It starts on the floor of a bay, which opens upwards by a neck of this width.
    let keyhole = |neck: f64| {
        let right = [(160.0, 170.0), (160.0, 190.0), (150.0 + neck, 190.0), (150.0 + neck, 200.0)];
        let left = [(150.0, 200.0), (150.0, 190.0), (140.0, 190.0), (140.0, 170.0)];
        [&[(150.0, 170.0)], &right[..], &square[1..], &left].concat()
    };
    assert!(is_found(&[], &keyhole(0.15)) && !is_found(&[], &keyhole(0.3)));
    let mut from_outside = keyhole(0.15);
    from_outside.rotate_left(6);
    assert!(!is_found(&[], &from_outside), "only the bay's scrap comes loose");
}

#[test]
fn a_part_that_lies_against_its_grain_is_warned_of() {
    use crate::job::Rotation;
    let mut job = plain_grid(2, 1);
    let warned = |job: &Job| {
        let findings = PlateProcessor::new(job).unwrap().process(&job.plates[0]).findings;
        Vec::from_iter(findings.iter().filter(|each| each.kind == FindingKind::AgainstRule).map(|each| each.part))
    };
    job.plates[0].parts[1].pose.rotation_degrees = 90.0;
    for (rule, parts) in
        [(Rotation::QuarterTurns, vec![]), (Rotation::HalfTurns, vec![Some(1)]), (Rotation::EitherGrain, vec![Some(1)])]
    {
        job.drawings[0].rotation = rule;
        assert_eq!(warned(&job), parts);
    }
}
