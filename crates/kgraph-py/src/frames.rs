//! The columns of a DataFrame, as `_frames.py` hands them over.

use kgraph::io::{Frame, FrameColumn};

use crate::bytes::weights_from;

/// The 64-bit values, whether they are real numbers, and any texts that they are positions in.
pub(crate) type RawColumn = (Vec<u8>, bool, Option<Vec<String>>);

pub(crate) fn frame_of(headings: Vec<String>, columns: Vec<RawColumn>) -> Frame {
    let mut frame = Frame::default();
    frame.headings = headings;
    frame.columns = columns.into_iter().map(column_of).collect();
    frame
}

fn column_of((bytes, are_real, texts): RawColumn) -> FrameColumn {
    if are_real {
        return FrameColumn::Numbers(weights_from(&bytes));
    }
    let integers = bytes.as_chunks().0.iter().copied().map(i64::from_le_bytes).collect();
    match texts {
        Some(texts) => FrameColumn::of_texts(texts, integers),
        None => FrameColumn::Integers(integers),
    }
}
