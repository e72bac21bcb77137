//! Small classic networks that are built in. Their edges come from the NetworkX package.
//!
//! ```
//! let club = kgraph_io::examples::load("karate")?.network;
//! assert_eq!((club.graph.node_count(), club.graph.edge_count()), (34, 78));
//! # Ok::<(), kgraph_io::ReadError>(())
//! ```

use kgraph_core::Direction;

use crate::builder::Builder;
use crate::error::ParseError;
use crate::{ErrorKind, InputFormat, Loaded, ReadError, ReadOptions};

/// A built-in network.
#[derive(Clone, Copy, Debug)]
pub struct Example {
    /// What [`load`] takes.
    pub name: &'static str,
    /// What the nodes and edges are.
    pub description: &'static str,
    /// Whom to cite.
    pub credit: &'static str,
    /// Each node on a line, followed by its later neighbours, each perhaps with a colon and a weight.
    adjacency: &'static str,
}

const DAVIS_WOMEN: u32 = 18;
const KARATE_OFFICERS: [u32; 17] =
    [9, 14, 15, 18, 20, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33];

/// Every built-in network.
pub fn all() -> &'static [Example] {
    &[
        Example {
            name: "karate",
            description: "friendships in a karate club; `club` is each member's side after its \
                          split",
            credit: "Zachary 1977, through NetworkX",
            adjacency: include_str!("../data/karate.adjlist"),
        },
        Example {
            name: "florentine",
            description: "marriages between families of Renaissance Florence",
            credit: "Breiger and Pattison 1986, through NetworkX",
            adjacency: include_str!("../data/florentine.adjlist"),
        },
        Example {
            name: "lesmis",
            description: "characters who appear together in Les Misérables; an edge weighs how \
                          often",
            credit: "Knuth 1993, through NetworkX",
            adjacency: include_str!("../data/lesmis.adjlist"),
        },
        Example {
            name: "davis",
            description: "two-mode: southern women, and the events that they went to",
            credit: "Davis, Gardner and Gardner 1941, through NetworkX",
            adjacency: include_str!("../data/davis.adjlist"),
        },
    ]
}

/// The undirected network of this name, with its nodes named and ordered as in NetworkX.
pub fn load(name: &str) -> Result<Loaded, ReadError> {
    load_as(name, &ReadOptions::default())
}

pub(crate) fn load_as(name: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let located = |error: ParseError| error.in_file(&format!("example:{name}"));
    let example = all().iter().find(|example| example.name == name).ok_or_else(|| {
        let names: Vec<_> = all().iter().map(|example| example.name).collect();
        let message = format!("no such built-in graph; choose from {}", names.join(", "));
        located(ParseError::new(ErrorKind::Mismatch, message))
    })?;
    let lines = example.adjacency.lines().filter(|line| !line.starts_with('#'));
    let rows: Vec<Vec<&str>> = lines.map(|line| line.split(' ').collect()).collect();
    let mut builder = Builder::new(example.adjacency.len(), options);
    builder.state(Direction::Undirected);
    let owners: Vec<_> =
        rows.iter().map(|row| builder.names.intern(&row[0].replace('_', " "))).collect();
    for (&node, row) in owners.iter().zip(&rows) {
        for neighbor in &row[1..] {
            let (neighbor, weight) = neighbor.split_once(':').unwrap_or((neighbor, ""));
            builder.links.push((node, builder.names.intern(neighbor)));
            if !weight.is_empty() {
                builder.weigh_last(weight).map_err(located)?;
            }
        }
        if name == "karate" {
            let side = if KARATE_OFFICERS.contains(&node) { "Officer" } else { "Mr. Hi" };
            builder.set(node, "club", side);
        }
    }
    if name == "davis" {
        builder.set_modes(|_, node| node < DAVIS_WOMEN);
    }
    builder.finish(InputFormat::AdjacencyList, options).map_err(located)
}
