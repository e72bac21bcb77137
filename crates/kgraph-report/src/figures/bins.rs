//! The bins of a histogram.

use kgraph_null::Outcome;

const MOST_BINS: f64 = 24.0;
/// Values with more steps than this between their ends count as continuous.
const MOST_STEPS: f64 = 1000.0;

pub(super) struct Bin {
    pub(super) low: f64,
    pub(super) high: f64,
    pub(super) weight: f64,
}

/// The step of which all gaps between the sorted values are multiples, if they have one. Counts have
/// one, and so has a count over a fixed number, such as transitivity under fixed degrees.
fn common_step(sorted: &[f64]) -> Option<f64> {
    let range = sorted.last()? - sorted.first()?;
    let mut step = 0.0;
    for pair in sorted.windows(2) {
        let mut rest = pair[1] - pair[0];
        while rest > 1e-6 * range {
            (step, rest) = (rest, (step - rest * (step / rest).round()).abs());
        }
    }
    (step * MOST_STEPS > range).then_some(step)
}

/// At most `most` bins, each of which holds equally many of the values that can occur.
pub(super) fn of(outcome: &Outcome, most: impl Fn(f64, f64) -> f64) -> Vec<Bin> {
    let mut sorted: Vec<f64> =
        outcome.values.iter().copied().filter(|value| value.is_finite()).collect();
    sorted.sort_by(f64::total_cmp);
    let (Some(&least), Some(&greatest)) = (sorted.first(), sorted.last()) else {
        return Vec::new();
    };
    let range = greatest - least;
    let most = most(least, greatest).floor().clamp(1.0, MOST_BINS);
    if range <= 1e-12 * greatest.abs() {
        return vec![Bin { low: least, high: greatest, weight: 1.0 }];
    }
    let wanted = most.min((sorted.len() as f64).sqrt().ceil());
    let (start, width) = match common_step(&sorted) {
        Some(step) => (least - step / 2.0, step * (((range / step).round() + 1.0) / wanted).ceil()),
        None => (least, range / wanted * (1.0 + 1e-9)),
    };
    let bin_of = |value: f64| ((value - start) / width) as usize;
    let empty = |bin: usize| Bin {
        low: start + width * bin as f64,
        high: start + width * (bin + 1) as f64,
        weight: 0.0,
    };
    let mut bins: Vec<Bin> = (0..=bin_of(greatest)).map(empty).collect();
    for (index, &value) in outcome.values.iter().enumerate().filter(|(_, value)| value.is_finite())
    {
        bins[bin_of(value)].weight +=
            outcome.weights.as_ref().map_or(1.0, |weights| weights[index]);
    }
    bins
}

#[test]
fn values_on_a_lattice_have_its_step() {
    let step = |counts: &[f64]| {
        common_step(&Vec::from_iter(counts.iter().map(|count| 3.0 * count / 528.0)))
    };
    assert!((step(&[30.0, 30.0, 32.0, 35.0, 41.0]).unwrap() - 3.0 / 528.0).abs() < 1e-12);
    assert!((step(&[30.0, 34.0, 40.0]).unwrap() - 6.0 / 528.0).abs() < 1e-12);
    assert_eq!(step(&[1.0, 2f64.sqrt(), 3f64.sqrt(), 5f64.sqrt()]), None);
}
