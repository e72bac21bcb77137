use anyhow::Result;
use kgraph_core::{Cancel, Stream};
use kgraph_realize::{HSequence, StubSampler, WeightedSampler, check_degrees};
use kgraph_report::{Line, Plot, Spacing};
use kgraph_testkit::Moments;

use super::{Page, SEED};

pub(super) fn write(page: &mut Page) -> Result<()> {
    page.say("## Degree-based construction: Toroczkai's slides");
    weights(page)?;
    h_sequences(page)
}

fn weights(page: &mut Page) -> Result<()> {
    const NODES: usize = 100;
    const SAMPLES: u64 = 100_000;
    const BIN: f64 = 0.25;
    let mut stream = Stream::new(SEED, u64::MAX);
    let mut degrees = vec![1];
    while check_degrees(&degrees).is_err() {
        degrees = (0..NODES).map(|_| (stream.exponential() / 1.5).exp() as u32).collect();
    }
    let sampler = WeightedSampler::undirected(&degrees)?;
    let draw =
        |index| Ok(sampler.sample(&mut Stream::new(SEED, index), &Cancel::new())?.log_weight);
    let logs = (0..SAMPLES).map(draw).collect::<Result<Vec<f64>>>()?;
    let Moments { mean, sd, .. } = Moments::of(logs.iter().copied());
    let scores: Vec<f64> = logs.iter().map(|log| (log - mean) / sd).collect();
    let moment = |power| scores.iter().map(|score| score.powi(power)).sum::<f64>() / SAMPLES as f64;

    page.say("### The weights are log-normal");
    page.say(format!(
        "The slides show this for power-law sequences, whose size and exponent their text does \
         not give. For one\nsequence of {NODES} nodes with exponent 2.5, the logarithms of \
         {SAMPLES} weights have mean {mean:.1} and standard\ndeviation {sd:.2}. Their skewness is \
         {:.2} and their excess kurtosis {:.2}; a normal distribution has 0 for both.",
        moment(3),
        moment(4) - 3.0
    ));
    let centers = (-16..=16).map(|bin| f64::from(bin) * BIN);
    let density = |x: f64| {
        scores.iter().filter(|&score| (score - x).abs() < BIN / 2.0).count() as f64
            / SAMPLES as f64
            / BIN
    };
    let mut plot = Plot::new(
        "Logarithms of the weights",
        ("standard deviations from the mean", Spacing::Linear),
        ("density", Spacing::Linear),
    );
    plot.add(Line::new(
        "normal",
        centers.clone().map(|x| (x, (-x * x / 2.0).exp() / std::f64::consts::TAU.sqrt())),
    ));
    plot.set_observed(Line::new("samples", centers.map(|x| (x, density(x)))));
    page.show([("Slides weights".to_owned(), plot.svg())]);
    Ok(())
}

fn h_sequences(page: &mut Page) -> Result<()> {
    const TRIES: u64 = 1_000_000;
    const SAMPLES: u64 = 1000;
    let mut rows = Vec::new();
    for tail in [&[4, 3][..], &[6, 5, 4], &[8, 7, 6, 5], &[20, 17, 15, 12, 10, 8]] {
        let sequence = HSequence::new(tail)?;
        let (degrees, only) = (sequence.degrees(), sequence.graph());
        let stream = &mut Stream::new(SEED, 0);
        let cancel = &Cancel::new();
        let stubs = StubSampler::undirected(&degrees)?.with_max_tries(1);
        let hits = (0..TRIES).filter(|_| stubs.sample(stream, cancel).is_ok()).count();
        let weighted = WeightedSampler::undirected(&degrees)?;
        let found = (0..SAMPLES)
            .filter(|_| weighted.sample(stream, cancel).is_ok_and(|drawn| drawn.graph == only))
            .count();
        // Of the (2m - 1)!! matchings of the stubs, the product of the degrees' factorials give the
        // graph.
        let orders: f64 =
            degrees.iter().flat_map(|&degree| 1..=degree).map(|k| f64::from(k).ln()).sum();
        let matchings: f64 = (1..=only.edge_count()).map(|k| (2.0 * k as f64 - 1.0).ln()).sum();
        let chance = format!("{:.1e}", (orders - matchings).exp());
        rows.push(vec![
            format!("{tail:?}"),
            degrees.len().to_string(),
            chance,
            hits.to_string(),
            found.to_string(),
        ]);
    }
    page.say("### Stub matching on H-sequences");
    page.say(
        "An H-sequence has one graph. The slides say that stub matching hardly ever finds it, \
         while the weighted sampler\nnever fails.",
    );
    page.table(
        &[
            "Tail",
            "Nodes",
            "Exact chance of a try",
            "Stub matching: hits in a million",
            "Weighted: hits in 1000",
        ],
        rows,
    );
    Ok(())
}
