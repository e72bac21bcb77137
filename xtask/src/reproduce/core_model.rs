use anyhow::{Context, Result};
use kgraph_io::{Attribute, Network, NodeTableOptions};
use kgraph_null::{Findings, ModelSpec};

use super::{Page, figure, number, outcomes, rounded, spread, test};
use crate::data;

const SAMPLES: u64 = 1000;

/// The attribute, and the paper's r, z against degrees and z against core numbers.
const TABLE_1: [(&str, [f64; 3]); 5] = [
    ("status", [0.55, 21.29, 3.92]),
    ("office", [0.21, 5.53, 8.72]),
    ("gender", [0.12, 2.50, 0.31]),
    ("school", [0.05, 1.80, 0.79]),
    ("practice", [0.04, 1.29, 1.71]),
];

fn models() -> [ModelSpec; 2] {
    ["core", "config"].map(ModelSpec::new)
}

pub(super) fn write(page: &mut Page) -> Result<()> {
    page.say("## Core numbers: Van Koevering, Benson and Kleinberg (2021)");
    page.say(format!(
        "{SAMPLES} samples of each model, where the paper has 50. The AS graph is the Route Views \
         snapshot of 2 January\n2000, which is probably the paper's. The grid is a **stand-in**: \
         a Chilean grid of 420 nodes, not the\npaper's of 347. The protein network is **missing**."
    ));
    let mut runs: Vec<(&str, Network, Findings)> = Vec::new();
    for (name, prefix) in [("AS", "as20"), ("Lawyers", "lazega-friends"), ("Grid", "chile-grid")] {
        if let Some(network) = page.network(prefix)? {
            let findings = test(
                &network,
                &models(),
                &["triangles", "edges", "max-degree", "motifs", "triangle-degrees", "degrees"],
                SAMPLES,
            )?;
            runs.push((name, network, findings));
        }
    }
    let show = |page: &mut Page, name: &str| {
        let figures = runs.iter().map(|(network, _, findings)| figure(findings, name, network));
        figures.collect::<Result<Vec<_>>>().map(|figures| page.show(figures))
    };
    let tabulate = |page: &mut Page, key: &str| {
        let row = |(name, _, findings): &(&str, Network, Findings)| {
            let both = outcomes(findings, key);
            let each = both.iter().flat_map(|outcome| [spread(outcome), rounded(outcome.z, 1)]);
            [(*name).to_owned(), number(both[0].observed)].into_iter().chain(each).collect()
        };
        page.table(
            &["Network", &format!("Observed {key}"), "Core model", "z", "Configuration model", "z"],
            runs.iter().map(row),
        );
    };

    page.say("### Figures 1 and 2: triangles");
    page.say(
        "The paper finds more triangles under the core model than under the configuration model, \
         and finds the AS\ngraph's count typical of its core numbers.",
    );
    tabulate(page, "triangles");
    show(page, "triangles")?;
    show(page, "triangle-degrees")?;
    if let Some((_, network, findings)) = runs.iter().find(|run| run.0 == "AS") {
        explain_the_as_graph(page, network, findings)?;
    }
    page.say("### Figure 3: subgraph ratio profiles");
    page.say(
        "The paper finds that many entries change sign between the two models, and are mostly \
         lower under the core\nmodel. Its samples are not uniform (see above), so its core \
         profiles are no target.",
    );
    show(page, "motifs-ratio-profile")?;
    page.say("### Figures 4 and 5: edges and degrees");
    page.say(
        "The paper finds at least the observed number of edges in every sample, degree sequences \
         much like the\nobserved ones, and often a larger top degree than the AS graph has. A \
         uniform sample spreads each shell's\nedges evenly over all higher nodes, so it has no \
         hubs of that size.",
    );
    tabulate(page, "edges");
    tabulate(page, "max-degree");
    show(page, "degrees")?;
    runs.iter().find(|run| run.0 == "Lawyers").map_or(Ok(()), |run| table_1(page, &run.1))
}

