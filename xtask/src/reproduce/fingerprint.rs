use anyhow::Result;
use kgraph_null::ModelSpec;

use super::{Page, figure, number, outcomes, test};

const SAMPLES: u64 = 10;

/// The statistic, and the paper's values for its real graph and for its generator.
const TABLE_1: [(&str, &str, [f64; 2]); 9] = [
    ("Edges", "edges", [45_638.0, 45_638.0]),
    ("Largest degree", "max-degree", [2408.0, 470.0]),
    ("Largest core number", "max-core", [26.0, 26.0]),
    ("Triples", "triples", [12_161_105.0, 5_197_409.0]),
    ("Triangles", "triangles", [46_256.0, 34_465.0]),
    ("Transitivity", "transitivity", [0.011, 0.020]),
    ("Clustering, without leaves", "clustering-nonleaf", [0.375, 0.143]),
    ("Mean path length", "path-length:exact", [3.811, 3.812]),
    ("Mean eccentricity", "eccentricity:exact", [8.519, 7.911]),
];

const CURVES: [&str; 6] =
    ["degree-distribution", "hops:exact", "core-nodes", "core-edges", "shell-nodes", "shell-edges"];

pub(super) fn write(page: &mut Page) -> Result<()> {
    page.say("## Core fingerprints: Baur, Gaertler, Görke, Krug and Wagner (2007)");
    page.say(format!(
        "The graph is a **stand-in**: the AS snapshot of 22 July 2006, where the paper has that \
         of 1 January 2006\n(21,419 nodes). So compare the ratios in brackets, of a generator's \
         value to its own real graph's. Ours are\nmeans of {SAMPLES} samples. The paper's two \
         other generators, BRITE and Inet, are **not run**."
    ));
    let Some(network) = page.network("as-22july06")? else { return Ok(()) };
    let plain = || ModelSpec::new("fingerprint:generate");
    let specs = [
        plain(),
        plain().with("preferential-attachment", true),
        plain().with("target-degrees", "nodes"),
        ModelSpec::new("fingerprint:peel"),
    ];
    let keys: Vec<&str> = TABLE_1.iter().map(|row| row.1).chain(CURVES).collect();
    let findings = test(&network, &specs, &keys, SAMPLES)?;

    page.say("### Table 1");
    let row = |(label, key, [real, generated]): (&str, &str, [f64; 2])| {
        let ours = outcomes(&findings, key);
        let mut cells = vec![
            label.to_owned(),
            real.to_string(),
            format!("{generated} ({:.2})", generated / real),
            number(ours[0].observed),
        ];
        cells.extend(
            ours.iter()
                .map(|o| format!("{} ({:.2})", number(o.mean), 1.0 / o.ratio.unwrap_or(f64::NAN))),
        );
        cells
    };
    let headings = [
        "Statistic",
        "Paper: real",
        "Paper: generated",
        "Real",
        "Generated",
        "With preferential attachment",
        "Toward the degrees",
        "Uniform",
    ];
    page.table(&headings, TABLE_1.map(row));
    page.say(
        "Like the paper's, the plain generator lacks hubs. It differs in detail because the \
         paper's repair step can\nbreak the fingerprint and was replaced, and because ours then \
         rewires at random. Two columns are refinements\nthat the paper describes but does not \
         run. The last is the default method, which is uniform.",
    );

    page.say("### Figures 4 to 6");
    page.say(
        "The paper finds too few nodes of high degree, neighbourhood sizes close to the real \
         ones, and exactly the real\ncores and shells. In the last four figures every line lies \
         under the observed one.",
    );
    let figures = CURVES.map(|name| figure(&findings, &name.replace(':', "-"), "AS 2006"));
    page.show(figures.into_iter().collect::<Result<Vec<_>>>()?);
    Ok(())
}
