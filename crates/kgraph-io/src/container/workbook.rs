//! One sheet of an Excel or OpenDocument workbook.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsb, Xlsx};
use kgraph_core::Remark;
use kgraph_network::phrases::{listed, shown};
use kgraph_table::{Cell, Value};

use super::archive::Archive;
use super::open_document::repeated_cells;
use super::trail::{Choices, Trail};
use crate::error::{ParseError, Parsed, damaged};
use crate::limits::{MAX_SHEET_CELLS, MAX_UNPACKED_BYTES, require_memory};
use crate::tabular::Sheet;
use crate::{Delimiter, ErrorKind};

/// What a cell costs while its library holds the whole sheet.
const BYTES_PER_CELL: u64 = 100;

type Book<'a> = Sheets<Cursor<&'a [u8]>>;
/// A cell with its row and column, from 0.
type PlacedCell = ((u32, u32), Cell<'static>);

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Xls,
    Xlsx,
    Xlsb,
    Ods,
}

/// [`sheet`] for a workbook that is a zip archive, once its size is known to be within the limits.
pub(super) fn zipped_sheet(
    archive: &mut Archive,
    bytes: &[u8],
    choices: &mut Choices,
    trail: &mut Trail,
) -> Parsed<Worksheet> {
    // The sizes that an archive declares can be false, so its parts are unpacked to be measured.
    let mut size = 0;
    for name in archive.names.clone() {
        let part = archive.file(&name)?;
        size += part.len() as u64;
        if size > MAX_UNPACKED_BYTES {
            return Err(crate::source::unpacks_too_far());
        }
        if name == "content.xml" {
            check_cell_count(repeated_cells(&String::from_utf8_lossy(&part))?)?;
        }
    }
    require_memory(2 * size)?;
    let kind = match (archive.has("content.xml"), archive.has("xl/workbook.bin")) {
        (true, _) => Kind::Ods,
        (false, true) => Kind::Xlsb,
        (false, false) => Kind::Xlsx,
    };
    sheet(kind, bytes, choices, trail)
}

/// The chosen sheet, or else the first that is visible and not empty.
pub(super) fn sheet(
    kind: Kind,
    bytes: &[u8],
    choices: &mut Choices,
    trail: &mut Trail,
) -> Parsed<Worksheet> {
    // calamine panics on some damaged files. Nothing that it has touched is used afterwards.
    let outcome = catch_unwind(AssertUnwindSafe(|| find_sheet(kind, bytes, choices, trail)));
    outcome.unwrap_or_else(|_| Err(broken("a record is not whole")))
}

fn find_sheet(
    kind: Kind,
    bytes: &[u8],
    choices: &mut Choices,
    trail: &mut Trail,
) -> Parsed<Worksheet> {
    let mut book = open(kind, bytes)?;
    let sheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let names: Vec<String> = sheets.clone().map(|sheet| sheet.name.clone()).collect();
    let (wanted, setting) = (choices.sheet.take(), choices.sheet_setting);
    let candidates = match wanted {
        Some(wanted) => vec![named(&names, wanted, setting)?],
        None => {
            let visible = sheets.filter(|sheet| sheet.visible == SheetVisible::Visible);
            visible.map(|sheet| sheet.name.clone()).collect()
        }
    };
    for name in candidates {
        let cells = filled_cells(&mut book, &name)?;
        if cells.is_empty() {
            continue;
        }
        if wanted.is_none() && names.len() > 1 {
            let (this, others) =
                (shown(&name), listed(names.iter().filter(|other| **other != name)));
            trail.notes.push(Remark::note(
                "chosen-sheet",
                format!("read the sheet {this}; ‹{setting}› picks another: {others}"),
            ));
        }
        trail.containers.push(format!("workbook, sheet {}", shown(&name)));
        return Worksheet::new(cells);
    }
    Err(ParseError::new(ErrorKind::Empty, format!("the sheet is empty; check ‹{setting}›")))
}

fn open(kind: Kind, bytes: &[u8]) -> Parsed<Book<'_>> {
    let input = Cursor::new(bytes);
    match kind {
        Kind::Xls => Xls::new(input).map(Sheets::Xls).map_err(broken),
        Kind::Xlsx => Xlsx::new(input).map(Sheets::Xlsx).map_err(broken),
        Kind::Xlsb => Xlsb::new(input).map(Sheets::Xlsb).map_err(broken),
        Kind::Ods => Ods::new(input).map(Sheets::Ods).map_err(broken),
    }
}

/// A sheet by its name, in any case, or else by its position from 1.
fn named(names: &[String], wanted: &str, setting: &str) -> Parsed<String> {
    let by_name = names.iter().find(|name| name.to_lowercase() == wanted.to_lowercase());
    let by_position = || names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
    by_name.or_else(by_position).cloned().ok_or_else(|| {
        let (wanted, names) = (shown(wanted), listed(names));
        let message = format!("there is no sheet {wanted}; give ‹{setting}› one of {names}");
        ParseError::new(ErrorKind::Mismatch, message)
    })
}

fn filled_cells(book: &mut Book, name: &str) -> Parsed<Vec<PlacedCell>> {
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
            while let Some(cell) = reader.next_cell().map_err(broken)? {
                keep(cell.get_position(), &cell.get_value().clone().into())?;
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
    fn new(mut cells: Vec<PlacedCell>) -> Parsed<Self> {
        cells.sort_by_key(|&(position, _)| position);
        let columns = || cells.iter().map(|((_, column), _)| *column);
        let first_column = columns().min().unwrap_or(0);
        let width = u64::from(columns().max().unwrap_or(0) - first_column) + 1;
        let height = cells.last().map_or(0, |((row, _), _)| u64::from(*row) + 1);
        within_limit(height.saturating_mul(width))?;
        Ok(Self { cells, first_column, height: height as usize, width: width as usize })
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

fn check_cell_count(cells: u64) -> Parsed<()> {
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

fn broken(cause: impl std::fmt::Display) -> ParseError {
    damaged("workbook", cause).adding(", or save the sheet as CSV")
}
