use std::collections::VecDeque;

use kgraph_core::{Cancel, Cancelled, Stream};

use super::modularity::Census;
use super::{Modularity, Partition, renumbered};

/// A move must gain this many edges, so that rounding cannot make it go back and forth.
const LEAST_GAIN: f64 = 1e-9;

/// A partition of high modularity, by the Louvain method (Blondel et al. 2008). Heuristic.
///
/// Nodes move to the neighbouring community that gains most, then whole communities do. The search
/// starts over from single nodes within the result until nothing gains.
pub fn louvain(
    modularity: &Modularity<'_>,
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<Partition, Cancelled> {
    let nodes: Vec<u32> = modularity.graph.nodes().collect();
    let single_nodes = Groups::new(modularity, &nodes, nodes.len());
    let mut best = modularity.partition(&nodes);
    loop {
        let mut labels = best.labels.clone();
        single_nodes.improve(modularity, &mut labels, stream, cancel)?;
        loop {
            let (groups, count) = renumbered(&labels);
            let mut merged: Vec<u32> = (0..count as u32).collect();
            let moved = Groups::new(modularity, &groups, count).improve(
                modularity,
                &mut merged,
                stream,
                cancel,
            )?;
            labels = groups.iter().map(|&group| merged[group as usize]).collect();
            if !moved {
                break;
            }
        }
        let found = modularity.partition(&labels);
        let gain = found.modularity - best.modularity;
        best = found;
        if gain < 1e-6 {
            return Ok(best);
        }
    }
}

/// Sets of nodes that move as one.
struct Groups {
    censuses: Vec<Census>,
    /// For each group, the other groups that it is joined to and by how many edges.
    links: Vec<Vec<(u32, u32)>>,
}

impl Groups {
    fn new(modularity: &Modularity<'_>, labels: &[u32], count: usize) -> Self {
        let ends =
            modularity.graph.edges().iter().map(|&(u, v)| (labels[u as usize], labels[v as usize]));
        let mut pairs: Vec<_> =
            ends.filter(|(a, b)| a != b).map(|(a, b)| (a.min(b), a.max(b))).collect();
        pairs.sort_unstable();
        let mut links = vec![Vec::new(); count];
        for run in pairs.chunk_by(|a, b| a == b) {
            let ((a, b), edges) = (run[0], run.len() as u32);
            links[a as usize].push((b, edges));
            links[b as usize].push((a, edges));
        }
        Self { censuses: modularity.censuses(labels, count), links }
    }

    /// Moves groups between communities for as long as that gains, and says whether any moved.
    fn improve(
        &self,
        modularity: &Modularity<'_>,
        labels: &mut [u32],
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<bool, Cancelled> {
        let mut communities = vec![Census::new(); labels.len()];
        for (&label, census) in labels.iter().zip(&self.censuses) {
            adjust(&mut communities[label as usize], census, 1);
        }
        let mut order: Vec<usize> = (0..labels.len()).collect();
        stream.shuffle(&mut order);
        let (mut queue, mut queued) = (VecDeque::from(order), vec![true; labels.len()]);
        let (mut edges_to, mut candidates) = (vec![0u32; labels.len()], Vec::new());
        let mut moved = false;
        while let Some(group) = queue.pop_front() {
            cancel.check()?;
            queued[group] = false;
            let (census, own) = (&self.censuses[group], labels[group] as usize);
            for &(other, edges) in &self.links[group] {
                let label = labels[other as usize] as usize;
                candidates.extend((edges_to[label] == 0).then_some(label));
                edges_to[label] += edges;
            }
            adjust(&mut communities[own], census, -1);
            let gain = |label: usize, edges: f64| {
                edges - modularity.expected_between(census, &communities[label])
            };
            let mut best = (own, gain(own, edges_to[own].into()) + LEAST_GAIN);
            for label in candidates.drain(..) {
                let edges = f64::from(std::mem::take(&mut edges_to[label]));
                if edges > best.1 {
                    let candidate = (label, gain(label, edges));
                    best = if candidate.1 > best.1 { candidate } else { best };
                }
            }
            adjust(&mut communities[best.0], census, 1);
            if best.0 != own {
                (labels[group], moved) = (best.0 as u32, true);
                for other in self.links[group].iter().map(|&(other, _)| other as usize) {
                    if labels[other] != labels[group]
                        && !std::mem::replace(&mut queued[other], true)
                    {
                        queue.push_back(other);
                    }
                }
            }
        }
        Ok(moved)
    }
}

/// Adds `part` to `whole`, or takes it out.
fn adjust(whole: &mut Census, part: &Census, sign: i32) {
    for &(class, nodes) in part {
        match whole.binary_search_by_key(&class, |entry| entry.0) {
            Ok(index) if sign < 0 && whole[index].1 == nodes => drop(whole.remove(index)),
            Ok(index) => whole[index].1 = whole[index].1.wrapping_add_signed(sign * nodes as i32),
            Err(index) => whole.insert(index, (class, nodes)),
        }
    }
}
