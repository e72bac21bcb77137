//! The set of edges that a switching chain asks "is this pair joined?" of, millions of times a
//! second.
//!
//! An [`EdgeSet`] is a bit matrix when that is small, and a hash table otherwise. The inner loop
//! of a chain is written once, as a [`Kernel`], and compiled for each kind of set and each width of
//! vector instructions; [`EdgeSet::run`] picks one at run time. All of them give the same answers.
//!
//! ```
//! use kgraph_core::edge_set::{EdgeSet, Kernel, Pairs};
//!
//! struct Move;
//!
//! impl Kernel for Move {
//!     type Output = (bool, bool);
//!
//!     fn run(self, pairs: &mut impl Pairs) -> (bool, bool) {
//!         pairs.remove((0, 1));
//!         pairs.insert((0, 2));
//!         (pairs.contains((0, 1)), pairs.contains((0, 2)))
//!     }
//! }
//!
//! assert_eq!(EdgeSet::new(3, &[(0, 1)]).run(Move), (false, true));
//! ```

mod matrix;
mod probe;
mod table;

use crate::{Edge, NodeId};
use matrix::BitMatrix;
use table::Table;

/// A matrix of this size stays in cache, where it beats any table.
const SMALL_MATRIX_BYTES: u64 = 512 << 10;
/// How many edges ahead of its insertion an edge's memory is requested.
const FILL_LOOKAHEAD: usize = 16;

/// A set of ordered pairs of nodes. For undirected edges, put the smaller node first.
///
/// Nodes must be below the node count of the set. Breaking that or a method's condition gives wrong
/// answers or a panic, and is never unsafe.
pub trait Pairs {
    /// Where a pair is or would be. It stays valid as the set changes.
    type Place: Copy + Default;

    /// The place of a pair. This reads no memory.
    fn place(&self, pair: Edge) -> Self::Place;
    /// Whether the set is too large for the cache, so that [`prefetch`](Self::prefetch) pays.
    fn wants_prefetch(&self) -> bool;
    /// Starts loading the memory of a place.
    fn prefetch(&self, place: Self::Place);
    /// Whether the pair of this place is in the set.
    fn holds(&self, place: Self::Place) -> bool;
    /// Adds the pair of an empty place, if `go`. Whether a switch is accepted is hard to predict,
    /// so this does not branch on it.
    fn insert_if(&mut self, go: bool, place: Self::Place);
    /// Removes the pair of a full place, if `go`.
    fn remove_if(&mut self, go: bool, place: Self::Place);

    /// Whether `pair` is in the set.
    #[inline(always)]
    fn contains(&self, pair: Edge) -> bool {
        self.holds(self.place(pair))
    }

    /// Adds a pair that is not in the set.
    #[inline(always)]
    fn insert(&mut self, pair: Edge) {
        self.insert_if(true, self.place(pair));
    }

    /// Removes a pair that is in the set.
    #[inline(always)]
    fn remove(&mut self, pair: Edge) {
        self.remove_if(true, self.place(pair));
    }
}

/// A loop over a set of pairs. Mark `run` as `#[inline(always)]`, so that it is compiled with the
/// vector instructions that [`EdgeSet::run`] chose.
pub trait Kernel {
    /// What the loop returns.
    type Output;
    /// Runs the loop.
    fn run(self, pairs: &mut impl Pairs) -> Self::Output;
}

/// A set of edges whose size stays about the same. Large sets take 11 bytes per edge.
#[derive(Clone, Debug)]
pub struct EdgeSet(Storage);

#[derive(Clone, Debug)]
enum Storage {
    Matrix(BitMatrix),
    Table(Table),
}

impl EdgeSet {
    /// The set of `pairs`, which are distinct pairs of nodes below `node_count`.
    pub fn new(node_count: usize, pairs: &[impl Into<Edge> + Copy]) -> Self {
        Self::with_room(node_count, pairs, pairs.len())
    }

    /// Like [`new`](Self::new), for a set that may grow to `room` pairs. It slows down past that.
    pub fn with_room(node_count: usize, pairs: &[impl Into<Edge> + Copy], room: usize) -> Self {
        let mut set = Self::empty(node_count, room);
        set.run(Fill { items: pairs, pair_of: Into::into });
        set
    }

    /// Like [`with_room`](Self::with_room), for undirected edges that may have either node first.
    /// The set holds each with its smaller node first.
    pub fn undirected(node_count: usize, edges: &[[NodeId; 2]], room: usize) -> Self {
        let mut set = Self::empty(node_count, room);
        set.run(Fill { items: edges, pair_of: |[u, v]: [NodeId; 2]| (u.min(v), u.max(v)) });
        set
    }

    fn empty(node_count: usize, room: usize) -> Self {
        let table_bytes = Table::bytes(node_count, room);
        if BitMatrix::bytes(node_count) <= SMALL_MATRIX_BYTES.max(table_bytes) {
            Self(Storage::Matrix(BitMatrix::new(node_count)))
        } else {
            Self(Storage::Table(Table::new(node_count, room)))
        }
    }

    /// Runs `kernel` on this set, with the widest vector instructions that the processor has.
    pub fn run<K: Kernel>(&mut self, kernel: K) -> K::Output {
        match &mut self.0 {
            Storage::Matrix(matrix) => kernel.run(matrix),
            Storage::Table(table) => probe::run_fastest(table, kernel),
        }
    }
}

struct Fill<'a, E, F> {
    items: &'a [E],
    pair_of: F,
}

impl<E: Copy, F: Fn(E) -> Edge> Kernel for Fill<'_, E, F> {
    type Output = ();

    #[inline(always)]
    fn run(self, pairs: &mut impl Pairs) {
        for (index, &item) in self.items.iter().enumerate() {
            if let Some(&coming) = self.items.get(index + FILL_LOOKAHEAD) {
                pairs.prefetch(pairs.place((self.pair_of)(coming)));
            }
            pairs.insert((self.pair_of)(item));
        }
    }
}

#[cfg(test)]
mod tests;
