//! The census of connected directed graphs on four nodes.
//!
//! Only 4-cliques are listed one by one. Stars, paths, paws, squares and diamonds are counted by the
//! ties on their edges, whatever the other pairs have, and the denser classes are then taken off.

mod classes;

use kgraph_core::{Cancel, Cancelled, Graph, NodeId};

use crate::oriented::Oriented;
use classes::{CLASSES, CODES, code, reversed, thinned};

const TIES: std::ops::Range<usize> = 1..4;
/// Two ties to one node, each of three kinds.
const FORKS: usize = 9;

fn fork(first: usize, second: usize) -> usize {
    3 * (first - 1) + second - 1
}

fn ties_of(fork: usize) -> (usize, usize) {
    (fork / 3 + 1, fork % 3 + 1)
}

/// The ids that mfinder (Milo et al. 2002) gives the 199 classes, in ascending order.
pub fn directed_motif_ids() -> &'static [u16] {
    &CLASSES.ids
}

/// How many sets of four nodes induce each class of [`directed_motif_ids`]. An undirected edge is
/// two arcs.
///
/// ```
/// use kgraph_stats::{Cancel, Direction, Graph, directed_motif_ids, directed_motifs};
///
/// let bi_fan = Graph::new(4, Direction::Directed, vec![(0, 2), (0, 3), (1, 2), (1, 3)])?;
/// let found = directed_motifs(&bi_fan, &Cancel::new())?.iter().position(|&count| count == 1);
/// assert_eq!(found.map(|class| directed_motif_ids()[class]), Some(204));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn directed_motifs(graph: &Graph, cancel: &Cancel) -> Result<Vec<u128>, Cancelled> {
    let mut census = Census::new(graph);
    census.add_stars();
    let forks = census.add_paws_and_cliques(cancel)?;
    census.add_paths_and_diamonds(&forks);
    census.add_squares(cancel)?;

    let mut counts = vec![0; CLASSES.ids.len()];
    for (class, copies) in CLASSES.of_code.iter().zip(census.copies) {
        if let Some(class) = class {
            counts[*class] += copies;
        }
    }
    for &dense in &CLASSES.densest_first {
        let induced = CLASSES.of_code[dense].map_or(0, |class| counts[class]);
        for class in thinned(dense).filter_map(|code| CLASSES.of_code[code]) {
            counts[class] -= induced;
        }
    }
    Ok(counts)
}

struct Census {
    oriented: Oriented,
    /// For each edge, the tie from its lower node.
    ties: Vec<u8>,
    /// For each node, how many ties of each kind go from it.
    degrees: Vec<[u64; 4]>,
    /// For each code, the subgraphs found with those ties, induced or not.
    copies: Vec<u128>,
}

impl Census {
    fn new(graph: &Graph) -> Self {
        let oriented = Oriented::of(graph);
        let mut ties = vec![if graph.is_directed() { 0 } else { 3 }; oriented.heads.len()];
        for &(u, v) in graph.edges() {
            let (u, v) = (oriented.ranks[u as usize], oriented.ranks[v as usize]);
            ties[oriented.edge_between(u, v)] |= if u < v { 1 } else { 2 };
        }
        let mut degrees = vec![[0; 4]; graph.node_count()];
        for u in oriented.nodes() {
            for edge in oriented.edges_from(u) {
                degrees[u as usize][ties[edge] as usize] += 1;
                degrees[oriented.heads[edge] as usize][reversed(ties[edge].into())] += 1;
            }
        }
        Self { oriented, ties, degrees, copies: vec![0; CODES] }
    }

    fn add_stars(&mut self) {
        for degrees in self.degrees.iter().filter(|degrees| degrees.iter().sum::<u64>() > 2) {
            for a in TIES {
                for b in a..4 {
                    for c in b..4 {
                        let left = |tie: usize, taken: usize| {
                            u128::from(degrees[tie].saturating_sub(taken as u64))
                        };
                        let second = usize::from(a == b);
                        let third = usize::from(a == c) + usize::from(b == c);
                        let orders = ((1 + second) * (1 + third)) as u128;
                        self.copies[code([a, b, c, 0, 0, 0])] +=
                            left(a, 0) * left(b, second) * left(c, third) / orders;
                    }
                }
            }
        }
    }

