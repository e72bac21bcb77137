//! Gzip as tools leave it: one member or several, perhaps padded with zeros to a block's end.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;

pub(crate) struct Members<R> {
    /// `None` after the last member.
    decoder: Option<GzDecoder<BufReader<R>>>,
}

impl<R: Read> Members<R> {
    pub(crate) fn new(input: R) -> Self {
        Self { decoder: Some(GzDecoder::new(BufReader::with_capacity(32 << 10, input))) }
    }
}

impl<R: Read> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let count = decoder.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_more = skip_zeros(decoder.get_mut())?;
            let finished = self.decoder.take().filter(|_| has_more);
            self.decoder = finished.map(|finished| GzDecoder::new(finished.into_inner()));
        }
        Ok(0)
    }
}

/// Tells whether anything follows the zeros.
fn skip_zeros(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = input.fill_buf()?;
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        let length = bytes.len();
        input.consume(zeros);
        if length == 0 || zeros < length {
            return Ok(length > 0);
        }
    }
}
