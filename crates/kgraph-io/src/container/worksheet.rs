//! The cells of one sheet of a workbook.

use calamine::{Data, DataRef, Dimensions, Reader, Sheets};
use kgraph_table::{Cell, Value};

use super::workbook::{Book, broken};
use crate::error::{ParseError, Parsed};
use crate::limits::{MAX_SHEET_CELLS, MAX_UNPACKED_BYTES, require_memory};
use crate::tabular::Sheet;
use crate::{Delimiter, ErrorKind};

/// What a cell costs while its library holds the whole sheet.
const BYTES_PER_CELL: u64 = 100;
/// A line of so many words is no edge, and no header of two columns.
const WORDS_OF_SENTENCE: usize = 5;

/// A cell with its row and column, from 0.
type PlacedCell = ((u32, u32), Cell<'static>);

/// `is_uncalculated` says that the program that wrote the book has left its formulas to the next.
pub(super) fn filled_cells(
    book: &mut Book,
    name: &str,
    is_uncalculated: bool,
) -> Parsed<Vec<PlacedCell>> {
    let mut cells = Vec::new();
    let mut bytes = 0;
    let mut keep = |position, value: &Data| {
        let cell = cell_of(value);
        // Every cell may refer to one long shared text.
        bytes += cell.as_str().len() as u64;
        if bytes > MAX_UNPACKED_BYTES {
            return Err(crate::source::unpacks_too_far());
        }
        if cells.len() == cells.capacity() {
            check_cell_count(cells.len() as u64)?;
        }
        if !cell.is_empty() {
            cells.push((position, cell));
        }
        Ok(())
    };
    // Cell by cell where that is possible, so that one far-off cell costs nothing.
    match book {
        Sheets::Xlsx(book) => {
            let mut reader = book.worksheet_cells_reader(name).map_err(broken)?;
            let mut first_formula = None;
            let mut has_results = false;
            while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(broken)? {
                if cell.formula.is_some() {
                    if cell.value == DataRef::Empty {
                        return Err(formula_without_value(cell.pos.0));
                    }
                    first_formula.get_or_insert(cell.pos.0);
                    has_results |= cell.value != DataRef::Float(0.0);
                }
                keep(cell.pos, &cell.value.into())?;
            }
            // XlsxWriter stores 0 for every result.
            if let Some(row) = first_formula.filter(|_| is_uncalculated && !has_results) {
                return Err(formula_without_value(row));
            }
        }
        Sheets::Xlsb(book) => {
            let mut reader = book.worksheet_cells_reader(name).map_err(broken)?;
            while let Some(cell) = reader.next_cell().map_err(broken)? {
                keep(cell.get_position(), &cell.get_value().clone().into())?;
            }
        }
        _ => {
            let range = book.worksheet_range(name).map_err(broken)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                keep((top + row as u32, left + column as u32), value)?;
            }
        }
    }
    Ok(cells)
}

fn formula_without_value(row: u32) -> ParseError {
    let message = "the sheet has formulas whose values were never calculated; open it in a \
                   spreadsheet program, and save it again";
    ParseError::new(ErrorKind::Unsupported, message).on_line(row as usize + 1)
}

/// A cell, spelled as saving the sheet as CSV would spell it.
fn cell_of(value: &Data) -> Cell<'static> {
    match value {
        Data::Int(number) => Cell::integer(*number),
        Data::Float(number) if number.is_finite() => {
            Cell::typed(number.to_string().into(), Value::Number(*number))
        }
        Data::Bool(is_true) => Cell::truth(*is_true),
        Data::DateTime(moment) if moment.is_datetime() => {
            let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
            let date = format!("{year:04}-{month:02}-{day:02}");
            Cell::text(match (hour, minute, second) {
                (0, 0, 0) => date,
                _ => format!("{date} {hour:02}:{minute:02}:{second:02}"),
            })
        }
        other => match other.to_string().trim().to_owned() {
            text if text.contains(['\t', '\n', '\r', '"']) => Cell::quoted(text),
            text => Cell::text(text),
        },
    }
}

