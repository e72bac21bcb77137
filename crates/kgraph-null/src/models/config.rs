use kgraph_core::{Cancel, Graph, Stream};
use kgraph_io::Network;
use kgraph_mcmc::{BlockMethod, keeping_blocks, keeping_degrees};
use kgraph_realize::{SequenceError, StubError, StubSampler, WeightedSampler};

use crate::Guarantee::{Exact, UniformInTheLimit, Weighted};
use crate::labels::sides;
use crate::model::spec::flag;
use crate::model::{FarStart, Kept, Setup};
use crate::{Error, MethodInfo, ModelInfo, OptionInfo, OptionKind, Options};

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "config",
    keeps: "degrees",
    citation: "Fosdick, Larremore, Nishimura and Ugander 2018",
    title: "Configuring random graph models with fixed degree sequences",
    directed: true,
    methods: &[
        MethodInfo { name: "switch", guarantee: UniformInTheLimit, summary: "edge switching" },
        MethodInfo {
            name: "curveball",
            guarantee: UniformInTheLimit,
            summary: "Global Curveball trades (Carstens et al. 2018)",
        },
        MethodInfo {
            name: "weighted",
            guarantee: Weighted,
            summary: "rejection-free construction (Del Genio et al. 2010; Kim et al. 2012)",
        },
        MethodInfo {
            name: "stubs",
            guarantee: Exact,
            summary: "stub matching with restart, which needs small degrees; the default on tiny \
                      graphs",
        },
    ],
    options: &[
        OptionInfo {
            name: "bipartite",
            kind: OptionKind::Flag,
            help: "Keep every edge between the two sides of the graph",
        },
        OptionInfo {
            name: "sides",
            kind: OptionKind::Text("ATTR"),
            help: "The node attribute that gives the two sides; implies --bipartite",
        },
    ],
    build,
};

const KEPT: &[Kept] = &[Kept::EdgeCount, Kept::Degrees];

fn build(network: &Network, method: Option<&str>, options: &Options) -> Result<Setup, Error> {
    let graph = &network.graph;
    let given_sides = options.get("sides").map(String::as_str);
    let bipartite = flag(options, "bipartite")? || given_sides.is_some();
    let blocks = match method {
        None if options.is_empty() && suits_stubs(graph) => {
            return Ok(Setup { method: Some("stubs"), ..stubs(graph)? });
        }
        None | Some("switch") => BlockMethod::Switch,
        Some("curveball") => BlockMethod::Curveball,
        _ if bipartite => {
            return Err(Error::Setting("--bipartite needs --method switch or curveball".into()));
        }
        Some("weighted") => return weighted(graph),
        _ => return stubs(graph),
    };
    if !bipartite && blocks == BlockMethod::Switch {
        return Setup::chain(graph, KEPT, FarStart::Constructed, |start| {
            Ok(keeping_degrees(start))
        });
    }
    let ((colors, note), far_start) = match bipartite {
        true => (sides(network, given_sides)?, FarStart::Sampled),
        false => ((vec![0; graph.node_count()], None), FarStart::Constructed),
    };
    let setup = Setup::chain(graph, KEPT, far_start, move |start| {
        keeping_blocks(start, &colors, &colors, blocks)
    })?;
    let keeps = bipartite.then(|| "degrees and sides".to_owned());
    Ok(Setup { keeps, notes: Vec::from_iter(note), ..setup })
}

fn weighted(graph: &Graph) -> Result<Setup, Error> {
    let sampler = match graph.is_directed() {
        true => WeightedSampler::directed(&graph.out_degrees(), &graph.in_degrees())?,
        false => WeightedSampler::undirected(&graph.degrees())?,
    };
    Ok(Setup::drawing(KEPT, keeping_degrees(graph).is_frozen(), move |stream, cancel| {
        let drawn = sampler.sample(stream, cancel)?;
        Ok((drawn.graph, Some(drawn.log_weight)))
    }))
}

fn stub_sampler(graph: &Graph) -> Result<StubSampler, SequenceError> {
    match graph.is_directed() {
        true => StubSampler::directed(&graph.out_degrees(), &graph.in_degrees()),
        false => StubSampler::undirected(&graph.degrees()),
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
        (0..TRIALS).all(|trial| sampler.sample(&mut Stream::new(0, !trial), &Cancel::new()).is_ok())
    };
    graph.edge_count() <= MOST_EDGES && stub_sampler(graph).is_ok_and(passes)
}

fn stubs(graph: &Graph) -> Result<Setup, Error> {
    let sampler = stub_sampler(graph)?;
    Ok(Setup::drawing(
        KEPT,
        keeping_degrees(graph).is_frozen(),
        move |stream, cancel| match sampler.sample(stream, cancel) {
            Ok(graph) => Ok((graph, None)),
            Err(StubError::Cancelled(cancelled)) => Err(cancelled.into()),
            Err(error) => Err(Error::GaveUp(error.to_string())),
        },
    ))
}
