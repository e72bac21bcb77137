//! McKay's graph6, sparse6 and digraph6: one graph a line, in six bits a character.

use kgraph_core::{Direction, NodeId};
use kgraph_network::strings::Strings;

use super::{several_samples, unknown_sample};
use crate::ReadOptions;
use crate::builder::Builder;
use crate::error::Parsed;
use crate::words::{expected, lines, miscount};

const BANNERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];
/// The character that stands for six zero bits.
const ZERO: u8 = b'?';

#[derive(Clone, Copy, PartialEq)]
enum Variant {
    Dense,
    Sparse,
    Directed,
}

/// One line, taken apart.
struct Code<'a> {
    variant: Variant,
    node_count: u64,
    data: &'a [u8],
}

impl<'a> Code<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let line = BANNERS.iter().find_map(|banner| line.strip_prefix(banner)).unwrap_or(line);
        let (variant, rest) = match line.as_bytes() {
            [b':', rest @ ..] => (Variant::Sparse, rest),
            [b'&', rest @ ..] => (Variant::Directed, rest),
            rest => (Variant::Dense, rest),
        };
        if !rest.iter().all(|byte| (ZERO..=b'~').contains(byte)) {
            return None;
        }
        let (digits, data) = match rest {
            [b'~', b'~', rest @ ..] => rest.split_at_checked(6)?,
            [b'~', rest @ ..] => rest.split_at_checked(3)?,
            _ => rest.split_at_checked(1)?,
        };
        let node_count = digits.iter().fold(0, |count, digit| count << 6 | u64::from(digit - ZERO));
        Some(Self { variant, node_count, data })
    }

    /// The number of characters that a matrix of this size takes.
    fn due_length(&self) -> Option<u64> {
        let count = self.node_count;
        match self.variant {
            Variant::Dense => Some((count.saturating_mul(count.saturating_sub(1)) / 2).div_ceil(6)),
            Variant::Directed => Some(count.saturating_mul(count).div_ceil(6)),
            Variant::Sparse => None,
        }
    }

    fn bits(&self) -> impl Iterator<Item = bool> {
        self.data.iter().flat_map(|byte| (0..6).rev().map(move |bit| (byte - ZERO) >> bit & 1 == 1))
    }
}

fn graphs(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(text).filter(|(_, line)| !line.is_empty())
}

/// Whether there is a banner, or the first lines all have the length that their counts call for.
pub(super) fn recognize(text: &str) -> bool {
    let fits = |(_, line): (usize, &str)| {
        let is_whole =
            |code: &Code| code.due_length().is_none_or(|due| due == code.data.len() as u64);
        Code::of(line).is_some_and(|code| !code.data.is_empty() && is_whole(&code))
    };
    // A title may be one word, so what follows it must fit too.
    BANNERS.iter().any(|banner| text.starts_with(banner))
        || !text.contains([' ', '\t', ',']) && graphs(text).take(20).all(fits)
}

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
    let mut graphs = graphs(text);
    let index = options.sample.unwrap_or(0);
    let (offset, line) = graphs.nth(index as usize).ok_or_else(|| unknown_sample(index))?;
    if let Some((next, _)) = graphs.next().filter(|_| options.sample.is_none()) {
        return Err(several_samples().at(next));
    }
    let code =
        Code::of(line).ok_or_else(|| expected("a graph in graph6", Some(line)).at(offset))?;
    read_code(&code, builder).map_err(|error| error.at(offset))
}

fn read_code(code: &Code, builder: &mut Builder) -> Parsed<()> {
    let count = builder.checked_count(code.node_count)? as NodeId;
    if let Some(due) = code.due_length().filter(|&due| due != code.data.len() as u64) {
        return Err(miscount("characters of data", due, code.data.len() as u64));
    }
    builder.name_nodes(Strings::numbered(0..count as usize));
    let is_directed = code.variant == Variant::Directed;
    builder.state(if is_directed { Direction::Directed } else { Direction::Undirected });
    if code.variant == Variant::Sparse {
        return read_sparse(code, count, builder);
    }
    // The whole matrix row by row, or its upper triangle column by column.
    let mut bits = code.bits();
    for line in 0..count {
        for place in 0..if is_directed { count } else { line } {
            match (bits.next(), is_directed) {
                (Some(true), true) => builder.link(line, place)?,
                (Some(true), false) => builder.link(place, line)?,
                _ => {}
            }
        }
    }
    Ok(())
}

/// Each step is a bit that moves on to the next node, and then a node: a neighbour, or a jump.
fn read_sparse(code: &Code, count: NodeId, builder: &mut Builder) -> Parsed<()> {
    let width = NodeId::BITS - count.saturating_sub(1).max(1).leading_zeros();
    let mut bits = code.bits();
    let mut node = 0;
    while let Some(moves_on) = bits.next() {
        let other =
            (0..width).try_fold(0, |other, _| Some(other << 1 | NodeId::from(bits.next()?)));
        node += NodeId::from(moves_on);
        match other {
            // What pads the last character is incomplete or out of range.
            None => break,
            Some(other) if other >= count || node >= count => break,
            Some(other) if other > node => node = other,
            Some(other) => builder.link(other, node)?,
        }
    }
    Ok(())
}
