//! DIMACS: the colouring, clique, shortest-path and flow problems.

use kgraph_core::Direction;
use kgraph_network::number::is_digits;

use crate::builder::Builder;
use crate::error::Parsed;
use crate::words::{count, expected, lines, position};

fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_comment = |line: &str| line.split_whitespace().next().is_none_or(|word| word == "c");
    lines(text).filter(move |(_, line)| !is_comment(line) && !line.starts_with(['%', '#']))
}

/// Whether the first statement is a problem line, such as `p edge 4 3`.
pub(super) fn recognize(text: &str) -> bool {
    let Some((_, first)) = statements(text).next() else { return false };
    let words: Vec<&str> = first.split_whitespace().take(5).collect();
    let kinds = ["edge", "edges", "col", "clq", "sp", "max", "min", "asn", "tw", "td", "cep", "ds"];
    let ["p", kind, nodes, edges] = words[..] else { return false };
    kinds.contains(&kind) && is_digits(nodes) && is_digits(edges)
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed<()> {
    let mut statements = statements(text);
    let (start, problem) = statements.next().unwrap_or_default();
    let (node_count, declared) = read_problem(problem, builder).map_err(|error| error.at(start))?;
    builder.number_nodes(node_count);
    builder.state(Direction::Undirected);
    let has_costs = problem.split_whitespace().nth(1) == Some("min");
    if has_costs {
        builder.assume_weight_key("capacity");
    }
    for (offset, line) in statements {
        read_statement(line, node_count, has_costs, builder).map_err(|error| error.at(offset))?;
    }
    // Published files count each edge once or twice, and list it once or twice.
    let found = (builder.links.len() + builder.two_way.len()) as u64;
    if found < declared && 2 * found != declared {
        return Err(crate::words::miscount("edges", declared, found).at(start));
    }
    Ok(())
}

fn read_problem(line: &str, builder: &Builder) -> Parsed<(usize, u64)> {
    let mut words = line.split_whitespace();
    if words.next() != Some("p") {
        return Err(expected("a problem line such as `p edge 4 3`", Some(line)));
    }
    let node_count = builder.checked_count(count(words.nth(1), "the number of nodes")?)?;
    Ok((node_count, count(words.next(), "the number of edges")?))
}

fn read_statement(
    line: &str,
    node_count: usize,
    has_costs: bool,
    builder: &mut Builder,
) -> Parsed<()> {
    let mut words = line.split_whitespace().peekable();
    // The PACE challenges leave out the `e`.
    let kind = words.next_if(|word| !is_digits(word)).unwrap_or("e");
    let direction = match kind {
        "e" => Direction::Undirected,
        "a" => Direction::Directed,
        "n" => {
            let node = position(words.next(), node_count)?;
            builder.set(node, "value", words.next().unwrap_or("1"));
            return Ok(());
        }
        // Coordinates and the parameters of a generator.
        "v" | "d" | "x" => return Ok(()),
        _ => return Err(expected("a line that begins with `e`, `a`, `n` or `c`", Some(line))),
    };
    let edge = (position(words.next(), node_count)?, position(words.next(), node_count)?);
    builder.add(edge, direction);
    if has_costs {
        let mut data = ["lower bound", "capacity", "cost"].into_iter().zip(words);
        return data.try_for_each(|(key, value)| builder.edge_datum(key, value));
    }
    words.next().map_or(Ok(()), |weight| builder.weigh_last(weight))
}
