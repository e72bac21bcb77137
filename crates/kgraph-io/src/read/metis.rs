//! METIS: the sizes, then one line of neighbours for each node. A blank line is an isolated node.

use kgraph_core::NodeId;
use kgraph_network::number::is_digits;

use crate::Delimiter;
use crate::ReadOptions;
use crate::builder::Builder;
use crate::direction::PairOrder;
use crate::error::Parsed;
use crate::tabular::{RowSource, Table};
use crate::words::{count, expected, lines, miscount, position};

struct Header {
    node_count: usize,
    edge_count: u64,
    has_sizes: bool,
    node_weights: u64,
    has_edge_weights: bool,
}

/// Whether the whole text is a consistent METIS graph, which an edge list hardly is by chance.
pub(super) fn recognize(table: &Table) -> bool {
    let RowSource::Text(text, Delimiter::Whitespace) = table.source else { return false };
    let first = &table.top[0];
    let has_rows = |count: usize| {
        let filled = lines(text).filter(|(_, line)| !line.is_empty() && !line.starts_with('%'));
        let all = lines(&text[first.offset..]);
        count > 2
            && filled.take(count + 2).count() <= count + 1
            && all.take(count + 1).count() > count
    };
    // The cheap tests come first, and spare nearly all edge lists the trial reading.
    let mut trial = Builder::new(text.len(), &ReadOptions::default());
    (2..=4).contains(&first.width())
        && first.texts().all(is_digits)
        && first.text(0).parse().is_ok_and(|count| count <= text.len() && has_rows(count))
        && parse(text, &mut trial).is_ok()
        && !trial.links.is_empty()
        && is_symmetric(&mut trial.links)
}

fn is_symmetric(links: &mut [(NodeId, NodeId)]) -> bool {
    links.sort_unstable();
    links.iter().all(|&(u, v)| u != v && links.binary_search(&(v, u)).is_ok())
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed<()> {
    let node_count = parse(text, builder)?;
    builder.number_nodes(node_count);
    builder.pair_order = PairOrder::StatedNeighbors;
    Ok(())
}

fn parse(text: &str, builder: &mut Builder) -> Parsed<usize> {
    let mut lines = lines(text).filter(|(_, line)| !line.starts_with('%'));
    let sizes = lines.find(|(_, line)| !line.is_empty());
    let (start, sizes) = sizes.ok_or_else(|| expected("the number of nodes", None))?;
    let header = read_header(sizes, builder).map_err(|error| error.at(start))?;
    for (node, (offset, line)) in (0..header.node_count as NodeId).zip(lines.by_ref()) {
        read_node(node, line, &header, builder).map_err(|error| error.at(offset))?;
    }
    if let Some((offset, line)) = lines.find(|(_, line)| !line.is_empty()) {
        let what = format!("nothing after the lines of {} nodes", header.node_count);
        return Err(expected(&what, Some(line)).at(offset));
    }
    // A loop may be listed once or twice.
    let loops = builder.links.iter().filter(|(u, v)| u == v).count() as u64;
    let declared = header.edge_count.saturating_mul(2);
    let found = builder.links.len() as u64;
    if !(found - loops..=found + loops).contains(&declared) {
        return Err(miscount("neighbours (two for each edge)", declared, found).at(start));
    }
    Ok(header.node_count)
}

fn read_header(line: &str, builder: &Builder) -> Parsed<Header> {
    let mut words = line.split_whitespace();
    let node_count = builder.checked_count(count(words.next(), "the number of nodes")?)?;
    let edge_count = count(words.next(), "the number of edges")?;
    let code = words.next().unwrap_or("0");
    let flags = u8::from_str_radix(code, 2).ok().filter(|&flags| flags < 8);
    let flags = flags.ok_or_else(|| expected("a format code such as 0, 1 or 011", Some(code)))?;
    let weights = count(words.next().or(Some("1")), "the number of node weights")?;
    Ok(Header {
        node_count,
        edge_count,
        has_sizes: flags & 4 != 0,
        node_weights: if flags & 2 != 0 { weights } else { 0 },
        has_edge_weights: flags & 1 != 0,
    })
}

fn read_node(node: NodeId, line: &str, header: &Header, builder: &mut Builder) -> Parsed<()> {
    let mut words = line.split_ascii_whitespace();
    let weight = |number| if number == 1 { "weight".to_owned() } else { format!("weight{number}") };
    let size = header.has_sizes.then(|| "size".to_owned());
    for key in size.into_iter().chain((1..=header.node_weights).map(weight)) {
        builder.set(
            node,
            &key,
            words.next().ok_or_else(|| expected(&format!("the node's {key}"), None))?,
        );
    }
    while let Some(word) = words.next() {
        builder.links.push((node, position(Some(word), header.node_count)?));
        if header.has_edge_weights {
            builder.weigh_last(words.next().ok_or_else(|| expected("the edge's weight", None))?)?;
        }
    }
    Ok(())
}
