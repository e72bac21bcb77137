use std::collections::BTreeMap;

use anyhow::{Context, Result};
use kgraph_core::{Cancel, Direction, Graph, Stream};
use kgraph_io::Network;
use kgraph_null::{Control, Error, Experiment, Findings, Model, ModelSpec, modularity_against};
use kgraph_report::{Line, Plot, Spacing};
use kgraph_stats::communities::{
    Modularity, Partition, normalized_reduced_mutual_information, spectral_search,
};
use rayon::prelude::*;

use super::{Page, SEED, canonical, figure, outcomes, rounded, spread, test};
use crate::data::numbered;

const SAMPLES: u64 = 1000;
const METHODS: [&str; 3] = ["config", "connected:switch", "connected:heuristic"];

pub(super) fn write(page: &mut Page) -> Result<()> {
    page.say("## Connected graphs: Ring, Young and Hébert-Dufresne (2020)");
    page.say(
        "The paper's \"Norwegian directors\" (4475 nodes, 4652 edges, top degree 552) match the \
         largest component of the\nEVA ownership network, which is used here. The measles tree is \
         **missing**.",
    );
    table_1(page)?;
    let mut networks = Vec::new();
    for (name, prefix, paper) in
        [("Directors", "eva-lcc", [-0.185, -0.023]), ("Polish grid", "polish", [-0.0827, -0.056])]
    {
        networks.extend(page.network(prefix)?.map(|network| (name, network, paper)));
    }
    let directors = networks.iter().find(|entry| entry.0 == "Directors").map(|entry| &entry.1);
    directors.map(|network| figure_1(page, network)).transpose()?;
    figure_2(page)?;

    page.say("### Figure 3: assortativity");
    let mut rows = Vec::new();
    let mut spreads = Vec::new();
    let mut curves = Vec::new();
    for (name, network, paper) in &networks {
        let findings = test(
            network,
            &METHODS.map(ModelSpec::new),
            &["assortativity", "assortativity-corrected", "percolation"],
            200,
        )?;
        let corrected = outcomes(&findings, "assortativity-corrected");
        let observed = outcomes(&findings, "assortativity")[0].observed;
        let cells = [
            Some(paper[0]),
            observed,
            Some(paper[1]),
            corrected[2].observed,
            corrected[1].observed,
        ];
        rows.push(
            [(*name).to_owned()].into_iter().chain(cells.map(|value| rounded(value, 4))).collect(),
        );
        spreads.push(figure(&findings, "assortativity", name)?);
        curves.push(figure(&findings, "percolation", name)?);
    }
    page.table(
        &["Network", "r: paper", "Ours", "Corrected r: paper", "Ours, heuristic", "Ours, uniform"],
        rows,
    );
    page.say(
        "The corrected value subtracts the null mean, here of 200 samples. The paper takes that \
         mean from its heuristic,\nso it carries the heuristic's bias.",
    );
    page.show(spreads);
    directors.map(|network| figure_4(page, network)).transpose()?;
    page.say("### Figure 5: percolation");
    page.say(
        "The paper finds that connectedness delays the onset of the large component, and forces \
         it to cover all nodes\nwhen all edges are kept. Our axis is the share of edges kept.",
    );
    page.show(curves);
    Ok(())
}

fn table_1(page: &mut Page) -> Result<()> {
    const DRAWS: u64 = 1_000_000;
    let network = numbered(kgraph_realize::realize_degrees(&[1, 1, 1, 2, 2, 2, 3])?);
    let shares = |name: &str| {
        let mut counts = [0.0; 3];
        let leaves_at_fork = |sample: kgraph_null::Sample| {
            Ok((0..3).filter(|&leaf| sample.graph.has_edge(leaf, 6)).count())
        };
        Model::new(&network, &ModelSpec::new(name))?.stream(
            SEED,
            0..DRAWS,
            &Control::default(),
            leaves_at_fork,
            |leaves| {
                counts[2 - leaves] += 1.0 / DRAWS as f64;
                Ok::<(), Error>(())
            },
        )?;
        anyhow::Ok(counts)
    };
    let columns = [
        [0.3, 0.6, 0.1],
        [0.304, 0.599, 0.098],
        shares(METHODS[1])?,
        [0.321, 0.609, 0.070],
        shares(METHODS[2])?,
    ];
    let row = |(class, legs): (usize, &str)| {
        [legs.to_owned()].into_iter().chain(columns.map(|c| format!("{:.3}", c[class]))).collect()
    };
    page.say("### Table 1: the three trees with degrees 1,1,1,2,2,2,3");
    let headings = [
        "Legs",
        "Uniform",
        "Paper: Viger and Latapy",
        "Our default",
        "Paper: heuristic",
        "Our heuristic",
    ];
    page.table(&headings, ["1, 1, 4", "1, 2, 3", "2, 2, 2"].into_iter().enumerate().map(row));
    page.say(
        "Each column of ours has a million samples. Our heuristic is biased too, but less. Its \
         first phase counts\nrefused swaps as steps, where Algorithm 1 counts accepted ones, \
         which adds a bias of its own. The paper does not\ngive its number of swaps, so the rest \
         of the difference is unexplained.",
    );
    Ok(())
}

