//! What a trial run watches.

use super::space::{Ends, Space};

/// Drift is judged as if a probe moved in whole steps, so these are scaled up.
const SCALE: f64 = 1e6;

/// Which of the probes is most like what users measure.
pub(super) const HEAVY_HUBS: usize = 2;

pub(super) struct Probes {
    /// For each row, the logarithm of its degree and one over its strength, about.
    rows: Vec<(f64, f64)>,
    mean_size: f64,
}

impl Probes {
    pub(super) fn new(space: &Space) -> Self {
        let row = |row: usize| {
            let degree = space.degree(row).max(1);
            let strength = space.least_strength(row);
            (libm::log(degree as f64), if strength > 0.0 { 1.0 / strength } else { 0.0 })
        };
        let mean_size = space.sizes.iter().sum::<f64>() / space.sizes.len() as f64;
        Self { rows: (0..space.row_count()).map(row).collect(), mean_size }
    }

    /// How unevenly nodes spread their strength, how much hubs join hubs, how heavily they do, and
    /// whether hubs have the light edges.
    pub(super) fn of(&self, space: &Space, ends: &Ends) -> [f64; 4] {
        let mut sums = [0.0; 4];
        for (rank, (&[u, v], size)) in ends.iter().zip(&space.sizes).enumerate() {
            let [(u_degree, u_share), (v_degree, v_share)] =
                [space.row(u, 0), space.row(v, 1)].map(|row| self.rows[row]);
            sums[0] += (size * u_share).powi(2) + (size * v_share).powi(2);
            sums[1] += u_degree * v_degree;
            sums[2] += u_degree * v_degree * size / self.mean_size;
            sums[3] += (u_degree + v_degree) * rank as f64;
        }
        sums.map(|sum| SCALE * sum)
    }
}
