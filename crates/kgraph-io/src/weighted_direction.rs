//! Deciding whether a graph with edge weights is directed, and what a pair weighs that is listed
//! more than once.

use kgraph_core::Direction::{self, Directed, Undirected};
use kgraph_core::{Dropped, Edge, Graph, Remark};

use crate::direction::{Listing, note_mutual};
use crate::error::{Fault, Parsed, counted, shown};
use crate::strings::Strings;

/// Two weights this close, relative to their size, differ only by rounding to single precision.
const ROUNDING: f64 = 1e-6;

pub(crate) type Weighted = Vec<(Edge, f64)>;

/// What the file says and the user asks, and what became of it.
pub(crate) struct Settlement<'a> {
    names: &'a Strings,
    wanted: Option<Direction>,
    notes: &'a mut Vec<Remark>,
    dropped: Dropped,
    zeros: usize,
}

/// The pairs that a list of arcs has both ways.
struct Mutual {
    count: usize,
    /// One whose two weights differ, with those.
    unequal: Option<(Edge, f64, f64)>,
}

impl<'a> Settlement<'a> {
    pub(crate) fn new(
        names: &'a Strings,
        wanted: Option<Direction>,
        notes: &'a mut Vec<Remark>,
    ) -> Self {
        Self { names, wanted, notes, dropped: Dropped::default(), zeros: 0 }
    }

    /// Builds the graph. `two_way` holds edges that are undirected whatever `listing` says.
    pub(crate) fn settle(
        mut self,
        links: Weighted,
        two_way: Weighted,
        listing: Listing,
    ) -> Parsed<(Graph, Dropped)> {
        let graph = match (links.is_empty(), two_way.is_empty()) {
            (_, true) => self.of_one_kind(links, listing)?,
            (true, false) => self.of_one_kind(two_way, Listing::Stated(Undirected))?,
            (false, false) => self.of_mixture(links, two_way)?,
        };
        let graph = self.without_zeros(graph)?;
        if self.zeros > 0 {
            self.notes.push(Remark::note(
                "zero-weights",
                format!("{} of weight 0 read as no edge", counted(self.zeros, "pair")),
            ));
        }
        // Repeats were not dropped.
        let repeats = std::mem::take(&mut self.dropped.duplicates);
        if repeats > 0 {
            let repeats = counted(repeats, "repeated edge");
            self.notes.push(Remark::note(
                "summed-weights",
                format!("the weights of {repeats} were added up"),
            ));
        }
        Ok((graph, self.dropped))
    }

    fn summed(&mut self, mut pairs: Weighted, direction: Direction) -> Parsed<Graph> {
        let listed = pairs.len();
        pairs.retain(|&(_, weight)| weight != 0.0);
        self.zeros += listed - pairs.len();
        let (graph, dropped) = Graph::weighted_simplified(self.names.len(), direction, pairs)?;
        self.dropped.self_loops += dropped.self_loops;
        self.dropped.duplicates += dropped.duplicates;
        Ok(graph)
    }

    /// Weights of opposite signs can cancel.
    fn without_zeros(&mut self, graph: Graph) -> Parsed<Graph> {
        let zeros = graph.weighted_edges().filter(|&(_, weight)| weight == 0.0).count();
        if zeros == 0 {
            return Ok(graph);
        }
        self.zeros += zeros;
        let others = graph.weighted_edges().filter(|&(_, weight)| weight != 0.0);
        Ok(Graph::weighted(graph.node_count(), graph.direction(), others.collect())?)
    }

