//! Whether a chain runs long enough. No bound on the mixing time of these chains is known, so the
//! evidence is empirical.

mod check;
mod convergence;
pub(crate) mod long_runs;
mod starts;
mod trace;

pub use check::MixingCheck;
pub use convergence::{effective_sample_size, r_hat};
pub use trace::{Diagnosis, TRACED_CHAINS, Trace, diagnose};

/// Cheap statistics that a short run gets wrong: local structure, mixing, the spread of degrees,
/// and what is left of the observed edges.
pub const PROBES: [&str; 5] =
    ["triangles", "assortativity", "edges", "squared-degrees", "diversity"];

/// The rank of each value from 1 up, with ties sharing the mean of theirs.
fn ranks(values: &[f64]) -> Vec<f64> {
    // Adding zero turns -0 into 0, which the total order would tell apart.
    let values: Vec<f64> = values.iter().map(|value| value + 0.0).collect();
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    let mut ranks = vec![0.0; values.len()];
    let mut below = 0;
    for tie in order.chunk_by(|&a, &b| values[a].total_cmp(&values[b]).is_eq()) {
        for &index in tie {
            ranks[index] = below as f64 + (tie.len() + 1) as f64 / 2.0;
        }
        below += tie.len();
    }
    ranks
}
