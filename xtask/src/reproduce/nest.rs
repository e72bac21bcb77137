use std::time::Instant;

use anyhow::Result;
use kgraph_core::{Cancel, Direction, Graph, Stream};
use kgraph_io::Network;
use kgraph_null::{Model, ModelSpec};
use kgraph_report::{Line, Plot, Spacing};
use kgraph_stats::centrality::absolute_error;
use kgraph_stats::jaccard_distance;
use kgraph_testkit::Moments;

use super::{Page, SEED, ergm, number, outcomes, test};
use crate::data;

const DEPTHS: std::ops::RangeInclusive<u32> = 1..=6;
const SAMPLES: u64 = 100;
/// The paper caps errors below at this value.
const FLOOR: f64 = 1e-16;

type AtDepth = fn(u32) -> ModelSpec;

fn by_in_neighbors(depth: u32) -> ModelSpec {
    ModelSpec::new("nest").with("depth", depth).with("neighbors", "in")
}

fn for_pagerank(depth: u32) -> ModelSpec {
    by_in_neighbors(depth).with("initial", "out-degree")
}

pub(super) fn write(page: &mut Page) -> Result<()> {
    page.say("## NeSt: Stamm, Scholkemper, Strohmaier and Schaub (2023)");
    page.say(
        "Karate, AstroPh and the phone calls are the paper's; of the calls it keeps the lines \
         whose first id is the\nsmaller, and so do we. Our copy of HepPh has **lost its \
         direction**, so the directed wiki-Vote graph is added as\na **stand-in**. web-Google and \
         soc-Pokec are **missing**.",
    );
    let mut networks = vec![("Karate", kgraph_io::examples::load("karate")?.network)];
    networks.extend(page.network("ca-AstroPh")?.map(|network| ("AstroPh", network)));
    networks.extend(
        directed(page, "phonecalls")?
            .map(ascending_lines)
            .transpose()?
            .map(|network| ("Calls", network)),
    );
    networks.extend(page.network("cit-HepPh")?.map(|network| ("HepPh", network)));
    networks.extend(directed(page, "wiki-Vote")?.map(|network| ("wiki-Vote", network)));
    figure_3(page, &networks)?;
    figures_4_and_5(page, &networks)?;
    figure_7(page, &networks)
}

fn directed(page: &mut Page, prefix: &str) -> Result<Option<Network>> {
    match data::find(&page.folder, prefix) {
        Some(path) => data::read(&path, Direction::Directed).map(Some),
        None => page.network(prefix),
    }
}

fn ascending_lines(Network { graph, nodes }: Network) -> Result<Network> {
    let id = |node| nodes.name(node).parse::<u64>().ok();
    let edges = graph.edges().iter().copied().filter(|&(u, v)| id(u) < id(v)).collect();
    Ok(Network { graph: Graph::new(graph.node_count(), Direction::Undirected, edges)?, nodes })
}

fn figure_3(page: &mut Page, networks: &[(&str, Network)]) -> Result<()> {
    page.say("### Figure 3: PageRank of one sample");
    let mut rows = vec![
        ["Paper: HepPh, directed", "below 0.002", "about 1e-6", "below 1e-16"]
            .map(str::to_owned)
            .to_vec(),
    ];
    let mut figures = Vec::new();
    for (name, network) in networks.iter().filter(|entry| ["HepPh", "wiki-Vote"].contains(&entry.0))
    {
        let observed = ergm::ranks(&network.graph)?;
        let mut order: Vec<usize> = (0..observed.len()).collect();
        order.sort_by(|&a, &b| observed[b].total_cmp(&observed[a]));
        let ranks = std::iter::successors(Some(1), |rank| Some(rank + 1 + rank / 40))
            .take_while(|&rank| rank <= order.len());
        let line = |label: &str, scores: &[f64]| {
            Line::new(label, ranks.clone().map(|rank| (rank as f64, scores[order[rank - 1]])))
        };
        let mut plot = Plot::new(
            &format!("{name}: PageRank"),
            ("observed rank", Spacing::Log),
            ("PageRank", Spacing::Log),
        );
        let mut row = vec![(*name).to_owned()];
        for depth in 1..=3 {
            let scores = ergm::ranks(
                &Model::new(network, &for_pagerank(depth))?.sample(SEED, 0, &Cancel::new())?.graph,
            )?;
            row.push(format!(
                "{:.0e}",
                scores.iter().zip(&observed).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
            ));
            plot.add(line(&format!("depth {depth}"), &scores));
        }
        plot.set_observed(line("observed", &observed));
        figures.push((format!("{name} pagerank"), plot.svg()));
        rows.push(row);
    }
    page.table(&["Largest absolute error", "Depth 1", "Depth 2", "Depth 3"], rows);
    page.say("The graphs differ from the paper's, so only the fall with depth can be compared.");
    page.show(figures);
    Ok(())
}

