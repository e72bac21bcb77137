//! From a stream to its bytes: decompression, and the refusals that must come early.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use kgraph_core::memory;

use crate::error::{ParseError, Parsed, line_at};
#[cfg(feature = "gzip")]
use crate::gzip::Members;
#[cfg(feature = "archives")]
use crate::limits::MAX_UNPACKED_BYTES;
use crate::limits::{MAX_LINE_BYTES, MAX_TEXT_BYTES, out_of_memory, require_memory};
use crate::{ErrorKind, ReadError, foreign};

const CHUNK_BYTES: u64 = 1 << 18;

/// A binary file that holds the data, and is opened once it is all in memory.
#[derive(Clone, Copy)]
pub(crate) enum Packing {
    /// Within another container. The outermost gzip is unpacked as it is read.
    Gzip,
    Bzip2,
    Xz,
    Zstd,
    Zip,
    Xls,
    Npy,
    Matlab,
}

impl Packing {
    pub(crate) fn of(bytes: &[u8]) -> Option<Self> {
        Some(match bytes {
            [0x1F, 0x8B, ..] => Self::Gzip,
            [b'B', b'Z', b'h', b'1'..=b'9', b'1' | 0x17, b'A' | b'r', b'Y' | b'E', ..] => {
                Self::Bzip2
            }
            [0xFD, b'7', b'z', b'X', b'Z', ..] => Self::Xz,
            [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50, 0x2A, 0x4D, 0x18, ..] => Self::Zstd,
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Self::Zip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Self::Xls,
            _ if bytes.starts_with(b"\x93NUMPY") => Self::Npy,
            _ if bytes.starts_with(b"MATLAB 5.0 MAT-file") || is_matlab_4(bytes) => Self::Matlab,
            _ => return None,
        })
    }
}

/// Level 4 has no signature: a small code, a shape, a flag, and a short name that ends in a zero.
fn is_matlab_4(bytes: &[u8]) -> bool {
    let name_length = match *bytes {
        [0..=52, 0, 0, 0, _, _, _, _, _, _, _, _, 0 | 1, 0, 0, 0, length, 0, 0, 0, ..] => length,
        [0, 0, 3 | 4, _, _, _, _, _, _, _, _, _, 0, 0, 0, 0 | 1, 0, 0, 0, length, ..] => length,
        _ => return false,
    };
    let name = bytes.get(20..20 + usize::from(name_length));
    matches!(name, Some([first, .., 0]) if first.is_ascii_alphabetic())
}

/// A stream with any gzip layer removed, whose first bytes can be looked at.
pub(crate) struct Source<R> {
    head: Cursor<Vec<u8>>,
    rest: Layer<R>,
}

enum Layer<R> {
    Plain(R),
    #[cfg(feature = "gzip")]
    Gzip(Box<Members<io::Chain<Cursor<Vec<u8>>, R>>>),
}

impl<R: Read> Source<R> {
    pub(crate) fn open(mut input: R) -> Parsed<Self> {
        let head = read_head(&mut input)?;
        if !head.get_ref().starts_with(b"\x1F\x8B") {
            return Ok(Self { head, rest: Layer::Plain(input) });
        }
        Self::unpacking(head, input)
    }

    #[cfg(feature = "gzip")]
    fn unpacking(head: Cursor<Vec<u8>>, input: R) -> Parsed<Self> {
        let mut rest = Layer::Gzip(Box::new(Members::new(head.chain(input))));
        Ok(Self { head: read_head(&mut rest)?, rest })
    }

    #[cfg(not(feature = "gzip"))]
    fn unpacking(_: Cursor<Vec<u8>>, _: R) -> Parsed<Self> {
        Err(ParseError::lacking("gzip"))
    }

    pub(crate) fn starts_with(&self, magic: &[u8]) -> bool {
        self.head.get_ref().starts_with(magic)
    }

