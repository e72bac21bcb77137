#![doc = include_str!("../README.md")]

mod diagnosis;
mod digest;
mod figures;
pub mod many;
mod markup;
mod names;
mod page;
mod ranking;
mod remarks;
mod svg;
mod tables;

pub use diagnosis::{diagnoses_csv, diagnosis_figures, diagnosis_text};
pub use figures::{Figure, figures, ranking_figure};
pub use page::{Report, html_summary, html_table, ranking_html};
pub use ranking::{ranking_csv, ranking_text};
pub use remarks::is_caveat;
pub use svg::{Line, Plot, Spacing};
pub use tables::{aligned, csv, csv_of_rows, text};

// What the signatures above use, so that this crate can be the only dependency.
pub use kgraph_null as null;
pub use kgraph_null::rand;
pub use kgraph_null::{Closeup, Findings, Overview};
