//! What the comments of SNAP, KONECT and kgraph itself say about an edge list.

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_table::Row;

use crate::Delimiter;
use crate::builder::Builder;
use crate::conventions::{ISOLATED, MARKER};
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::read::{several_samples, unknown_sample};
use crate::tabular::{RowSource, Rows, Splitter, node_name};

#[derive(Default)]
pub(super) struct Claims {
    pub(super) pair_order: Option<PairOrder>,
    /// KONECT numbers each side of a two-mode network from 1.
    pub(super) two_mode: bool,
    /// KONECT's third column then says whether a row adds or removes its edge.
    pub(super) is_dynamic: bool,
    /// KONECT has its weights in the third column, and times in the fourth.
    pub(super) is_konect: bool,
    pub(super) edge_count: Option<usize>,
}

pub(super) fn claims(comments: &[Row]) -> Claims {
    let mut claims =
        Claims { is_konect: comments.first().is_some_and(is_konect_comment), ..Claims::default() };
    for comment in comments {
        let lower = comment.verbatim.to_ascii_lowercase();
        let words: Vec<&str> = lower
            .split(|letter: char| !letter.is_alphanumeric())
            .filter(|w| !w.is_empty())
            .collect();
        let konect = lower.starts_with('%');
        claims.is_dynamic |= konect && matches!(words[..], ["sym" | "asym" | "bip", "dynamic"]);
        let pair_order = match words[..] {
            ["sym", ..] if konect => Some(PairOrder::Stated(Undirected)),
            ["asym", ..] if konect => Some(PairOrder::Stated(Directed)),
            ["bip", ..] if konect => {
                claims.two_mode = true;
                None
            }
            ["directed", "false" | "no" | "0", ..] => Some(PairOrder::Stated(Undirected)),
            ["directed", ref rest @ ..] if is_about_the_graph(rest) => Some(PairOrder::ClaimedArcs),
            ["undirected", ..] => Some(PairOrder::Stated(Undirected)),
            ["nodes", _, "edges", count] => {
                claims.edge_count = count.parse().ok();
                None
            }
            [count, _, _] if konect => {
                claims.edge_count = count.parse().ok();
                None
            }
            _ => None,
        };
        claims.pair_order = claims.pair_order.or(pair_order);
    }
    claims
}

/// Whether the words after "directed" describe the graph, unlike those in `directed by Ann Lee`.
fn is_about_the_graph(words: &[&str]) -> bool {
    let topics = ["graph", "network", "edge", "arc", "link", "weighted", "unweighted", "tie"];
    let is_topic = |word: &&str| topics.iter().any(|topic| word.contains(topic));
    match words {
        [] | ["true" | "yes" | "1", ..] => true,
        ["by" | "at" | "to" | "towards", ..] => false,
        _ => words.iter().any(is_topic),
    }
}

/// Whether kgraph wrote the file, which then needs no guessing.
pub(crate) fn is_marked(text: &str) -> bool {
    text.trim_start().starts_with(MARKER)
}

/// Follows the comments by which kgraph marks each graph and its isolated nodes.
pub(super) struct Marks {
    wanted: Option<u64>,
    graphs: usize,
    found: bool,
    /// Whether the rows now passing belong to the wanted graph.
    pub(super) active: bool,
}

impl Marks {
    pub(super) fn new(wanted: Option<u64>, marked: bool) -> Self {
        Self { wanted, graphs: usize::from(!marked), found: false, active: true }
    }

    pub(super) fn follow(&mut self, comment: &Row, builder: &mut Builder) -> Parsed<()> {
        let line = comment.verbatim.trim();
        if let Some(facts) = line.strip_prefix(MARKER) {
            let facts = || facts.split(',').map(str::trim);
            self.graphs += 1;
            match self.wanted {
                None if self.graphs > 1 => return Err(several_samples().at(comment.offset)),
                None => {}
                Some(wanted) => {
                    let index = facts().find_map(|fact| fact.strip_prefix("sample ")?.parse().ok());
                    self.active = index == Some(wanted) && !self.found;
                }
            }
            if self.active {
                self.found = true;
                let directed = facts().any(|fact| fact == "directed");
                builder.state(if directed { Directed } else { Undirected });
            }
        }
        Ok(())
    }

    /// Takes the node from a comment that lists an isolated one. Its name may span lines.
    pub(super) fn isolated<'a>(
        &self,
        source: RowSource<'a>,
        comment: &Row,
        rows: &mut Rows<'a>,
        builder: &mut Builder,
    ) -> Parsed<()> {
        if !comment.verbatim.starts_with(ISOLATED) {
            return Ok(());
        }
        let (text, start) = match source {
            RowSource::Text(text, _) => (text, comment.offset),
            RowSource::Sheet(_) => (&*comment.verbatim, 0),
        };
        let mut rest = Splitter::new(text, start + ISOLATED.len(), Delimiter::Whitespace);
        let mut row = Row::default();
        if !rest.read(&mut row)? || row.width() != 1 || row.after_blank {
            let message = "expected the name of one isolated node; put quotes around it";
            return Err(ParseError::malformed(message).at(comment.offset));
        }
        if self.active {
            builder.names.intern(node_name(&row.cells[0]));
        }
        if let Rows::Text(splitter) = rows {
            splitter.position = rest.position;
        }
        Ok(())
    }

    pub(super) fn finish(&self) -> Parsed<()> {
        match self.wanted {
            Some(index) if !self.found => Err(unknown_sample(index)),
            _ => Ok(()),
        }
    }
}

/// Whether a comment is the one that opens a KONECT file.
pub(crate) fn is_konect_comment(comment: &Row) -> bool {
    let kind = comment.verbatim.strip_prefix('%').and_then(|rest| rest.split_whitespace().next());
    matches!(kind, Some("sym" | "asym" | "bip"))
}
