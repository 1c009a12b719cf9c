//! Small dense systems, solved in place so that a sweep allocates nothing.

/// A square matrix by rows, then its LU factors, with one right-hand side.
#[derive(Clone, Debug, Default)]
pub(super) struct System {
    entries: Vec<f64>,
    pivots: Vec<usize>,
    pub side: Vec<f64>,
}

impl System {
    /// Makes it a zero matrix of this order, and gives its rows.
    pub fn cleared(&mut self, order: usize) -> impl Iterator<Item = &mut [f64]> {
        self.pivots.resize(order, 0);
        self.side.resize(order, 0.0);
        self.entries.clear();
        self.entries.resize(order * order, 0.0);
        self.entries.chunks_exact_mut(order)
    }

    /// Factorises with partial pivoting, and returns the determinant.
    pub fn factorise(&mut self) -> f64 {
        let order = self.pivots.len();
        let mut determinant = 1.0;
        for column in 0..order {
            let weight = |row: usize| self.entries[row * order + column].abs();
            let best =
                (column..order).fold(column, |best, row| if weight(row) > weight(best) { row } else { best });
            self.pivots[column] = best;
            if best != column {
                (0..order)
                    .for_each(|across| self.entries.swap(best * order + across, column * order + across));
                determinant = -determinant;
            }
            let (above, below) = self.entries.split_at_mut((column + 1) * order);
            let pivot = &above[column * order + column..];
            determinant *= pivot[0];
            for row in below.chunks_exact_mut(order).filter(|row| row[column] != 0.0) {
                let factor = row[column] / pivot[0];
                row[column] = factor;
                row[column + 1..].iter_mut().zip(&pivot[1..]).for_each(|(entry, by)| *entry -= factor * by);
            }
        }
        determinant
    }

    /// Replaces the right-hand side by the solution.
    pub fn solve(&mut self) {
        let (order, side) = (self.pivots.len(), &mut self.side);
        self.pivots.iter().enumerate().for_each(|(row, &other)| side.swap(row, other));
        let rows = self.entries.chunks_exact(order).enumerate();
        for (index, row) in rows.clone() {
            side[index] -= dot(&row[..index], &side[..index]);
        }
        for (index, row) in rows.rev() {
            side[index] = (side[index] - dot(&row[index + 1..], &side[index + 1..])) / row[index];
        }
    }
}

/// A largest independent set among rows of about unit length, by Gram-Schmidt with pivoting.
pub(crate) fn independent_rows(rows: Vec<Vec<f64>>) -> Vec<usize> {
    /// Loose enough for special proportions whose coordinates were rounded to six or seven figures.
    const DEPENDENT: f64 = 2e-6;
    let mut left: Vec<(usize, Vec<f64>)> = rows.into_iter().enumerate().collect();
    let mut chosen = Vec::new();
    loop {
        let lengths = left.iter().map(|(_, row)| dot(row, row)).enumerate();
        let Some((best, square)) = lengths.max_by(|a, b| a.1.total_cmp(&b.1)) else { break };
        if square.is_nan() || square < DEPENDENT * DEPENDENT {
            break;
        }
        let (index, pivot) = left.swap_remove(best);
        chosen.push(index);
        for (_, row) in &mut left {
            let share = dot(row, &pivot) / square;
            if share != 0.0 {
                row.iter_mut().zip(&pivot).for_each(|(entry, by)| *entry -= share * by);
            }
        }
    }
    chosen.sort_unstable();
    chosen
}

fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(a, b)| a * b).sum()
}
