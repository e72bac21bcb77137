//! Large arrays: whether there is room for them, and hints for those that are read at random.

/// Asks the processor to start loading `items[index]`. An index out of range is harmless.
///
/// It loads into the second-level cache, which can have twice as many loads under way as the first.
#[inline(always)]
pub fn prefetch<T>(items: &[T], index: usize) {
    request::<false, T>(items, index);
}

/// Like [`prefetch`], into the first-level cache, for what is needed in a moment.
#[doc(hidden)]
#[inline(always)]
pub fn prefetch_near<T>(items: &[T], index: usize) {
    request::<true, T>(items, index);
}

#[inline(always)]
#[allow(unsafe_code)]
fn request<const NEAR: bool, T>(items: &[T], index: usize) {
    let address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch has no visible effect and cannot fault, whatever the address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _MM_HINT_T1, _mm_prefetch};
        if NEAR {
            _mm_prefetch::<_MM_HINT_T0>(address.cast());
        } else {
            _mm_prefetch::<_MM_HINT_T1>(address.cast());
        }
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// An empty vector, on huge pages where it is large and the system has them.
///
/// Random reads of a large array on small pages mostly wait for address translation.
pub fn with_capacity<T>(capacity: usize) -> Vec<T> {
    let mut items = Vec::with_capacity(capacity);
    advise_huge_pages(items.spare_capacity_mut());
    items
}

/// `len` copies of `value`, allocated by [`with_capacity`].
pub fn filled<T: Clone>(len: usize, value: T) -> Vec<T> {
    let mut items = with_capacity(len);
    items.resize(len, value);
    items
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
pub(crate) fn advise_huge_pages<T>(memory: &mut [T]) {
    const HUGE_PAGE: usize = 2 << 20;
    let start = memory.as_mut_ptr().cast::<u8>();
    let skipped = start.align_offset(HUGE_PAGE);
    let length = size_of_val(memory).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        // SAFETY: the range lies inside `memory`, and this advice leaves its contents alone.
        unsafe { libc::madvise(start.add(skipped).cast(), length, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn advise_huge_pages<T>(_memory: &mut [T]) {}

/// Whether the process could take `bytes` more. A failed allocation would end it, so ask first.
///
/// This tries to reserve the addresses, and on Linux compares with the limit of the container.
///
/// ```
/// assert!(kgraph_core::memory::can_hold(1000));
/// assert!(!kgraph_core::memory::can_hold(u64::MAX));
/// ```
pub fn can_hold(bytes: u64) -> bool {
    // Asking costs more than small requests are worth.
    if bytes < 64 << 20 {
        return true;
    }
    let mut trial = Vec::<u8>::new();
    IS_TRYING.set(true);
    let is_reserved =
        usize::try_from(bytes).is_ok_and(|bytes| trial.try_reserve_exact(bytes).is_ok());
    // An allocation that nothing uses may be optimised away, and then never fails.
    std::hint::black_box(&mut trial);
    IS_TRYING.set(false);
    is_reserved && room_in_container().is_none_or(|room| bytes <= room)
}

thread_local! {
    static IS_TRYING: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// Whether this thread is within [`can_hold`], where an allocator must let a request fail.
#[doc(hidden)]
pub fn is_trying() -> bool {
    IS_TRYING.get()
}

/// A container lets a process reserve any amount, and ends it when it uses too much.
fn room_in_container() -> Option<u64> {
    let number = |path: &str, position: usize| -> Option<u64> {
        std::fs::read_to_string(path).ok()?.split_whitespace().nth(position)?.parse().ok()
    };
    let limit = number("/sys/fs/cgroup/memory.max", 0)
        .or_else(|| number("/sys/fs/cgroup/memory/memory.limit_in_bytes", 0))?;
    // Pages are at least this large, so the room is never understated.
    let in_use = number("/proc/self/statm", 1).unwrap_or(0) * 4096;
    Some(limit.saturating_sub(in_use))
}
