use kgraph_core::Graph;
use kgraph_mcmc::{keeping_arc_counts, keeping_totals_and_links};
use kgraph_realize::CountTableSampler;

use crate::Guarantee::{Exact, UniformInTheLimit};
use crate::edge_weights::has_counts;
use crate::kept::Declared;
use crate::method::{FarStart, Request, Setup};
use crate::options::flag;
use crate::sides::Sides;
use crate::{Error, Invariant, MethodInfo, ModelInfo, Need, OptionInfo, OptionKind};

static KEPT: Declared = Declared::of(&[Invariant::Totals]);

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "counts",
    citation: "Patefield 1981",
    title: "An efficient method of generating random R × C tables with given row and column totals",
    methods: &[
        MethodInfo {
            name: "match",
            guarantee: Exact,
            summary: "matching the units of the rows with those of the columns at random",
            build: matching,
        },
        UNITS,
        CYCLES,
    ],
    options: &[LINKS],
    substitute: Some(substitute),
    ..ModelInfo::keeping(&KEPT)
};

const UNITS: MethodInfo = MethodInfo {
    name: "units",
    guarantee: UniformInTheLimit,
    summary: "switching single units without making loops; the default if directed and one-mode",
    build: units,
};

const CYCLES: MethodInfo = MethodInfo {
    name: "cycles",
    guarantee: UniformInTheLimit,
    summary: "shifting units round cycles of cells, and counting only the tables with that many links",
    build: cycles,
};

pub(super) const LINKS: OptionInfo = OptionInfo {
    name: "links",
    kind: OptionKind::Flag,
    help: "Also keep the number of cells that are not zero",
};

const LAW: &str = "each matching of the counted units is equally likely, which favours even tables \
                   over uneven ones";

fn substitute(
    request: &Request<'_>,
    asked: Option<&MethodInfo>,
) -> Result<Option<&'static MethodInfo>, Error> {
    if flag(request.options, LINKS.name)? == Some(true) {
        return Ok(Some(&CYCLES));
    }
    Ok((asked.is_none() && request.sides.is_none() && request.network.graph.is_directed())
        .then_some(&UNITS))
}

fn require_counts(graph: &Graph) -> Result<(), Error> {
    if has_counts(graph) {
        return Ok(());
    }
    Err(Error::needs("the counts model", Need::Counts))
}

fn described(setup: Setup) -> Setup {
    setup.noting("unequal-law", LAW).with_own_weights()
}

fn units(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    require_counts(graph)?;
    if request.sides.is_some() {
        return Err(Error::needs_setting("a two-mode network", "‹method = match›"));
    }
    Setup::chain(graph, FarStart::Sampled, keeping_arc_counts).map(described)
}

fn cycles(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    if flag(request.options, LINKS.name)? != Some(true) {
        return Err(Error::needs_setting("‹method = cycles›", "‹model = counts+links›"));
    }
    if request.sides.is_none() && !graph.is_directed() {
        return Err(Error::needs("the counts model", Need::TwoModeOrDirected));
    }
    require_counts(graph)?;
    let sides = request.sides.map(Sides::colors);
    let build = move |start: &Graph| keeping_totals_and_links(start, sides.as_deref());
    let setup = Setup::chain(graph, FarStart::Sampled, build)?;
    Ok(described(setup.keeping([Invariant::Totals, Invariant::EdgeCount])))
}

/// A directed network has a table for each way.
fn matching(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    let sides =
        request.sides.ok_or_else(|| Error::needs("the counts model", Need::TwoModeOrDirected))?;
    let [rows, columns] = sides.members();
    require_counts(graph)?;
    let sent = graph.out_strengths();
    let received = graph.in_strengths();
    let mut ways = Vec::new();
    let mut frozen = true;
    for (tails, heads) in [(&rows, &columns), (&columns, &rows)]
        .into_iter()
        .take(1 + usize::from(graph.is_directed()))
    {
        let totals = [(tails, &sent), (heads, &received)].map(|(nodes, sums)| {
            Vec::from_iter(nodes.iter().map(|&node| sums[node as usize] as u64))
        });
        frozen &= totals.iter().any(|totals| totals.iter().filter(|&&total| total > 0).count() < 2);
        ways.push((CountTableSampler::new(&totals[0], &totals[1])?, tails.clone(), heads.clone()));
    }
    let node_count = graph.node_count();
    let direction = graph.direction();
    Ok(described(Setup::direct(frozen, move |stream, cancel| {
        let mut edges = Vec::new();
        for (sampler, tails, heads) in &ways {
            for (row, column, count) in sampler.sample(stream, cancel)? {
                edges.push(((tails[row as usize], heads[column as usize]), count as f64));
            }
        }
        Ok(Graph::weighted(node_count, direction, edges).expect("each cell comes once"))
    })))
}
