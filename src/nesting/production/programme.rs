//! A small linear programme, which gains columns as it goes: the revised simplex method with a dense inverse.

const TOLERANCE: f64 = 1e-9;

#[derive(Clone)]
struct Column {
    cost: f64,
    entries: Vec<f64>,
}

/// Finds amounts of its columns, none negative, whose entries add up to the targets at the least cost.
pub(super) struct Programme {
    columns: Vec<Column>,
    /// For each row: a column that is in use, its amount, and that row of the basis' inverse.
    basis: Vec<usize>,
    amounts: Vec<f64>,
    inverse: Vec<Vec<f64>>,
}

impl Programme {
    /// Each row is a target, with the cost of falling short of it by one. The shortfalls are the first columns.
    pub(super) fn new(rows: &[(f64, f64)]) -> Self {
        let unit = |row: usize| Vec::from_iter((0..rows.len()).map(|other| f64::from(other == row)));
        Self {
            columns: rows.iter().enumerate().map(|(row, &(_, cost))| Column { cost, entries: unit(row) }).collect(),
            basis: (0..rows.len()).collect(),
            amounts: rows.iter().map(|&(target, _)| target).collect(),
            inverse: (0..rows.len()).map(unit).collect(),
        }
    }

    /// Gives the column's number.
    pub(super) fn add(&mut self, cost: f64, entries: Vec<f64>) -> usize {
        self.columns.push(Column { cost, entries });
        self.columns.len() - 1
    }

    /// The numbers of the columns that are in use, with their amounts.
    pub(super) fn solution(&self) -> impl Iterator<Item = (usize, f64)> {
        self.basis.iter().copied().zip(self.amounts.iter().copied()).filter(|(_, amount)| *amount > TOLERANCE)
    }

    pub(super) fn cost(&self) -> f64 {
        self.solution().map(|(column, amount)| self.columns[column].cost * amount).sum()
    }

    /// For each row: what one more of its target would cost.
    pub(super) fn prices(&self) -> Vec<f64> {
        let mut prices = vec![0.0; self.basis.len()];
        for (&column, row) in self.basis.iter().zip(&self.inverse) {
            for (price, entry) in prices.iter_mut().zip(row) {
                *price += self.columns[column].cost * entry;
            }
        }
        prices
    }

    /// A degenerate programme could go round in circles, so the steps are limited.
    pub(super) fn solve(&mut self) {
        for _ in 0..100 * self.basis.len() {
            let prices = self.prices();
            let savings = self.columns.iter().map(|column| dot(&prices, &column.entries) - column.cost);
            match savings.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)) {
                Some((column, saving)) if saving > TOLERANCE && self.bring_in(column) => {}
                _ => break,
            }
        }
    }

    /// Uses as much of a column as it can, in the place of the one that runs out first. False if none does.
    fn bring_in(&mut self, column: usize) -> bool {
        let rates = Vec::from_iter(self.inverse.iter().map(|row| dot(row, &self.columns[column].entries)));
        let room = |row: usize| self.amounts[row].max(0.0) / rates[row];
        let falling = (0..rates.len()).filter(|&row| rates[row] > 1e-7);
        let Some(leaving) = falling.min_by(|&a, &b| room(a).total_cmp(&room(b))) else { return false };
        let amount = room(leaving);
        let pivot = Vec::from_iter(self.inverse[leaving].iter().map(|entry| entry / rates[leaving]));
        for (row, rate) in rates.into_iter().enumerate() {
            self.amounts[row] -= rate * amount;
            for (entry, along) in self.inverse[row].iter_mut().zip(&pivot) {
                *entry -= rate * along;
            }
        }
        (self.basis[leaving], self.amounts[leaving], self.inverse[leaving]) = (column, amount, pivot);
        true
    }
}

pub(super) fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A solution that meets the targets is the best if prices exist at which it breaks even and no column gains.
    #[test]
    fn random_programmes_end_with_prices_that_prove_them_solved() {
        for seed in 0..200 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let rows = Vec::from_iter((0..rng.usize(1..12)).map(|_| (f64::from(rng.u32(0..500)), 100.0)));
            let mut programme = Programme::new(&rows);
            for _ in 0..rng.usize(1..60) {
                programme.add(0.5 + rng.f64(), rows.iter().map(|_| f64::from(rng.u32(0..9))).collect());
                programme.solve();
            }
            let prices = programme.prices();
            for (row, (target, _)) in rows.iter().enumerate() {
                let made: f64 = programme.solution().map(|(own, n)| programme.columns[own].entries[row] * n).sum();
                assert!((made - target).abs() < 1e-5, "seed {seed}: {made} for {target}");
            }
            let saving = |column: &Column| dot(&prices, &column.entries) - column.cost;
            assert!(programme.columns.iter().all(|column| saving(column) < 1e-6), "seed {seed}");
            assert!(programme.solution().all(|(own, _)| saving(&programme.columns[own]).abs() < 1e-6), "seed {seed}");
        }
    }
}