    fn of_one_kind(&mut self, links: Weighted, listing: Listing) -> Parsed<Graph> {
        let arcs = self.summed(links, Directed)?;
        let mutual = Mutual::of(&arcs);
        let is_symmetric = 2 * mutual.count == arcs.edge_count() && mutual.unequal.is_none();
        match (listing, self.wanted) {
            (Listing::Stated(Undirected), Some(Directed)) => {
                let note =
                    "the file is undirected, so ‹direction = directed› made two arcs of each edge";
                self.notes.push(Remark::note("edges-made-arcs", note));
                let edges = self.folded(arcs, &mutual)?;
                Ok(Graph::weighted(edges.node_count(), Directed, both_ways(&edges).collect())?)
            }
            (_, Some(Directed)) | (Listing::Stated(Directed), None) => Ok(arcs),
            (Listing::ClaimedArcs, None) if !is_symmetric => Ok(arcs),
            (Listing::ClaimedArcs, None) => {
                let note = "the file says it is directed but lists every arc both ways with one \
                            weight, so it was read as undirected; ‹direction = directed› keeps \
                            the arcs";
                self.notes.push(Remark::note("assumed-undirected", note));
                self.folded(arcs, &mutual)
            }
            (Listing::Cells, None) if !is_symmetric => {
                let note = "the weights are not symmetric, so the graph is directed; \
                            ‹direction = undirected› makes one edge of each pair";
                self.notes.push(Remark::note("assumed-directed", note));
                Ok(arcs)
            }
            (Listing::Unstated | Listing::Neighbors, None) => {
                if let Some(unequal) = mutual.unequal {
                    return Err(self.ask_for_direction(unequal));
                }
                let edges = self.folded(arcs, &mutual)?;
                note_mutual(mutual.count, &edges, self.notes);
                Ok(edges)
            }
            _ => self.folded(arcs, &mutual),
        }
    }

    fn ask_for_direction(&self, ((u, v), there, back): (Edge, f64, f64)) -> Fault {
        let [u, v] = [u, v].map(|node| shown(self.names.get(node as usize)));
        Fault::ambiguous(format!(
            "{u} to {v} weighs {there}, but {v} to {u} weighs {back}; ‹direction = directed› keeps \
             such pairs as two arcs, and ‹direction = undirected› adds up their weights"
        ))
    }

    /// One edge for each pair. If all pairs that are listed both ways have one weight, the list
    /// shows each from both ends. Otherwise those that have are equal by chance, and add up too.
    fn folded(&mut self, arcs: Graph, mutual: &Mutual) -> Parsed<Graph> {
        if mutual.unequal.is_some() {
            self.notes.push(Remark::note("summed-weights", format!(
                "pairs that are listed both ways differ in their two weights, so these were added \
                 up for {}",
                counted(mutual.count, "pair")
            )));
            return Ok(arcs.to_undirected().into_owned());
        }
        let is_first =
            |&((u, v), _): &(Edge, f64)| u < v || mutual.count == 0 || !arcs.has_edge(v, u);
        let (node_count, edges) =
            (arcs.node_count(), arcs.weighted_edges().filter(is_first).collect());
        drop(arcs);
        Ok(Graph::weighted(node_count, Undirected, edges)?)
    }

    /// Arcs and edges together are directed unless the user says otherwise.
    fn of_mixture(&mut self, mut arcs: Weighted, edges: Weighted) -> Parsed<Graph> {
        let listed = self.summed(edges, Directed)?;
        let mutual = Mutual::of(&listed);
        let edges = self.folded(listed, &mutual)?;
        if self.wanted == Some(Undirected) {
            arcs.extend(edges.weighted_edges());
            return self.summed(arcs, Undirected);
        }
        let count = counted(edges.edge_count(), "undirected edge");
        self.notes.push(Remark::note(
            "mixed-directions",
            format!("the file mixes arcs with {count}, each read as two arcs"),
        ));
        arcs.extend(both_ways(&edges));
        self.summed(arcs, Directed)
    }
}

impl Mutual {
    fn of(arcs: &Graph) -> Self {
        let mut mutual = Self { count: 0, unequal: None };
        let weights = arcs.edge_weights().unwrap_or_default();
        for ((v, u), back) in arcs.weighted_edges().filter(|&((v, u), _)| u < v) {
            let Ok(index) = arcs.edges().binary_search(&(u, v)) else { continue };
            let there = weights[index];
            mutual.count += 1;
            let are_whole = there.fract() == 0.0 && back.fract() == 0.0;
            let allowed = if are_whole { 0.0 } else { ROUNDING * there.abs() };
            if (there - back).abs() > allowed {
                mutual.unequal.get_or_insert(((u, v), there, back));
            }
        }
        mutual
    }
}

fn both_ways(graph: &Graph) -> impl Iterator<Item = (Edge, f64)> {
    graph.weighted_edges().flat_map(|((u, v), weight)| [((u, v), weight), ((v, u), weight)])
}
