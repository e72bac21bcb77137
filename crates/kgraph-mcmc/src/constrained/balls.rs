//! Nodes in nested balls, so that near and far pairs are found without looking at all of them.

use std::ops::Range;

use kgraph_core::{NodeId, Places};

/// Bounds are widened by this share, for rounding.
const SLACK: f64 = 1e-6;

pub(super) struct Ball {
    /// Its nodes, as positions in `Balls::nodes`.
    pub(super) span: Range<u32>,
    center: NodeId,
    radius: f64,
    /// Unless it has one node or none, the first of its halves. The second follows.
    first_half: u32,
}

impl Ball {
    pub(super) fn halves(&self) -> Option<[usize; 2]> {
        let first = self.first_half as usize;
        (self.span.len() > 1).then_some([first, first + 1])
    }
}

pub(super) struct Balls<'a> {
    places: &'a Places,
    /// Set by set, and within each in an order that keeps near nodes together.
    pub(super) nodes: Vec<NodeId>,
    /// The first are those of the whole sets.
    pub(super) balls: Vec<Ball>,
}

impl<'a> Balls<'a> {
    /// Halves each set of nodes, again and again.
    pub(super) fn new(places: &'a Places, sets: Vec<Vec<NodeId>>) -> Self {
        let blank = |span| Ball { span, center: 0, radius: 0.0, first_half: 0 };
        let mut all = Self { places, nodes: Vec::new(), balls: Vec::new() };
        for set in sets {
            let start = all.nodes.len() as u32;
            all.nodes.extend(set);
            all.balls.push(blank(start..all.nodes.len() as u32));
        }
        all.balls.reserve_exact(2 * all.nodes.len());
        let mut next = 0;
        while let Some(Range { start, end }) = all.balls.get(next).map(|ball| ball.span.clone()) {
            let (center, radius) = arrange(places, &mut all.nodes[start as usize..end as usize]);
            let first_half = all.balls.len() as u32;
            all.balls[next] = Ball { span: start..end, center, radius, first_half };
            if end - start > 1 {
                let middle = start + (end - start) / 2;
                all.balls.extend([blank(start..middle), blank(middle..end)]);
            }
            next += 1;
        }
        all
    }

    /// Bounds on the distances between two balls. Listed distances give none.
    pub(super) fn bounds(&self, pair: [usize; 2]) -> [f64; 2] {
        let [first, second] = pair.map(|ball| &self.balls[ball]);
        let between = self.places.distance(first.center, second.center);
        if first.span.len() == 1 && second.span.len() == 1 {
            return [between; 2];
        }
        if self.places.listed_distances().is_some() {
            return [0.0, f64::INFINITY];
        }
        let radii = first.radius + second.radius;
        let reach = if radii > 0.0 { radii + SLACK * (between + radii) } else { 0.0 };
        [between - reach, between + reach]
    }

    /// The two pairs that come from halving the wider ball, unless both are single nodes.
    pub(super) fn split(&self, [first, second]: [usize; 2]) -> Option<[[usize; 2]; 2]> {
        let width = |ball: usize| (self.balls[ball].radius, self.balls[ball].span.len());
        if width(first) >= width(second) {
            Some(self.balls[first].halves()?.map(|half| [half, second]))
        } else {
            Some(self.balls[second].halves()?.map(|half| [first, half]))
        }
    }

    /// The longest distance within the first set.
    pub(super) fn longest(&self) -> f64 {
        let mut longest = 0.0;
        let mut waiting = Vec::from_iter((self.nodes.len() > 1).then_some([0, 0]));
        while let Some(pair) = waiting.pop() {
            if self.bounds(pair)[1] <= longest {
                continue;
            }
            let [first, second] = pair.map(|ball| self.balls[ball].center);
            longest = self.places.distance(first, second).max(longest);
            if let Some([one, other]) = self.split(pair) {
                // The more promising half is looked at first.
                let is_one_better = self.bounds(one)[1] > self.bounds(other)[1];
                waiting.extend(if is_one_better { [other, one] } else { [one, other] });
            }
        }
        longest
    }

    /// Adds the nodes of a ball to `found`, which holds the `count` nearest to `node` in order.
    /// Among listed distances a few may be missed.
    pub(super) fn find_nearest(
        &self,
        (node, ball): (NodeId, usize),
        count: usize,
        found: &mut Vec<(f64, NodeId)>,
    ) {
        let ball = &self.balls[ball];
        let Some(halves) = ball.halves() else {
            if ball.center != node {
                let distance = self.places.distance(node, ball.center);
                let place = found.partition_point(|known| known.0 <= distance);
                found.insert(place, (distance, ball.center));
                found.truncate(count);
            }
            return;
        };
        let mut halves = halves.map(|half| {
            let Ball { center, radius, .. } = self.balls[half];
            (self.places.distance(node, center) - radius, half)
        });
        if halves[1].0 < halves[0].0 {
            halves.reverse();
        }
        for (nearest, half) in halves {
            if found.len() < count || nearest.max(0.0) < found[count - 1].0 {
                self.find_nearest((node, half), count, found);
            }
        }
    }
}

/// Puts the nodes nearer to one end of the set first, and gives a centre with its radius.
fn arrange(places: &Places, nodes: &mut [NodeId]) -> (NodeId, f64) {
    let Some(&any) = nodes.first() else { return (0, 0.0) };
    let farthest_from = |from: NodeId, nodes: &[NodeId]| {
        let distances = nodes.iter().map(|&node| (node, places.distance(from, node)));
        distances.fold((from, 0.0), |best, next| if next.1 > best.1 { next } else { best })
    };
    let (one_end, _) = farthest_from(any, nodes);
    let (other_end, _) = farthest_from(one_end, nodes);
    let mut along = Vec::with_capacity(nodes.len());
    let mut center = (f64::INFINITY, any);
    for &node in nodes.iter() {
        let [to_one, to_other] = [one_end, other_end].map(|end| places.distance(end, node));
        along.push((to_one * to_one - to_other * to_other, node));
        if to_one.max(to_other) < center.0 {
            center = (to_one.max(to_other), node);
        }
    }
    // A whole sort gives one order with every version of the standard library.
    along.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    for (place, (_, node)) in nodes.iter_mut().zip(along) {
        *place = node;
    }
    (center.1, farthest_from(center.1, nodes).1)
}

#[cfg(test)]
mod tests {
    use kgraph_core::Stream;

    use super::*;

    #[test]
    fn the_longest_distance_and_the_nearest_nodes_are_those_of_all_pairs() {
        let mut stream = Stream::new(1, 0);
        for count in [2, 3, 10, 300] {
            // Rounding gives many equal places.
            let numbers = Vec::from_iter((0..2 * count).map(|_| 6.0 * f64::from(stream.below(15))));
            for places in [Places::at_points(2, numbers.clone()), Places::on_globe(numbers)] {
                let places = places.unwrap();
                let balls = Balls::new(&places, vec![(0..count).collect()]);
                let mut longest = 0.0f64;
                for node in 0..count {
                    let others = (0..count).filter(|&other| other != node);
                    let mut all = Vec::from_iter(others.map(|v| places.distance(node, v)));
                    all.sort_by(f64::total_cmp);
                    longest = longest.max(all[all.len() - 1]);
                    let mut found = Vec::new();
                    balls.find_nearest((node, 0), 4, &mut found);
                    assert_eq!(found.len(), all.len().min(4));
                    assert!(found.iter().zip(all).all(|(one, right)| (one.0 - right).abs() < 1e-6));
                }
                assert_eq!(balls.longest(), longest);
            }
        }
    }
}
