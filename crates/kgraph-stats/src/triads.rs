use kgraph_core::Graph;

use crate::degrees::pairs;
use crate::oriented::Oriented;

/// The classes of Holland and Leinhardt (1976). The digits count a triad's mutual, one-way and
/// absent pairs; the letter says down, up, cyclic or transitive.
pub const TRIAD_NAMES: [&str; 16] = [
    "003", "012", "102", "021D", "021U", "021C", "111D", "111U", "030T", "030C", "201", "120D",
    "120U", "120C", "210", "300",
];

// A joined pair as one of its nodes sees it.
const OUT: usize = 1;
const IN: usize = 2;
const MUTUAL: usize = OUT | IN;

fn class(name: &str) -> usize {
    TRIAD_NAMES.iter().position(|&known| known == name).expect("a name from the list")
}

fn reversed(link: usize) -> usize {
    [0, IN, OUT, MUTUAL][link]
}

/// The class of a path with these links at its middle node.
fn path_name(first: usize, second: usize) -> &'static str {
    match (first.min(second), first.max(second)) {
        (OUT, OUT) => "021D",
        (IN, IN) => "021U",
        (OUT, IN) => "021C",
        (IN, _) => "111D",
        (OUT, _) => "111U",
        _ => "201",
    }
}

/// The class of a triangle with these paths at its corners.
fn triangle_name(corners: [&str; 3], mutual_pairs: usize) -> &'static str {
    match mutual_pairs {
        0 if corners.contains(&"021D") => "030T",
        0 => "030C",
        1 if corners.contains(&"021D") => "120D",
        1 if corners.contains(&"021U") => "120U",
        1 => "120C",
        2 => "210",
        _ => "300",
    }
}

/// How many sets of three nodes fall in each of [`TRIAD_NAMES`]. An undirected edge is a mutual
/// pair.
///
/// Only triangles are listed. The other classes follow from degrees.
///
/// ```
/// use kgraph_stats::{Direction, Graph, TRIAD_NAMES, triad_census};
///
/// let cycle = Graph::new(3, Direction::Directed, vec![(0, 1), (1, 2), (2, 0)])?;
/// let mut census = TRIAD_NAMES.into_iter().zip(triad_census(&cycle));
/// assert_eq!(census.find(|&(_, count)| count > 0), Some(("030C", 1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn triad_census(graph: &Graph) -> [u128; 16] {
    let oriented = Oriented::of(graph);
    let mut links = vec![0u8; oriented.heads.len()];
    for &(u, v) in graph.edges() {
        let (u, v) = (oriented.ranks[u as usize], oriented.ranks[v as usize]);
        let place = oriented.heads_of(u.min(v)).partition_point(|&head| head < u.max(v));
        let link = if u < v { OUT } else { IN };
        links[oriented.edges_from(u.min(v)).start + place] |=
            if graph.is_directed() { link } else { MUTUAL } as u8;
    }
    let link = |edge: usize| usize::from(links[edge]);

    let mut census = [0u128; 16];
    let mut at_nodes = vec![[0u64; 4]; graph.node_count()];
    for u in oriented.nodes() {
        for edge in oriented.edges_from(u) {
            at_nodes[u as usize][link(edge)] += 1;
            at_nodes[oriented.heads[edge] as usize][reversed(link(edge))] += 1;
        }
    }
    for (a, b) in (OUT..=MUTUAL).flat_map(|a| (a..=MUTUAL).map(move |b| (a, b))) {
        let paths = at_nodes.iter().map(|at| if a == b { pairs(at[a]) } else { at[a] * at[b] });
        census[class(path_name(a, b))] = paths.sum::<u64>().into();
    }

    let mut triangles = [0u64; 64];
    oriented.for_each_triangle(|_, uv, thirds| {
        for &[uw, vw] in thirds {
            triangles[link(uv) << 4 | link(uw as usize) << 2 | link(vw as usize)] += 1;
        }
    });
    for (code, &count) in triangles.iter().enumerate().filter(|(_, count)| **count > 0) {
        let sides @ [uv, uw, vw] = [code >> 4, code >> 2 & 3, code & 3];
        let corners =
            [path_name(uv, uw), path_name(reversed(uv), vw), path_name(reversed(uw), reversed(vw))];
        let mutual_pairs = sides.iter().filter(|&&side| side == MUTUAL).count();
        census[class(triangle_name(corners, mutual_pairs))] += u128::from(count);
        for corner in &corners {
            census[class(corner)] -= u128::from(count);
        }
    }

    // Every joined pair lies in n - 2 triads. Those not counted yet have no other pair.
    let nodes = graph.node_count() as u128;
    let mutual = links.iter().filter(|&&link| usize::from(link) == MUTUAL).count();
    for (name, digit, joined) in [("102", 0, mutual), ("012", 1, links.len() - mutual)] {
        let held = |name: &str| u128::from(name.as_bytes()[digit] - b'0');
        let counted: u128 =
            TRIAD_NAMES.iter().zip(census).map(|(name, count)| held(name) * count).sum();
        census[class(name)] = joined as u128 * nodes.saturating_sub(2) - counted;
    }
    let all = nodes * nodes.saturating_sub(1) * nodes.saturating_sub(2) / 6;
    census[class("003")] = all - census.iter().sum::<u128>();
    census
}
