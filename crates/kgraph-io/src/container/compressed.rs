//! gzip, bzip2, xz and zstd.

use std::io::{self, Read};

use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{FrameDecoder, StreamingDecoder};

use super::trail::Trail;
use crate::ErrorKind;
use crate::error::{ParseError, Parsed, damaged};
use crate::gzip::Members;
use crate::source::{Packing, unpacked};

/// The memory that xz may claim for its dictionary. Its highest preset needs 65 MiB.
const XZ_MEMORY_KIB: u32 = 512 << 10;

pub(super) fn unpack(packing: Packing, bytes: &[u8], trail: &mut Trail) -> Parsed<Vec<u8>> {
    let (name, mut decoder): (&str, Box<dyn Read>) = match packing {
        Packing::Gzip => ("gzip", Box::new(Members::new(bytes))),
        Packing::Bzip2 => ("bzip2", Box::new(bzip2::bufread::MultiBzDecoder::new(bytes))),
        Packing::Xz => {
            ("xz", Box::new(lzma_rust2::XzReader::new_mem_limit(bytes, true, XZ_MEMORY_KIB)))
        }
        _ => ("zstd", Box::new(Frames { rest: bytes, decoder: None })),
    };
    trail.containers.push(name.into());
    unpacked(&mut decoder, |cause| match cause.kind() {
        io::ErrorKind::Unsupported | io::ErrorKind::OutOfMemory => {
            let message =
                format!("kgraph cannot unpack this kind of {name} data ({cause}); unpack it first");
            ParseError::new(ErrorKind::Unsupported, message)
        }
        _ => damaged(&format!("{name} data"), cause),
    })
}

/// All the frames of a zstd file, each checked against its checksum.
struct Frames<'a> {
    rest: &'a [u8],
    decoder: Option<StreamingDecoder<&'a [u8], FrameDecoder>>,
}

impl Frames<'_> {
    fn start_frame(&mut self) -> io::Result<()> {
        match StreamingDecoder::new(self.rest) {
            Ok(decoder) => self.decoder = Some(decoder),
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => {
                let after = self.rest.get(8 + length as usize..);
                self.rest = after.ok_or(io::ErrorKind::UnexpectedEof)?;
            }
            Err(
                error @ (FrameDecoderError::WindowSizeTooBig { .. }
                | FrameDecoderError::DictNotProvided { .. }),
            ) => {
                return Err(io::Error::new(io::ErrorKind::Unsupported, error));
            }
            Err(error) => return Err(io::Error::other(error)),
        }
        Ok(())
    }
}

impl Read for Frames<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let Some(mut decoder) = self.decoder.take() else {
                if self.rest.is_empty() {
                    return Ok(0);
                }
                self.start_frame()?;
                continue;
            };
            let count = decoder.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                self.decoder = Some(decoder);
                return Ok(count);
            }
            let (rest, frame) = decoder.into_parts();
            let stored = frame.get_checksum_from_data();
            if stored.is_some() && stored != frame.get_calculated_checksum() {
                return Err(io::Error::other("its checksum does not match"));
            }
            self.rest = rest;
        }
    }
}
