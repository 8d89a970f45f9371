//! Lets parts try odd angles only while the tables that they need take no more than their share of the work.

use crate::nesting::constants::shapes::TABLES_SHARE;
use crate::nesting::run::Run;

pub(in crate::nesting) struct TurnGate {
    /// Both as they stood when the search began.
    table_work: u64,
    evaluations: u64,
}

impl TurnGate {
    pub(in crate::nesting) fn new(run: &Run) -> Self {
        Self { table_work: run.problem.catalogue.table_work(), evaluations: run.clock.evaluations() }
    }

    /// Ask only where threads have met, or a repeatable run will not repeat.
    pub(in crate::nesting) fn is_open(&self, run: &Run) -> bool {
        let now = Self::new(run);
        ((now.table_work - self.table_work) as f64) < TABLES_SHARE * (now.evaluations - self.evaluations) as f64
    }
}