    /// Returns for each edge the triangles on it, by the ties from its two ends to the third node.
    fn add_paws_and_cliques(&mut self, cancel: &Cancel) -> Result<Vec<[u32; FORKS]>, Cancelled> {
        let Self { oriented, ties, degrees, copies } = self;
        let tie = |edge: u32| usize::from(ties[edge as usize]);
        let mut forks = vec![[0; FORKS]; ties.len()];
        // For the third nodes of the present edge, the ties to them from its two ends.
        let mut marks = vec![(0u8, 0u8); degrees.len()];
        oriented.for_each_triangle(|u, edge, thirds| {
            if cancel.check().is_err() {
                return;
            }
            let v = oriented.heads[edge];
            let uv = tie(edge as u32);
            let third = |from_u: u32| oriented.heads[from_u as usize];
            for &[from_u, from_v] in thirds {
                let w = third(from_u);
                let uw = tie(from_u);
                let vw = tie(from_v);
                marks[w as usize] = (uw as u8, vw as u8);
                forks[edge][fork(uw, vw)] += 1;
                forks[from_u as usize][fork(uv, reversed(vw))] += 1;
                forks[from_v as usize][fork(reversed(uv), reversed(uw))] += 1;
                let corners = [
                    (u, uv, uw, vw),
                    (v, reversed(uv), vw, uw),
                    (w, reversed(uw), reversed(vw), uv),
                ];
                for (node, first, second, opposite) in corners {
                    for tail in TIES {
                        let taken = u64::from(tail == first) + u64::from(tail == second);
                        let tails = degrees[node as usize][tail] - taken;
                        copies[code([first, second, tail, opposite, 0, 0])] += u128::from(tails);
                    }
                }
            }
            for &[from_u, from_v] in &thirds[..thirds.len() - 1] {
                for onward in oriented.edges_from(third(from_u)) {
                    if let (ux @ 1.., vx) = marks[oriented.heads[onward] as usize] {
                        copies[code([
                            uv,
                            tie(from_u),
                            ux.into(),
                            tie(from_v),
                            vx.into(),
                            tie(onward as u32),
                        ])] += 1;
                    }
                }
            }
            for &[from_u, _] in thirds {
                marks[third(from_u) as usize] = (0, 0);
            }
        });
        cancel.check().map(|()| forks)
    }

    /// Each is counted at its middle edge, from node 0 to node 1.
    fn add_paths_and_diamonds(&mut self, forks: &[[u32; FORKS]]) {
        for u in self.oriented.nodes() {
            for edge in self.oriented.edges_from(u) {
                let v = self.oriented.heads[edge];
                let uv = usize::from(self.ties[edge]);
                let others = |node: NodeId, taken: usize, tie: usize| {
                    u128::from(self.degrees[node as usize][tie] - u64::from(tie == taken))
                };
                let triangles = forks[edge].map(u128::from);
                for (first, &count) in triangles.iter().enumerate() {
                    let (from_u, from_v) = ties_of(first);
                    let walks = others(u, uv, from_u) * others(v, reversed(uv), from_v);
                    self.copies[code([uv, from_u, 0, 0, from_v, 0])] += walks - count;
                    for second in (first..FORKS).take_while(|_| count > 0) {
                        let (next_u, next_v) = ties_of(second);
                        let pairs = if second == first {
                            count * (count - 1) / 2
                        } else {
                            count * triangles[second]
                        };
                        self.copies[code([uv, from_u, next_u, from_v, next_v, 0])] += pairs;
                    }
                }
            }
        }
    }

    /// Each is counted at its highest node, as two paths to the opposite one (Chiba and Nishizeki
    /// 1985).
    fn add_squares(&mut self, cancel: &Cancel) -> Result<(), Cancelled> {
        let mut lists = vec![Vec::new(); self.degrees.len()];
        // Lower neighbours are added first, so each list is in ascending order.
        for u in self.oriented.nodes() {
            for edge in self.oriented.edges_from(u) {
                let v = self.oriented.heads[edge];
                let tie = self.ties[edge];
                lists[u as usize].push((v, tie));
                lists[v as usize].push((u, reversed(tie.into()) as u8));
            }
        }
        let below = |node: NodeId, top: NodeId| {
            lists[node as usize].iter().take_while(move |next| next.0 < top)
        };
        let mut paths = vec![[0u32; FORKS]; lists.len()];
        let mut pairs = [[0u64; FORKS]; FORKS];
        for top in self.oriented.nodes() {
            cancel.check()?;
            for &(middle, from_top) in below(top, top) {
                for &(far, to_far) in below(middle, top) {
                    let kind = fork(from_top.into(), reversed(to_far.into()));
                    let known = &mut paths[far as usize];
                    for (sum, &count) in pairs[kind].iter_mut().zip(&*known) {
                        *sum += u64::from(count);
                    }
                    known[kind] += 1;
                }
            }
            for &(far, _) in below(top, top).flat_map(|&(middle, _)| below(middle, top)) {
                paths[far as usize] = [0; FORKS];
            }
        }
        for (index, &count) in pairs.as_flattened().iter().enumerate() {
            let (a, b) = ties_of(index / FORKS);
            let (c, d) = ties_of(index % FORKS);
            self.copies[code([0, a, c, b, d, 0])] += u128::from(count);
        }
        Ok(())
    }
}
