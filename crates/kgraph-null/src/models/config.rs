use std::sync::Arc;

use kgraph_core::{Cancel, Graph, Stream};
use kgraph_mcmc::{
    BlockMethod, Constraints, RunLength, WeightDealer, keeping_blocks, keeping_connected,
    keeping_degrees,
};
use kgraph_realize::{SequenceError, StubError, StubSampler, WeightedSampler};

use super::added::{self, Added, CONNECTED, FIXED, GROUPS, LENGTHS, WITHIN};
use super::one_side;
use super::shuffle_weights::{MIX_SIGNS, keeps_signs};
use crate::Guarantee::{Exact, UniformInTheLimit, Weighted};
use crate::kept::Declared;
use crate::labels::numbered;
use crate::method::{Drawn, FarStart, Request, Setup};
use crate::sides::{BIPARTITE, SIDES, Sides};
use crate::{Error, Invariant, Kept, MethodInfo, ModelInfo, streams};

static KEPT: Declared = Declared::of(&[Invariant::Degrees]);

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "config",
    citation: "Fosdick, Larremore, Nishimura and Ugander 2018",
    title: "Configuring random graph models with fixed degree sequences",
    methods: &[
        MethodInfo {
            name: "switch",
            guarantee: UniformInTheLimit,
            summary: "edge switching",
            build: |request| chain(request, BlockMethod::Switch),
        },
        MethodInfo {
            name: "curveball",
            guarantee: UniformInTheLimit,
            summary: "Global Curveball trades (Carstens et al. 2018)",
            build: |request| chain(request, BlockMethod::Curveball),
        },
        MethodInfo {
            name: "weighted",
            guarantee: Weighted,
            summary: "rejection-free construction (Del Genio et al. 2010; Kim et al. 2012)",
            build: weighted,
        },
        STUBS,
        one_side::METHOD,
        CONSTRAINED,
    ],
    options: &[
        BIPARTITE,
        SIDES,
        one_side::KEEP_SIDE,
        MIX_SIGNS,
        GROUPS,
        WITHIN,
        LENGTHS,
        FIXED,
        CONNECTED,
    ],
    substitute: Some(substitute),
    ..ModelInfo::keeping(&KEPT)
};

const STUBS: MethodInfo = MethodInfo {
    name: "stubs",
    guarantee: Exact,
    summary: "stub matching with restart, which needs small degrees; the default on tiny \
                      graphs",
    build: stubs,
};

const CONSTRAINED: MethodInfo = added::method(constrained);

fn substitute(
    request: &Request<'_>,
    asked: Option<&MethodInfo>,
) -> Result<Option<&'static MethodInfo>, Error> {
    let added = Added::parse(request.options)?;
    if one_side::kept_side(request)?.is_some() {
        if !added.is_empty() {
            let needed = "the degrees of both sides; leave out ‹keep-side›, or add them to gnm";
            return Err(Error::needs_setting("config with more to keep", needed));
        }
        return Ok(Some(&one_side::METHOD));
    }
    if !added.is_empty() {
        // The chains for blocks and for connected graphs are faster where they will do.
        let is_plain = request.sides.is_none() && !request.network.graph.is_directed();
        let has_own_chain = match asked.map_or("switch", |method| method.name) {
            _ if keeps_signs(request)? => false,
            "switch" => added.is_only_within() || (added.is_only_connected() && is_plain),
            "curveball" => added.is_only_within(),
            _ => false,
        };
        return Ok((!has_own_chain).then_some(&CONSTRAINED));
    }
    // Whoever gives a run length expects a chain.
    let is_plain = request.sides.is_none() && request.settings.length == RunLength::Default;
    let is_plain = is_plain && !keeps_signs(request)?;
    Ok((asked.is_none() && is_plain && suits_stubs(&request.network.graph)).then_some(&STUBS))
}

pub(super) fn constrained(request: &Request<'_>) -> Result<Setup, Error> {
    let added = Added::parse(request.options)?.resolve(request)?;
    if !keeps_signs(request)? {
        return added.chain(request, MODEL.kept(), Constraints::keeping_degrees);
    }
    let dealer = WeightDealer::new(&request.network.graph, &added.constraints, true)?;
    let own = Kept::of([Invariant::SignedDegrees, Invariant::WeightSet]);
    let setup = added.chain(request, own, Constraints::keeping_signed_degrees)?;
    Ok(Setup { dealer: Some(Arc::new(dealer)), ..setup })
}

