//! MATLAB's MAT-files of level 4, and of level 5, which versions 5 to 7 write.
//!
//! The matfile crate cannot serve here: it skips sparse matrices and structures, and those are how
//! networks are stored.

use std::ops::Range;
use std::sync::Arc;

use super::numbers::{Kind, NumberType, Numbers};
use super::{Array, Cells, Variable, choose, not_numbers};
use crate::container::trail::{Choices, Trail};
use crate::error::{ParseError, Parsed, damaged};
use crate::limits::MAX_UNPACKED_BYTES;
use crate::source::{unpacked, unpacks_too_far};

const HEADER_BYTES: usize = 128;
/// The types of element that hold an array, plain and compressed.
const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
/// The classes of array that need their own treatment.
const STRUCTURE: u32 = 2;
const SPARSE: u32 = 5;
const NUMERIC: Range<u32> = 6..16;
/// Flags beside the class.
const COMPLEX: u32 = 0x800;
const LOGICAL: u32 = 0x200;
/// How deep the fields of structures are searched.
const MAX_DEPTH: usize = 4;

pub(crate) fn variable(bytes: Vec<u8>, choices: &mut Choices, trail: &mut Trail) -> Parsed<Array> {
    let variables = if bytes.starts_with(b"MATLAB") { level_5(bytes)? } else { level_4(bytes)? };
    choose(variables, choices.variable.take(), choices.wants_layer, "MATLAB file", trail)
}

/// A stretch of the file, which is used up from the front.
#[derive(Clone)]
struct Span {
    bytes: Arc<Vec<u8>>,
    range: Range<usize>,
    is_big_endian: bool,
}

impl Span {
    fn of(bytes: Vec<u8>, is_big_endian: bool) -> Self {
        Self { range: 0..bytes.len(), bytes: Arc::new(bytes), is_big_endian }
    }

    fn slice(&self) -> &[u8] {
        &self.bytes[self.range.clone()]
    }

    fn take(&mut self, length: usize) -> Parsed<Self> {
        if length > self.range.len() {
            return Err(broken("a part ends early"));
        }
        let start = self.range.start;
        self.range.start += length;
        Ok(Self { range: start..start + length, ..self.clone() })
    }

    fn word(&mut self) -> Parsed<u32> {
        Ok(self.take(4)?.numbers(Kind::Unsigned, 4).value(0) as u32)
    }

    fn text(&self) -> String {
        let letters = self.slice().split(|&byte| byte == 0).next().unwrap_or_default();
        String::from_utf8_lossy(letters).into_owned()
    }

    fn numbers(self, kind: Kind, size: usize) -> Numbers {
        let number_type = NumberType { kind, size, is_big_endian: self.is_big_endian };
        Numbers { bytes: self.bytes, range: self.range, number_type }
    }

    /// The type and the data of the next element of level 5.
    fn element(&mut self) -> Parsed<(u32, Self)> {
        let tag = self.word()?;
        // Up to four bytes of data share their eight with the tag.
        if tag >> 16 != 0 {
            return Ok((tag & 0xFFFF, self.take(4)?.take((tag >> 16) as usize)?));
        }
        let length = self.word()? as usize;
        let data = self.take(length)?;
        if tag != COMPRESSED {
            self.take((length.next_multiple_of(8) - length).min(self.range.len()))?;
        }
        Ok((tag, data))
    }

    fn numeric_element(&mut self) -> Parsed<Numbers> {
        let (tag, data) = self.element()?;
        let (kind, size) = match tag {
            1 => (Kind::Signed, 1),
            2 => (Kind::Unsigned, 1),
            3 => (Kind::Signed, 2),
            4 => (Kind::Unsigned, 2),
            5 => (Kind::Signed, 4),
            6 => (Kind::Unsigned, 4),
            7 => (Kind::Float, 4),
            9 => (Kind::Float, 8),
            12 => (Kind::Signed, 8),
            13 => (Kind::Unsigned, 8),
            _ => return Err(broken("numbers are of an unknown type")),
        };
        Ok(data.numbers(kind, size))
    }
}

fn level_5(bytes: Vec<u8>) -> Parsed<Vec<Variable>> {
    let is_big_endian = bytes.get(HEADER_BYTES - 2..HEADER_BYTES) == Some(b"MI");
    let mut file = Span::of(bytes, is_big_endian);
    file.take(HEADER_BYTES)?;
    let mut variables = Vec::new();
    let mut size = 0;
    while !file.range.is_empty() {
        let (mut tag, mut data) = file.element()?;
        if tag == COMPRESSED {
            let plain = unpacked(&mut flate2::bufread::ZlibDecoder::new(data.slice()), broken)?;
            size += plain.len() as u64;
            if size > MAX_UNPACKED_BYTES {
                return Err(unpacks_too_far());
            }
            (tag, data) = Span::of(plain, is_big_endian).element()?;
        }
        if tag == MATRIX {
            collect(data, None, 0, &mut variables)?;
        }
    }
    Ok(variables)
}

