//! Excel and OpenDocument workbooks, and which of their sheets is the network.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Dimensions, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsb, Xlsx};
use kgraph_core::Remark;
use kgraph_network::phrases::{listed, shown};
use kgraph_table::spelling::folded;

use super::archive::Archive;
use super::open_document::{self, Outline};
use super::trail::{Choices, Trail};
use super::worksheet::{Worksheet, check_cell_count, filled_cells};
use crate::ErrorKind;
use crate::error::{ParseError, Parsed, damaged};
use crate::limits::{MAX_UNPACKED_BYTES, require_memory};

/// The names of sheets that only describe the data.
const NOTICES: [&str; 12] = [
    "readme",
    "about",
    "note",
    "notes",
    "cover",
    "coversheet",
    "info",
    "legend",
    "metadata",
    "contents",
    "description",
    "instructions",
];

pub(super) type Book<'a> = Sheets<Cursor<&'a [u8]>>;

/// The format of a workbook, with what its library does not tell about it.
pub(super) enum Kind {
    Xls,
    Xlsx { is_uncalculated: bool },
    Xlsb,
    Ods(Outline),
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
    let mut kind = Kind::Xlsb;
    for name in archive.names.clone() {
        let part = archive.file(&name)?;
        size += part.len() as u64;
        if size > MAX_UNPACKED_BYTES {
            return Err(crate::source::unpacks_too_far());
        }
        if name == "content.xml" {
            let outline = open_document::outline(&String::from_utf8_lossy(&part))?;
            check_cell_count(outline.cells)?;
            kind = Kind::Ods(outline);
        } else if name == "xl/workbook.xml" {
            let is_uncalculated = memchr::memmem::find(&part, b"fullCalcOnLoad=\"1\"").is_some();
            kind = Kind::Xlsx { is_uncalculated };
        }
    }
    require_memory(2 * size)?;
    sheet(&kind, bytes, choices, trail)
}

/// The chosen sheet, or else the first that is visible, and not empty or a notice.
pub(super) fn sheet(
    kind: &Kind,
    bytes: &[u8],
    choices: &mut Choices,
    trail: &mut Trail,
) -> Parsed<Worksheet> {
    // calamine panics on some damaged files. Nothing that it has touched is used afterwards.
    let outcome = catch_unwind(AssertUnwindSafe(|| find_sheet(kind, bytes, choices, trail)));
    outcome.unwrap_or_else(|_| Err(broken("a record is not whole")))
}

fn find_sheet(
    kind: &Kind,
    bytes: &[u8],
    choices: &mut Choices,
    trail: &mut Trail,
) -> Parsed<Worksheet> {
    let mut book = open(kind, bytes)?;
    let sheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let names: Vec<String> = sheets.clone().map(|sheet| sheet.name.clone()).collect();
    let wanted = choices.sheet.take();
    let setting = choices.sheet_setting;
    let candidates = match wanted {
        Some(wanted) => vec![named(&names, wanted, setting)?],
        None => {
            let visible = sheets.filter(|sheet| sheet.visible == SheetVisible::Visible);
            visible.map(|sheet| sheet.name.clone()).collect()
        }
    };
    let is_notice = |name: &String| NOTICES.contains(&&*folded(name));
    let (notices, others): (Vec<String>, Vec<String>) = candidates.into_iter().partition(is_notice);
    let mut found = None;
    for name in others.into_iter().chain(notices) {
        let is_uncalculated = matches!(kind, Kind::Xlsx { is_uncalculated: true });
        let cells = filled_cells(&mut book, &name, is_uncalculated)?;
        if cells.is_empty() {
            continue;
        }
        let sheet = Worksheet::new(cells, &merged_cells(&mut book, kind, &name)?)?;
        if !sheet.is_prose() {
            found = Some((name, sheet));
            break;
        }
        found.get_or_insert((name, sheet));
    }
    let empty =
        || ParseError::new(ErrorKind::Empty, format!("the sheet is empty; check ‹{setting}›"));
    let (name, sheet) = found.ok_or_else(empty)?;
    if wanted.is_none() && names.len() > 1 {
        let this = shown(&name);
        let others = listed(names.iter().filter(|other| **other != name));
        let note = format!("read the sheet {this}; ‹{setting}› picks another: {others}");
        trail.notes.push(Remark::note("chosen-sheet", note));
    }
    trail.containers.push(format!("workbook, sheet {}", shown(&name)));
    Ok(sheet)
}

fn merged_cells(book: &mut Book, kind: &Kind, name: &str) -> Parsed<Vec<Dimensions>> {
    match (book, kind) {
        (Sheets::Xls(book), _) => book.merge_cells_by_sheet_name(name).map_err(broken),
        (Sheets::Xlsx(book), _) => book.merge_cells_by_sheet_name(name).map_err(broken),
        (Sheets::Xlsb(book), _) => book.merge_cells_by_sheet_name(name).map_err(broken),
        (_, Kind::Ods(outline)) => Ok(outline.merged.get(name).cloned().unwrap_or_default()),
        _ => Ok(Vec::new()),
    }
}

fn open<'a>(kind: &Kind, bytes: &'a [u8]) -> Parsed<Book<'a>> {
    let input = Cursor::new(bytes);
    match kind {
        Kind::Xls => Xls::new(input).map(Sheets::Xls).map_err(broken),
        Kind::Xlsx { .. } => Xlsx::new(input).map(Sheets::Xlsx).map_err(broken),
        Kind::Xlsb => Xlsb::new(input).map(Sheets::Xlsb).map_err(broken),
        Kind::Ods(_) => Ods::new(input).map(Sheets::Ods).map_err(broken),
    }
}

/// A sheet by its name, in any case, or else by its position from 1.
fn named(names: &[String], wanted: &str, setting: &str) -> Parsed<String> {
    let by_name = names.iter().find(|name| name.to_lowercase() == wanted.to_lowercase());
    let by_position = || names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
    by_name.or_else(by_position).cloned().ok_or_else(|| {
        let wanted = shown(wanted);
        let names = listed(names);
        let message = format!("there is no sheet {wanted}; give ‹{setting}› one of {names}");
        ParseError::new(ErrorKind::Mismatch, message)
    })
}

pub(super) fn broken(cause: impl std::fmt::Display) -> ParseError {
    damaged("workbook", cause).adding(", or save the sheet as CSV")
}
