use kgraph_core::{Adjacency, Graph, NodeId};
use kgraph_decomp::Neighbors;
use kgraph_io::kgraph_network::phrases::counted;
use kgraph_mcmc::{BlockMethod, Side, keeping_blocks, redrawing_neighbors};

use crate::Guarantee::{Exact, UniformInTheLimit};
use crate::coloring::{Recipe, Source};
use crate::kept::Declared;
use crate::labels::numbered;
use crate::method::{Engine, FarStart, Request, Setup};
use crate::{COLOR_OPTIONS, Coloring, Error, Invariant, MethodInfo, ModelInfo, Need, Trees};

static TREES: [Invariant; 1] = [Invariant::Trees(Trees::of_depth(DEFAULT_DEPTH))];
static KEPT: Declared = Declared::of(&TREES);

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "nest",
    citation: "Stamm, Scholkemper, Strohmaier and Schaub 2023",
    title: "Neighborhood structure configuration models",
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
    ..ModelInfo::keeping(&KEPT)
};

const DEFAULT_DEPTH: f64 = 2.0;
/// At depth 0 the model would keep nothing.
const LEAST_DEPTH: f64 = 1.0;

fn recipe(request: &Request<'_>) -> Result<Recipe, Error> {
    let mut recipe = Recipe::parse(request.options, DEFAULT_DEPTH, LEAST_DEPTH)?;
    if !request.network.graph.is_directed() {
        if recipe.neighbors == Neighbors::CoCited {
            return Err(Error::needs("‹neighbors = cocited›", Need::Directed));
        }
        // Without direction, in- and out-neighbours are all the neighbours.
        recipe.neighbors = Neighbors::Both;
    }
    Ok(recipe)
}

fn switching(request: &Request<'_>, method: BlockMethod) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    let recipe = recipe(request)?;
    let coloring = recipe.counted_colors(request.network, request.sides)?;
    let heads = coloring.colors.clone();
    let tails = match recipe.neighbors {
        Neighbors::CoCited => citing_profiles(graph, &heads),
        _ => heads.clone(),
    };
    let counted = [(Side::Out, heads.clone()), (Side::In, tails.clone())];
    let build = move |start: &Graph| keeping_blocks(start, &tails, &heads, method);
    let mut setup = Setup::chain(graph, FarStart::Sampled, build)?
        .with_node_keys(move |graph| Ok(neighbor_colors(graph, &counted)));
    setup.pagerank_rounds = pagerank_rounds(graph, &recipe, coloring.rounds);

    let trees = Trees(recipe);
    if trees.count_all_neighbors() {
        return Ok(with_colors(setup.keeping([Invariant::Trees(trees)]), coloring));
    }
    let note = "switching also keeps the degrees on the other side of each block";
    let setup = setup.keeping([Invariant::Trees(trees), Invariant::Degrees]);
    Ok(with_colors(setup.noting("keeps-more", note), coloring))
}

fn direct(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    let recipe = recipe(request)?;
    let side = match recipe.neighbors {
        _ if !graph.is_directed() => return Err(Error::needs("‹method = direct›", Need::Directed)),
        Neighbors::In => Side::In,
        Neighbors::Out => Side::Out,
        _ => return Err(Error::needs_setting("‹method = direct›", "‹neighbors = in› or out")),
    };
    let coloring = recipe.counted_colors(request.network, request.sides)?;
    let colors = coloring.colors.clone();
    let counted = [(side, colors.clone())];
    let build = move |start: &Graph| redrawing_neighbors(start, &colors, side);
    let mut setup = Setup::chain(graph, FarStart::Sampled, build)?
        .with_node_keys(move |graph| Ok(neighbor_colors(graph, &counted)));
    setup.sweeps_apply = false;
    Ok(with_colors(setup.keeping([Invariant::Trees(Trees(recipe))]), coloring))
}

/// For each node and each of the `counted` sides: its own colour, its degree, and the colours of its
/// neighbours in order.
fn neighbor_colors(graph: &Graph, counted: &[(Side, Vec<u32>)]) -> Vec<Vec<u64>> {
    let mut keys = vec![Vec::new(); graph.node_count()];
    for (side, colors) in counted {
        let adjacency = match side {
            Side::In => Adjacency::predecessors(graph),
            _ => Adjacency::successors(graph),
        };
        let color = |node: &NodeId| u64::from(colors[*node as usize]);
        for (node, key) in graph.nodes().zip(&mut keys) {
            let mut around: Vec<u64> = adjacency.neighbors(node).iter().map(color).collect();
            around.sort_unstable();
            key.extend([color(&node), around.len() as u64]);
            key.extend(around);
        }
    }
    keys
}

/// Adds how the colours were found, and how much freedom they leave.
fn with_colors(mut setup: Setup, coloring: Coloring) -> Setup {
    setup.remarks.extend(coloring.remarks);
    let Engine::Chain { sampler, .. } = &setup.engine else { return setup };
    let color_count = coloring.colors.iter().max().map_or(0, |top| top + 1);
    let share = 100.0 * sampler.movable_share();
    let colors = counted(color_count as usize, "colour");
    setup.noting("colors", format!("{colors}, and {share:.1}% of the edges can move"))
}

/// Classes of nodes with the same number of arcs to each colour. Exchanging arcs between such
/// nodes keeps every node's row sums of `AᵀA` by colour.
fn citing_profiles(graph: &Graph, colors: &[u32]) -> Vec<u32> {
    let successors = Adjacency::successors(graph);
    let profile_of = |node| {
        let mut profile: Vec<u32> =
            successors.neighbors(node).iter().map(|&v| colors[v as usize]).collect();
        profile.sort_unstable();
        profile
    };
    numbered(graph.nodes().map(profile_of))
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
