//! Random choices that several samplers share.

use kgraph_core::{Cancel, Cancelled, Stream};

/// A uniform shuffle that can be stopped.
pub(crate) fn shuffle<T>(
    items: &mut [T],
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<(), Cancelled> {
    for last in (1..items.len()).rev() {
        cancel.check()?;
        items.swap(last, stream.below(last as u32 + 1) as usize);
    }
    Ok(())
}

/// A uniform item of a slice that is not empty.
pub(crate) fn choose<T: Copy>(items: &[T], stream: &mut Stream) -> T {
    items[stream.below(items.len() as u32) as usize]
}

/// A uniform subset of `count` numbers below `bound`, with one draw each (Floyd's method).
/// `insert` adds a number to the subset and says whether it was new.
pub(crate) fn subset(
    count: u64,
    bound: u64,
    stream: &mut Stream,
    cancel: &Cancel,
    mut insert: impl FnMut(u64) -> bool,
) -> Result<(), Cancelled> {
    for largest in bound - count..bound {
        cancel.check()?;
        if !insert(stream.below_u64(largest + 1)) {
            insert(largest);
        }
    }
    Ok(())
}
