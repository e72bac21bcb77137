//! One sheet of an Excel or OpenDocument workbook, as the text that saving it would give.
//!
//! The text has a line for each row of the sheet, so a message's line number is the row's.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsb, Xlsx};
use kgraph_core::Remark;
use kgraph_network::phrases::{listed, shown};

use super::Content;
use super::archive::Archive;
use super::open_document::repeated_cells;
use super::trail::{Choices, Trail};
use crate::ErrorKind;
use crate::error::{ParseError, Parsed, damaged};
use crate::limits::{MAX_SHEET_CELLS, MAX_UNPACKED_BYTES, require_memory};

/// What a cell costs while its library holds the whole sheet.
const BYTES_PER_CELL: u64 = 100;

type Book<'a> = Sheets<Cursor<&'a [u8]>>;
/// A cell's row and column, from 0, and its text.
type Cell = ((u32, u32), String);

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
) -> Parsed<Content> {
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
) -> Parsed<Content> {
    // calamine panics on some damaged files. Nothing that it has touched is used afterwards.
    let outcome = catch_unwind(AssertUnwindSafe(|| find_sheet(kind, bytes, choices, trail)));
    outcome.unwrap_or_else(|_| Err(broken("a record is not whole")))
}

fn find_sheet(
    kind: Kind,
    bytes: &[u8],
    choices: &mut Choices,
    trail: &mut Trail,
) -> Parsed<Content> {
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
        return as_text(cells).map(Content::Cells);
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

fn filled_cells(book: &mut Book, name: &str) -> Parsed<Vec<Cell>> {
    let mut cells = Vec::new();
    let mut bytes = 0;
    let mut keep = |position, value: &Data| {
        let text = text_of(value);
        // Every cell may refer to one long shared text.
        bytes += text.len() as u64;
        if bytes > MAX_UNPACKED_BYTES {
            return Err(crate::source::unpacks_too_far());
        }
        if cells.len() == cells.capacity() {
            check_cell_count(cells.len() as u64)?;
        }
        if !text.is_empty() {
            cells.push((position, text));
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

fn text_of(value: &Data) -> String {
    match value {
        Data::DateTime(moment) if moment.is_datetime() => {
            let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
            let date = format!("{year:04}-{month:02}-{day:02}");
            match (hour, minute, second) {
                (0, 0, 0) => date,
                _ => format!("{date} {hour:02}:{minute:02}:{second:02}"),
            }
        }
        Data::Bool(truth) => truth.to_string().to_uppercase(),
        other => other.to_string().trim().to_owned(),
    }
}

/// The cells as lines of fields. Empty columns at the left are dropped.
fn as_text(mut cells: Vec<Cell>) -> Parsed<String> {
    cells.sort_by_key(|&(position, _)| position);
    let columns = || cells.iter().map(|((_, column), _)| *column);
    let (left, right) = (columns().min().unwrap_or(0), columns().max().unwrap_or(0));
    let height = cells.last().map_or(0, |((row, _), _)| u64::from(*row) + 1);
    within_limit(height.saturating_mul(u64::from(right - left) + 1))?;
    let (mut text, mut line) = (String::new(), 0);
    for row in cells.chunk_by(|(one, _), (other, _)| one.0 == other.0) {
        let number = row[0].0.0;
        text.extend(std::iter::repeat_n('\n', (number - line) as usize));
        line = number;
        let mut at = left;
        for ((_, column), cell) in row {
            text.extend(std::iter::repeat_n('\t', (column - at) as usize));
            at = *column;
            if cell.contains(['\t', '\n', '\r', '"']) {
                text.extend(["\"", &cell.replace('"', "\"\""), "\""]);
            } else {
                text.push_str(cell);
            }
        }
        text.extend(std::iter::repeat_n('\t', (right - at) as usize));
    }
    Ok(text + "\n")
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
