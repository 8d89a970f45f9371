//! The real times of plates that were cut, and the allowances that bring the estimates to them.

use crate::job::JobError;
use crate::job::checks::error::require;

/// Before any plate is timed, each allowance is thought to be right within this share.
const DOUBT: f64 = 0.3;
/// A timed plate is thought to be this share off, until there are enough of them to tell; and never less than the
/// second.
const TIMING_ERROR: [f64; 2] = [0.02, 0.001];
/// The allowance for a pierce is fitted in this unit, so that the same doubt suits it.
const PIERCE_SECS: f64 = 1.0;

/// A plate's real time, beside its estimate with no allowances.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TimedPlate {
    pub name: String,
    pub machine: String,
    pub real_secs: f64,
    pub cutting_secs: f64,
    /// Rapids and lifts.
    pub travel_secs: f64,
    pub piercing_secs: f64,
    pub pierces: usize,
}

/// How a machine's times differ from what its feeds, speeds and waits give.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Allowances {
    pub cutting_factor: f64,
    pub travel_factor: f64,
    pub secs_per_pierce: f64,
}

impl TimedPlate {
    pub(crate) fn estimate(&self, allowances: Allowances) -> f64 {
        let piercing = (self.piercing_secs + self.pierces as f64 * allowances.secs_per_pierce).max(0.0);
        self.cutting_secs * allowances.cutting_factor + self.travel_secs * allowances.travel_factor + piercing
    }

    pub(crate) fn validate(&self) -> Result<(), JobError> {
        let estimate = self.estimate(Allowances::NONE);
        let is_sound =
            [self.cutting_secs, self.travel_secs, self.piercing_secs].iter().all(|secs| (0.0..1e9).contains(secs));
        let why = format!(
            "is far from its estimate of {}; give minutes and seconds, such as 12:30",
            super::wording::clock(estimate)
        );
        require(
            is_sound && (0.25..=4.0).contains(&(self.real_secs / estimate)),
            &format!("the time of {}", self.name),
            why,
        )
    }
}

impl Allowances {
    pub(crate) const NONE: Self = Self { cutting_factor: 1.0, travel_factor: 1.0, secs_per_pierce: 0.0 };

    /// Least squares on the shares by which the estimates are off. Each allowance is drawn towards none, so what the
    /// plates do not tell stays as it was.
    pub(crate) fn fitted(plates: &[&TimedPlate]) -> Self {
        const ROUNDS: usize = 6;
        let (mut fit, mut error) = (Self::NONE, TIMING_ERROR[0]);
        for _ in 0..if plates.is_empty() { 0 } else { ROUNDS } {
            let mut rows = [[0.0; 4]; 3];
            for plate in plates {
                let off = plate.real_secs - plate.estimate(Self::NONE);
                let shares = [plate.cutting_secs, plate.travel_secs, plate.pierces as f64 * PIERCE_SECS, off]
                    .map(|secs| secs / plate.real_secs);
                for (row, own) in rows.iter_mut().zip(shares) {
                    for (sum, other) in row.iter_mut().zip(shares) {
                        *sum += own * other;
                    }
                }
            }
            for (index, row) in rows.iter_mut().enumerate() {
                row[index] += (error / DOUBT).powi(2);
            }
            let [cutting, travel, pierce] = solved(rows);
            fit = Self {
                cutting_factor: (1.0 + cutting).clamp(0.25, 4.0),
                travel_factor: (1.0 + travel).clamp(0.25, 4.0),
                secs_per_pierce: (pierce * PIERCE_SECS).clamp(-5.0, 10.0),
            };
            if plates.len() > 3 {
                let squares: f64 =
                    plates.iter().map(|plate| (plate.estimate(fit) / plate.real_secs - 1.0).powi(2)).sum();
                error = (squares / (plates.len() - 3) as f64).sqrt().max(TIMING_ERROR[1]);
            }
        }
        fit
    }

    /// The mean share by which the estimates are off.
    pub(super) fn error_on(self, plates: &[&TimedPlate]) -> f64 {
        plates.iter().map(|plate| (plate.estimate(self) / plate.real_secs - 1.0).abs()).sum::<f64>()
            / plates.len() as f64
    }
}

/// Three equations, each with its right side last. Their matrix is positive definite, so no row need be swapped.
fn solved(mut rows: [[f64; 4]; 3]) -> [f64; 3] {
    for pivot in 0..3 {
        let unit = rows[pivot].map(|value| value / rows[pivot][pivot]);
        for row in &mut rows {
            *row = std::array::from_fn(|column| row[column] - row[pivot] * unit[column]);
        }
        rows[pivot] = unit;
    }
    rows.map(|row| row[3])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plate(cutting_secs: f64, travel_secs: f64, pierces: usize, real: Allowances) -> TimedPlate {
        let plate = TimedPlate {
            name: String::new(),
            machine: String::new(),
            real_secs: 0.0,
            cutting_secs,
            travel_secs,
            piercing_secs: 0.3 * pierces as f64,
            pierces,
        };
        TimedPlate { real_secs: plate.estimate(real).round(), ..plate }
    }

    #[test]
    fn planted_allowances_are_found() {
        let planted = Allowances { cutting_factor: 1.15, travel_factor: 1.4, secs_per_pierce: 0.25 };
        let plates =
            [(900.0, 60.0, 80), (400.0, 300.0, 900), (1500.0, 500.0, 300), (300.0, 90.0, 700), (700.0, 420.0, 150)]
                .map(|(cutting, travel, pierces)| plate(cutting, travel, pierces, planted));
        let fit = Allowances::fitted(&Vec::from_iter(&plates));
        assert!(
            (fit.cutting_factor - 1.15).abs() < 0.01
                && (fit.travel_factor - 1.4).abs() < 0.02
                && (fit.secs_per_pierce - 0.25).abs() < 0.01,
            "{fit:?}"
        );
    }

    #[test]
    fn one_plate_moves_each_allowance_only_a_little() {
        let one = TimedPlate { real_secs: 1300.0, ..plate(900.0, 100.0, 200, Allowances::NONE) };
        let fit = Allowances::fitted(&[&one]);
        assert!((one.estimate(fit) / 1300.0 - 1.0).abs() < 0.01);
        assert!(
            (1.0..1.3).contains(&fit.cutting_factor)
                && (1.0..1.1).contains(&fit.travel_factor)
                && (0.0..0.1).contains(&fit.secs_per_pierce),
            "{fit:?}"
        );
    }
}