    /// Reads a file to its end. `size_hint` is its size on disk, or 0.
    pub(crate) fn into_bytes(mut self, size_hint: u64) -> Parsed<Vec<u8>> {
        foreign::refuse_by_bytes(self.head.get_ref())?;
        let is_text = Packing::of(self.head.get_ref()).is_none();
        let too_large =
            |what: &str| ParseError::new(ErrorKind::Limit, format!("the file is {what}"));
        let mut bytes = memory::with_capacity((size_hint.min(1 << 28) + CHUNK_BYTES) as usize);
        let mut line_start = 0;
        loop {
            let start = bytes.len();
            if size_hint.max(start as u64) > MAX_TEXT_BYTES {
                return Err(too_large(&format!("over the limit of {} GiB", MAX_TEXT_BYTES >> 30)));
            }
            make_room(&mut bytes)?;
            if self.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes)? == 0 {
                return Ok(without_slack(bytes));
            }
            // A line too long for a table is caught as it grows, before it fills the memory. XML
            // and JSON may well be one line.
            let chunk = &bytes[start..];
            let line_end = start + memchr::memchr2(b'\n', b'\r', chunk).unwrap_or(chunk.len());
            if line_end - line_start > MAX_LINE_BYTES && is_text && !is_markup(&bytes) {
                let message = format!(
                    "the line is longer than the limit of {} MiB; check that this is the right \
                     file",
                    MAX_LINE_BYTES >> 20
                );
                let line = line_at(&bytes, line_start);
                return Err(ParseError::new(ErrorKind::Limit, message).on_line(line));
            }
            if let Some(last) = memchr::memrchr2(b'\n', b'\r', chunk) {
                line_start = start + last + 1;
            }
        }
    }
}

/// Makes room for one more chunk, or says that the memory is too small.
fn make_room(bytes: &mut Vec<u8>) -> Parsed<()> {
    if bytes.capacity() - bytes.len() >= CHUNK_BYTES as usize {
        return Ok(());
    }
    let more = (bytes.len() / 2).max(CHUNK_BYTES as usize);
    require_memory(more as u64)?;
    bytes.try_reserve_exact(more).map_err(|_| out_of_memory(more as u64))
}

/// Gives back what growing has left unused, if that is much.
fn without_slack(mut bytes: Vec<u8>) -> Vec<u8> {
    if bytes.capacity() - bytes.len() > 2 * CHUNK_BYTES as usize {
        bytes.shrink_to_fit();
    }
    bytes
}

/// All that a decoder gives, within the limit. `damaged` words its failure.
#[cfg(feature = "archives")]
pub(crate) fn unpacked(
    decoder: &mut dyn Read,
    damaged: impl Fn(io::Error) -> ParseError,
) -> Parsed<Vec<u8>> {
    let mut bytes = Vec::new();
    while decoder.take(CHUNK_BYTES).read_to_end(&mut bytes).map_err(&damaged)?
        == CHUNK_BYTES as usize
    {
        if bytes.len() as u64 > MAX_UNPACKED_BYTES {
            return Err(unpacks_too_far());
        }
        make_room(&mut bytes)?;
    }
    Ok(without_slack(bytes))
}

#[cfg(feature = "archives")]
pub(crate) fn unpacks_too_far() -> ParseError {
    let limit = MAX_UNPACKED_BYTES >> 30;
    let message = format!(
        "the file unpacks to more than the limit of {limit} GiB; unpack it first, or save the \
         network alone"
    );
    ParseError::new(ErrorKind::Limit, message)
}

fn is_markup(bytes: &[u8]) -> bool {
    let first = bytes.iter().take(256).find(|byte| byte.is_ascii_graphic());
    matches!(first, Some(b'<' | b'{' | b'['))
}

fn read_head(input: &mut impl Read) -> io::Result<Cursor<Vec<u8>>> {
    let mut head = Vec::new();
    input.take(foreign::HEAD_BYTES as u64).read_to_end(&mut head)?;
    Ok(Cursor::new(head))
}

impl<R: Read> Read for Source<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.head.read(buffer)? {
            0 => self.rest.read(buffer),
            count => Ok(count),
        }
    }
}

impl<R: Read> Read for Layer<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Plain(input) => input.read(buffer),
            #[cfg(feature = "gzip")]
            Self::Gzip(decoder) => decoder.read(buffer).map_err(|error| {
                let advice = "its gzip data is cut short or damaged; download it again";
                io::Error::new(error.kind(), format!("{advice} ({error})"))
            }),
        }
    }
}

/// Hands `read` the open file, its name and its size.
pub(crate) fn with_file<T>(
    path: &Path,
    read: impl FnOnce(File, &str, u64) -> Parsed<T>,
) -> Result<T, ReadError> {
    let name = path.display().to_string();
    let outcome = File::open(path).map_err(ParseError::from).and_then(|file| {
        let size = file.metadata().map_or(0, |found| found.len());
        read(file, &name, size)
    });
    outcome.map_err(|error| error.in_file(&name))
}
