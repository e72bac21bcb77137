use std::collections::HashMap;

use kgraph_core::{Adjacency, Graph};
use kgraph_decomp::Neighbors;
use kgraph_mcmc::{BlockMethod, Side, keeping_blocks, redrawing_neighbors};

use crate::Guarantee::{Exact, UniformInTheLimit};
use crate::coloring::{Recipe, Source};
use crate::method::{Engine, FarStart, Kept, Request, Setup};
use crate::{COLOR_OPTIONS, Coloring, Error, MethodInfo, ModelInfo, Need};

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "nest",
    keeps: "neighbourhood trees",
    citation: "Stamm, Scholkemper, Strohmaier and Schaub 2023",
    title: "Neighborhood structure configuration models",
    directed: true,
    keeps_sides: true,
    needs_edge_weights: false,
    methods: &[
        MethodInfo {
            name: "blocks",
            guarantee: UniformInTheLimit,
            summary: "edge switching within each block of colours (Stamm et al., Algorithm 1)",
            build: |request| switching(request, BlockMethod::Switch),
        },
        MethodInfo {
            name: "random-block",
            guarantee: UniformInTheLimit,
            summary: "edge switching in a random block at each step (Stamm et al., Algorithm 2)",
            build: |request| switching(request, BlockMethod::RandomBlock),
        },
        MethodInfo {
            name: "direct",
            guarantee: Exact,
            summary: "redrawing each node's in- or out-neighbours within each colour",
            build: direct,
        },
    ],
    options: COLOR_OPTIONS,
    substitute: None,
};

fn switching(request: &Request<'_>, method: BlockMethod) -> Result<Setup, Error> {
    let (graph, recipe) = (&request.network.graph, &request.settings.colors);
    let mut coloring = counted_colors(request)?;
    let one_sided = graph.is_directed() && recipe.neighbors != Neighbors::Both;
    if one_sided {
        coloring
            .notes
            .push("switching also keeps the degrees on the other side of each block".into());
    }
    let heads = coloring.colors.clone();
    let tails = match recipe.neighbors {
        Neighbors::CoCited => citing_profiles(graph, &heads),
        _ => heads.clone(),
    };
    let mut kept = vec![Kept::EdgeCount, Kept::Degrees];
    // From depth 2 on the counted colours tell degrees apart, unless bins or one side blur them.
    if recipe.depth >= 2.0 && !one_sided && recipe.bin_ratio.is_none() {
        kept.push(Kept::JointDegrees);
    }
    let build = move |start: &Graph| keeping_blocks(start, &tails, &heads, method);
    let mut setup = Setup::chain(graph, &kept, FarStart::Sampled, build)?;
    setup.pagerank_rounds = pagerank_rounds(graph, recipe, coloring.rounds);
    Ok(described(setup, recipe, coloring))
}

fn direct(request: &Request<'_>) -> Result<Setup, Error> {
    let (graph, recipe) = (&request.network.graph, &request.settings.colors);
    let coloring = counted_colors(request)?;
    let side = match recipe.neighbors {
        Neighbors::In if graph.is_directed() => Side::In,
        Neighbors::Out if graph.is_directed() => Side::Out,
        _ if graph.is_directed() => {
            return Err(Error::needs_setting("‹method = direct›", "‹neighbors = in› or out"));
        }
        _ => return Err(Error::needs("‹method = direct›", Need::Directed)),
    };
    let colors = coloring.colors.clone();
    let build = move |start: &Graph| redrawing_neighbors(start, &colors, side);
    let mut setup = Setup::chain(graph, &[Kept::EdgeCount], FarStart::Sampled, build)?;
    setup.sweeps_apply = false;
    Ok(described(setup, recipe, coloring))
}

fn counted_colors(request: &Request<'_>) -> Result<Coloring, Error> {
    let recipe = &request.settings.colors;
    if recipe.neighbors == Neighbors::CoCited && !request.network.graph.is_directed() {
        return Err(Error::needs("‹neighbors = cocited›", Need::Directed));
    }
    recipe.counted_colors(request.network, request.sides)
}

/// Adds what the model keeps at this depth, and how much freedom that leaves.
fn described(mut setup: Setup, recipe: &Recipe, coloring: Coloring) -> Setup {
    setup.notes = coloring.notes;
    if let Engine::Chain { sampler, .. } = &setup.engine {
        let color_count = coloring.colors.iter().max().map_or(0, |top| top + 1);
        let share = 100.0 * sampler.movable_share();
        setup.notes.push(format!("{color_count} colours, and {share:.1}% of the edges can move"));
    }
    setup.keeps = Some(match recipe.depth {
        f64::INFINITY => "neighbourhood trees of any depth".to_owned(),
        depth if !recipe.expand.is_empty() => {
            format!("neighbourhood trees of depth {depth}, one deeper at chosen colours")
        }
        depth => format!("neighbourhood trees of depth {depth}"),
    });
    setup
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
fn pagerank_rounds(graph: &Graph, recipe: &Recipe, splitting_rounds: u32) -> Option<u32> {
    let counts_out = !graph.is_directed() || recipe.neighbors == Neighbors::Both;
    let starts_with_degrees = recipe.initial.contains(&Source::OutDegree);
    let knows_out_degrees =
        counts_out || (recipe.neighbors == Neighbors::In && starts_with_degrees);
    if !knows_out_degrees || recipe.bin_ratio.is_some() || graph.edge_weights().is_some() {
        return None;
    }
    // Colours that stopped splitting before the last round are those of any depth.
    if recipe.inject.is_empty() && f64::from(splitting_rounds) < (recipe.depth - 1.0).floor() {
        return Some(u32::MAX);
    }
    Some(recipe.depth as u32 - u32::from(!starts_with_degrees))
}
