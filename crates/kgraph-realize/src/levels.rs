use kgraph_core::NodeId;

/// Degrees in descending order, in buckets, so that changing one by 1 takes constant time.
#[derive(Clone, Debug)]
pub(crate) struct Levels {
    /// The degrees, followed by a 0 so that each has a successor.
    pub(crate) sorted: Vec<u32>,
    /// How many degrees are at least the index, which is also where that bucket ends.
    pub(crate) at_least: Vec<u32>,
}

impl Levels {
    /// Takes memory in proportion to the largest degree, which the caller must have bounded.
    pub(crate) fn new(degrees: &[u32]) -> Self {
        let at_least = count_at_least(degrees);
        let mut sorted = Vec::with_capacity(degrees.len() + 1);
        for (degree, &end) in at_least.iter().enumerate().rev() {
            sorted.resize(end as usize, degree as u32);
        }
        sorted.push(0);
        Self { sorted, at_least }
    }

    /// The node at each position, for the degrees that [`new`](Self::new) was given.
    pub(crate) fn order(&self, degrees: &[u32]) -> Vec<NodeId> {
        let mut cursors = self.at_least[1..].to_vec();
        let mut order = vec![0; degrees.len()];
        for (node, &degree) in (0..).zip(degrees) {
            order[cursors[degree as usize] as usize] = node;
            cursors[degree as usize] += 1;
        }
        order
    }

    /// Takes 1 from the last entry of this degree, and returns its position.
    #[inline]
    pub(crate) fn lower(&mut self, degree: u32) -> usize {
        let end = &mut self.at_least[degree as usize];
        *end -= 1;
        self.sorted[*end as usize] = degree - 1;
        *end as usize
    }

    /// Adds 1 to the first entry of this degree.
    #[inline]
    pub(crate) fn raise(&mut self, degree: u32) {
        let end = &mut self.at_least[degree as usize + 1];
        self.sorted[*end as usize] = degree + 1;
        *end += 1;
    }

    /// Right side minus left side of the Erdős–Gallai inequalities `k = 1, 2, …`, while the `k`-th
    /// degree is at least `k`. No later inequality has less slack. There are at most √(2m).
    #[inline]
    pub(crate) fn slacks(&self) -> impl Iterator<Item = (u32, i64)> {
        let mut slack = 0;
        let rows = (1..).zip(self.sorted.iter().zip(&self.at_least[1..]));
        rows.take_while(|&(k, (&degree, _))| degree >= k).map(move |(k, (&degree, &reach))| {
            slack += i64::from(reach) - i64::from(degree) - 1;
            (k, slack)
        })
    }
}

/// How many values are at least 0, 1, …, up to one more than the largest.
pub(crate) fn count_at_least(values: &[u32]) -> Vec<u32> {
    let largest = values.iter().max().map_or(0, |&value| value as usize);
    let mut counts = vec![0; largest + 2];
    for &value in values {
        counts[value as usize] += 1;
    }
    for value in (0..=largest).rev() {
        counts[value] += counts[value + 1];
    }
    counts
}
