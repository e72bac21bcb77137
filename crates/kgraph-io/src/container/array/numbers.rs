//! Numbers of any width and byte order, read where they lie.

use std::ops::Range;
use std::sync::Arc;

use kgraph_table::{Cell, Value};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Signed,
    Unsigned,
    Float,
}

/// How each number is stored.
#[derive(Clone, Copy)]
pub(super) struct NumberType {
    pub(super) kind: Kind,
    /// 1, 2, 4 or 8 bytes.
    pub(super) size: usize,
    pub(super) is_big_endian: bool,
}

impl NumberType {
    pub(super) fn is_known(self) -> bool {
        matches!(
            (self.kind, self.size),
            (Kind::Float, 2 | 4 | 8) | (Kind::Signed | Kind::Unsigned, 1 | 2 | 4 | 8)
        )
    }
}

#[derive(Clone)]
pub(super) struct Numbers {
    /// A buffer that several arrays may share, and this one's part of it.
    pub(super) bytes: Arc<Vec<u8>>,
    pub(super) range: Range<usize>,
    pub(super) number_type: NumberType,
}

impl Numbers {
    pub(super) fn len(&self) -> usize {
        self.range.len() / self.number_type.size
    }

    pub(super) fn value(&self, index: usize) -> f64 {
        let bits = self.bits(index);
        match (self.number_type.kind, self.number_type.size) {
            (Kind::Float, 8) => f64::from_bits(bits),
            (Kind::Float, 4) => f32::from_bits(bits as u32).into(),
            (Kind::Float, _) => half_float(bits as u16),
            (Kind::Signed, _) => self.signed(bits) as f64,
            (Kind::Unsigned, _) => bits as f64,
        }
    }

    /// The number as a cell of a table. Integers stay exact, since they may be ids.
    #[inline]
    pub(super) fn cell(&self, index: usize) -> Cell<'static> {
        match self.number_type.kind {
            Kind::Signed => Cell::integer(self.signed(self.bits(index))),
            Kind::Unsigned => {
                let number = self.bits(index);
                Cell::typed(number.to_string().into(), Value::Number(number as f64))
            }
            Kind::Float => Cell::number(self.value(index)),
        }
    }

    /// The number as a position below `bound`, if there is such a number and it is one.
    pub(super) fn position(&self, index: usize, bound: usize) -> Option<usize> {
        let value = (index < self.len()).then(|| self.value(index))?;
        (value >= 0.0 && value.fract() == 0.0 && value < bound as f64).then_some(value as usize)
    }

    fn bits(&self, index: usize) -> u64 {
        let start = self.range.start + index * self.number_type.size;
        let bytes = self.bytes[start..start + self.number_type.size].iter();
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        if self.number_type.is_big_endian {
            bytes.fold(0, append)
        } else {
            bytes.rev().fold(0, append)
        }
    }

    fn signed(&self, bits: u64) -> i64 {
        let unused = 64 - 8 * self.number_type.size as u32;
        (bits << unused) as i64 >> unused
    }
}

/// IEEE 754's 16-bit format: a sign, 5 bits of exponent and 10 of fraction.
fn half_float(bits: u16) -> f64 {
    let exponent = i32::from(bits >> 10 & 0x1F);
    let fraction = f64::from(bits & 0x3FF) / 1024.0;
    let size = match exponent {
        0 => fraction * 2f64.powi(-14),
        0x1F if fraction == 0.0 => f64::INFINITY,
        0x1F => f64::NAN,
        _ => (1.0 + fraction) * 2f64.powi(exponent - 15),
    };
    if bits >> 15 == 1 { -size } else { size }
}
