//! One clear message when memory runs out, where Rust would abort the process.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

/// The system's allocator, which ends the process with exit code 2 if it fails.
///
/// Only a program should install it, with `#[global_allocator]`.
#[doc(hidden)]
pub struct Allocator;

// Stable Rust has no other hook for a failed allocation.
#[allow(unsafe_code)]
// SAFETY: each call goes to the system's allocator unchanged, and its result comes back unchanged.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.realloc(pointer, layout, size) }, size)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[inline]
fn checked(pointer: *mut u8, size: usize) -> *mut u8 {
    if pointer.is_null() && !kgraph::kgraph_core::memory::is_trying() {
        give_up(size);
    }
    pointer
}

/// Nothing here allocates, but for removing a file with a very long path.
#[cold]
fn give_up(size: usize) -> ! {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    if IS_ENDING.swap(true, Ordering::SeqCst) {
        // Another thread is saying it.
        std::thread::sleep(std::time::Duration::from_secs(2));
    } else {
        let _ = writeln!(
            std::io::stderr(),
            "error: out of memory, on asking for {} MiB more; use fewer --threads or samples, or \
             a machine with more memory",
            size.div_ceil(1 << 20)
        );
        kgraph::remove_unfinished_files(false);
    }
    std::process::exit(crate::BAD_INPUT.into())
}
