//! Takes one material through its schedule.

use super::boxes::{self, BoxedParts};
use super::constants::schedule::*;
use super::construct::{Recipe, construct};
use super::plan::{Pattern, Plan, Workload};
use super::run::{Incumbent, Run};
use super::schedule::{Method, Situation, suits_boxes};
use super::search::swap_in;
use super::shapes::Detail;
use super::stages::nest_in_stages;
use super::steps::SearchScope;
use super::{holes, large_first, production};

/// Improves the incumbent until the run's progress is `until`.
pub(super) fn solve(run: &Run, workload: &Workload, best: &mut Incumbent, until: f64) {
    let boxed = BoxedParts::new(run.problem, workload);
    Course { run, boxed: boxed.as_ref(), workload, spent: &[] }.follow_schedule(best, until);
}

/// Offers a layout that takes little time and is far better than plain boxes.
pub(super) fn begin(run: &Run, workload: &Workload, best: &mut Incumbent) {
    let boxed = BoxedParts::new(run.problem, workload);
    Course { run, boxed: boxed.as_ref(), workload, spent: &[] }.lay_at_once(best);
}

#[derive(Clone, Copy)]
struct Course<'a> {
    run: &'a Run<'a>,
    boxed: Option<&'a BoxedParts>,
    workload: &'a Workload,
    /// The methods that have had their turn with the order, of which this workload is left over.
    spent: &'a [Method],
}

impl Course<'_> {
    fn boxiness(&self) -> f64 {
        self.boxed.map_or(0.0, |boxed| boxed.boxiness)
    }

    /// `corners` and `holes` are of the workload, and so the same at every step.
    fn situation(&self, plan: &Plan, corners: usize, holes: f64) -> Situation {
        let demand = &self.workload.demand;
        Situation {
            drawings: demand.iter().filter(|&&count| count > 0).count() as u32,
            parts: demand.iter().sum(),
            corners,
            boxiness: self.boxiness(),
            holes,
            plates: plan.plate_count(),
            is_whole: plan.is_whole(),
            is_laid_out: plan.detail != Detail::Boxes && !plan.has_twists(),
            fits_one_search: SearchScope::Whole.holds(plan),
            has_coil: self.run.problem.stock_plates.iter().any(|plate| plate.is_coil),
        }
    }

    fn follow_schedule(&self, best: &mut Incumbent, until: f64) {
        let (run, workload) = (self.run, self.workload);
        // Boxes need no tables, so where they suit, theirs is the first good layout.
        if suits_boxes(self.boxiness()) {
            self.lay_at_once(best);
        }
        let (corners, holes) = (run.corner_count(workload), holes::share_of_area(run, workload));
        let (mut last, mut matched, mut scope) = (None, None, SearchScope::Whole);
        loop {
            let mut steps = self.situation(&best.plan, corners, holes).schedule().into_iter();
            let Some(step) = steps.find(|step| Some(step.method) > last && !self.spent.contains(&step.method)) else {
                break;
            };
            let end = run.clock.share(step.share, until);
            last = Some(step.method);
            match step.method {
                Method::Greedy => run.start(workload, best, end),
                Method::Holes => {
                    holes::fill(run, workload, run.clock.share(FILLINGS_SHARE, end));
                    run.start(workload, best, end);
                }
                Method::Production => {
                    let detail = best.plan.detail;
                    let head = production::full_plates(run, self.boxed, workload, best, end);
                    self.solve_after(&head, detail, step.method, best, until);
                }
                Method::Matcher => matched = Some(self.match_corners(best, end)),
                Method::Boxes => self.pack(best, end),
                Method::LargeFirst => large_first::settle(run, workload, best, end),
                Method::Stages => nest_in_stages(run, workload, best, end),
                Method::Swapping => {
                    let head = self.swap(best, end);
                    self.solve_after(
                        &head.patterns,
                        head.detail,
                        step.method,
                        best,
                        run.clock.share(REST_SHARE, until),
                    );
                    scope = SearchScope::LastPlates(PLATES_AT_THE_END);
                }
                Method::TopUp => run.top_up_each_pattern(best, end),
                Method::Search => run.finish(workload, best, scope, end),
            }

            if run.clock.is_past(until) && step.method > Method::Holes {
                break;
            }
        }
        if let Some(matched) = matched {
            // Its parts lie at odd angles that no later step can square up, so a tie is not enough.
            let gain = 1.0 - run.problem.used_area(&matched) / run.problem.used_area(&best.plan);
            if gain.abs() > LEAST_MATCHER_GAIN || matched.left_out != best.plan.left_out {
                best.offer(run.problem, Some(matched));
            }
        }
    }

    /// Gives the parts that the plates of `head` leave a schedule of their own, without the `method` that made those.
    fn solve_after(&self, head: &[Pattern], detail: Detail, method: Method, best: &mut Incumbent, until: f64) {
        let problem = self.run.problem;
        let (rest, spent) = (
            problem.left_after(self.workload, head),
            [self.spent, &[Method::Holes, Method::Production, method]].concat(),
        );
        let course = Course { workload: &rest, spent: &spent, ..*self };
        let Some(plan) = course.plain_boxes() else { return };
        let mut listener = |tail: Option<&Plan>| best.offer(problem, tail.map(|tail| tail.clone().after(head, detail)));
        listener(Some(&plan));
        let tail = &mut Incumbent { plan, listener: &mut listener };

        course.follow_schedule(tail, until);
    }

    fn plain_boxes(&self) -> Option<Plan> {
        construct(self.run.problem, self.workload, &Recipe::plain(Detail::Boxes), self.run.clock)
    }

    fn pack(&self, best: &mut Incumbent, until: f64) {
        if let Some(boxed) = self.boxed {
            boxes::pack(self.run, boxed, self.workload, best, until);
        }
    }

    /// One layout of boxes where they suit, and else a few greedy ones.
    fn lay_at_once(&self, best: &mut Incumbent) {
        if suits_boxes(self.boxiness()) {
            self.pack(best, self.run.clock.progress());
        } else {
            self.run.start(self.workload, best, self.run.clock.progress());
        }
    }

    /// Gives the matcher's best plan. The search cannot start from one with twisted parts, so that is not offered yet.
    fn match_corners(&self, best: &mut Incumbent, until: f64) -> Plan {
        let mut matched = Incumbent { plan: best.plan.clone(), listener: &mut |_| () };
        self.run.match_features(self.workload, None, &mut matched, until);
        if !matched.plan.has_twists() {
            best.offer(self.run.problem, Some(matched.plan.clone()));
        }
        matched.plan
    }

    /// Takes the last plate apart and swaps its parts onto the others, which it gives.
    fn swap(&self, best: &mut Incumbent, until: f64) -> Plan {
        let (problem, clock) = (self.run.problem, self.run.clock);
        let (mut head, begun) = (best.plan.clone(), clock.progress());
        let mut offered_at = begun;
        swap_in(self.run, &mut head, LEAST_POOL, until, |head| {
            if clock.progress() > offered_at + (until - begun) * SWAPPING_BETWEEN_OFFERS {
                best.offer(problem, self.quickly_completed(head));
                offered_at = clock.progress();
            }
        });
        head
    }

    fn quickly_completed(&self, head: &Plan) -> Option<Plan> {
        let rest = self.run.problem.left_after(self.workload, &head.patterns);
        let course = Course { workload: &rest, ..*self };
        let mut tail = Incumbent { plan: course.plain_boxes()?, listener: &mut |_| () };
        course.lay_at_once(&mut tail);
        Some(tail.plan.after(&head.patterns, head.detail))
    }
}