fn figure_1(page: &mut Page, network: &Network) -> Result<()> {
    const MIXING: &str = "degree-mixing:all";
    let findings = test(network, &METHODS.map(ModelSpec::new), &[MIXING], SAMPLES)?;
    let (padded, model) = canonical::like(&network.graph)?;
    let control = Control::default();
    let experiment = Experiment::of_models(&padded, vec![model], &["edges", MIXING], &control)?;
    let canonical = experiment.measure(SEED, SAMPLES, 0..SAMPLES, &control)?.assess(0.05)?;

    let uniform = &findings.models[1].label;
    let distance = |of: &Findings, model: usize| {
        let mut differences = BTreeMap::new();
        for (findings, label, sign) in
            [(of, &of.models[model].label, 1.0), (&findings, uniform, -1.0)]
        {
            let cells = findings.results.iter().filter(|cell| cell.series.is_some());
            for cell in cells.filter(|cell| cell.model == *label) {
                *differences.entry(cell.statistic.clone()).or_insert(0.0) +=
                    sign * cell.mean.unwrap_or(0.0);
            }
        }
        differences.into_values().map(f64::abs).sum::<f64>()
    };
    page.say("### Figure 1: expected edges between degrees");
    page.say(format!(
        "The paper finds that connectedness changes this matrix markedly, that the canonical \
         sampler gives another one,\nand that its own heuristic comes close to the exact one. In \
         {SAMPLES} samples, the matrix differs from the uniform\nconnected one by {:.0} edges in \
         all under the configuration model, by {:.0} under the canonical sampler, and by\n{:.0} \
         under the heuristic.",
        distance(&findings, 0),
        distance(&canonical, 0),
        distance(&findings, 2)
    ));
    page.say(format!(
        "The paper gives only the idea of the canonical sampler (Tishby et al.), so its formulas \
         are **our own**. Ours\nkeeps the largest component of a simple graph with fixed degrees \
         on {} nodes, which has {} edges.\nThe paper reports a markedly different matrix from its \
         sampler, which ours does not reproduce.",
        padded.graph.node_count(),
        spread(outcomes(&canonical, "edges")[0])
    ));
    let maps = [
        (&findings, "config"),
        (&findings, "connected-switch"),
        (&findings, "connected-heuristic"),
        (&canonical, "canonical"),
    ];
    let map = |(findings, model)| figure(findings, &format!("degree-mixing-all-{model}"), "EVA");
    page.show(maps.into_iter().map(map).collect::<Result<Vec<_>>>()?);
    Ok(())
}

fn figure_2(page: &mut Page) -> Result<()> {
    const LEGS: u32 = 10;
    // Nodes 1 to LEGS hang from the hub, and as many more from `parent`.
    let assortativity = |parent: fn(u32) -> u32| {
        let edges = (1..=2 * LEGS).map(|node| (if node <= LEGS { 0 } else { parent(node) }, node));
        let tree = Graph::new(2 * LEGS as usize + 1, Direction::Undirected, edges.collect())?;
        anyhow::Ok(rounded(kgraph_stats::degree_assortativity(&tree), 3))
    };
    page.say("### Figure 2: two trees with the same degrees");
    page.say(format!(
        "The paper gives r = -0.23 for a stretched star and -0.50 for a star with one long leg. \
         Its text does not give\nthe degrees, so we **inferred** them from those two values: a \
         hub of degree {LEGS} and {LEGS} nodes of degree 2 give\n{} and {}. That agreement is \
         therefore no check.",
        assortativity(|node| node - LEGS)?,
        assortativity(|node| node - 1)?
    ));
    Ok(())
}

fn figure_4(page: &mut Page, network: &Network) -> Result<()> {
    const COUNTS: [usize; 14] = [20, 40, 50, 60, 70, 80, 90, 100, 106, 120, 140, 160, 180, 200];
    let graph = &network.graph;
    let model = Model::new(network, &ModelSpec::new("connected"))?;
    let modularities = [
        Modularity::standard(graph)?,
        modularity_against(graph, &model, SEED, SAMPLES, &Control::default())?,
    ];
    let search = |modularity| {
        Ok(spectral_search(modularity, &COUNTS, &mut Stream::new(SEED, 0), &Cancel::new())?)
    };
    let found: Vec<Vec<Partition>> = modularities.par_iter().map(search).collect::<Result<_>>()?;
    let best = |side: usize| {
        found[side]
            .iter()
            .max_by(|a, b| a.modularity.total_cmp(&b.modularity))
            .context("no partition")
    };
    let at = |side: usize, count| {
        found[side].iter().find(|partition| partition.count == count).context("no partition")
    };
    let agreement = |a: &Partition, b: &Partition| {
        anyhow::Ok(rounded(normalized_reduced_mutual_information(&a.labels, &b.labels)?, 2))
    };

    page.say("### Figure 4: communities of the directors");
    let rows = [
        ["Best K, standard modularity".into(), "80".into(), best(0)?.count.to_string()],
        ["Best K, connected modularity".into(), "106".into(), best(1)?.count.to_string()],
        ["nRMI of the two best partitions".into(), "0.93".into(), agreement(best(0)?, best(1)?)?],
        ["nRMI at K = 80".into(), "0.95".into(), agreement(at(0, 80)?, at(1, 80)?)?],
        ["nRMI at K = 106".into(), "0.98".into(), agreement(at(0, 106)?, at(1, 106)?)?],
    ];
    page.table(&["Quantity", "Paper", "Ours"], rows.map(Vec::from));
    page.say(format!(
        "We try {} values of K, the paper's two among them. The maximum is flat, so its place \
         depends on details of the\nsearch. Our nRMI uses a later estimate of the number of \
         contingency tables than the paper's.",
        COUNTS.len()
    ));
    let mut plot = Plot::new(
        "Directors: best modularity",
        ("communities K", Spacing::Integer),
        ("modularity", Spacing::Linear),
    );
    for (name, partitions) in ["standard", "connected"].into_iter().zip(&found) {
        plot.add(Line::new(
            name,
            partitions.iter().map(|partition| (partition.count as f64, partition.modularity)),
        ));
    }
    page.show([("Directors modularity".to_owned(), plot.svg())]);
    Ok(())
}
