//! Uniform rooted forests in which every node has a given number of children, by Prüfer codes.

use kgraph_core::{NodeId, Stream};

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
    // The last entry is drawn among the roots, and the order of the others is free.
    let root_entry = loop {
        let entry = stream.below(edges.len() as u32) as usize;
        if is_root(code[entry]) {
            break entry;
        }
    };
    code.swap(last, root_entry);
    stream.shuffle(&mut code[..last]);

    for &parent in &code {
        children_left[parent as usize] += 1;
    }
    // A stack of the nodes that have all their children and no parent yet. Every candidate is
    // written on top, and counted only if it qualifies, which spares a branch.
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
