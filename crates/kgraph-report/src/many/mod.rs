//! The results of many networks: one long table, and a page that compares them.

mod grid;
mod heat_map;
mod page;
mod profiles;
mod sentences;
mod tables;
mod thinning;

use kgraph_null::many::Comparison;
pub use page::{html, html_summary};
pub use tables::{csv, text};

use crate::Figure;
use crate::figures::give_file_names;
use grid::Grid;

/// Every figure of the page.
pub fn figures(comparison: &Comparison) -> Vec<Figure> {
    figures_by_kind(&Grid::of(comparison)).concat()
}

/// The heat maps, the lines against density, and the profiles.
fn figures_by_kind(grid: &Grid<'_>) -> [Vec<Figure>; 3] {
    let mut kinds = [heat_map::figures(grid), thinning::figures(grid), profiles::figures(grid)];
    give_file_names(kinds.iter_mut().flatten());
    kinds
}
