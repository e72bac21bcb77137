use std::ops::Range;

use kgraph_core::NodeId;

/// Classes of nodes as runs of one array. A class only ever splits within its own run, so a run
/// holds the same nodes for good.
#[derive(Clone, Debug)]
pub(super) struct Partition {
    pub(super) nodes: Vec<NodeId>,
    places: Vec<u32>,
    pub(super) class_of: Vec<u32>,
    classes: Vec<Class>,
}

#[derive(Clone, Copy, Debug)]
struct Class {
    start: u32,
    end: u32,
    /// How many nodes at the end of the run have been set apart by the present split.
    marked: u32,
}

impl Partition {
    pub(super) fn new(node_count: usize) -> Self {
        let nodes: Vec<NodeId> = (0..node_count as NodeId).collect();
        let whole =
            (node_count > 0).then_some(Class { start: 0, end: node_count as u32, marked: 0 });
        let classes = Vec::from_iter(whole);
        Self { places: nodes.clone(), nodes, class_of: vec![0; node_count], classes }
    }

    pub(super) fn class_count(&self) -> usize {
        self.classes.len()
    }

    pub(super) fn run(&self, class: u32) -> Range<usize> {
        let Class { start, end, .. } = self.classes[class as usize];
        start as usize..end as usize
    }

    pub(super) fn is_in_run(&self, node: NodeId, run: &Range<usize>) -> bool {
        run.contains(&(self.places[node as usize] as usize))
    }

    pub(super) fn is_alone(&self, node: NodeId) -> bool {
        self.run(self.class_of[node as usize]).len() == 1
    }

    /// Parts the `touched` nodes from the others of their classes, and from each other by key.
    /// Each new class is reported with the class that it came from. O(t log t) for t nodes.
    pub(super) fn split(
        &mut self,
        touched: &[NodeId],
        key: impl Fn(NodeId) -> u64,
        mut report: impl FnMut(u32),
    ) {
        for &node in touched {
            let class = &mut self.classes[self.class_of[node as usize] as usize];
            if class.end - class.start > 1 {
                class.marked += 1;
                let from = self.places[node as usize];
                let to = class.end - class.marked;
                self.places[self.nodes[to as usize] as usize] = from;
                self.places[node as usize] = to;
                self.nodes.swap(from as usize, to as usize);
            }
        }
        for &node in touched {
            let old = self.class_of[node as usize];
            let Class { start, end, marked } = self.classes[old as usize];
            if marked == 0 {
                continue;
            }
            let mut first = end - marked;
            let members = &mut self.nodes[first as usize..end as usize];
            members.sort_unstable_by_key(|&member| key(member));
            for (place, &member) in (first..).zip(&*members) {
                self.places[member as usize] = place;
            }
            self.classes[old as usize] = Class { start, end: first, marked: 0 };
            for piece in members.chunk_by(|&a, &b| key(a) == key(b)) {
                let class = Class { start: first, end: first + piece.len() as u32, marked: 0 };
                if first == start {
                    self.classes[old as usize] = class;
                } else {
                    for &v in piece {
                        self.class_of[v as usize] = self.classes.len() as u32;
                    }
                    self.classes.push(class);
                    report(old);
                }
                first = class.end;
            }
        }
    }
}
