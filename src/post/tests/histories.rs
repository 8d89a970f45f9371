//! Random lives of a job, held against a floor that knows only the programs and counts what it has cut.

use crate::files::versioned;
use crate::geometry::{Contour, Point, Region};
use crate::job::{
    Controller, Corners, Drawing, Job, Marking, PlateState, PrePierce, SequenceMethod, Sharing, Shop, Stock,
    StockLibrary,
};
use crate::nesting::{self, NestOptions};
use crate::post::{PostOptions, Restart, interpreter, plan_plates, post_chosen_plates, post_restart, with_postings};
use fastrand::Rng;
use std::collections::BTreeMap;

#[derive(Clone, Default)]
struct Life {
    job: Job,
    /// The text of each program that has gone out, and its control, by its plate's number and its revision.
    programs: BTreeMap<(u32, u32), (String, Controller)>,
    /// The good parts on the pallet, by the name of their drawing.
    pallet: BTreeMap<String, u32>,
}

fn tile(name: String, rng: &mut Rng) -> Drawing {
    let (width, height) = (f64::from(rng.u32(8..12)) * 10.0, 60.0);
    let hole = Contour::circle(Point::new(f64::from(rng.u32(20..60)), 30.0), 8.0);
    let sharing = if rng.bool() { Sharing::WithCopies } else { Sharing::Never };
    Drawing {
        quantity: rng.u32(1..6),
        sharing,
        ..Drawing::new(name, Region::new(Region::rectangle(width, height).outline, vec![hole]))
    }
}

impl Life {
    fn edit(&mut self, change: impl FnOnce(&mut Job)) {
        self.job = self.job.edited(Shop::default, change).unwrap().job;
    }

    fn plate_that_is(&self, state: PlateState, rng: &mut Rng) -> Option<usize> {
        let plates = &self.job.plates;
        rng.choice(Vec::from_iter(
            (0..plates.len()).filter(|&index| plates[index].state() == state && plates[index].has_work()),
        ))
    }

    fn nest(&mut self) {
        let options = NestOptions { time: None, work: Some(2000), threads: Some(1), ..NestOptions::default() };
        let plates = nesting::nest(&self.job, &options, |_| ()).unwrap().plates;
        self.job = self.job.laid_out(Shop::default, plates).unwrap().job;
        assert_eq!(self.job.missing_parts(), 0);
    }

    fn post(&mut self, plate: usize) {
        let options = PostOptions { date: Some("2026-01-02".into()), override_errors: true, ..PostOptions::default() };
        let plans = plan_plates(&self.job).unwrap();
        let programs = post_chosen_plates(&self.job, &plans, &[plate], &options).unwrap();
        self.job = with_postings(&self.job, &self.job, &plans, &programs, &options, "out".as_ref());
        let posting = self.job.plates[plate].posting.as_ref().unwrap();
        let earlier = self
            .programs
            .insert((posting.number, posting.revision), (programs[0].text.clone(), self.job.machine.controller));
        assert!(earlier.is_none(), "a revision is given once");
    }

    fn check_restart(&self, plate: usize, rng: &mut Rng) {
        let posting = self.job.plates[plate].posting.as_ref().unwrap();
        let (text, controller) = &self.programs[&(posting.number, posting.revision)];
        let position = rng.usize(..posting.order.len());
        let line = posting.order[position].line;
        assert!(text.lines().nth(line as usize - 1).unwrap().contains(&format!("PART {} ", position + 1)));
        assert_eq!(posting.place_of_line(line), Some((position, 0)));

        let Ok(made) = post_restart(&self.job, Restart { plate, position, skipped_cuts: 0 }, &PostOptions::default())
        else {
            return assert!(position > 0, "only the last parts of a group can have nothing left to cut");
        };
        let [whole, rest] = [text, &made.program.text].map(|text| interpreter::run(text, *controller));
        let end = &whole[whole.len() - rest.len()..];
        assert!(end.iter().zip(&rest).all(|(posted, again)| posted.moves == again.moves));
        assert_eq!(
            made.program.text.matches("PART ").count() - 1 + usize::from(position == 0),
            posting.order.len() - position
        );
    }

    /// The machine cuts the plate up to the part at this position, or to its end.
    fn cut(&mut self, plate: usize, stop: Option<usize>) {
        let own = self.job.plates[plate].clone();
        for part in own.posting.as_ref().unwrap().finished_before(stop.unwrap_or(usize::MAX)) {
            *self.pallet.entry(self.job.drawings[own.parts[part].drawing].name.clone()).or_default() += 1;
        }
        if let Some(position) = stop {
            self.job.leave_uncut(plate, position).unwrap();
        }
        self.job = self.job.marked(&[plate], Marking::Cut, None, &StockLibrary::default());
    }

