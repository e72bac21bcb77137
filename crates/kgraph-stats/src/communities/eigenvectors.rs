//! Many leading eigenvectors of a symmetric operator, by subspace iteration with a Chebyshev filter
//! (Zhou and Saad 2007). Working on a whole block copes with the repeated eigenvalues of
//! near-trees.

use kgraph_core::{Cancel, Cancelled, Stream};
use nalgebra::DMatrix;

const FILTER_DEGREE: usize = 12;
const MOST_ROUNDS: usize = 100;
/// The residual relative to the operator's norm. An embedding needs few digits.
const TOLERANCE: f64 = 1e-6;

pub(super) struct Eigenvectors {
    /// The columns are unit vectors, that of the largest eigenvalue first.
    pub(super) vectors: DMatrix<f64>,
    /// How many of the first columns are within the tolerance. The rest are the best found.
    pub(super) converged: usize,
}

/// The eigenvectors of the `count` largest eigenvalues.
pub(super) fn leading_eigenvectors(
    size: usize,
    count: usize,
    multiply: impl Fn(&[f64], &mut [f64]),
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<Eigenvectors, Cancelled> {
    let apply = |block: &DMatrix<f64>| {
        let mut image = DMatrix::zeros(size, block.ncols());
        let columns = block.as_slice().chunks(size).zip(image.as_mut_slice().chunks_mut(size));
        for (from, to) in columns {
            multiply(from, to);
        }
        image
    };
    let mut random = |columns| DMatrix::from_fn(size, columns, |_, _| stream.unit() - 0.5);
    let mut probe = random(1);
    for _ in 0..100 {
        probe = apply(&(&probe / probe.norm().max(f64::MIN_POSITIVE)));
    }
    let norm = 1.1 * probe.norm();

    // Spare columns widen the gap between the wanted eigenvalues and the damped ones.
    let width = (count + count / 4 + 8).min(size);
    let mut block = random(width);
    let mut converged = 0;
    for round in 1.. {
        cancel.check()?;
        let basis = block.qr().q();
        let image = apply(&basis);
        let small = (basis.transpose() * &image).symmetric_eigen();
        let mut order: Vec<usize> = (0..width).collect();
        order.sort_by(|&a, &b| small.eigenvalues[b].total_cmp(&small.eigenvalues[a]));
        let rotation = small.eigenvectors.select_columns(&order);
        let vectors = basis * &rotation;
        let images = image * &rotation;
        block = vectors;
        let settled = |column: usize| {
            let value = small.eigenvalues[order[column]];
            (images.column(column) - block.column(column) * value).norm() <= TOLERANCE * norm
        };
        converged = (0..count).take_while(|&column| settled(column)).count();
        if round == MOST_ROUNDS || converged == count {
            break;
        }
        // The polynomial stays within ±1 from -norm up to the cut, and grows fast above it.
        let cut = small.eigenvalues[order[width - 1]].max(-norm / 2.0);
        let center = (cut - norm) / 2.0;
        let radius = (cut + norm) / 2.0;
        let mut current = (images - &block * center) / radius;
        for _ in 1..FILTER_DEGREE {
            cancel.check()?;
            let next = (apply(&current) - &current * center) * (2.0 / radius) - block;
            block = std::mem::replace(&mut current, next);
        }
        block = current;
    }
    Ok(Eigenvectors { vectors: block.columns(0, count).into_owned(), converged })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// One far eigenvalue stretches the filter so much that it cannot tell the others apart.
    #[test]
    fn says_how_many_have_converged() {
        let multiply = |from: &[f64], to: &mut [f64]| {
            for (index, (to, from)) in to.iter_mut().zip(from).enumerate() {
                *to = from * if index == 0 { -2e5 } else { index as f64 / 100.0 };
            }
        };
        let found = leading_eigenvectors(1000, 3, multiply, &mut Stream::new(1, 0), &Cancel::new());
        assert!(found.unwrap().converged < 3);
    }

    #[test]
    fn finds_the_repeated_eigenvalues_of_a_cycle() {
        let size = 120;
        let multiply = |from: &[f64], to: &mut [f64]| {
            for i in 0..size {
                to[i] = from[(i + 1) % size] + from[(i + size - 1) % size];
            }
        };
        let vectors =
            leading_eigenvectors(size, 7, multiply, &mut Stream::new(1, 0), &Cancel::new());
        let Eigenvectors { vectors, converged } = vectors.unwrap();
        assert_eq!(converged, 7);
        for (index, vector) in vectors.as_slice().chunks(size).enumerate() {
            let value =
                2.0 * (std::f64::consts::TAU * index.div_ceil(2) as f64 / size as f64).cos();
            let mut image = vec![0.0; size];
            multiply(vector, &mut image);
            assert!(image.iter().zip(vector).all(|(y, x)| (y - value * x).abs() < 1e-5));
            assert!((vector.iter().map(|x| x * x).sum::<f64>() - 1.0).abs() < 1e-9);
        }
    }
}