fn figures_4_and_5(page: &mut Page, networks: &[(&str, Network)]) -> Result<()> {
    let both_ways = |depth| ModelSpec::new("nest").with("depth", depth);
    let panels: [(&str, AtDepth); 5] = [
        ("eigenvector.error", by_in_neighbors),
        ("katz.error", by_in_neighbors),
        ("pagerank.error", for_pagerank),
        ("authority.error", both_ways),
        ("diversity", by_in_neighbors),
    ];
    let mut figures = Vec::new();
    for (key, spec) in panels {
        let y = if key == "diversity" {
            ("1 - Jaccard", Spacing::Linear)
        } else {
            ("sum of absolute errors", Spacing::Log)
        };
        let mut plot = Plot::new(key, ("depth", Spacing::Integer), y);
        for (name, network) in networks {
            let findings = test(network, &Vec::from_iter(DEPTHS.map(spec)), &[key], SAMPLES)?;
            let medians = outcomes(&findings, key)
                .into_iter()
                .map(|o| o.quantiles.map_or(f64::NAN, |q| q.median.max(FLOOR)));
            plot.add(Line::new(name, DEPTHS.map(f64::from).zip(medians)));
        }
        figures.push((format!("NeSt {}", key.replace('.', " ")), plot.svg()));
    }
    page.say("### Figures 4 and 5: errors and diversity by depth");
    page.say(format!(
        "Medians of {SAMPLES} samples, as in the paper. It finds errors that fall to \
         rounding level as the depth grows,\nmarkedly from depth 3 on, and a diversity that \
         settles well above 0 for AstroPh but near 0 for HepPh. Katz\nscores are not normalised \
         here, so their errors are on a larger scale."
    ));
    page.show(figures);
    Ok(())
}

fn figure_7(page: &mut Page, networks: &[(&str, Network)]) -> Result<()> {
    page.say("### Figure 7: against other random graphs");
    page.say(
        "As in the paper, the chains make two steps per edge, and NeSt uses Algorithm 2. The \
         paper finds that NeSt trades\nerror against similarity on both networks, and that the \
         ERGM can do so on the small one but is far too slow on\nthe large one. There we time 20 \
         of its steps and extrapolate. NeSt's colours start from the degrees, so\ndepth 1 already \
         keeps the degrees of each node's neighbours.",
    );
    let mut rows = Vec::new();
    for (name, network) in networks.iter().filter(|entry| ["Karate", "Calls"].contains(&entry.0)) {
        let graph = &network.graph;
        let observed = ergm::ranks(graph)?;
        let is_small = graph.edge_count() < 1000;
        let row = |label: String, draw: &dyn Fn(u64) -> Result<Graph>| {
            let start = Instant::now();
            let samples =
                (0..if is_small { 100 } else { 10 }).map(draw).collect::<Result<Vec<_>>>()?;
            let seconds = start.elapsed().as_secs_f64() / samples.len() as f64;
            let errors =
                samples.iter().map(|sample| Ok(absolute_error(&ergm::ranks(sample)?, &observed)));
            let error = Moments::of(errors.collect::<Result<Vec<_>>>()?).mean;
            let similarity =
                Moments::of(samples.iter().map(|sample| 1.0 - jaccard_distance(sample, graph)))
                    .mean;
            anyhow::Ok(vec![
                (*name).to_owned(),
                label,
                number(Some(error)),
                format!("{similarity:.2}"),
                format!("{seconds:.0e}"),
            ])
        };
        let nest = |depth| (format!("NeSt, depth {depth}"), random_block(depth));
        let specs = [
            ("Erdős–Rényi".into(), ModelSpec::new("gnm")),
            ("Configuration".into(), ModelSpec::new("config").with("sweeps", 2).with("hub", false)),
        ];
        for (label, spec) in specs.into_iter().chain((1..=3).map(nest)) {
            let model = Model::new(network, &spec)?;
            rows.push(row(label, &|index| Ok(model.sample(SEED, index, &Cancel::new())?.graph))?);
        }
        let steps = 2 * graph.edge_count();
        for theta in [1.0, 10.0, 50.0].into_iter().filter(|_| is_small) {
            rows.push(row(format!("ERGM, θ = {theta}"), &|index| {
                ergm::sample(graph, theta, steps, &mut Stream::new(SEED, index))
            })?);
        }
        if !is_small {
            let start = Instant::now();
            ergm::sample(graph, 10.0, 20, &mut Stream::new(SEED, 0))?;
            let seconds = start.elapsed().as_secs_f64() / 20.0 * steps as f64;
            rows.push(
                [*name, "ERGM", "not run", "not run", &format!("{seconds:.0e}")]
                    .map(str::to_owned)
                    .to_vec(),
            );
        }
    }
    page.table(
        &["Network", "Model", "PageRank error", "Jaccard similarity", "Seconds a sample"],
        rows,
    );
    Ok(())
}

fn random_block(depth: u32) -> ModelSpec {
    ModelSpec::new("nest:random-block")
        .with("depth", depth)
        .with("initial", "out-degree")
        .with("sweeps", 2)
        .with("hub", false)
}
