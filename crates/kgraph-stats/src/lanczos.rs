use kgraph_core::{Cancel, Cancelled};
use nalgebra::{DMatrix, DVector};

use crate::long_lanczos;

/// The dimension at which the search restarts from its best vector.
const BASIS: usize = 24;
/// After this many, a long recurrence is faster.
const MOST_RESTARTS: usize = 100;
/// The residual, relative to the eigenvalue, at which a vector is accepted.
const TOLERANCE: f64 = 1e-15;

/// The largest eigenvalue of a symmetric, non-negative matrix, and the direction in which the
/// vector of ones projects onto its eigenspace. `None` if the search does not converge.
///
/// The Lanczos method never leaves the span of the powers of the matrix applied to the start, which
/// holds one direction of each eigenspace. So a repeated eigenvalue has one answer.
pub(crate) fn leading_pair(
    size: usize,
    multiply: impl Fn(&[f64], &mut [f64]),
    cancel: &Cancel,
) -> Result<Option<(f64, Vec<f64>)>, Cancelled> {
    let mut best = DVector::from_element(size, 1.0).normalize();
    for _ in 0..MOST_RESTARTS {
        let mut basis = vec![best];
        let mut projected = DMatrix::<f64>::zeros(BASIS, BASIS);
        loop {
            cancel.check()?;
            let dimension = basis.len();
            let mut next = DVector::<f64>::zeros(size);
            multiply(basis[dimension - 1].as_slice(), next.as_mut_slice());
            // The last two vectors take nearly all of it; the full pass removes rounding errors.
            for index in (dimension.saturating_sub(2)..dimension).chain(0..dimension) {
                let overlap = basis[index].dot(&next);
                next.axpy(-overlap, &basis[index], 1.0);
                projected[(dimension - 1, index)] += overlap;
            }
            let small =
                projected.view((0, 0), (dimension, dimension)).into_owned().symmetric_eigen();
            let (top, value) = small.eigenvalues.argmax();
            let weights = small.eigenvectors.column(top);
            let length = next.norm();
            // Once the span is exhausted, what is left is rounding error and must not be followed.
            let converged = (length * weights[dimension - 1]).abs() <= TOLERANCE * value
                || length <= 1e3 * TOLERANCE * value;
            if converged || dimension == BASIS {
                best = DVector::zeros(size);
                for (vector, &weight) in basis.iter().zip(&weights) {
                    best.axpy(weight, vector, 1.0);
                }
                best.normalize_mut();
                if converged {
                    return Ok(Some((value, best.iter().map(|entry| entry.abs()).collect())));
                }
                break;
            }
            basis.push(next / length);
        }
    }
    let found = long_lanczos::leading_pair(&best, &multiply, cancel)?;
    Ok(found.map(|(value, vector)| (value, vector.iter().map(|entry| entry.abs()).collect())))
}