fn explain_the_as_graph(page: &mut Page, network: &Network, findings: &Findings) -> Result<()> {
    let uniform = outcomes(findings, "triangles")[0];
    let survives = uniform.verdict == kgraph_null::Verdict::Typical;
    page.say(format!(
        "**The finding on the AS graph {}.** Its {} triangles lie {} standard deviations from the \
         mean of\nuniform samples. The paper's chain starts from the observed graph and runs for \
         100 steps per edge. With\ncorrect self-loops, four runs of the same moves are still far \
         from their limit by then:",
        if survives { "survives" } else { "does not survive" },
        number(uniform.observed),
        rounded(uniform.z, 0)
    ));
    let mut rows = Vec::new();
    // The paper runs straight from the observed graph, and a hub would double the distance.
    for sweeps in [1, 10, 100] {
        let run = test(
            network,
            &[ModelSpec::new("core:paper").with("sweeps", sweeps).with("hub", false)],
            &["triangles"],
            4,
        )?;
        rows.push(vec![sweeps.to_string(), spread(&run.results[0])]);
    }
    rows.push(vec!["The limit, by the default method".into(), spread(uniform)]);
    page.table(&["Steps per edge", "Triangles"], rows);
    page.say(
        "So a run of that length errs toward the observed count, though not by enough to make it \
         typical. The\nauthors' code is reported to count accepted moves only and to weight its \
         proposals unevenly. We did not run it.",
    );
    Ok(())
}

fn table_1(page: &mut Page, without_isolated: &Network) -> Result<()> {
    page.say("### Table 1: assortativity of the lawyers");
    let Some(path) = data::find(&page.folder, "lazega-nodes") else {
        page.say("**The data folder has no `lazega-nodes*`, so this table is left out.**");
        return Ok(());
    };
    let mut network = without_isolated.clone();
    kgraph_io::join_node_table_path(&mut network, &path, &NodeTableOptions::default())?;
    let mut rows = Vec::new();
    for (name, paper) in TABLE_1 {
        let key = format!("assortativity:{name}");
        let findings = test(&network, &models(), &[&key], SAMPLES)?;
        let slipped = test(&joined_by_position(&network, name)?, &models()[1..], &[&key], 1)?;
        let [core, config] = [&findings.results[0], &findings.results[1]];
        let cells = [
            (Some(paper[0]), 2),
            (core.observed, 3),
            (slipped.results[0].observed, 3),
            (Some(paper[1]), 2),
            (config.z, 2),
            (Some(paper[2]), 2),
            (core.z, 2),
        ];
        rows.push(
            [name.to_owned()]
                .into_iter()
                .chain(cells.map(|(value, decimals)| rounded(value, decimals)))
                .collect(),
        );
    }
    page.table(
        &[
            "Attribute",
            "r: paper",
            "Ours",
            "Ours, rows slipped",
            "z, degrees: paper",
            "Ours",
            "z, cores: paper",
            "Ours",
        ],
        rows,
    );
    page.say(
        "The paper's values of r do not reproduce. Values near them appear if the two isolated \
         lawyers are dropped\nfrom the graph but not from the attribute table, so that later rows \
         slip. kgraph joins by name.",
    );
    Ok(())
}

/// The `i`-th lawyer who has friends gets row `i` of the table.
fn joined_by_position(network: &Network, name: &str) -> Result<Network> {
    let column =
        network.nodes.attribute(name).with_context(|| format!("the lawyers have no {name}"))?;
    let mut rows: Vec<u32> = network.graph.nodes().collect();
    rows.sort_by_key(|&node| network.nodes.name(node).parse::<u32>().ok());
    let degrees = network.graph.degrees();
    let mut values = vec![None; rows.len()];
    for (&node, &row) in rows.iter().filter(|&&node| degrees[node as usize] > 0).zip(&rows) {
        values[node as usize] = column.text(row);
    }
    let mut slipped = network.clone();
    slipped.nodes.set_attribute(name, Attribute::from_values(values))?;
    Ok(slipped)
}
