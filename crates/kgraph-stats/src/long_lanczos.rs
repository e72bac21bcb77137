//! The Lanczos method without restarts, for long thin graphs, whose largest eigenvalues lie too
//! close together for a short basis. The basis is not stored, but computed a second time.

use kgraph_core::{Cancel, Cancelled};
use nalgebra::DVector;

const MOST_STEPS: usize = 50_000;
/// The estimated residual, relative to the eigenvalue, at which the recurrence stops.
const TOLERANCE: f64 = 1e-14;
/// The true residual that is accepted. Rounding grows with the number of steps.
const ACCEPTED_RESIDUAL: f64 = 1e-11;

/// The largest eigenvalue and its unit vector, in the span of the powers applied to `start`.
pub(crate) fn leading_pair(
    start: &DVector<f64>,
    multiply: &impl Fn(&[f64], &mut [f64]),
    cancel: &Cancel,
) -> Result<Option<(f64, DVector<f64>)>, Cancelled> {
    let Some((value, weights)) = first_pass(start, multiply, cancel)? else { return Ok(None) };
    let mut recurrence = Recurrence::new(start);
    let mut vector = DVector::zeros(start.len());
    for weight in weights {
        cancel.check()?;
        vector.axpy(weight, &recurrence.current, 1.0);
        recurrence.step(multiply);
    }
    vector.normalize_mut();
    let mut residual = DVector::zeros(start.len());
    multiply(vector.as_slice(), residual.as_mut_slice());
    residual.axpy(-value, &vector, 1.0);
    Ok((residual.norm() <= ACCEPTED_RESIDUAL * value).then_some((value, vector)))
}

/// The eigenvalue, and the weight of each vector of the basis in its eigenvector.
fn first_pass(
    start: &DVector<f64>,
    multiply: &impl Fn(&[f64], &mut [f64]),
    cancel: &Cancel,
) -> Result<Option<(f64, Vec<f64>)>, Cancelled> {
    let mut recurrence = Recurrence::new(start);
    let mut matrix = Tridiagonal::default();
    let mut next_check = 1;
    for steps in 1..=MOST_STEPS {
        cancel.check()?;
        let (diagonal, length) = recurrence.step(multiply);
        matrix.diagonal.push(diagonal);
        // A sudden drop means that the span is exhausted, and what follows is rounding error.
        let is_exhausted = length <= 1e-6 * matrix.diagonal[0].abs();
        if steps == next_check || is_exhausted {
            next_check = steps + 1 + steps / 64;
            let (value, weights) = matrix.leading_pair();
            if (length * weights[steps - 1]).abs() <= TOLERANCE * value {
                return Ok(Some((value, weights)));
            }
        }
        matrix.beside.push(length);
    }
    Ok(None)
}

struct Recurrence {
    previous: DVector<f64>,
    current: DVector<f64>,
    next: DVector<f64>,
    length: f64,
}

impl Recurrence {
    fn new(start: &DVector<f64>) -> Self {
        let zeros = DVector::zeros(start.len());
        Self { previous: zeros.clone(), current: start.clone(), next: zeros, length: 0.0 }
    }

    /// Moves on by one vector. Returns the new entry on the diagonal, and the one beside it.
    fn step(&mut self, multiply: &impl Fn(&[f64], &mut [f64])) -> (f64, f64) {
        multiply(self.current.as_slice(), self.next.as_mut_slice());
        self.next.axpy(-self.length, &self.previous, 1.0);
        let diagonal = self.current.dot(&self.next);
        self.next.axpy(-diagonal, &self.current, 1.0);
        self.length = self.next.norm();
        self.next /= self.length.max(f64::MIN_POSITIVE);
        std::mem::swap(&mut self.previous, &mut self.current);
        std::mem::swap(&mut self.current, &mut self.next);
        (diagonal, self.length)
    }
}

/// The symmetric matrix that the recurrence builds.
#[derive(Default)]
struct Tridiagonal {
    diagonal: Vec<f64>,
    beside: Vec<f64>,
}

impl Tridiagonal {
    /// By bisection for the value, and inverse iteration for the vector.
    fn leading_pair(&self) -> (f64, Vec<f64>) {
        let largest = |entries: &[f64]| entries.iter().fold(0.0, |most: f64, x| most.max(x.abs()));
        let mut low = 0.0;
        let mut high = 1.0 + largest(&self.diagonal) + 2.0 * largest(&self.beside);
        let mut pivots = self.pivots(high).unwrap_or_default();
        for _ in 0..60 {
            let middle = (low + high) / 2.0;
            match self.pivots(middle) {
                Some(found) => (high, pivots) = (middle, found),
                None => low = middle,
            }
        }
        let mut vector = DVector::zeros(self.diagonal.len());
        vector[0] = 1.0;
        for _ in 0..3 {
            self.solve(&pivots, vector.as_mut_slice());
            vector.normalize_mut();
        }
        (high, vector.data.into())
    }

    /// The pivots of `shift` times the identity less the matrix. All are positive exactly when
    /// `shift` lies above every eigenvalue, and otherwise this is `None`.
    fn pivots(&self, shift: f64) -> Option<Vec<f64>> {
        let mut pivots = vec![shift - self.diagonal[0]];
        for (diagonal, beside) in self.diagonal[1..].iter().zip(&self.beside) {
            let last = pivots[pivots.len() - 1];
            pivots.push(shift - diagonal - beside * beside / last);
        }
        pivots.iter().all(|&pivot| pivot > 0.0).then_some(pivots)
    }

    /// Replaces `vector` by the solution of the shifted system with these pivots.
    fn solve(&self, pivots: &[f64], vector: &mut [f64]) {
        for row in 1..pivots.len() {
            vector[row] += self.beside[row - 1] / pivots[row - 1] * vector[row - 1];
        }
        for row in (0..pivots.len()).rev() {
            let below = self.beside.get(row).zip(vector.get(row + 1)).map_or(0.0, |(a, b)| a * b);
            vector[row] = (vector[row] + below) / pivots[row];
        }
    }
}
