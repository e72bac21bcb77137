//! From a sequence to graphs, with every refusal made up front: a test or a constructor either
//! names the condition that fails, or returns something that never meets a dead end.
//!
//! Node `i` always gets the `i`-th value of a sequence. Samplers are `Sync`, and a sample is a
//! function of the sampler and the [`Stream`](kgraph_core::Stream) alone.
//!
//! ```
//! use kgraph_core::{Cancel, Stream};
//! use kgraph_realize::{Realizations, StubSampler, check_degrees, realize_degrees};
//!
//! let refusal = check_degrees(&[3, 3, 1, 1]).unwrap_err();
//! assert!(refusal.to_string().contains("Erdős–Gallai"));
//!
//! let degrees = [1, 2, 2, 1];
//! assert_eq!(realize_degrees(&degrees)?.degrees(), degrees);
//! assert_eq!(Realizations::undirected(&degrees)?.count(), 2);
//!
//! let sampler = StubSampler::undirected(&degrees)?;
//! assert!(sampler.sample(&mut Stream::new(7, 0), &Cancel::new())?.has_edge(1, 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Given | Test | One graph | Random graphs |
//! |---|---|---|---|
//! | Degrees | [`check_degrees`] | [`realize_degrees`] | [`StubSampler`], [`WeightedSampler`] |
//! | Degrees, connected | [`check_connected`] | [`realize_connected`] | [`TreeSampler`] |
//! | Out- and in-degrees | [`check_directed`] | [`realize_directed`] | [`StubSampler`], [`WeightedSampler`] |
//! | Core numbers | [`check_cores`] | [`realize_cores`] | [`ForestSampler`] |
//! | A core fingerprint | [`kgraph_decomp::Fingerprint`] | | [`FingerprintSampler`] |
//! | Node and edge counts | | | [`GnmSampler`] |

mod cores;
mod count;
mod degrees;
mod directed;
mod enumerate;
mod error;
mod fingerprint;
mod forest;
mod gnm;
mod h_sequence;
mod levels;
mod output;
mod randic;
mod random;
mod stubs;
mod tree;
mod weighted;

pub use cores::{check_cores, core_edge_bounds, realize_cores};
pub use count::{count_directed, count_undirected};
pub use degrees::{
    check_connected, check_degrees, check_star_constrained, realize_connected, realize_degrees,
};
pub use directed::{check_directed, realize_directed};
pub use enumerate::Realizations;
pub use error::{CountError, RefinementError, SequenceError, StubError};
pub use fingerprint::FingerprintSampler;
pub use forest::ForestSampler;
pub use gnm::GnmSampler;
pub use h_sequence::HSequence;
pub use num_bigint::BigUint;
pub use randic::{RandicMaximum, RandicSearch, randic_index};
pub use stubs::StubSampler;
pub use tree::TreeSampler;
pub use weighted::{WeightedGraph, WeightedSampler};
