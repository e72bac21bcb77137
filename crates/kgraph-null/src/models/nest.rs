use std::collections::HashMap;

use kgraph_core::{Adjacency, Graph};
use kgraph_decomp::Neighbors;
use kgraph_mcmc::{BlockMethod, Side, keeping_blocks, redrawing_neighbors};

use crate::Guarantee::{Exact, UniformInTheLimit};
use crate::coloring::Recipe;
use crate::model::{Engine, FarStart, Kept, Request, Setup};
use crate::{COLOR_OPTIONS, Coloring, Error, MethodInfo, ModelInfo};

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "nest",
    keeps: "neighbourhood trees",
    citation: "Stamm, Scholkemper, Strohmaier and Schaub 2023",
    title: "Neighborhood structure configuration models",
    directed: true,
    keeps_sides: true,
    methods: &[
        MethodInfo {
            name: "blocks",
            guarantee: UniformInTheLimit,
            summary: "edge switching within each block of colours (Stamm et al., Algorithm 1)",
        },
        MethodInfo {
            name: "random-block",
            guarantee: UniformInTheLimit,
            summary: "edge switching in a random block at each step (Stamm et al., Algorithm 2)",
        },
        MethodInfo {
            name: "direct",
            guarantee: Exact,
            summary: "redrawing each node's in- or out-neighbours within each colour",
        },
    ],
    options: COLOR_OPTIONS,
    build,
};

fn build(request: &Request<'_>) -> Result<Setup, Error> {
    let Request { network, method, .. } = *request;
    let graph = &network.graph;
    let mut recipe = Recipe::new(request.options, 2.0, 1.0)?;
    recipe.sides = request.sides;
    if recipe.neighbors == Neighbors::CoCited && !graph.is_directed() {
        return Err(Error::Setting("--neighbors cocited needs a directed graph".into()));
    }
    let Coloring { colors, rounds, mut notes } = recipe.counted_colors(network)?;
    let color_count = colors.iter().max().map_or(0, |top| top + 1);
    let one_sided = graph.is_directed() && recipe.neighbors != Neighbors::Both;
    let mut setup = if method == Some("direct") {
        direct(graph, colors, recipe.neighbors)?
    } else {
        if one_sided {
            notes.push("switching also keeps the degrees on the other side of each block".into());
        }
        let tails = match recipe.neighbors {
            Neighbors::CoCited => citing_profiles(graph, &colors),
            _ => colors.clone(),
        };
        let method = if method == Some("random-block") {
            BlockMethod::RandomBlock
        } else {
            BlockMethod::Switch
        };
        let mut kept = vec![Kept::EdgeCount, Kept::Degrees];
        kept.extend(
            (recipe.depth >= 2.0 && !one_sided && recipe.bin_ratio.is_none())
                .then_some(Kept::JointDegrees),
        );
        let build = move |start: &Graph| keeping_blocks(start, &tails, &colors, method);
        let setup = Setup::chain(graph, &kept, FarStart::Sampled, build)?;
        Setup { pagerank_rounds: pagerank_rounds(graph, &recipe, rounds), ..setup }
    };
    if let Engine::Chain { sampler, .. } = &setup.engine {
        let share = 100.0 * sampler.movable_share();
        notes.push(format!("{color_count} colours, and {share:.1}% of the edges can move"));
    }
    setup.notes = notes;
    setup.keeps = Some(match recipe.depth {
        f64::INFINITY => "neighbourhood trees of any depth".to_owned(),
        depth => format!("neighbourhood trees of depth {depth}"),
    });
    Ok(setup)
}

fn direct(graph: &Graph, colors: Vec<u32>, neighbors: Neighbors) -> Result<Setup, Error> {
    let side = match neighbors {
        Neighbors::In if graph.is_directed() => Side::In,
        Neighbors::Out if graph.is_directed() => Side::Out,
        _ => {
            let cause = "--method direct needs a directed graph, and --neighbors in or out";
            return Err(Error::Setting(cause.into()));
        }
    };
    let build = move |start: &Graph| redrawing_neighbors(start, &colors, side);
    Ok(Setup {
        sweeps_apply: false,
        ..Setup::chain(graph, &[Kept::EdgeCount], FarStart::Sampled, build)?
    })
}

/// Classes of nodes with the same number of arcs to each colour. Exchanging arcs between such
/// nodes keeps every node's row sums of `AᵀA` by colour.
fn citing_profiles(graph: &Graph, colors: &[u32]) -> Vec<u32> {
    let successors = Adjacency::successors(graph);
    let mut numbers = HashMap::new();
    let class = |node| {
        let mut profile: Vec<u32> =
            successors.neighbors(node).iter().map(|&v| colors[v as usize]).collect();
        profile.sort_unstable();
        let next = numbers.len() as u32;
        *numbers.entry(profile).or_insert(next)
    };
    graph.nodes().map(class).collect()
}

/// The depth that Lemma 4.2 of Stamm et al. gives these settings, if they meet its conditions.
/// Counting out-neighbours finds the out-degrees by itself, one round late.
fn pagerank_rounds(graph: &Graph, recipe: &Recipe<'_>, splitting_rounds: u32) -> Option<u32> {
    let counts_out = !graph.is_directed() || recipe.neighbors == Neighbors::Both;
    let starts_with_degrees =
        recipe.initial.is_some_and(|list| list.split(',').any(|s| s == "out-degree"));
    let suits = counts_out || (recipe.neighbors == Neighbors::In && starts_with_degrees);
    let stable =
        recipe.inject.is_none() && f64::from(splitting_rounds) < (recipe.depth - 1.0).floor();
    let depth =
        if stable { u32::MAX } else { recipe.depth as u32 - u32::from(!starts_with_degrees) };
    (suits && recipe.bin_ratio.is_none()).then_some(depth)
}
