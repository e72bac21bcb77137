//! UCINET's DL: full and half matrices, edge lists and node lists, in one or two modes.

mod header;

use std::borrow::Cow;

use header::{DataFormat, Header, Word, read_header};
use kgraph_core::{Direction, Edge, NodeId};

use crate::ReadOptions;
use crate::builder::Builder;
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::layers::Otherwise;
use crate::words::{expected, lines, words};

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
    let mut lines = lines(text);
    let mut settings = Vec::new();
    let mut first_data = None;
    for (offset, line) in lines.by_ref() {
        let split = data_keyword(line);
        let before = split.map_or(line, |(before, _)| before);
        let separates = |letter: char| letter.is_whitespace() || letter == ',' || letter == '=';
        settings.extend(words(before, separates).map(|word| (offset, word)));
        if let Some((_, after)) = split {
            first_data = Some((offset, after));
            break;
        }
    }
    let first_data = first_data.ok_or_else(|| expected("`data:` after the header", None))?;
    let mut header = read_header(&settings, builder)?;
    let data = [first_data].into_iter().chain(lines).filter(|(_, line)| !line.trim().is_empty());
    let name =
        |index: usize| header.matrix_labels.get(index).cloned().unwrap_or((index + 1).to_string());
    let names = (0..header.matrices).map(name).collect();
    let wanted = builder.pick_layer(names, options, Otherwise::First)?.picked.unwrap_or(0);
    match header.data_format {
        DataFormat::Edges | DataFormat::Lists => read_lists(data, wanted, &mut header, builder)?,
        _ => read_matrices(data, wanted, &mut header, builder)
            .map_err(|error| error.at(text.trim_end().len()))?,
    }
    name_nodes(&header, builder);
    Ok(())
}

/// The text before and after `data:`.
fn data_keyword(line: &str) -> Option<(&str, &str)> {
    line.match_indices(':').find_map(|(colon, _)| {
        let head = line[..colon].trim_end();
        let (before, word) = head.split_at_checked(head.len().checked_sub(4)?)?;
        let is_keyword =
            word.eq_ignore_ascii_case("data") && !before.ends_with(char::is_alphanumeric);
        is_keyword.then(|| (before, &line[colon + 1..]))
    })
}

fn data_words(line: &str) -> impl Iterator<Item = &str> {
    words(line, |letter| letter.is_whitespace() || letter == ',')
}

/// Reads the list at the position `wanted`. A line with `!` ends each.
fn read_lists<'a>(
    data: impl Iterator<Item = Word<'a>>,
    wanted: usize,
    header: &mut Header,
    builder: &mut Builder,
) -> Parsed<()> {
    let mut list = 0;
    for (offset, line) in data {
        if line == "!" {
            list += 1;
            continue;
        }
        let mut words = data_words(line);
        if list != wanted {
            // The other lists may name nodes that this one lacks. Their faults do no harm here.
            let ends = if header.data_format == DataFormat::Edges { 2 } else { usize::MAX };
            for (index, word) in words.take(ends).enumerate() {
                let _ = header.node(index.min(1), Some(word));
            }
            continue;
        }
        let here = |error: ParseError| error.at(offset);
        let source = header.node(0, words.next()).map_err(here)?;
        if header.data_format == DataFormat::Edges
            && data_words(line).nth(1).is_none()
            && !header.sides[0].embedded
        {
            return Err(here(expected("the edge's target", None)));
        }
        while let Some(word) = words.next() {
            let target = header.node(1, Some(word)).map_err(here)?;
            if header.data_format == DataFormat::Lists {
                builder.links.push((source, target));
                continue;
            }
            // UCINET fills a matrix from the list, so a weight of 0 is no tie. `0,5` is not 0.
            let mut parts: Vec<Cow<'_, str>> = words.by_ref().map(Cow::Borrowed).collect();
            if parts.len() > 1 && builder.wants_weights() {
                let weight = parts.join(",");
                if !line.ends_with(&weight) {
                    return Err(here(expected("two nodes and one weight", Some(line))));
                }
                parts = vec![weight.into()];
            }
            let mut is_tie = None;
            for part in parts {
                is_tie = Some(builder.weigh(&part).map_err(here)? || is_tie == Some(true));
            }
            match is_tie {
                Some(false) => builder.note("zero-weights", "ties of weight 0 are read as no edge"),
                _ => builder.links.push((source, target)),
            }
        }
    }
    if list < wanted {
        return Err(expected(&format!("{} lists, with `!` between them", header.matrices), None));
    }
    Ok(())
}

/// Reads the matrix at the position `wanted`.
fn read_matrices<'a>(
    data: impl Iterator<Item = Word<'a>>,
    wanted: usize,
    header: &mut Header,
    builder: &mut Builder,
) -> Parsed<()> {
    let mut words =
        data.flat_map(|(offset, line)| data_words(line).map(move |word| (offset, word)));
    let mut next = || words.next().ok_or_else(|| expected("more of the matrix", None));
    for _ in 0..wanted {
        visit_matrix(&mut next, header, |_, _| Ok(()))?;
    }
    visit_matrix(&mut next, header, |link, (offset, cell)| {
        if builder.weigh(cell).map_err(|error| error.at(offset))? {
            builder.links.push(link);
        }
        Ok(())
    })?;
    match next() {
        Ok((offset, word)) if wanted + 1 == header.matrices => {
            Err(expected("the end of the matrix", Some(word)).at(offset))
        }
        _ => Ok(()),
    }
}

/// Hands `visit` each cell of the next matrix, with its row and column.
fn visit_matrix<'a>(
    next: &mut impl FnMut() -> Parsed<Word<'a>>,
    header: &mut Header,
    mut visit: impl FnMut(Edge, Word<'a>) -> Parsed<()>,
) -> Parsed<()> {
    let label = |header: &mut Header,
                 side: usize,
                 position: usize,
                 next: &mut dyn FnMut() -> Parsed<Word<'a>>| {
        if !header.sides[side].embedded {
            return Ok(header.node_at(side, position as NodeId));
        }
        let (offset, word) = next()?;
        header.node(side, Some(word)).map_err(|error| error.at(offset))
    };
    let rows = header.side(0).count;
    let columns = header.side(1).count;
    let tops = (0..columns).map(|column| label(header, 1, column, next));
    let tops = tops.collect::<Parsed<Vec<NodeId>>>()?;
    for row in 0..rows {
        let source = label(header, 0, row, next)?;
        let span = match header.data_format {
            DataFormat::UpperHalf => row..columns,
            DataFormat::LowerHalf => 0..columns.min(row + 1),
            _ => 0..columns,
        };
        for column in span.filter(|&column| header.has_diagonal || column != row) {
            visit((source, tops[column]), next()?)?;
        }
    }
    Ok(())
}

fn name_nodes(header: &Header, builder: &mut Builder) {
    let [rows, columns] = &header.sides;
    if header.two_mode {
        for link in &mut builder.links {
            link.1 += rows.count as NodeId;
        }
        builder.number_sides(rows.count, columns.count);
    } else {
        builder.number_nodes(rows.count);
        builder.pair_order = match header.data_format {
            DataFormat::UpperHalf | DataFormat::LowerHalf => {
                PairOrder::Stated(Direction::Undirected)
            }
            _ => PairOrder::Cells,
        };
    }
    let labels = (0..).zip(&rows.labels).chain((rows.count as NodeId..).zip(&columns.labels));
    for (node, label) in labels {
        builder.set(node, "label", label);
    }
    builder.name_by("label", false);
}