/// The cells of a sheet, without the empty columns at its left.
pub(crate) struct Worksheet {
    /// Those that are not empty, row by row.
    cells: Vec<PlacedCell>,
    first_column: u32,
    height: usize,
    width: usize,
}

impl Worksheet {
    /// A cell that is merged with those below it counts in each of its rows. One that is merged
    /// along its row is a title, or heads a group, and counts once.
    pub(super) fn new(mut cells: Vec<PlacedCell>, merged: &[Dimensions]) -> Parsed<Self> {
        cells.sort_by_key(|&(position, _)| position);
        let last_row = cells.last().map_or(0, |((row, _), _)| *row);
        let mut copies = Vec::new();
        let mut bytes = 0;
        for &Dimensions { start, end } in merged {
            let Ok(index) = cells.binary_search_by_key(&start, |&(position, _)| position) else {
                continue;
            };
            // pandas writes ranges that run on past the next value.
            let is_empty = |&row: &u32| {
                cells.binary_search_by_key(&(row, start.1), |&(position, _)| position).is_err()
            };
            let rows = (start.0.saturating_add(1)..=end.0.min(last_row)).take_while(is_empty);
            let count = rows.clone().count() as u64;
            bytes += count * cells[index].1.as_str().len() as u64;
            check_cell_count((cells.len() + copies.len()) as u64 + count + bytes / BYTES_PER_CELL)?;
            copies.extend(rows.map(|row| ((row, start.1), cells[index].1.clone())));
        }
        if !copies.is_empty() {
            cells.append(&mut copies);
            cells.sort_by_key(|&(position, _)| position);
            cells.dedup_by_key(|&mut (position, _)| position);
        }
        let columns = || cells.iter().map(|((_, column), _)| *column);
        let first_column = columns().min().unwrap_or(0);
        let width = u64::from(columns().max().unwrap_or(0) - first_column) + 1;
        let height = cells.last().map_or(0, |((row, _), _)| u64::from(*row) + 1);
        within_limit(height.saturating_mul(width))?;
        Ok(Self { cells, first_column, height: height as usize, width: width as usize })
    }

    /// Whether it is one column that begins with a sentence.
    pub(super) fn is_prose(&self) -> bool {
        let is_sentence = |cell: &Cell| {
            let words =
                cell.as_str().split(' ').filter(|word| word.starts_with(char::is_alphabetic));
            words.count() >= WORDS_OF_SENTENCE
        };
        self.width == 1 && self.cells.first().is_some_and(|(_, cell)| is_sentence(cell))
    }

    /// Whether its cells may be lines of text that are yet to be split: if it has one column, or
    /// the user names a delimiter within the cells.
    pub(crate) fn holds_lines(&self, delimiter: Option<Delimiter>) -> bool {
        self.width == 1 || delimiter.is_some_and(|delimiter| delimiter != Delimiter::Byte(b'\t'))
    }
}

impl Sheet for Worksheet {
    fn height(&self) -> usize {
        self.height
    }

    fn width(&self) -> usize {
        self.width
    }

    fn copy_row<'a>(&'a self, row: usize, cells: &mut Vec<Cell<'a>>) {
        let start = self.cells.partition_point(|&((own, _), _)| (own as usize) < row);
        let in_row = self.cells[start..].iter().take_while(|&&((own, _), _)| own as usize == row);
        for ((_, column), cell) in in_row {
            cells.resize((column - self.first_column) as usize, Cell::EMPTY);
            cells.push(cell.by_ref());
        }
    }
}

pub(super) fn check_cell_count(cells: u64) -> Parsed<()> {
    within_limit(cells)?;
    require_memory(cells * BYTES_PER_CELL)
}

fn within_limit(cells: u64) -> Parsed<()> {
    if cells <= MAX_SHEET_CELLS {
        return Ok(());
    }
    let message = format!(
        "the workbook spans {cells} cells, past the limit of {MAX_SHEET_CELLS}; delete any stray \
         cell far from the table, or save the sheet as CSV"
    );
    Err(ParseError::new(ErrorKind::Limit, message))
}
