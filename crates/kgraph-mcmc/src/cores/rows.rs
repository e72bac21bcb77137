//! Searching the slots of a row with vector instructions.

use std::ops::Range;

const LANES: usize = 16;

/// How many slots of a row pass a test. With no early exit, the compiler uses vector instructions.
#[inline(always)]
pub(super) fn count(row: &[u32], test: impl Fn(u32) -> bool) -> u32 {
    row.iter().map(|&slot| u32::from(test(slot))).sum()
}

/// Whether this row of `slots` has `content`.
///
/// Whole vectors are compared, even past the row's end. A loop over the last few slots would cost
/// more than all the rest, since their number cannot be predicted.
#[inline(always)]
pub(super) fn has(slots: &[u32], row: Range<usize>, content: u32) -> bool {
    let Some(padded) = slots.get(row.start..row.start + row.len().next_multiple_of(LANES)) else {
        return slots[row].contains(&content);
    };
    let mut left = row.len() as i32;
    for vector in padded.as_chunks::<LANES>().0 {
        let mut is_found = false;
        for (lane, &slot) in (0..).zip(vector) {
            is_found |= (slot == content) & (lane < left);
        }
        if is_found {
            return true;
        }
        left -= LANES as i32;
    }
    false
}

#[test]
fn only_the_row_itself_is_searched() {
    let slots: Vec<u32> = (0..70).collect();
    for start in 0..70 {
        for end in start..=70 {
            for content in 0..71 {
                let is_inside = (start..end).contains(&(content as usize));
                assert_eq!(has(&slots, start..end, content), is_inside);
            }
        }
    }
}