/// Adds an array, or the fields of a structure as `Problem.A`. `path` is the name of a field.
fn collect(
    mut data: Span,
    path: Option<String>,
    depth: usize,
    found: &mut Vec<Variable>,
) -> Parsed<()> {
    // An empty field has no parts at all.
    if data.range.is_empty() {
        return Ok(());
    }
    let flags = data.element()?.1.word()?;
    let class = flags & 0xFF;
    // Objects, such as tables and graphs, have their name where the others have their shape.
    if class >= NUMERIC.end {
        let name = path.unwrap_or(data.element()?.1.text());
        found.push(Variable {
            name,
            array: Err(not_numbers("an object, such as a table or graph")),
        });
        return Ok(());
    }
    let lengths = data.numeric_element()?;
    let shape: Vec<u64> = (0..lengths.len()).map(|axis| lengths.value(axis) as u64).collect();
    let name = path.unwrap_or(data.element()?.1.text());
    let array = match class {
        // MATLAB keeps its own notes on objects in an array without a name.
        _ if name.is_empty() => return Ok(()),
        STRUCTURE if shape.iter().all(|&length| length == 1) && depth < MAX_DEPTH => {
            let name_length = data.element()?.1.word()?.max(1) as usize;
            let mut names = data.element()?.1;
            while !names.range.is_empty() {
                let path = format!("{name}.{}", names.take(name_length)?.text());
                collect(data.element()?.1, Some(path), depth + 1, found)?;
            }
            return Ok(());
        }
        _ if flags & COMPLEX != 0 => Err(not_numbers("complex numbers")),
        SPARSE => Ok(sparse(data, &shape, flags)?),
        _ if NUMERIC.contains(&class) => Array::dense(&shape, data.numeric_element()?, true),
        _ => Err(not_numbers("text, cells or several structures")),
    };
    found.push(Variable { name, array });
    Ok(())
}

fn sparse(mut data: Span, shape: &[u64], flags: u32) -> Parsed<Array> {
    let &[rows, columns] = shape else { return Err(broken("a sparse matrix is not flat")) };
    let places = data.numeric_element()?;
    let starts = data.numeric_element()?;
    let mut values = data.numeric_element()?;
    // MATLAB may call the values of a logical matrix doubles, though each takes one byte.
    if flags & LOGICAL != 0 && starts.position(columns as usize, values.len() + 1).is_none() {
        values.number_type = NumberType { kind: Kind::Unsigned, size: 1, ..values.number_type };
    }
    let cells = Cells::Compressed { starts, places, values, by_columns: true };
    Ok(Array::new(rows as usize, columns as usize, cells))
}

fn level_4(bytes: Vec<u8>) -> Parsed<Vec<Variable>> {
    // The thousands of the first word are 1 in a big-endian file, and 0 in a little-endian one.
    let is_big_endian = bytes.get(2).is_some_and(|&byte| byte != 0);
    let mut file = Span::of(bytes, is_big_endian);
    let mut variables = Vec::new();
    while !file.range.is_empty() {
        let code = file.word()?;
        let rows = file.word()?;
        let columns = file.word()?;
        let is_complex = file.word()? != 0;
        let name_length = file.word()?;
        let name = file.take(name_length as usize)?.text();
        let (kind, size) = match code / 10 % 10 {
            0 => (Kind::Float, 8),
            1 => (Kind::Float, 4),
            2 => (Kind::Signed, 4),
            3 => (Kind::Signed, 2),
            4 => (Kind::Unsigned, 2),
            _ => (Kind::Unsigned, 1),
        };
        let cells = (rows as usize).saturating_mul(columns as usize);
        let length = cells.saturating_mul(size << usize::from(is_complex));
        let values = file.take(length)?.numbers(kind, size);
        let array = match code % 10 {
            _ if is_complex => Err(not_numbers("complex numbers")),
            0 => Array::dense(&[rows.into(), columns.into()], values, true),
            2 if columns == 3 && rows > 0 => listed(&values, rows as usize),
            _ => Err(not_numbers("text or complex numbers")),
        };
        variables.push(Variable { name, array });
    }
    Ok(variables)
}

/// Level 4 stores a sparse matrix as three columns, counted from 1, whose last row is its shape.
fn listed(table: &Numbers, height: usize) -> Parsed<Array> {
    let size = table.number_type.size;
    let column = |index: usize| {
        let start = table.range.start + index * height * size;
        Numbers { range: start..start + (height - 1) * size, ..table.clone() }
    };
    let from_zero = |numbers: Numbers| {
        let lowered = (0..numbers.len()).flat_map(|at| (numbers.value(at) - 1.0).to_le_bytes());
        Span::of(lowered.collect(), false).numbers(Kind::Float, 8)
    };
    let length = |axis: usize| table.position((axis + 1) * height - 1, usize::MAX);
    let (rows, columns) = length(0).zip(length(1)).ok_or_else(|| broken("a shape is no count"))?;
    let cells = Cells::Listed {
        rows: from_zero(column(0)),
        columns: from_zero(column(1)),
        values: column(2),
    };
    Ok(Array::new(rows, columns, cells))
}

fn broken(cause: impl std::fmt::Display) -> ParseError {
    damaged("MATLAB file", cause)
}