/// For `+connected` alone in a plain graph, or for `+within` alone.
fn chain_with_one_key(
    request: &Request<'_>,
    added: &Added,
    method: BlockMethod,
) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    let resolved = added.resolve(request)?;
    if added.connected {
        let setup = Setup::chain(graph, FarStart::Constructed, keeping_connected)?;
        return resolved.add_to(setup, request, MODEL.kept());
    }
    let sides = request.sides.map_or_else(|| vec![0; graph.node_count()], Sides::colors);
    let colors = numbered(resolved.groups_by_node(graph.node_count()).into_iter().zip(sides));
    let build = move |start: &Graph| keeping_blocks(start, &colors, &colors, method);
    resolved.add_to(Setup::chain(graph, FarStart::Sampled, build)?, request, MODEL.kept())
}

pub(super) fn chain(request: &Request<'_>, method: BlockMethod) -> Result<Setup, Error> {
    let added = Added::parse(request.options)?;
    if !added.is_empty() {
        return chain_with_one_key(request, &added, method);
    }
    if method == BlockMethod::Switch && keeps_signs(request)? {
        let setup = super::strength::within_ratio(request, f64::INFINITY)?;
        return Ok(setup.keeping([Invariant::SignedDegrees, Invariant::WeightSet]));
    }
    let graph = &request.network.graph;
    let (colors, far_start) = match request.sides {
        Some(sides) => (sides.colors(), FarStart::Sampled),
        None if method == BlockMethod::Switch => {
            let plain = |start: &Graph| Ok(keeping_degrees(start));
            return Setup::chain(graph, FarStart::Constructed, plain);
        }
        None => (vec![0; graph.node_count()], FarStart::Constructed),
    };
    Setup::chain(graph, far_start, move |start| keeping_blocks(start, &colors, &colors, method))
}

/// A method that builds graphs from degrees. The arcs that leave one side of a two-mode network
/// are a directed graph whose degrees keep them between the sides, so each way is built alone.
fn from_degrees<S: Send + Sync + 'static>(
    request: &Request<'_>,
    sampler_for: fn(&Graph) -> Result<S, SequenceError>,
    draw: fn(&S, &mut Stream, &Cancel) -> Result<Drawn, Error>,
) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    let Some(sides) = request.sides else {
        let sampler = sampler_for(graph)?;
        let frozen = keeping_degrees(graph).is_frozen();
        return Ok(Setup::drawing(frozen, move |stream, cancel| draw(&sampler, stream, cancel)));
    };
    let ways = sides.crossings(graph);
    let frozen = ways.iter().all(|way| keeping_degrees(way).is_frozen());
    let samplers = [sampler_for(&ways[0])?, sampler_for(&ways[1])?];
    let node_count = graph.node_count();
    let direction = graph.direction();
    Ok(Setup::drawing(frozen, move |stream, cancel| {
        let (there, first_weight) = draw(&samplers[0], stream, cancel)?;
        let (back, second_weight) = draw(&samplers[1], stream, cancel)?;
        let edges = [there.edges(), back.edges()].concat();
        let graph = Graph::new(node_count, direction, edges).expect("the two ways share no arc");
        Ok((graph, first_weight.zip(second_weight).map(|(first, second)| first + second)))
    }))
}

fn weighted(request: &Request<'_>) -> Result<Setup, Error> {
    from_degrees(request, weighted_sampler, |sampler, stream, cancel| {
        let drawn = sampler.sample(stream, cancel)?;
        Ok((drawn.graph, Some(drawn.log_weight)))
    })
}

fn weighted_sampler(graph: &Graph) -> Result<WeightedSampler, SequenceError> {
    if graph.is_directed() {
        WeightedSampler::directed(&graph.out_degrees(), &graph.in_degrees())
    } else {
        WeightedSampler::undirected(&graph.degrees())
    }
}

fn stub_sampler(graph: &Graph) -> Result<StubSampler, SequenceError> {
    if graph.is_directed() {
        StubSampler::directed(&graph.out_degrees(), &graph.in_degrees())
    } else {
        StubSampler::undirected(&graph.degrees())
    }
}

/// Whether stub matching, which is exact, is also the faster: on a tiny graph for which a fixed
/// trial needs few tries every time.
fn suits_stubs(graph: &Graph) -> bool {
    const MOST_EDGES: usize = 16;
    const MOST_TRIES: u64 = 32;
    const TRIALS: u64 = 32;
    let passes = |sampler: StubSampler| {
        let sampler = sampler.with_max_tries(MOST_TRIES);
        (0..TRIALS)
            .all(|trial| sampler.sample(&mut streams::of_trial(trial), &Cancel::new()).is_ok())
    };
    graph.edge_count() <= MOST_EDGES && stub_sampler(graph).is_ok_and(passes)
}

fn stubs(request: &Request<'_>) -> Result<Setup, Error> {
    from_degrees(request, stub_sampler, |sampler, stream, cancel| {
        match sampler.sample(stream, cancel) {
            Ok(graph) => Ok((graph, None)),
            Err(StubError::Cancelled(cancelled)) => Err(cancelled.into()),
            Err(error) => Err(Error::GaveUp(format!("{error}; use ‹method = switch›"))),
        }
    })
}
