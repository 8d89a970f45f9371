//! Plates whose programs have gone out: asking before one is withdrawn, and keeping their stock reserved.

use super::Workbench;
use crate::app::dialogs::Question;
use crate::app::wording;
use crate::job::{Job, Withdrawal, name_plates};
use std::sync::Arc;

impl Workbench {
    /// Whether each plate with something to cut has gone out, as the job's settings are now.
    pub(crate) fn is_exported(&self) -> bool {
        let (job, mut due) = (self.job(), self.job().plates.iter().filter(|plate| plate.has_work()));
        job.has_gone_out() && due.all(|plate| plate.is_cut() || (plate.is_fixed() && !job.was_posted_otherwise(plate)))
    }

    /// Runs `then` once the user has agreed to the withdrawals, if the job is still the same by then.
    pub(crate) fn confirm_withdrawals(&mut self, withdrawals: &[Withdrawal], then: impl FnOnce(&mut Self) + 'static) {
        const MOST_NAMED: usize = 8;
        if withdrawals.is_empty() {
            return then(self);
        }
        let mut plates = Vec::from_iter(withdrawals.iter().flat_map(|each| each.plates.iter().copied()));
        plates.sort_unstable();
        let mut steps = Vec::from_iter(
            withdrawals.iter().take(MOST_NAMED).map(|each| format!("{}.", wording::sentence(each.instruction()))),
        );
        if withdrawals.len() > MOST_NAMED {
            steps.push(format!("The same goes for {} more programs.", withdrawals.len() - MOST_NAMED));
        }
        let text = format!(
            "{} {} been posted, and this withdraws what went out.\n\n{}\n\nIf the machine has begun to cut, cancel and use Restart or abandon.",
            name_plates(&plates),
            if plates.len() == 1 { "has" } else { "have" },
            steps.join("\n")
        );
        let answer = self.in_this_job(then);
        self.open_dialog(Question::new("Withdraw the program?", text).answer("Withdraw", answer));
    }

    /// A file that is dropped on the window can change the job under a question.
    pub(crate) fn in_this_job<F: FnOnce(&mut Self)>(&self, answer: F) -> impl FnOnce(&mut Self) + use<F> {
        let asked_at = self.revision();
        move |bench| match bench.revision() == asked_at {
            true => answer(bench),
            false => bench.warn("The job has changed since the question was asked, so nothing was done."),
        }
    }

    /// Brings the library's reservations up to date, if they differ from those of the job as it was `before`.
    pub(super) fn reserve_stock(&mut self, before: &Job) {
        if self.job().stock_to_reserve() == before.stock_to_reserve() {
            return;
        }
        // An undone posting leaves the job without the code that its stock is held under.
        let job = Arc::new(Job { code: self.job().code.or(before.code), ..self.job().clone() });
        let name = self.document.title();
        self.change_stock_library(
            move |library| Ok(library.reserve_for(&job, &name)),
            |bench, warnings| {
                for warning in warnings {
                    bench.warn(format!("{}.", wording::sentence(warning)));
                }
            },
        );
    }
}
