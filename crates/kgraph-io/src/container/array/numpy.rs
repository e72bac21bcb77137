//! NumPy's npy and npz, and SciPy's sparse npz.

use std::sync::Arc;

use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};

use super::numbers::{Kind, NumberType, Numbers};
use super::{Array, Cells, Variable, choose, not_numbers};
use crate::ErrorKind;
use crate::container::archive::Archive;
use crate::container::trail::{Choices, Trail};
use crate::error::{ParseError, Parsed, damaged};
use crate::limits::MAX_UNPACKED_BYTES;
use crate::source::unpacks_too_far;

/// The header of an array of plain numbers is far shorter.
const LONGEST_HEADER: usize = 4096;

pub(crate) fn dense(bytes: Vec<u8>) -> Parsed<Array> {
    let (header, values) = numbers(bytes)?;
    Array::dense(header.shape(), values, header.order() == Order::Fortran)
}

pub(crate) fn zipped(
    archive: &mut Archive,
    choices: &mut Choices,
    trail: &mut Trail,
) -> Parsed<Array> {
    let is_sparse = ["format.npy", "shape.npy", "data.npy"].iter().all(|part| archive.has(part));
    if is_sparse && choices.variable.is_none() {
        trail.containers.push("SciPy sparse matrix".into());
        return sparse(archive);
    }
    let wanted = choices.variable.take();
    let mut variables = Vec::new();
    let mut size = 0;
    for file in archive.names.clone() {
        let name = file.trim_end_matches(".npy").to_owned();
        let is_needed = wanted.is_none_or(|wanted| wanted == name);
        let bytes = if is_needed { archive.file(&file)? } else { Vec::new() };
        size += bytes.len() as u64;
        if size > MAX_UNPACKED_BYTES {
            return Err(unpacks_too_far());
        }
        variables.push(Variable { name, array: dense(bytes) });
    }
    choose(variables, wanted, choices.wants_layer, "NumPy archive", trail)
}

fn sparse(archive: &mut Archive) -> Parsed<Array> {
    let format = archive.file("format.npy")?;
    // The name is three letters at the end, of one byte or of four each.
    let mut letters: Vec<u8> = format.into_iter().rev().filter(|&byte| byte != 0).take(3).collect();
    letters.reverse();
    let has_coordinates = archive.has("coords.npy");
    let mut part =
        |name: &str| Ok::<_, ParseError>(numbers(archive.file(&format!("{name}.npy"))?)?.1);
    let shape = part("shape")?;
    let values = part("data")?;
    let length = |axis| shape.position(axis, usize::MAX).filter(|_| shape.len() == 2);
    let (rows, columns) =
        length(0).zip(length(1)).ok_or_else(|| not_numbers("no two dimensions"))?;
    let cells = match &letters[..] {
        b"csr" | b"csc" => {
            let starts = part("indptr")?;
            let places = part("indices")?;
            Cells::Compressed { starts, places, values, by_columns: letters == b"csc" }
        }
        b"coo" if !has_coordinates => {
            Cells::Listed { rows: part("row")?, columns: part("col")?, values }
        }
        _ => {
            let message = "this kind of sparse matrix is not read; save matrix.tocsr() instead";
            return Err(ParseError::new(ErrorKind::Unsupported, message));
        }
    };
    Ok(Array::new(rows, columns, cells))
}

fn numbers(bytes: Vec<u8>) -> Parsed<(NpyHeader, Numbers)> {
    let start = checked_header_length(&bytes)?;
    let header = NpyHeader::from_reader(&bytes[..start]).map_err(broken)?;
    let DType::Plain(stored) = header.dtype() else { return Err(not_numbers("records")) };
    let kind = match stored.type_char() {
        TypeChar::Bool | TypeChar::Uint => Kind::Unsigned,
        TypeChar::Int => Kind::Signed,
        TypeChar::Float => Kind::Float,
        TypeChar::Complex => return Err(not_numbers("complex numbers")),
        TypeChar::Object => return Err(not_numbers("Python objects")),
        _ => return Err(not_numbers("text or times")),
    };
    let is_big_endian = stored.endianness() == Endianness::Big;
    let number_type = NumberType { kind, size: stored.size_field() as usize, is_big_endian };
    if !number_type.is_known() {
        return Err(not_numbers("numbers of more than 8 bytes"));
    }
    let end = usize::try_from(header.len()).ok().and_then(|count| {
        count.checked_mul(number_type.size)?.checked_add(start).filter(|&end| end <= bytes.len())
    });
    let end = end.ok_or_else(|| broken("it has fewer values than its shape declares"))?;
    Ok((header, Numbers { bytes: Arc::new(bytes), range: start..end, number_type }))
}

/// Where the values begin. The header's parser trusts its input, so that is checked first.
fn checked_header_length(bytes: &[u8]) -> Parsed<usize> {
    let end = match *bytes {
        [_, _, _, _, _, _, 1, _, low, high, ..] => {
            10 + usize::from(u16::from_le_bytes([low, high]))
        }
        [_, _, _, _, _, _, _, _, low, high, 0, 0, ..] => {
            12 + usize::from(u16::from_le_bytes([low, high]))
        }
        _ => usize::MAX,
    };
    let text = bytes.get(10..end).ok_or_else(|| broken("its header is not whole"))?;
    if end > LONGEST_HEADER || text.iter().filter(|byte| b"([{".contains(byte)).count() > 2 {
        return Err(not_numbers("records"));
    }
    let shape = text.split(|&byte| byte == b'(').nth(1).unwrap_or_default();
    let lengths = shape.split(|byte| !byte.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let cells: f64 = lengths
        .map(|digits| String::from_utf8_lossy(digits).parse().unwrap_or(1.0f64).max(1.0))
        .product();
    if cells > 1e15 {
        return Err(broken("it has fewer values than its shape declares"));
    }
    Ok(end)
}

fn broken(cause: impl std::fmt::Display) -> ParseError {
    damaged("NumPy array", cause)
}
