//! From a stream to its bytes: decompression, and the refusals that must come early.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

#[cfg(feature = "gzip")]
use flate2::read::MultiGzDecoder;
use kgraph_core::memory;

use crate::error::{Fault, Parsed, line_at};
use crate::limits::{MAX_LINE_BYTES, MAX_TEXT_BYTES};
use crate::{ErrorKind, ReadError};

const CHUNK_BYTES: u64 = 1 << 18;
const HEAD_BYTES: u64 = 16;

/// Files that users bring and we cannot read, by their first bytes.
const FOREIGN: [(&[u8], &str); 9] = [
    (b"PK\x03\x04", "a zip archive or a workbook; unpack it, or save the sheet as CSV"),
    (b"\xD0\xCF\x11\xE0", "an Excel workbook; save the sheet as CSV"),
    (b"BZh91AY", "compressed with bzip2; unpack it, or pipe it in through bzcat"),
    (b"\xFD7zXZ", "compressed with xz; unpack it, or pipe it in through xzcat"),
    (b"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it, or pipe it in through zstdcat"),
    (b"%PDF-", "a PDF document; export the data as CSV"),
    (b"{\\rtf", "rich text; save it as plain text"),
    (b"\xFF\xFE\0\0", "UTF-32 text; save it as UTF-8"),
    (b"version https://", "a Git LFS pointer; fetch the data with `git lfs pull`"),
];

/// A stream with any gzip layer removed, whose first bytes can be looked at.
pub(crate) struct Source<R> {
    head: Cursor<Vec<u8>>,
    rest: Layer<R>,
}

enum Layer<R> {
    Plain(R),
    #[cfg(feature = "gzip")]
    Gzip(Box<MultiGzDecoder<io::Chain<Cursor<Vec<u8>>, R>>>),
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
        let mut rest = Layer::Gzip(Box::new(MultiGzDecoder::new(head.chain(input))));
        Ok(Self { head: read_head(&mut rest)?, rest })
    }

    #[cfg(not(feature = "gzip"))]
    fn unpacking(_: Cursor<Vec<u8>>, _: R) -> Parsed<Self> {
        Err(Fault::lacking("gzip"))
    }

    pub(crate) fn starts_with(&self, magic: &[u8]) -> bool {
        self.head.get_ref().starts_with(magic)
    }

    /// Reads a text file to its end. `size_hint` is its size on disk, or 0.
    pub(crate) fn into_bytes(mut self, size_hint: u64) -> Parsed<Vec<u8>> {
        if let Some((_, what)) = FOREIGN.iter().find(|(magic, _)| self.starts_with(magic)) {
            return Err(Fault::new(ErrorKind::Unsupported, format!("the file is {what}")));
        }
        let too_large = |what: &str| Fault::new(ErrorKind::Limit, format!("the file is {what}"));
        let mut bytes = memory::with_capacity((size_hint.min(1 << 28) + CHUNK_BYTES) as usize);
        let mut line_start = 0;
        loop {
            let start = bytes.len();
            if size_hint.max(start as u64) > MAX_TEXT_BYTES {
                return Err(too_large(&format!("over the limit of {} GiB", MAX_TEXT_BYTES >> 30)));
            }
            bytes.try_reserve(CHUNK_BYTES as usize).map_err(|_| too_large("too big for memory"))?;
            if self.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes)? == 0 {
                return Ok(bytes);
            }
            // A line too long for a table is caught as it grows, before it fills the memory. XML
            // and JSON may well be one line.
            let chunk = &bytes[start..];
            let line_end = start + memchr::memchr2(b'\n', b'\r', chunk).unwrap_or(chunk.len());
            if line_end - line_start > MAX_LINE_BYTES && !is_markup(&bytes) {
                let message = format!(
                    "the line is longer than the limit of {} MiB; check that this is the right \
                     file",
                    MAX_LINE_BYTES >> 20
                );
                let line = line_at(&bytes, line_start);
                return Err(Fault::new(ErrorKind::Limit, message).on_line(line));
            }
            if let Some(last) = memchr::memrchr2(b'\n', b'\r', chunk) {
                line_start = start + last + 1;
            }
        }
    }
}

fn is_markup(bytes: &[u8]) -> bool {
    let first = bytes.iter().take(256).find(|byte| byte.is_ascii_graphic());
    matches!(first, Some(b'<' | b'{' | b'['))
}

fn read_head(input: &mut impl Read) -> io::Result<Cursor<Vec<u8>>> {
    let mut head = Vec::new();
    input.take(HEAD_BYTES).read_to_end(&mut head)?;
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
    let outcome = File::open(path).map_err(Fault::from).and_then(|file| {
        let size = file.metadata().map_or(0, |found| found.len());
        read(file, &name, size)
    });
    outcome.map_err(|fault| fault.in_file(&name))
}
