//! Uniform rooted forests in which every node has a given number of children, by Prüfer codes.

use kgraph_core::{Edge, NodeId, Stream};

use crate::switching::kernel::Ends;

/// Replaces `edges`, each `[child, parent]`, by a uniform forest with the same roots and numbers
/// of children. `children_left` is scratch space, one zero for each node.
///
/// Every order of the parents that ends in a root is the code of exactly one forest.
pub(super) fn redraw(
    edges: &mut [Ends],
    is_root: impl Fn(NodeId) -> bool,
    children_left: &mut [u32],
    stream: &mut Stream,
) {
    let Some(last) = edges.len().checked_sub(1) else { return };
    let mut code: Vec<NodeId> = edges.iter().map(|&[_, parent]| parent).collect();
    let root_entry = std::iter::repeat_with(|| stream.below(edges.len() as u32) as usize)
        .find(|&entry| is_root(code[entry]));
    code.swap(last, root_entry.expect("the search goes on until it finds one"));
    stream.shuffle(&mut code[..last]);

    code.iter().for_each(|&parent| children_left[parent as usize] += 1);
    let mut ready = vec![0; edges.len() + 1];
    let mut count = 0;
    for &[child, _] in edges.iter() {
        ready[count] = child;
        count += usize::from(children_left[child as usize] == 0);
    }
    for (edge, parent) in edges.iter_mut().zip(code) {
        count -= 1;
        *edge = [ready[count], parent];
        children_left[parent as usize] -= 1;
        ready[count] = parent;
        count += usize::from((children_left[parent as usize] == 0) & !is_root(parent));
    }
}

/// A uniform tree with these degrees: a forest with node 0 as its one root.
pub(super) fn tree(degrees: &[u32], stream: &mut Stream) -> Vec<Edge> {
    let children = |node: NodeId| (degrees[node as usize] - u32::from(node > 0)) as usize;
    let parents = (0..degrees.len() as NodeId).flat_map(|v| std::iter::repeat_n(v, children(v)));
    let mut edges: Vec<Ends> = (1..).zip(parents).map(Ends::from).collect();
    redraw(&mut edges, |node| node == 0, &mut vec![0; degrees.len()], stream);
    edges.into_iter().map(Edge::from).collect()
}
