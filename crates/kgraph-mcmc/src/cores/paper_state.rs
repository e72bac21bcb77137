//! A graph that accepts a change only if all core numbers stay the same.

use std::cmp::Reverse;

use kgraph_core::{Edge, Graph, NodeId};

use super::shape::Shape;

const UNSEEN: u32 = u32::MAX;

/// Nodes are numbered by descending core number, so a shell is the nodes `upper..upper + nodes`.
#[derive(Clone)]
pub(super) struct PaperState {
    /// The shells with a core number above 0, from the top.
    pub(super) shells: Vec<Shape>,
    labels: Vec<NodeId>,
    upper_neighbors: Vec<Vec<NodeId>>,
    shell_neighbors: Vec<Vec<NodeId>>,
    inner_edges: Vec<Vec<Edge>>,
    remaining: Vec<u32>,
    suspects: Vec<NodeId>,
    removable: Vec<NodeId>,
}

impl PaperState {
    pub(super) fn new(graph: &Graph, cores: &[u32]) -> Self {
        let mut labels: Vec<NodeId> = graph.nodes().collect();
        labels.sort_by_key(|&node| Reverse(cores[node as usize]));
        let mut numbers = vec![0; labels.len()];
        for (number, &node) in (0..).zip(&labels) {
            numbers[node as usize] = number;
        }
        let mut shells = Vec::new();
        let mut upper = 0;
        for members in labels.chunk_by(|&u, &v| cores[u as usize] == cores[v as usize]) {
            let nodes = members.len() as u32;
            let core = cores[members[0] as usize];
            if core > 0 {
                shells.push(Shape { nodes, core, upper });
            }
            upper += nodes;
        }
        let mut state = Self {
            upper_neighbors: vec![Vec::new(); labels.len()],
            shell_neighbors: vec![Vec::new(); labels.len()],
            inner_edges: vec![Vec::new(); shells.len()],
            remaining: vec![UNSEEN; labels.len()],
            suspects: Vec::new(),
            removable: Vec::new(),
            shells,
            labels,
        };
        for &(u, v) in graph.edges() {
            let (u, v) = (numbers[u as usize], numbers[v as usize]);
            let shell = state.shells.partition_point(|shape| shape.upper <= u.max(v)) - 1;
            state.toggle(shell, (u.max(v), u.min(v)));
        }
        state
    }

    pub(super) fn upper_neighbors(&self, node: NodeId) -> &[NodeId] {
        &self.upper_neighbors[node as usize]
    }

    pub(super) fn inner_edges(&self, shell: usize) -> &[Edge] {
        &self.inner_edges[shell]
    }

    /// Deletes and adds edges of one shell, each with a node of that shell first, if they are
    /// present and absent respectively and no core number changes.
    pub(super) fn change(&mut self, shell: usize, deleted: &[Edge], added: &[Edge]) -> bool {
        let Shape { core, upper, .. } = self.shells[shell];
        let has = |&(u, v): &Edge| {
            let lists = if v < upper { &self.upper_neighbors } else { &self.shell_neighbors };
            lists[u as usize].contains(&v)
        };
        if !deleted.iter().all(has) || added.iter().any(|edge| edge.0 == edge.1 || has(edge)) {
            return false;
        }
        // No node of the shell may fall below its core number.
        let touching =
            |edges: &[Edge], node| edges.iter().filter(|e| e.0 == node || e.1 == node).count();
        let falls_short = |node: NodeId| {
            node >= upper
                && self.degree(node) as usize + touching(added, node)
                    < core as usize + touching(deleted, node)
        };
        if deleted.iter().any(|&(u, v)| falls_short(u) || falls_short(v)) {
            return false;
        }
        for &edge in deleted.iter().chain(added) {
            self.toggle(shell, edge);
        }
        // Trading one upper neighbour for another changes nothing within the shell.
        let moves_endpoint = matches!((deleted, added), (&[(_, h)], &[(_, i)]) if h.max(i) < upper);
        let legal = moves_endpoint || self.peels(shell, added);
        if !legal {
            for &edge in deleted.iter().chain(added) {
                self.toggle(shell, edge);
            }
        }
        legal
    }

    fn degree(&self, node: NodeId) -> u32 {
        (self.upper_neighbors[node as usize].len() + self.shell_neighbors[node as usize].len())
            as u32
    }

    fn toggle(&mut self, shell: usize, (u, v): Edge) {
        fn toggle_in<T: PartialEq>(list: &mut Vec<T>, item: T) {
            match list.iter().rposition(|held| *held == item) {
                Some(index) => drop(list.swap_remove(index)),
                None => list.push(item),
            }
        }
        if v < self.shells[shell].upper {
            return toggle_in(&mut self.upper_neighbors[u as usize], v);
        }
        let joined = self.shell_neighbors[u as usize].contains(&v);
        toggle_in(&mut self.shell_neighbors[u as usize], v);
        toggle_in(&mut self.shell_neighbors[v as usize], u);
        let edges = &mut self.inner_edges[shell];
        let edge = (u.min(v), u.max(v));
        if joined { toggle_in(edges, edge) } else { edges.push(edge) }
    }

    /// Whether removing nodes of degree at most the core number still clears the shell. Nodes that
    /// now stay have a higher degree, and are linked to an added edge by others that stay.
    fn peels(&mut self, shell: usize, added: &[Edge]) -> bool {
        let core = self.shells[shell].core;
        let Self { upper_neighbors, shell_neighbors, remaining, suspects, removable, .. } = self;
        let may_stay = |&node: &NodeId| {
            let node = node as usize;
            upper_neighbors[node].len() + shell_neighbors[node].len() > core as usize
        };
        let linked = |node: NodeId| shell_neighbors[node as usize].iter().copied().filter(may_stay);
        // First gather the suspects, and then peel them alone.
        let mut waiting: Vec<NodeId> = added.iter().map(|edge| edge.0).filter(may_stay).collect();
        while let Some(node) = waiting.pop() {
            if remaining[node as usize] != UNSEEN {
                continue;
            }
            let before = waiting.len();
            waiting.extend(linked(node));
            let degree = (upper_neighbors[node as usize].len() + waiting.len() - before) as u32;
            remaining[node as usize] = degree;
            suspects.push(node);
            if degree <= core {
                removable.push(node);
            }
        }
        let mut removed = 0;
        while let Some(node) = removable.pop() {
            for neighbor in linked(node) {
                remaining[neighbor as usize] -= 1;
                if remaining[neighbor as usize] == core {
                    removable.push(neighbor);
                }
            }
            removed += 1;
        }
        let cleared = removed == suspects.len();
        for node in suspects.drain(..) {
            remaining[node as usize] = UNSEEN;
        }
        cleared
    }

    pub(super) fn emit(&self, edges: &mut Vec<Edge>) {
        let labelled = |u: NodeId, v: NodeId| (self.labels[u as usize], self.labels[v as usize]);
        for (u, uppers) in (0..).zip(&self.upper_neighbors) {
            edges.extend(uppers.iter().map(|&v| labelled(u, v)));
        }
        edges.extend(self.inner_edges.iter().flatten().map(|&(u, v)| labelled(u, v)));
    }
}
