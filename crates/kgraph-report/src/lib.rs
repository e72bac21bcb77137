//! Results for people. Everything here is a function from [`Findings`](kgraph_null::Findings) to a
//! string: it draws no sample, touches no file, and the page needs no script and no network.
//!
//! ```
//! use kgraph_null::{Control, Experiment, ModelSpec};
//!
//! let karate = kgraph_io::examples::load("karate")?.network;
//! let control = Control::default();
//! let experiment = Experiment::new(&karate, &[ModelSpec::new("config")], &["edges"], &control)?;
//! let findings = experiment.measure(1, 50, 0..50, &control)?.assess(0.05)?;
//! assert!(kgraph_report::text(&findings).contains("fixed"));
//! assert!(kgraph_report::figures(&findings).is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod figures;
mod markup;
mod page;
mod svg;
mod tables;

pub use figures::{Figure, figures};
pub use page::{Report, html_table};
pub use svg::{Line, Plot, Spacing};
pub use tables::{aligned, csv, csv_of_rows, text};
