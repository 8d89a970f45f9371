use crate::costing;
use crate::cutting::result::{CutKind, MoveKind, PlateResult};
use crate::job::{Job, Units};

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
    /// `12.4 m of cut, 3.5 min and 7.10 EUR`; `None` when nothing is shared.
    pub(crate) fn describe(&self, job: &Job) -> Option<String> {
        let (unit, millimetres) = if job.units == Units::Inches { ("ft", 304.8) } else { ("m", 1000.0) };
        let (length, minutes) =
            (format!("{:.1} {unit} of cut", self.length / millimetres), format!("{:.1} min", self.secs / 60.0));
        (self.length > 0.0).then(|| match self.cost(job) {
            Some(cost) => format!("{length}, {minutes} and {cost:.2} {}", job.prices.currency).trim_end().to_owned(),
            None => format!("{length} and {minutes}"),
        })
    }

    /// At the job's hourly rate, if it has one.
    pub fn cost(&self, job: &Job) -> Option<f64> {
        costing::price_of_time(job, self.secs)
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
            let freed = cut.releases.iter().filter(|release| release.part().is_some()).count();
            pierces += freed as f64 - f64::from(u8::from(cut.pierces(&job.machine)));
        }
        Savings { length, secs: 60.0 * length / parameters.feed + pierces * job.machine.pierce_secs(parameters) }
    }
}
