use crate::cutting::{CutKind, MoveKind, PlateResult};
use crate::job::Job;

/// What common lines save, against cutting round each part by itself. Rapids are left out of it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Savings {
    /// Of the shared spans, which would else be cut twice.
    pub length: f64,
    /// For that length at the feed, and for the pierces that are saved.
    pub secs: f64,
}

impl Savings {
    /// At the job's hourly rate, if it has one.
    pub fn cost(&self, job: &Job) -> Option<f64> {
        job.prices.per_machine_hour.map(|price| price * self.secs / 3600.0)
    }
}

impl std::iter::Sum for Savings {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), |sum, each| Self { length: sum.length + each.length, secs: sum.secs + each.secs })
    }
}

impl PlateResult {
    pub fn savings(&self, job: &Job) -> Savings {
        let parameters = job.parameters_or_stand_in(&self.material);
        let (mut length, mut pierces) = (0.0, 0.0);
        for (_, cut) in self.cuts().filter(|(_, cut)| cut.kind == CutKind::Group) {
            let shared = cut.moves.iter().filter(|each| each.kind == MoveKind::Shared);
            length += shared.map(|each| each.segment.length()).sum::<f64>();
            let freed = cut.releases.iter().filter(|release| release.part.is_some()).count();
            pierces += freed as f64 - f64::from(u8::from(cut.pierces(&job.machine)));
        }
        Savings { length, secs: 60.0 * length / parameters.feed + pierces * parameters.pierce_secs }
    }
}
