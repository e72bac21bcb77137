use kgraph_core::{Direction, Edge, Graph, Stream};

/// An undirected graph from a literal.
pub fn undirected(node_count: usize, edges: &[Edge]) -> Graph {
    Graph::new(node_count, Direction::Undirected, edges.to_vec()).expect("a simple graph")
}

/// A directed graph from a literal.
pub fn directed(node_count: usize, arcs: &[Edge]) -> Graph {
    Graph::new(node_count, Direction::Directed, arcs.to_vec()).expect("a simple graph")
}

fn all_pairs(node_count: usize, direction: Direction) -> Vec<Edge> {
    let nodes = 0..node_count as u32;
    let pairs = nodes.clone().flat_map(|u| nodes.clone().map(move |v| (u, v)));
    pairs.filter(|(u, v)| u < v || (u > v && direction == Direction::Directed)).collect()
}

/// Every labelled simple graph on the nodes: feasible up to 7 nodes, or 5 with direction.
pub fn all_graphs(node_count: usize, direction: Direction) -> impl Iterator<Item = Graph> {
    let pairs = all_pairs(node_count, direction);
    (0..1u64 << pairs.len()).map(move |mask| {
        let chosen = pairs.iter().enumerate().filter(|(bit, _)| mask >> bit & 1 == 1);
        Graph::new(node_count, direction, chosen.map(|(_, &pair)| pair).collect()).unwrap()
    })
}

/// Every labelled undirected graph with these degrees, by deciding one pair at a time.
pub fn graphs_with_degrees(degrees: &[u32]) -> Vec<Graph> {
    fn extend(pairs: &[Edge], free: &mut [u32], edges: &mut Vec<Edge>, found: &mut Vec<Graph>) {
        let Some((&(u, v), rest)) = pairs.split_first() else {
            if free.iter().all(|&stubs| stubs == 0) {
                found.push(undirected(free.len(), edges));
            }
            return;
        };
        let (a, b) = (u as usize, v as usize);
        if free[a] as usize > free.len() - b {
            return;
        }
        extend(rest, free, edges, found);
        if free[a] > 0 && free[b] > 0 {
            (free[a], free[b]) = (free[a] - 1, free[b] - 1);
            edges.push((u, v));
            extend(rest, free, edges, found);
            edges.pop();
            (free[a], free[b]) = (free[a] + 1, free[b] + 1);
        }
    }
    let mut found = Vec::new();
    let pairs = all_pairs(degrees.len(), Direction::Undirected);
    extend(&pairs, &mut degrees.to_vec(), &mut Vec::new(), &mut found);
    found
}

/// A graph in which each pair is joined with the given probability.
pub fn random_graph(
    node_count: usize,
    probability: f64,
    direction: Direction,
    stream: &mut Stream,
) -> Graph {
    let mut pairs = all_pairs(node_count, direction);
    pairs.retain(|_| stream.unit() < probability);
    Graph::new(node_count, direction, pairs).unwrap()
}

/// A seeded graph with exactly `edge_count` edges, a mean degree near 10 and a power-law tail of
/// exponent 2.3 (Chung and Lu 2002). Its nodes are in random order, and none is isolated.
pub fn power_law_graph(edge_count: usize) -> Graph {
    const EXPONENT: f64 = 2.3;
    let node_count = (edge_count / 5).max(50);
    let mut stream = Stream::new(1, 0);
    let mut labels: Vec<u32> = (0..node_count as u32).collect();
    stream.shuffle(&mut labels);
    // Node i is drawn in proportion to (i + 1)^(-1 / (EXPONENT - 1)), by inverting the integral.
    let power = 1.0 - 1.0 / (EXPONENT - 1.0);
    let top = (node_count as f64 + 1.0).powf(power) - 1.0;
    let mut node =
        || labels[((1.0 + top * stream.unit()).powf(1.0 / power) as usize - 1).min(node_count - 1)];
    let mut edges = Vec::new();
    loop {
        edges.extend((edges.len()..edge_count).map(|_| (node(), node())));
        let (graph, _) = Graph::simplified(node_count, Direction::Undirected, edges).unwrap();
        if graph.edge_count() == edge_count {
            let degrees = graph.degrees();
            return graph.induced(|node| degrees[node as usize] > 0);
        }
        edges = graph.into_edges();
    }
}

/// Each node's numbers of single arcs out, single arcs in and mutual pairs.
pub fn mutual_degrees(graph: &Graph) -> Vec<[u32; 3]> {
    let mut degrees = vec![[0; 3]; graph.node_count()];
    for &(u, v) in graph.edges() {
        if graph.has_edge(v, u) {
            degrees[u as usize][2] += 1;
        } else {
            degrees[u as usize][0] += 1;
            degrees[v as usize][1] += 1;
        }
    }
    degrees
}

/// The directed graphs whose [`mutual_degrees`] descend, grouped by those: feasible up to 5 nodes.
pub fn digraphs_by_mutual_degrees(node_count: usize) -> Vec<Vec<Graph>> {
    let mut spaces = std::collections::BTreeMap::<_, Vec<Graph>>::new();
    for graph in all_graphs(node_count, Direction::Directed) {
        let degrees = mutual_degrees(&graph);
        if degrees.is_sorted_by(|a, b| a >= b) {
            spaces.entry(degrees).or_default().push(graph);
        }
    }
    spaces.into_values().collect()
}

/// Every simple directed graph with these degrees out and in.
pub fn digraphs_with_degrees(out: &[u32], into: &[u32]) -> Vec<Graph> {
    let node_count = out.len();
    let mut partial: Vec<(Vec<Edge>, Vec<u32>)> = vec![(Vec::new(), into.to_vec())];
    for (tail, &degree) in (0..).zip(out) {
        let choices = (0..1u32 << node_count).filter(|heads| heads.count_ones() == degree);
        let mut longer = Vec::new();
        for heads in choices.filter(|heads| heads >> tail & 1 == 0) {
            let heads = (0..node_count as u32).filter(|head| heads >> head & 1 == 1);
            for (arcs, free) in &partial {
                if heads.clone().all(|head| free[head as usize] > 0) {
                    let mut arcs = arcs.clone();
                    let mut free = free.clone();
                    for head in heads.clone() {
                        arcs.push((tail, head));
                        free[head as usize] -= 1;
                    }
                    longer.push((arcs, free));
                }
            }
        }
        partial = longer;
    }
    partial.iter().map(|(arcs, _)| directed(node_count, arcs)).collect()
}