    fn step(&mut self, rng: &mut Rng) {
        let (planned, posted) =
            (self.plate_that_is(PlateState::Planned, rng), self.plate_that_is(PlateState::Posted, rng));
        let drawing = self.job.current_revisions()[rng.usize(..self.job.drawings.len())];
        let name = self.job.drawings[drawing].name.clone();
        match (rng.u32(..12), planned.or(posted), posted) {
            (0, ..) => self.edit(|job| job.drawings.push(tile(format!("tile {}", rng.u32(..)), rng))),
            (1 | 2, Some(plate), _) => self.post(plate),
            (3, _, Some(plate)) => self.edit(|job| job.plates[plate].withdraw()),
            (4, _, Some(plate)) => {
                self.edit(|job| job.plates[plate].remove_parts(&[0].into()));
                assert_eq!(self.job.plates[plate].state(), PlateState::Planned);
            }
            (5, _, Some(plate)) => self.cut(plate, None),
            (6, _, Some(plate)) => self.cut(plate, Some(rng.usize(..self.job.plates[plate].parts.len()))),
            (7, ..) if self.pallet.get(&name).is_some_and(|&count| count > 0) => {
                self.job.scrap(drawing, 1, None, true).unwrap();
                *self.pallet.get_mut(&name).unwrap() -= 1;
            }
            (8, ..) => self.edit(|job| drop(job.revise(drawing, &tile(String::new(), rng)))),
            (9, ..) => self.edit(|job| {
                job.cutting.sequence.method = SequenceMethod::ALL[rng.usize(..8)];
                job.cutting.feed_rules.corners =
                    if rng.bool() { Corners::Loop { radius: 1.0 } } else { Corners::Plain };
                job.cutting.heat.pre_pierce = if rng.bool() { PrePierce::Part } else { PrePierce::Off };
                job.cutting.tabs_enabled = rng.bool();
                job.machine.controller =
                    [Controller::LinuxCnc, Controller::Grbl, Controller::Cincinnati][rng.usize(..3)];
            }),
            (10, ..) => {
                let opened: Job = versioned::parse(&versioned::to_text(&self.job).unwrap()).unwrap();
                assert!(opened == self.job);
                self.job = opened;
            }
            _ => self.nest(),
        }
    }

    fn check(&self, rng: &mut Rng) {
        for (drawing, tally) in
            self.job.drawings.iter().zip(self.job.tallies()).filter(|(own, _)| own.replaced_by.is_none())
        {
            assert_eq!(tally.cut, self.pallet.get(&drawing.name).copied().unwrap_or(0));
            assert!(tally.cut + tally.posted <= tally.nested && tally.nested + tally.missing() == drawing.quantity);
        }
        for plate in (0..self.job.plates.len()).filter(|&plate| self.job.plates[plate].posting.is_some()) {
            self.check_restart(plate, rng);
        }
    }
}

#[test]
fn whatever_happens_each_part_is_cut_once_and_each_restart_is_the_end_of_its_program() {
    for seed in 0..8 {
        let (mut rng, mut life) = (Rng::with_seed(seed), Life::default());
        life.job.stock = vec![Stock::rectangle(300.0, 170.0)];
        life.edit(|job| job.drawings = vec![tile("a".into(), &mut rng), tile("b".into(), &mut rng)]);
        for _ in 0..40 {
            let before = life.clone();
            life.step(&mut rng);
            life.check(&mut rng);
            if rng.u32(..8) == 0 {
                // An undo. What has gone out stays out.
                life = Life {
                    job: Job { revisions: life.job.revisions, ..before.job },
                    programs: life.programs,
                    ..before
                };
            }
        }
        life.nest();
        while let Some(plate) = life.plate_that_is(PlateState::Planned, &mut rng) {
            life.post(plate);
        }
        while let Some(plate) = life.plate_that_is(PlateState::Posted, &mut rng) {
            life.cut(plate, None);
        }
        let ordered = life
            .job
            .drawings
            .iter()
            .filter(|own| own.replaced_by.is_none())
            .map(|own| (own.name.clone(), own.quantity));
        assert_eq!(life.pallet, ordered.collect(), "seed {seed}");
    }
}

#[test]
fn a_stored_program_is_restarted_and_a_damaged_one_is_refused_without_a_panic() {
    let job: Job = versioned::parse(include_str!("../../../tests/frozen/version-7-posted.nest")).unwrap();
    let restart =
        |job: &Job| post_restart(job, Restart { plate: 0, position: 1, skipped_cuts: 0 }, &PostOptions::default());
    assert_eq!(restart(&job).unwrap().program.text.matches("(PART ").count(), 2);
    let (mut rng, mut refused) = (Rng::with_seed(1), 0);
    for _ in 0..300 {
        let mut damaged = job.clone();
        let cuts = &mut std::sync::Arc::make_mut(damaged.tool_paths.values_mut().next().unwrap()).cuts;
        let at = rng.usize(..cuts.len() - 9);
        cuts.replace_range(at..at + rng.usize(..9), ["", "9", "-", "e300", "[", ")"][rng.usize(..6)]);
        refused += usize::from(restart(&damaged).is_err());
    }
    assert!(refused > 280, "{refused}");
}
