//! Markov chains on simple graphs, each with the uniform distribution as its limit.
//!
//! Every sample is a run of its own from the start, so samples are independent and sample `i`
//! needs nothing but its [`Stream`](kgraph_core::Stream). Each function below checks its input
//! once and returns a [`Sampler`], which then cannot fail.
//!
//! ```
//! use kgraph_core::{Cancel, Stream};
//! use kgraph_mcmc::RunLength;
//!
//! let cores = [2, 2, 2, 2, 1, 1, 0];
//! let sampler = kgraph_mcmc::with_core_numbers(&cores)?;
//! let graph = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
//! assert_eq!(kgraph_decomp::core_numbers(&graph), cores);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod chain;
mod connected;
mod cores;
mod error;
mod exchange;
mod part;
mod redraw;
mod run_length;
mod sampler;
mod subsets;
mod switching;

pub use chain::Chain;
pub use connected::{connected_by_heuristic, keeping_connected};
pub use cores::{keeping_cores, keeping_cores_by_paper, with_core_numbers};
pub use error::ChainError;
pub use redraw::{Side, redrawing_neighbors};
pub use run_length::RunLength;
pub use sampler::Sampler;
pub use switching::{BlockMethod, keeping_blocks, keeping_degrees, keeping_joint_degrees};
