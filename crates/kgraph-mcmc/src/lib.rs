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
mod cores;
mod error;
mod part;
mod sampler;
mod subsets;
mod switching;

pub use chain::Chain;
pub use cores::{keeping_cores, with_core_numbers};
pub use error::ChainError;
pub use sampler::{RunLength, Sampler};
pub use switching::keeping_degrees;
